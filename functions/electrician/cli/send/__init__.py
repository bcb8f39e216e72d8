"""`electrician send` takes files to a deployed or local function, and prints a table of the results.

Every start of the command imports this module for the arguments. The rest, with botocore, is imported late.
"""

import argparse

from ...common.errors import quote
from ..arguments import add_options

HELP = "have a deployed or local function solve and store files"
MAX_JOBS = 100


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.epilog = "Exit codes: 0 all files were solved, 2 a file was refused, 1 anything else failed."
    add = command.add_argument
    add("paths", nargs="+", metavar="FILE_OR_FOLDER", help="a folder is sent with its subfolders")
    add("--function", required=True, metavar="NAME", help="the stack's FunctionName; locally, electrician")
    add("--answers", metavar="FOLDER", help="write NAME.answer.txt there for each solved file")
    add("--jobs", type=_job_count, default=4, metavar="N", help="files to send at a time (default: 4)")
    add("--endpoint-url", metavar="URL", help="in place of AWS, such as the address of `electrician serve`")
    add("--profile", metavar="NAME", help="the AWS profile")
    add("--region", metavar="NAME", help="the stack's region")
    add("--no-sign-request", action="store_true", help="use no credentials; `electrician serve` needs none")
    add_options(command)


def run(args: argparse.Namespace) -> int:
    from .batch import send_all

    return send_all(args)


def _job_count(text: str) -> int:
    if text.isdecimal() and 1 <= int(text) <= MAX_JOBS:
        return int(text)
    raise argparse.ArgumentTypeError(f"{quote(text)} is not a whole number from 1 to {MAX_JOBS}")

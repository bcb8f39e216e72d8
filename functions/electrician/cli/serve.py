"""`electrician serve` starts the local system."""

import argparse

from . import console
from .console import DONE

HELP = "run the page, the function and S3 on this machine"
SERVER_FAILED = 1


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("--port", type=int, default=8000, help="default: 8000; 0 takes a free one")
    command.add_argument("--data", metavar="DIR", help="where solutions are kept (default: your data folder)")


def run(args: argparse.Namespace) -> int:
    from ..local.server import ServerError, serve

    try:
        serve(args.port, args.data)
    except ServerError as error:
        console.tell(str(error))
        return SERVER_FAILED
    return DONE

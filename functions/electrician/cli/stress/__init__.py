"""`electrician stress` finds a small test that a program fails.

Every start of the command imports this module for the arguments. The search is imported late.
"""

import argparse
from contextlib import suppress

from ...common.errors import quote
from ..console import FAILED

HELP = "find a small test that your program fails"


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.usage = "%(prog)s [options] -- COMMAND..."
    command.epilog = "Exit codes: 0 all tests passed, 1 a failing test is on stdout, 3 anything else."
    command.set_defaults(bad_usage=FAILED)
    add = command.add_argument
    add("command", nargs="+", metavar="COMMAND", help="a program that reads a test and prints its answer")
    add("--seconds", type=_seconds, default=20, metavar="S", help="to search, and to shrink (default: 20)")
    add("--time-limit", type=_seconds, default=2, metavar="T", help="seconds for one run (default: 2)")
    add("--seed", type=int, default=1, metavar="N", help="the same seed gives the same tests (default: 1)")
    add("--from", dest="test", metavar="FILE", help="shrink this test, and generate none")


def run(args: argparse.Namespace) -> int:
    from .report import search_and_report

    return search_and_report(args)


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"{quote(text)} is not a number of seconds above 0")

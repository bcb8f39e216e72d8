"""The `electrician` command. Each subcommand is a module with `HELP`, `add_arguments` and `run`.

Modules that would slow every start are imported where they are needed.
"""

import argparse
import gc
import sys
from collections.abc import Sequence
from typing import NoReturn

from .. import __version__
from . import check, console, explain, send, serve, solve, stress
from .console import DONE, REFUSED

COMMANDS = {
    "solve": solve,
    "explain": explain,
    "check": check,
    "stress": stress,
    "send": send,
    "serve": serve,
}
INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    """An argument parser in which each subcommand has its own exit code for bad usage."""

    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        console.tell(f"{self.prog}: {message}")
        self.exit(self.get_default("bad_usage") or REFUSED)


def main(argv: Sequence[str] | None = None) -> int:
    is_the_whole_process = argv is None
    if is_the_whole_process:
        gc.freeze()  # the modules stay to the end, so no collection need walk them, least of all at exit
    arguments = sys.argv[1:] if argv is None else argv
    args, extra = _parser().parse_known_args(arguments)
    if extra and args.run in (check.run, send.run):  # a flag may stand between the files
        args, extra = args.parser.parse_known_intermixed_args(arguments[1:])
    if extra:
        args.parser.error(f"unrecognized arguments: {' '.join(extra)}")
    try:
        return int(args.run(args))
    except KeyboardInterrupt:
        return INTERRUPTED


def _parser() -> _Parser:
    parser = _Parser(prog="electrician", description="Find the soldering order that leaves the most cost.")
    parser.add_argument("--version", action="version", version=f"electrician {__version__}")
    parser.set_defaults(run=_help, parser=parser)
    subparsers = parser.add_subparsers(metavar="COMMAND")
    for name, module in COMMANDS.items():
        command = subparsers.add_parser(name, help=module.HELP)
        command.set_defaults(run=module.run, parser=command)
        module.add_arguments(command)
    return parser


def _help(args: argparse.Namespace) -> int:
    args.parser.print_help()
    return DONE

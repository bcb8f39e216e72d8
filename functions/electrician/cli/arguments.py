"""The arguments that several commands take."""

import argparse

from ..common.advice import flag_of
from ..common.options import OPTIONS
from .console import STDIN

SHORT_FORM = argparse.SUPPRESS
"""Scripts may cut --columns, --format, --help and --missing to prefixes that other options now share."""


def add_file(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "file", nargs="?", default=STDIN, metavar="FILE", help="a wire file (default: stdin)"
    )


def add_options(command: argparse.ArgumentParser) -> None:
    for name, option in OPTIONS.items():
        if option.metavar:
            command.add_argument(flag_of(name), metavar=option.metavar, help=option.help)
        else:
            command.add_argument(flag_of(name), action="store_true", help=option.help)
    command.add_argument("--c", dest="columns", help=SHORT_FORM)
    command.add_argument("--m", dest="missing", help=SHORT_FORM)
    command.add_argument("--h", "--he", action="help", help=SHORT_FORM)

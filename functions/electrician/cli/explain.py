"""`electrician explain` prints the user's rows with each wire's fate and rival."""

import argparse

from .. import reading
from ..common.errors import InputError
from ..common.options import Options
from . import console
from .arguments import add_file, add_options
from .console import REFUSED

HELP = "print the rows as CSV, with each wire's fate and rival"


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.epilog = (
        "A wire's fate is always (it survives in every order), never, or depends. Its rival is the survivor "
        "that it has to beat or, if it survives, the wire that takes over if it is lost."
    )
    add_file(command)
    command.add_argument(
        "--losses", action="store_true", help="add what the loss of each wire costs, or cuts off"
    )
    add_options(command)


def run(args: argparse.Namespace) -> int:
    from ..writing.explanation import explanation_csv

    try:
        options = Options.among(vars(args))
        result = reading.read_with_table(console.load(args.file), options)
        console.tell_notes(result.wires)
        output = explanation_csv(result, options.cheapest, losses=args.losses)
    except InputError as error:
        console.tell(console.fault_in(args.file, error))
        return REFUSED
    return console.write(output)

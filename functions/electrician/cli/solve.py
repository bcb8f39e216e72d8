"""`electrician solve` prints the best cost and order, or the tree."""

import argparse

from .. import reading
from ..common.errors import InputError
from ..common.options import Options
from ..core import solver
from ..core.solver import Answer
from ..core.wires import Wires
from ..writing import answers
from ..writing.export import answer_csv
from . import console
from .arguments import SHORT_FORM, add_file, add_options
from .console import REFUSED

HELP = "print the best cost and order"
FORMATS = ["text", "json", "csv", "tree"]


def add_arguments(command: argparse.ArgumentParser) -> None:
    add_file(command)
    command.add_argument("--format", choices=FORMATS, default="text", help="default: text")
    command.add_argument("--f", dest="format", choices=FORMATS, default="text", help=SHORT_FORM)
    add_options(command)


def run(args: argparse.Namespace) -> int:
    try:
        options = Options.among(vars(args))
        if args.format == "tree":
            output = _tree(args.file, options)
        else:
            output = _answer(args.file, options, args.format)
    except InputError as error:
        console.tell(console.fault_in(args.file, error))
        return REFUSED
    return console.write(output)


def _answer(path: str, options: Options, output_format: str) -> bytes:
    wires = console.read_wires(path, options)
    answer = _solve_and_tell(wires, options)
    if output_format == "csv":
        return answer_csv(wires, answer)
    if output_format == "json":
        return _answer_json(wires, answer, options)
    return answers.answer_text(answer)


def _tree(path: str, options: Options) -> bytes:
    from ..writing.tree import tree_csv

    result = reading.read_with_table(console.load(path), options)
    console.tell_notes(result.wires)
    return tree_csv(result, _solve_and_tell(result.wires, options))


def _solve_and_tell(wires: Wires, options: Options) -> Answer:
    answer = solver.solve(wires, options.cheapest)
    if wires.has_one_weight and answer.component_count > 1:
        networks = f"{answer.component_count:,} separate networks"
        console.tell(f"note: the wires form {networks}, so the answer has a spanning tree for each")
    return answer


def _answer_json(wires: Wires, answer: Answer, options: Options) -> bytes:
    import json

    fields = answers.summary(wires, answer)
    fields |= {"options": options.as_json(), "columns": wires.columns, "order": answer.order.tolist()}
    return json.dumps(fields).encode() + b"\n"

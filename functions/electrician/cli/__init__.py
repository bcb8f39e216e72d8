"""The `electrician` command. Modules that would slow every start are imported where they are needed."""

import argparse
import gc
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from .. import __version__, reading
from ..common.advice import flag_of
from ..common.errors import InputError, quote
from ..common.options import OPTIONS, Options
from ..core import solver
from ..core.solver import Answer
from ..core.wires import Wires
from ..writing import answers
from ..writing.export import answer_csv
from . import console, send
from .check import check
from .console import DONE, FAILED, REFUSED, STDIN

INTERRUPTED = 130
FORMATS = ["text", "json", "csv", "tree"]
SHORT_FORM = argparse.SUPPRESS
"""Scripts may cut --columns, --format, --help and --missing to prefixes that other options now share."""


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
    if extra and args.run in (_check, send.send):  # a flag may stand between the files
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
    commands = parser.add_subparsers(metavar="COMMAND")

    solve = commands.add_parser("solve", help="print the best cost and order")
    _add_file(solve)
    solve.add_argument("--format", choices=FORMATS, default="text", help="default: text")
    solve.add_argument("--f", dest="format", choices=FORMATS, default="text", help=SHORT_FORM)
    _add_options(solve)
    solve.set_defaults(run=_solve, parser=solve)

    explain = commands.add_parser("explain", help="print the rows as CSV, with each wire's fate and rival")
    explain.epilog = (
        "A wire's fate is always (it survives in every order), never, or depends. Its rival is the survivor "
        "that it has to beat or, if it survives, the wire that takes over if it is lost."
    )
    _add_file(explain)
    explain.add_argument(
        "--losses", action="store_true", help="add what the loss of each wire costs, or cuts off"
    )
    _add_options(explain)
    explain.set_defaults(run=_explain, parser=explain)

    check = commands.add_parser("check", help="judge an answer")
    check.epilog = "Exit codes: 0 optimal, 1 wrong, 2 malformed, 3 anything else."
    check.add_argument("file", metavar="FILE", help="the wire file")
    check.add_argument("output", metavar="OUTPUT", help="the answer to judge: a cost, then an order")
    check.add_argument("jury", nargs="?", metavar="JURY", help="a reference answer, which is judged first")
    check.add_argument("report", nargs="?", metavar="REPORT", help="a file to write the verdict to")
    check.add_argument("-appes", "-APPES", action="store_true", help="write REPORT as testlib's XML")
    for flag in "--testset", "--group":
        check.add_argument(flag, metavar="NAME", help="ignored: judges pass it to testlib's checkers")
    _add_options(check)
    check.set_defaults(run=_check, parser=check, bad_usage=FAILED)

    stress = commands.add_parser("stress", help="find a small test that your program fails")
    stress.usage = "%(prog)s [options] -- COMMAND..."
    stress.epilog = "Exit codes: 0 all tests passed, 1 a failing test is on stdout, 3 anything else."
    _add_stress_arguments(stress)
    stress.set_defaults(run=_stress, parser=stress, bad_usage=FAILED)

    sending = commands.add_parser("send", help="have a deployed or local function solve and store files")
    send.add_arguments(sending)
    _add_options(sending)
    sending.set_defaults(run=send.send, parser=sending)

    serve = commands.add_parser("serve", help="run the page, the function and S3 on this machine")
    serve.add_argument("--port", type=int, default=8000, help="default: 8000; 0 takes a free one")
    serve.add_argument("--data", metavar="DIR", help="where solutions are kept (default: your data folder)")
    serve.set_defaults(run=_serve, parser=serve)
    return parser


def _add_file(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "file", nargs="?", default=STDIN, metavar="FILE", help="a wire file (default: stdin)"
    )


def _add_options(command: argparse.ArgumentParser) -> None:
    for name, option in OPTIONS.items():
        if option.metavar:
            command.add_argument(flag_of(name), metavar=option.metavar, help=option.help)
        else:
            command.add_argument(flag_of(name), action="store_true", help=option.help)
    command.add_argument("--c", dest="columns", help=SHORT_FORM)
    command.add_argument("--m", dest="missing", help=SHORT_FORM)
    command.add_argument("--h", "--he", action="help", help=SHORT_FORM)


def _add_stress_arguments(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    add("command", nargs="+", metavar="COMMAND", help="a program that reads a test and prints its answer")
    add("--seconds", type=_seconds, default=20, metavar="S", help="to search, and to shrink (default: 20)")
    add("--time-limit", type=_seconds, default=2, metavar="T", help="seconds for one run (default: 2)")
    add("--seed", type=int, default=1, metavar="N", help="the same seed gives the same tests (default: 1)")
    add("--from", dest="test", metavar="FILE", help="shrink this test, and generate none")


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"{quote(text)} is not a number of seconds above 0")


def _help(args: argparse.Namespace) -> int:
    args.parser.print_help()
    return DONE


def _solve(args: argparse.Namespace) -> int:
    try:
        options = Options.among(vars(args))
        output = (
            _tree(args.file, options) if args.format == "tree" else _answer(args.file, options, args.format)
        )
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


def _explain(args: argparse.Namespace) -> int:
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


def _check(args: argparse.Namespace) -> int:
    if args.appes and not args.report:
        args.parser.error("-appes needs a REPORT to write to")
    return check(args)


def _stress(args: argparse.Namespace) -> int:
    from .stress.report import stress

    return stress(args)


def _serve(args: argparse.Namespace) -> int:
    from ..local.server import ServerError, serve

    try:
        serve(args.port, args.data)
    except ServerError as error:
        console.tell(str(error))
        return 1
    return DONE

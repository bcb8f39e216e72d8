"""`electrician check` is a checker with testlib's arguments, exit codes and report."""

import argparse
from collections.abc import Sequence
from typing import NamedTuple

from .. import reading
from ..common.errors import InputError, printable
from ..common.options import Options
from ..core import verdict
from ..core.verdict import Verdict
from ..core.wires import Wires
from ..writing import answers
from . import console
from .arguments import add_options
from .console import FAILED

HELP = "judge an answer"
OPTIMAL, WRONG, MALFORMED = range(3)
HEADINGS = {OPTIMAL: "ok: ", WRONG: "wrong answer: "}
OUTCOMES = {OPTIMAL: "accepted", WRONG: "wrong-answer", MALFORMED: "presentation-error", FAILED: "fail"}
XML_ENCODING = "windows-1251"
"""The encoding that testlib declares. Our report is ASCII, so any other encoding reads it too."""
XML_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


class _Problem(NamedTuple):
    wires: Wires
    ids: Sequence[str] | None
    cheapest: bool

    def judge(self, answer: bytes) -> Verdict:
        claimed, order = answers.read_answer(answer)
        return verdict.check(self.wires, order, claimed, self.cheapest, self.ids)


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.epilog = "Exit codes: 0 optimal, 1 wrong, 2 malformed, 3 anything else."
    command.set_defaults(bad_usage=FAILED)
    add = command.add_argument
    add("file", metavar="FILE", help="the wire file")
    add("output", metavar="OUTPUT", help="the answer to judge: a cost, then an order")
    add("jury", nargs="?", metavar="JURY", help="a reference answer, which is judged first")
    add("report", nargs="?", metavar="REPORT", help="a file to write the verdict to")
    add("-appes", "-APPES", action="store_true", help="write REPORT as testlib's XML")
    for flag in "--testset", "--group":
        add(flag, metavar="NAME", help="ignored: judges pass it to testlib's checkers")
    add_options(command)


def run(args: argparse.Namespace) -> int:
    if args.appes and not args.report:
        args.parser.error("-appes needs a REPORT to write to")
    code, message = _outcome(args)
    console.tell(HEADINGS.get(code, "") + message)
    if not args.report:
        return code

    line = printable(message)
    report = _as_xml(code, line) if args.appes else line.encode()
    try:
        _save(report, args.report, inputs=[args.file, args.output, args.jury])
    except OSError as error:
        console.tell(f"{args.report}: cannot write the report: {error.strerror or error}")
        return FAILED
    return code


def _outcome(args: argparse.Namespace) -> tuple[int, str]:
    """Return the exit code and message. Catch everything, since a crash's exit code means "wrong answer"."""
    try:
        problem = _read_problem(console.load(args.file), Options.among(vars(args)))
    except Exception as error:
        return FAILED, console.fault_in(args.file, error)

    try:
        if args.jury:
            _require_optimal(problem.judge(console.load(args.jury)))
    except Exception as error:
        return FAILED, console.fault_in(args.jury, error)

    try:
        return _judge_output(problem, args.output)
    except Exception as error:
        return FAILED, console.fault_in(args.output, error)


def _read_problem(data: bytes, options: Options) -> _Problem:
    wires, _, ids = reading.read_with_ids(data, options)
    console.tell_notes(wires)
    return _Problem(wires, ids, options.cheapest)


def _require_optimal(jury: Verdict) -> None:
    if not jury.optimal:
        raise InputError(f"the jury's answer is wrong: {jury.message}")


def _judge_output(problem: _Problem, path: str) -> tuple[int, str]:
    output = console.load(path)  # a file that cannot be opened is not the contestant's fault
    try:
        judged = problem.judge(output)
    except InputError as error:
        return MALFORMED, console.fault_in(path, error)
    return OPTIMAL if judged.optimal else WRONG, judged.message


def _as_xml(code: int, line: str) -> bytes:
    declaration = f'<?xml version="1.0" encoding="{XML_ENCODING}"?>'
    result = f'<result outcome = "{OUTCOMES[code]}">{line.translate(XML_ESCAPES)}</result>'
    return f"{declaration}{result}\n".encode("ascii", errors="xmlcharrefreplace")


def _save(report: bytes, report_name: str, inputs: list[str]) -> None:
    from pathlib import Path  # imported late, since it would add 3% to the time of every check

    path = Path(report_name)
    if path.is_file() and any(Path(name).exists() and path.samefile(name) for name in inputs):
        raise FileExistsError("it is one of the files to check")
    path.write_bytes(report)

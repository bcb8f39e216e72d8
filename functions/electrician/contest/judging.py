"""Convert a test to text and to wires, and judge a program's run on it."""

import signal
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ..common.arrays import Ints
from ..common.errors import InputError
from ..core.diagnosis import diagnose
from ..core.verdict import verdict_of
from ..core.wires import Column, Wires
from ..writing import answers
from ..writing.verdict_parts import VerdictParts, verdict_parts
from .running import MAX_OUTPUT_MIB, Run

Test = Ints
"""A row of (a, b, reliability, cost) for each wire, within the classic limits."""


class Kind(StrEnum):
    WRONG = "wrong answer"
    MALFORMED = "malformed output"
    CRASH = "crash"
    TIME_OUT = "time-out"


@dataclass(frozen=True, eq=False)
class Failure:
    test: Test
    run: Run
    kind: Kind
    message: str
    parts: VerdictParts | None = None
    """For a wrong answer, the same verdict in three parts."""


def text_of(test: Test) -> bytes:
    lines = b"%d %d %d %d\n" * len(test)
    return b"%d\n" % len(test) + lines % tuple(test.ravel().tolist())


def wires_of(test: Test) -> Wires:
    a, b, reliability, cost = map(Column, test.T)
    return Wires(a, b, reliability, cost)


def as_test(wires: Wires) -> Test:
    """Convert wires that were read with `strict`, and so are within the classic limits."""
    rows = np.arange(len(wires))
    columns = [wires.a, wires.b, wires.reliability, wires.cost]
    return np.array([column.texts_at(rows) for column in columns], dtype=np.int64).T


def failure_of(test: Test, run: Run) -> Failure | None:
    if run.output_too_large:
        return Failure(
            test, run, Kind.MALFORMED, f"the program was stopped at {MAX_OUTPUT_MIB} MiB of output"
        )
    if run.timed_out:
        return Failure(test, run, Kind.TIME_OUT, f"the program was stopped after {run.seconds:g} s")
    if run.exit_code:
        return Failure(test, run, Kind.CRASH, _ending(run.exit_code))
    try:
        claimed, order = answers.read_answer(run.output)
    except InputError as error:
        return Failure(test, run, Kind.MALFORMED, str(error))
    diagnosis = diagnose(wires_of(test), order, claimed)
    verdict = verdict_of(diagnosis)
    if verdict.optimal:
        return None
    return Failure(test, run, Kind.WRONG, verdict.message, verdict_parts(diagnosis))


def _ending(exit_code: int) -> str:
    if exit_code > 0:
        return f"the program ended with exit code {exit_code}"
    return f"the program was ended by signal {-exit_code} ({signal.strsignal(-exit_code)})"

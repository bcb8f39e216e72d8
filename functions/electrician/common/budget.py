"""Limits for work that takes a Python call for each cell: JSON, workbooks, unusual text and the explanation.

They are lower while an HTTP request is served, so that it ends well within the 30 s that API Gateway waits.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from .errors import InputError
from .limits import MAX_WIRES, MIB, too_large


class Budget(NamedTuple):
    wires: int
    unpacked: int
    explained_cells: int


FULL = Budget(wires=MAX_WIRES, unpacked=256 * MIB, explained_cells=sys.maxsize)
OVER_HTTP = Budget(wires=1_000_000, unpacked=96 * MIB, explained_cells=5_000_000)

_current = ContextVar("budget", default=FULL)


class PastHttpBudget(InputError):
    """The file is past a limit that applies only over HTTP. Other entry points may still read it."""


@contextmanager
def over_http() -> Iterator[None]:
    before = _current.set(OVER_HTTP)
    try:
        yield
    finally:
        _current.reset(before)


def current() -> Budget:
    return _current.get()


def check_slow_wires(count: int, what: str) -> None:
    """Refuse more wires than the budget allows. `what` names the input that needs a slow path."""
    most = current().wires
    if count > most:
        raise _refusal(f"{what} has a limit of {most:,} wires")


def check_unpacked(size: int) -> None:
    most = current().unpacked
    if size > most:
        raise _refusal(f"the workbook unpacks to more than the limit of {most // MIB} MiB")


def _refusal(fault: str) -> InputError:
    if current() is FULL:
        return too_large(fault)
    other_ways = "use the inbox, a direct event or `electrician solve`"
    return PastHttpBudget(f"{fault} over HTTP; {other_ways}", code="too_large")

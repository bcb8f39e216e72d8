"""Electrician finds the soldering order that leaves the most cost standing.

>>> wires = [(10, 20, 5, 3), (20, 11, 5, 2), (10, 11, 7, 1), (1, 2, 1, 1)]
>>> answer = solve(wires)
>>> answer.cost, answer.order.tolist()
(5, [2, 3, 1, 4])
>>> check(wires, [1, 2, 3, 4]).cost
4
>>> burns(wires, [1, 2, 3, 4])
{1: 3}
>>> explain(wires)["fate"].tolist()
['depends', 'depends', 'always', 'always']
>>> explain(wires, losses=True)["cost_if_lost"].tolist()
[4, 5, 6, 4]

Wherever wires are asked for, these will do: what `read` gave, rows of (a, b, r, p) or (a, b, weight),
an array of such rows, a dense or sparse matrix, a pandas, polars or Arrow table, a dict of columns, named
tuples, or a graph of networkx, igraph or rustworkx.
"""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from . import reading
from .common.advice import as_python
from .common.errors import InputError
from .common.notes import format_notes
from .common.options import Options
from .core import orders, replay, solver, verdict
from .core.orders import Order
from .core.solver import Answer
from .core.verdict import Verdict
from .core.wires import Wires

if TYPE_CHECKING:
    from .core.rivals import Explanation

__version__ = "1.2.0"
__all__ = ["Answer", "InputError", "Verdict", "Wires", "burns", "check", "explain", "read", "solve"]

WireList = Any
"""No narrower type covers the tables and graphs of libraries that need not be installed."""


def read(
    path_or_bytes: str | os.PathLike[str] | bytes | reading.OpenFile | WireList,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | None = None,
    strict: bool = False,
    failure_rate: bool = False,
    skip_bad_rows: bool = False,
    *,
    delimiter: str | None = None,
    header: int | None = None,
    missing: str | float | None = None,
) -> Wires:
    """Read a wire file (a path, bytes or an open file) or wires held in Python, or raise InputError."""
    options = Options.of(
        columns=columns,
        sheet=sheet,
        strict=strict,
        failure_rate=failure_rate,
        skip_bad_rows=skip_bad_rows,
        delimiter=delimiter,
        header=header,
        missing=missing,
    )
    with _advice_in_python():
        wires = _read(path_or_bytes, options)
    return replace(wires, notes=format_notes(as_python, wires.notes))


def solve(wires: WireList, cheapest: bool = False) -> Answer:
    """The order that leaves the most cost standing, or with `cheapest` the least, and that cost."""
    return solver.solve(_as_wires(wires, cheapest), cheapest)


def check(wires: WireList, order: Order, cheapest: bool = False) -> Verdict:
    """Price an order of wire numbers, counted from 1, and say why it is not optimal if it is not."""
    return verdict.check(_as_wires(wires, cheapest), order, cheapest=cheapest)


def burns(wires: WireList, order: Order, cheapest: bool = False) -> dict[int, int]:
    """{wire number: the step, from 1, at which it burns} for the wires that burn in this order.

    `cheapest` matters only where one weight is both values: the heaviest wire then burns, not the lightest.
    """
    wires = _as_wires(wires, cheapest)
    numbers = orders.as_wire_numbers(order)
    fault = orders.permutation_error(numbers, len(wires))
    if fault:
        raise InputError(fault)
    steps = replay.burn_steps(wires, numbers - 1).tolist()
    return {wire: step for wire, step in enumerate(steps, 1) if step}


def explain(wires: WireList, cheapest: bool = False, losses: bool = False) -> "Explanation":
    """Arrays in the order of the wires: `wire`, `step`, `survives`, `fate` and `rival` (0 for none).

    `losses` adds `cost_if_lost`, the exact cost of the best order without the wire, and `cut_off`, the
    number of places on the smaller side if its loss splits the network.
    """
    from .core import rivals  # here, so that the other calls do not wait for it at start-up

    return rivals.explain(_as_wires(wires, cheapest), cheapest, losses)


def _read(source: Any, options: Options) -> Wires:
    if isinstance(source, bytes | bytearray | memoryview):
        return reading.read(bytes(source), options)
    if isinstance(source, str | os.PathLike):
        return reading.read(reading.load(source), options)
    if reading.is_open_file(source):
        return reading.read(reading.load_open(source), options)
    return reading.read_value(source, options)


def _as_wires(value: WireList, cheapest: bool) -> Wires:
    with _advice_in_python():
        return reading.read_value(value, Options(cheapest=cheapest))


@contextmanager
def _advice_in_python() -> Iterator[None]:
    try:
        yield
    except InputError as refusal:
        refusal.set_option_formatter(as_python)
        raise

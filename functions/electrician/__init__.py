"""Electrician finds the soldering order that leaves the most cost standing.

Wires are soldered one by one. When a wire closes a cycle, the least reliable wire on that cycle burns. The
wires that survive the best order are a maximum spanning forest by reliability, and then by cost.

>>> wires = [(10, 20, 5, 3), (20, 11, 5, 2), (10, 11, 7, 1), (1, 2, 1, 1)]
>>> answer = solve(wires)
>>> answer.cost, answer.order.tolist()
(5, [2, 3, 1, 4])

`read` reads a file. `solve` finds the best order, and `explain` says why each wire survives or burns.
`check` and `burns` examine an order of your own. Wires are numbered from 1, in the order of the input.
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

__version__ = "1.4.0"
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
    matrix: bool = False,
    id_column: str | int | None = None,
) -> Wires:
    """Read wires from a file, or from a Python value.

    Args:
        path_or_bytes: A file, as a path, as bytes or already open. It may be the classic format, CSV or
            other delimited text, JSON, a workbook or a matrix. Or give any value that `solve` takes.
        columns: The headers, or the positions from 1, of from, to, reliability and cost. Three names mean
            from, to and one weight. Give a list, or one string with commas. By default they are detected.
        sheet: The name of the sheet to read in a workbook. By default it is detected.
        strict: Accept only the classic format, within its limits.
        failure_rate: The reliabilities are failure rates, so the highest value on a cycle burns.
        skip_bad_rows: Leave out rows with an empty or unreadable value, or with both ends at one place.
        delimiter: One character, or "tab" or "space", that separates the cells. By default it is detected.
        header: The line of the header, from 1, or 0 if there is none. All above it is skipped.
        missing: Read a matrix in which this value, and not 0, means no wire. With "none", 0 is a weight.
        matrix: Read the table as a matrix, whatever its size, its labels and its diagonal.
        id_column: The header, or the position from 1, of the column that names the wires.

    Returns:
        The `Wires`. Their `notes` say how the input was read.

    Raises:
        InputError: The input cannot be read, is past a limit, or needs an option. Or an option is not valid.

    >>> wires = read(b"a;b;km;year\\nDam;Mill;3;1998\\nMill;Quarry;4,5;2004\\n", columns="a,b,km")
    >>> solve(wires).cost
    Decimal('7.5')
    """
    options = Options.of(
        columns=columns,
        sheet=sheet,
        strict=strict,
        failure_rate=failure_rate,
        skip_bad_rows=skip_bad_rows,
        delimiter=delimiter,
        header=header,
        missing=missing,
        matrix=matrix,
        id_column=id_column,
    )
    with _advice_in_python():
        wires = _read(path_or_bytes, options)
    return _with_notes_in_python(wires)


def solve(wires: WireList, cheapest: bool = False) -> Answer:
    """Find the soldering order that maximises the total cost of the survivors, in O(n log n) time.

    With one weight for each wire, the survivors are the maximum spanning tree, or with `cheapest` the
    minimum spanning tree. A graph of several components has a tree for each.

    Args:
        wires: What `read` returned; rows of (from, to, reliability, cost) or (from, to, weight); an array
            of such rows; a dense or sparse matrix; a pandas, polars or Arrow table; a dict of columns; or
            a graph of networkx, igraph or rustworkx. A file must go through `read` first.
        cheapest: Minimise the total cost instead.

    Returns:
        An `Answer`, with the exact `cost`, the `order`, the `survivors` by their numbers and as `edges`,
        and the `notes` on how `wires` was read.

    Raises:
        InputError: `wires` cannot be read.

    >>> answer = solve([("A", "B", 4), ("B", "C", 1), ("A", "C", 2)], cheapest=True)
    >>> answer.cost, answer.edges
    (3, [('B', 'C', 1), ('A', 'C', 2)])
    """
    return solver.solve_with_edges(_with_notes_in_python(_as_wires(wires, cheapest)), cheapest)


def check(wires: WireList, order: Order, cheapest: bool = False) -> Verdict:
    """Work out what an order leaves standing. If that is not the best cost, say why.

    Args:
        wires: Anything that `solve` takes.
        order: The numbers of all wires, from 1, in the order in which they are soldered.
        cheapest: The best order is the one that leaves the least cost.

    Returns:
        A `Verdict`. An order that lacks or repeats a wire gets one too, with `cost` None.

    Raises:
        InputError: `wires` cannot be read, or `order` is not a sequence of whole numbers.

    >>> verdict = check([("A", "B", 5, 8), ("A", "B", 5, 3)], [1, 2])
    >>> verdict.optimal, verdict.cost, verdict.best
    (False, 3, 8)
    """
    return verdict.check(_as_wires(wires, cheapest), order, cheapest=cheapest)


def burns(wires: WireList, order: Order, cheapest: bool = False) -> dict[int, int]:
    """Simulate an order, and find the step at which each wire burns.

    Args:
        wires: Anything that `solve` takes.
        order: The numbers of all wires, from 1, in the order in which they are soldered.
        cheapest: With one weight, the heaviest wire on a cycle burns, and not the lightest. With a
            reliability and a cost, this has no effect.

    Returns:
        A dict from the number of each wire that burns to the step, from 1, at which it does.

    Raises:
        InputError: `wires` cannot be read, or `order` does not hold each wire's number exactly once.

    >>> burns([("A", "B", 5, 8), ("A", "B", 5, 3)], [1, 2])
    {1: 2}
    """
    wires = _as_wires(wires, cheapest)
    numbers = orders.as_wire_numbers(order)
    fault = orders.permutation_error(numbers, len(wires))
    if fault:
        raise InputError(fault)
    steps = replay.burn_steps(wires, numbers - 1).tolist()
    return {wire: step for wire, step in enumerate(steps, 1) if step}


def explain(wires: WireList, cheapest: bool = False, losses: bool = False) -> "Explanation":
    """Say why each wire survives or burns in the best order. It takes O(n log n) time.

    Args:
        wires: Anything that `solve` takes.
        cheapest: The best order is the one that leaves the least cost.
        losses: Add the last two columns below.

    Returns:
        A dict of numpy arrays, each with one entry for each wire, in the order of the input.

        wire: The wire's number, from 1.
        step: The step, from 1, at which the best order solders the wire.
        survives: Whether the wire survives in the best order.
        fate: "always" if the wire survives in every order, "never" if in none, and otherwise "depends".
        rival: For a survivor, its replacement edge, or 0 if it is a bridge. For a burned wire, the
            weakest survivor on the path between its ends.
        cost_if_lost: The exact cost of the best order without the wire.
        cut_off: If losing the wire splits the network, the number of places on the smaller side, or else 0.

    Raises:
        InputError: `wires` cannot be read.

    >>> wires = [(10, 20, 5, 3), (20, 11, 5, 2), (10, 11, 7, 1), (1, 2, 1, 1)]
    >>> for name, column in explain(wires, losses=True).items():
    ...     print(name, column.tolist())
    wire [1, 2, 3, 4]
    step [3, 1, 2, 4]
    survives [True, False, True, True]
    fate ['depends', 'depends', 'always', 'always']
    rival [2, 1, 2, 0]
    cost_if_lost [4, 5, 6, 4]
    cut_off [0, 0, 0, 1]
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


def _with_notes_in_python(wires: Wires) -> Wires:
    return replace(wires, notes=format_notes(as_python, wires.notes)) if wires.notes else wires


@contextmanager
def _advice_in_python() -> Iterator[None]:
    try:
        yield
    except InputError as refusal:
        refusal.set_option_formatter(as_python)
        raise

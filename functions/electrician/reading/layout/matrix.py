"""A distance matrix, made into a table of three columns before any rule of layout sees it."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from functools import lru_cache

from ...common.advice import Advice
from ...common.errors import InputError, quote
from ...common.limits import MAX_MATRIX_SIDE
from ..table import MATRIX_NAMES, Row, Table
from ..table.grid import ColumnGrid, GridBuilder, Piece, RowGrid
from ..table.shapes import filled, is_lone_number, is_whole, width_of
from ..table.spellings import is_number
from .matching import names_columns
from .model import Layout, rows_as_text

SMALLEST_SIDE = 3
FEWEST_ROWS = SMALLEST_SIDE - 1
WIDEST_WIRE = 4
MOST_ROWS_ABOVE = 3
"""A title, a count and the labels."""
GAP = re.compile(
    r"|[-\u2013\u2014\u221e]|[-+]?(?:0+[.,]?0*(?:e[-+]?[0-9]+)?|inf(?:inity)?)|nan|na", re.IGNORECASE
)


@dataclass(frozen=True, eq=False)
class _Square:
    above: list[Row]
    """A count, or titles."""
    rows: list[Row]
    """Without their labels. Gaps at their ends may be missing."""
    labels: list[str] | None = None
    has_labels_on_both_sides: bool = False

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row].cells
        return cells[column] if column < len(cells) else ""

    def place(self, index: int) -> str:
        return self.labels[index] if self.labels else str(index + 1)

    def pairs(self) -> Iterator[tuple[int, int]]:
        side = len(self.rows)
        return ((a, b) for a in range(side) for b in range(a + 1, side))

    def entry(self, row: int, column: int) -> str:
        return (
            f"from {quote(self.place(row))} to {quote(self.place(column))} is {quote(self.cell(row, column))}"
        )

    @property
    def may_be_a_list(self) -> bool:
        return len(self.rows) <= WIDEST_WIRE and not self.has_labels_on_both_sides


def wires_of_matrix(layout: Layout) -> Table:
    """The wires of the matrix that a blank layout holds, or else its table."""
    table = layout.table
    square = _square_in(layout) if _may_be_matrix(layout) else None
    if square is None:
        return table
    is_lower = all(is_gap(square.cell(a, b)) for a, b in square.pairs())
    is_upper = all(is_gap(square.cell(b, a)) for a, b in square.pairs())
    unequal = None if is_lower or is_upper else _first_unequal_pair(square)
    if unequal is None:
        return _table_of_pairs(square, table, is_lower)

    a, b = unequal
    fault = f"{square.entry(a, b)}, but {square.entry(b, a)}"
    if square.may_be_a_list:
        note = f"read as a list of wires, since as a matrix it is not symmetric: {fault}"
        return replace(table, notes=(*table.notes, note))
    cure = "a wire has no direction, so make the two equal, or leave one side of the diagonal empty"
    raise _refusal(f"this matrix is not symmetric: {fault}", square.rows[b], table, cure)


def _may_be_matrix(layout: Layout) -> bool:
    """Told from the table's size, without a look at its cells."""
    table, height = layout.table, len(layout.filled_rows)
    is_said_to_be_a_list = layout.options.columns or layout.options.strict or table.is_graph or table.count
    if is_said_to_be_a_list or not FEWEST_ROWS <= height <= MAX_MATRIX_SIDE + MOST_ROWS_ABOVE:
        return False
    grid = table.grid
    width = int(grid.widths.max()) if isinstance(grid, RowGrid) else len(grid.columns)
    return height - MOST_ROWS_ABOVE <= width <= height + MOST_ROWS_ABOVE


def _square_in(layout: Layout) -> _Square | None:
    table = layout.table
    rows = list(rows_as_text(table, layout.filled_rows))
    if table.names is not None:
        if table.has_same_names_for_rows:
            return _checked(_Square([], rows, list(table.names), has_labels_on_both_sides=True), table)
        rows.insert(0, Row(-1, 0, table.names))
    for start in range(MOST_ROWS_ABOVE):
        above, rest = rows[:start], rows[start:]
        if len(rest) < FEWEST_ROWS or any(len(filled(row.cells)) > 1 for row in above):
            break
        labelled = _with_labels(above, rest) or _under_labels(above, rest, layout)
        for square in [labelled] if labelled else _without_labels(above, rest):
            if _checked(square, table):
                return square
    return None


def _without_labels(above: list[Row], rows: list[Row]) -> list[_Square]:
    """A triangle has a row of gaps. If those are dashes or empty, it was skipped as a rule or a blank."""
    gaps = Row(-1, 0, ())
    may_lack_a_row = not any(is_number(cell) and is_gap(cell) for cell in rows[0].cells)
    ways = [rows, [*rows, gaps], [gaps, *rows]] if may_lack_a_row else [rows]
    return [_Square(above, way) for way in ways]


def _with_labels(above: list[Row], rows: list[Row]) -> _Square | None:
    """The same along the top and the side. R writes no corner."""
    top, *below = rows
    side = [unicodedata.normalize("NFC", row.cells[0]) for row in below]
    heads = [unicodedata.normalize("NFC", cell) for cell in top.cells[: width_of(top.cells)]]
    corner = heads[: -len(side)]
    if heads[-len(side) :] != side or len(corner) > 1 or len(set(filled(side))) < len(side):
        return None
    square = _Square(above, [replace(row, cells=row.cells[1:]) for row in below], side, True)
    if corner and all(map(_is_entry, side)) and not _is_corner(corner[0], square):
        return None
    return square


def _is_corner(cell: str, square: _Square) -> bool:
    """Or is it the first cell of a matrix without labels, whose first row and column are equal too?"""
    if cell != square.cell(0, 0):
        return not is_number(cell)
    numbers = [int(label) for label in square.labels or () if is_whole(label)]
    return not cell and len(numbers) == len(square.rows) and numbers == sorted(numbers)


def _under_labels(above: list[Row], rows: list[Row], layout: Layout) -> _Square | None:
    """Along the top alone, as a frame is saved without its index."""
    top, *below = rows
    labels = filled(top.cells)
    are_names = len(set(labels)) == len(top.cells) == len(below) and not any(map(_is_entry, labels))
    if not are_names or names_columns(labels, layout.options):
        return None
    return _Square(above, below, labels)


def _checked(square: _Square, table: Table) -> _Square | None:
    """The square if it holds a matrix. Names on both sides leave no doubt, so a fault is then refused."""
    side = len(square.rows)
    counts = [filled(row.cells) for row in square.above if is_lone_number(row.cells)]
    widest = max(width_of(row.cells) for row in square.rows)
    longest = max(len(row.cells) for row in square.rows)
    is_square = widest <= side <= longest + square.has_labels_on_both_sides
    if side < SMALLEST_SIDE or not is_square or counts not in ([], [[str(side)]]):
        return None
    fault = next(_faults(square, table), None)
    has_names = square.has_labels_on_both_sides and not all(map(_is_entry, square.labels or ()))
    if fault and has_names:
        raise fault
    return None if fault else square


def _faults(square: _Square, table: Table) -> Iterator[InputError]:
    for index, row in enumerate(square.rows):
        if not is_gap(square.cell(index, index)):
            fault = f"in this matrix, {square.entry(index, index)}"
            yield _refusal(fault, row, table, "no wire joins a place to itself, so write 0 on the diagonal")
        for column, cell in enumerate(row.cells):
            if not _is_entry(cell):
                fault = f"in this matrix, {square.entry(index, column)}, which is not a number"
                yield _refusal(fault, row, table, "where there is no wire, write 0 or nothing")


def _first_unequal_pair(square: _Square) -> tuple[int, int] | None:
    return next(((a, b) for a, b in square.pairs() if _differ(square.cell(a, b), square.cell(b, a))), None)


def _differ(one: str, other: str) -> bool:
    if one == other or (is_gap(one) and is_gap(other)):
        return False
    try:
        return Decimal(one.replace(",", ".")) != Decimal(other.replace(",", "."))
    except InvalidOperation:
        return True


@lru_cache(maxsize=4096)
def is_gap(cell: str) -> bool:
    return GAP.fullmatch(cell) is not None


def _is_entry(cell: str) -> bool:
    return is_number(cell) or is_gap(cell)


def _table_of_pairs(square: _Square, table: Table, is_lower: bool) -> Table:
    places = [square.place(index) for index in range(len(square.rows))]
    wires = []
    lines = []
    for a, b in square.pairs():
        row, column = (b, a) if is_lower else (a, b)
        weight = square.cell(row, column)
        if not is_gap(weight):
            wires.append((places[a], places[b], weight))
            lines.append(square.rows[row].line)
    if not wires:
        raise InputError("this matrix has nothing but gaps, so there are no wires")

    titles = [row for row in square.above if not is_lone_number(row.cells)]
    skipped = [f"skipped, as a title: line {row.line} {quote(filled(row.cells)[0])}" for row in titles]
    as_a_list = "1,2,3,4" if len(places) == WIDEST_WIRE else "1,2,3,3"
    is_doubtful = square.may_be_a_list and square.labels is None
    return replace(
        table,
        form=f"a matrix of {len(places):,} places, in {table.form}",
        grid=_grid_like(table, wires, lines),
        notes=(*table.notes, *skipped),
        names=MATRIX_NAMES,
        names_of_first_record=None,
        is_named_tuples=False,
        is_matrix=True,
        other_reading=Advice({"columns": as_a_list}, condition="each row is a wire") if is_doubtful else None,
    )


def _grid_like(table: Table, wires: list[tuple[str, str, str]], lines: list[int]) -> RowGrid | ColumnGrid:
    """With lines, if the table has them."""
    if isinstance(table.grid, ColumnGrid):
        return ColumnGrid(len(wires), [column.__getitem__ for column in zip(*wires, strict=True)])
    builder = GridBuilder()
    builder.add(Piece.of(wires, lines))
    return builder.grid()


def _refusal(fault: str, row: Row, table: Table, cure: str) -> InputError:
    return InputError(fault, row.line if isinstance(table.grid, RowGrid) else None, cure=cure)

"""Find what stands around a table, before it is taken for a list or a matrix."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import takewhile

from ...common.arrays import Ints
from ..table import HEAD_ROWS, Row, Table
from ..table.grid import ColumnGrid, RowGrid
from ..table.number_formats import is_number
from ..table.row_checks import (
    MIN_CELLS,
    MISSING,
    Texts,
    count_words,
    filled,
    has_numbers_besides_years,
    holds_a_wire,
    is_whole_number,
    reads_as_wire,
    width_of,
)
from .rows_as_text import first_rows, rows_as_text

EVERY_COLUMN = slice(0, None)
RECORDS_CHECKED = 4
"""Enough for a title, a count, a matrix's labels and its first row."""
CAPTION = re.compile(r"[^\W\d][\w ]*:(?: |$)")
"""The start of a remark such as "Source: survey"."""


@dataclass(frozen=True, eq=False)
class Surroundings:
    """The filled rows of a table, with what may stand above, below and beside its wires."""

    rows: Ints
    above: tuple[Row, ...]
    """Titles and counts. A header or a matrix's first labels look the same, and may be among the last."""
    below: tuple[Row, ...]
    """Remarks. A matrix's last labels look the same, and may be among the first."""
    columns: slice
    """The columns between the empty ones at the edges, judged by the first rows."""

    @property
    def rows_without_remarks(self) -> Ints:
        return self.rows[: len(self.rows) - len(self.below)]

    def without_empty_columns(self, row: Row) -> Row:
        is_title = len(filled(row.cells)) == 1
        return row if is_title else replace(row, cells=row.cells[self.columns])


def surroundings_of(table: Table, rows: Ints) -> Surroundings:
    has_only_numbers = isinstance(table.grid, ColumnGrid) and table.grid.array is not None
    if table.names is not None or has_only_numbers:
        return Surroundings(rows, (), (), EVERY_COLUMN)
    is_by_row = isinstance(table.grid, RowGrid)
    head = first_rows(table, rows if is_by_row else rows[:RECORDS_CHECKED])
    above = tuple(takewhile(lambda row: _may_stand_above(row.cells), head))
    if not is_by_row:
        return Surroundings(rows, above, (), EVERY_COLUMN)
    wire = next((row for row in head[len(above) :] if len(row.cells) >= MIN_CELLS), None)
    below = _remarks(table, rows, wire) if wire else ()
    inside = [row.cells for row in head if row not in below]
    return Surroundings(rows, above, below, _filled_columns(inside))


def is_two_counts(row: Texts) -> bool:
    return len(filled(row)) == width_of(row) == 2 and all(map(is_whole_number, row[:2]))


def _may_stand_above(row: Texts) -> bool:
    is_text = count_words(row) >= 2 and not reads_as_wire(row)
    is_short = len(filled(row)) == 1 or (len(filled(row)) == 2 and count_words(row) > 0)
    return is_short or is_text or is_two_counts(row)


def _remarks(table: Table, rows: Ints, wire: Row) -> tuple[Row, ...]:
    """Return the remarks at the end of the table. `wire` is one of its first rows, to compare them with."""
    remarks: list[Row] = []
    for index in reversed(range(len(rows))[-HEAD_ROWS:]):
        (row,) = rows_as_text(table, rows[index : index + 1])
        if row == wire or not _is_remark(row.cells, wire.cells, table.delimiter):
            break
        remarks.insert(0, row)
    return tuple(remarks)


def _is_remark(row: Texts, wire: Texts, delimiter: str | None) -> bool:
    """Tell whether the row is text. A wire is not, even with a bad or missing value."""
    cells = filled(row)
    if len(cells) == 1:
        return not (is_number(cells[0]) or MISSING.fullmatch(cells[0]) or holds_a_wire(cells[0]))
    has_caption = bool(CAPTION.match(cells[0])) and not CAPTION.match(filled(wire)[0])
    is_sentence = (
        count_words(cells) >= 2 and not is_number(cells[-1]) and not has_numbers_besides_years(cells)
    )
    if delimiter == " ":
        may_be_bad_wire = len(cells) <= len(wire) and count_words(cells) <= count_words(wire) + 1
        return (has_caption and cells[0].endswith(":")) or (is_sentence and not may_be_bad_wire)
    is_below_numbers = count_words(wire) < 2
    return len(cells) < MIN_CELLS and (has_caption or (is_sentence and is_below_numbers and " " in cells[0]))


def _filled_columns(head: Iterable[Texts]) -> slice:
    rows = [row for row in head if len(filled(row)) > 1]
    is_only_wire = len(rows) < 2  # its first cell is then a missing place
    start = 0 if is_only_wire else min(row.index(filled(row)[0]) for row in rows)
    return slice(start, max(map(width_of, rows), default=None))

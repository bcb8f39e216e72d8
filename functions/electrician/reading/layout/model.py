"""The Layout, which records what the rules have decided about a table."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...common.advice import Advice
from ...common.arrays import Ints
from ...common.errors import InputError
from ...common.options import Options
from ..table import HEAD_ROWS, Count, Row, Table
from ..table.grid import ColumnGrid, RowGrid
from .column_lookup import ColumnLookup

A, B, RELIABILITY, COST = range(4)
HEAD_CELLS = 200_000


@dataclass(frozen=True, eq=False)
class Layout:
    table: Table
    options: Options
    filled_rows: Ints
    """The rows of the grid that are not empty."""
    head_end: int
    """The row of the grid after the last that the rules look at."""

    body: tuple[Row, ...]
    """The first wires, and any other rows among them."""
    titles: tuple[Row, ...] = ()
    """What stands above the wires and is not explained yet."""
    skipped: tuple[Row, ...] = ()
    """The titles, once it is sure that they are no more than that."""

    names: tuple[str, ...] | None = None
    """The header."""
    header_line: int | None = None
    count: Count | None = None
    width: int = 0
    has_short_header: bool = False
    """Its names may not stand above their columns."""

    roles: tuple[int, ...] = ()
    """The positions, from 0, of the two places, the reliability and the cost. Empty until they are known."""
    question: str = ""
    """What to ask the user, if the roles cannot be detected."""
    id_column: int | None = None
    is_our_csv: bool = False
    notes: tuple[str, ...] = ()

    @property
    def is_decided(self) -> bool:
        return bool(self.roles or self.question)

    @property
    def seeks_header_among_rows(self) -> bool:
        return self.names is None and isinstance(self.table.grid, RowGrid)

    @property
    def guesses_header(self) -> bool:
        return self.seeks_header_among_rows and self.options.header is None

    @property
    def has_one_count(self) -> bool:
        return self.count is not None and self.count.places is None

    @property
    def has_one_weight(self) -> bool:
        return self.roles[RELIABILITY] == self.roles[COST]

    @property
    def looks_classic(self) -> bool:
        """Whether the table has one count, no header, and blanks between the values."""
        return self.has_one_count and self.names is None and self.table.delimiter in (" ", "\t")

    @cached_property
    def lookup(self) -> ColumnLookup:
        return ColumnLookup(self.names or (), self.width, by_position_only=self.has_short_header)

    def name_of(self, position: int) -> str:
        """Empty where the column has none."""
        return self.names[position] if self.names and position < len(self.names) else ""

    def rows_below(self, row: Row) -> int:
        return int(np.count_nonzero(self.filled_rows > row.index))

    def with_header(self, header: Row) -> "Layout":
        """Take this row as the header. The rows above it become titles, and those below it the body."""
        rows = self.titles + self.body
        return replace(
            self,
            names=header.cells,
            header_line=header.line,
            titles=tuple(row for row in rows if row.index < header.index),
            body=tuple(row for row in rows if row.index > header.index),
        )

    def with_note(self, note: str) -> "Layout":
        return replace(self, notes=(*self.notes, note))


def initial_layout(table: Table, options: Options) -> Layout:
    """Return the layout before any rule, in which every row is a wire."""
    rows = filled_rows(table, options)
    head = _head(table, rows[:HEAD_ROWS])
    head_end = head[-1].index + 1
    return Layout(table, options, rows, head_end, body=head, names=table.names, count=table.count)


def filled_rows(table: Table, options: Options) -> Ints:
    """Return the rows that are not empty, from the chosen header on. A table without any is refused."""
    grid = table.grid
    rows: Ints = np.arange(len(grid), dtype=np.int32)
    if isinstance(grid, RowGrid):
        rows = rows[grid.has_text_from(0, rows)]
    if options.header and table.names is None:
        rows = _from_header(table, rows, options.header)
    if not len(rows):
        raise InputError("the file is empty" if isinstance(grid, RowGrid) else "the list of wires is empty")
    if isinstance(grid, ColumnGrid) and not grid.columns:
        raise InputError("the wires have no columns")
    return rows


def rows_as_text(table: Table, rows: Ints) -> tuple[Row, ...]:
    return tuple(map(Row, rows.tolist(), _lines(table, rows).tolist(), table.grid.rows(rows)))


def _lines(table: Table, rows: Ints) -> Ints:
    """Return the line of each row, or its number from 1 if the table has no lines."""
    return rows + 1 if table.grid.lines is None else table.grid.lines[rows]


def _from_header(table: Table, rows: Ints, line: int) -> Ints:
    """Drop the rows above the line that the option `header` names. That line may also be a comment."""
    lines = _lines(table, rows)
    is_comment = any(comment.line == line for comment in table.comments)
    if not is_comment and line not in lines:
        advice = Advice({"header": None}, effect="counts from 1, empty lines included")
        raise InputError(f"there is no header on line {line}: it is empty, or past the end", advice=advice)
    return rows[lines >= line]


def _head(table: Table, rows: Ints) -> tuple[Row, ...]:
    """Return the first rows as text. If they are very wide, return fewer."""
    grid = table.grid
    widths = grid.widths[rows] if isinstance(grid, RowGrid) else np.full(len(rows), len(grid.columns))
    cells_before = np.cumsum(widths) - widths
    return rows_as_text(table, rows[cells_before <= HEAD_CELLS])

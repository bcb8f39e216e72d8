"""The Layout, which records what the rules have decided about a table."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...common.advice import Advice
from ...common.arrays import Ints
from ...common.options import Options
from ..table import Count, Row, Table
from ..table.grid import RowGrid
from .column_lookup import ColumnLookup
from .rows_as_text import first_rows
from .surroundings import Surroundings

A, B, RELIABILITY, COST = range(4)


@dataclass(frozen=True, eq=False)
class Layout:
    table: Table
    options: Options
    surroundings: Surroundings
    head: tuple[Row, ...]
    """The rows that the rules look at, as they were written."""

    body: tuple[Row, ...]
    """The first wires, and any other rows among them."""
    titles: tuple[Row, ...] = ()
    """What stands above the wires and is not explained yet."""
    skipped: tuple[Row, ...] = ()
    """The rows above the wires that have turned out to be mere titles."""

    names: tuple[str, ...] | None = None
    """The header."""
    header_line: int | None = None
    count: Count | None = None
    width: int = 0
    has_short_header: bool = False
    """Whether the header has too few names, so that they may not stand above their columns."""

    roles: tuple[int, ...] = ()
    """The positions, from 0, of the two places, the reliability and the cost. Empty until they are known."""
    question: str = ""
    """What to ask the user, if the roles cannot be detected."""
    id_column: int | None = None
    is_our_csv: bool = False
    as_matrix: Advice | None = None
    """The options that read the table as a matrix, if it may be one."""
    notes: tuple[str, ...] = ()

    @property
    def filled_rows(self) -> Ints:
        """The rows of the grid that are neither empty nor remarks below the table."""
        return self.surroundings.rows_without_remarks

    @property
    def first_column(self) -> int:
        """The position of the first column that is not empty."""
        return int(self.surroundings.columns.start)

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
        """Return the column's name, or an empty string if it has none."""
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


def initial_layout(table: Table, surroundings: Surroundings, options: Options) -> Layout:
    """Return the layout before any rule, in which every row is a wire."""
    head = first_rows(table, surroundings.rows_without_remarks)
    return Layout(table, options, surroundings, head, body=head, names=table.names, count=table.count)

"""Wires together with the table that they were read from, for code that needs the user's own columns."""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints
from ..common.options import Options
from ..common.texts import TextList
from ..core.wires import Wires
from .layout.model import COST, Layout
from .table.cells import as_cells
from .table.grid import RowGrid


@dataclass(frozen=True, eq=False)
class ReadResult:
    wires: Wires
    layout: Layout
    all_rows: Ints
    """The rows of the grid that were meant as wires, ascending. They include bad rows that were left out."""
    wire_rows: Ints
    """For each wire, its row in the grid."""

    @property
    def options(self) -> Options:
        return self.layout.options

    @property
    def width(self) -> int:
        return self.layout.width

    @property
    def cell_count(self) -> int:
        """The size of `all_rows`, where each row counts as wide as the header."""
        return len(self.all_rows) * self.width

    @property
    def roles(self) -> tuple[int, ...]:
        """The positions, from 0, of the two places, the reliability and the cost."""
        return self.layout.roles

    @property
    def id_column(self) -> int | None:
        return self.layout.id_column

    @property
    def id_header(self) -> str | None:
        position = self.id_column
        return None if position is None else self.header()[position] or f"column {position + 1}"

    @property
    def is_by_row(self) -> bool:
        """Whether the source writes out each row, as text and sheets do and JSON does not."""
        return isinstance(self.layout.table.grid, RowGrid)

    @property
    def is_our_csv(self) -> bool:
        return self.layout.is_our_csv

    def header(self) -> list[str]:
        """Return the names of the columns. If the file has no header, a column is named after its role."""
        layout = self.layout
        if layout.names is not None:
            return [layout.name_of(position) for position in range(layout.width)]
        names = self.role_names()
        return [names.get(position, f"column {position + 1}") for position in range(layout.width)]

    def role_names(self) -> dict[int, str]:
        """Return the usual name of each column that was read, by its position."""
        third = "failure rate" if self.options.failure_rate else "reliability"
        names = dict(zip(self.roles, ["from", "to", third, "cost"], strict=True))
        if self.layout.has_one_weight:
            names[self.roles[COST]] = "weight"
        return names

    def wires_by_row(self) -> Ints:
        """Return for each of `all_rows` the index of its wire, or -1 if the row was left out."""
        wire_at_row = np.full(len(self.layout.table.grid), -1)
        wire_at_row[self.wire_rows] = np.arange(len(self.wires))
        return wire_at_row[self.all_rows]

    def lines(self) -> list[int]:
        """Return each wire's line, from 1. The list is empty if the source has no lines."""
        lines = self.layout.table.grid.lines
        return [] if lines is None else lines[self.wire_rows].tolist()

    def ids(self) -> TextList | None:
        """Return the file's own id for each wire, if it has a column of ids."""
        if self.id_column is None:
            return None
        ids = self.column_texts(self.id_column, self.wire_rows)
        return TextList.of(text.encode(errors="replace").decode() for text in ids)

    def column_texts(self, position: int, rows: Ints) -> TextList:
        return as_cells(self.layout.table.grid.column(position, rows)).texts

    def row_texts(self, rows: Ints) -> list[tuple[str, ...]]:
        """Return the cells of these rows. A row may be shorter or longer than `width`."""
        return self.layout.table.grid.rows(rows)

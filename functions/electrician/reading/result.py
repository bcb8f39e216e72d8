"""Wires together with the table that they were read from, for code that needs the user's own columns."""

from dataclasses import dataclass

from ..common.arrays import Ints
from ..common.texts import TextList
from ..core.wires import Wires
from .layout.model import COST, Layout
from .table.cells import Cells, as_cells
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
    def id_header(self) -> str | None:
        position = self.layout.id_column
        return None if position is None else self.header()[position] or f"column {position + 1}"

    @property
    def is_by_row(self) -> bool:
        """Whether the source writes out each row, as text and sheets do and JSON does not."""
        return isinstance(self.layout.table.grid, RowGrid)

    def header(self) -> list[str]:
        """Return the names of the columns. If the file has no header, a column is named after its role."""
        layout = self.layout
        if layout.names is not None:
            return [layout.name_of(position) for position in range(layout.width)]
        third = "failure rate" if layout.options.failure_rate else "reliability"
        names = dict(zip(layout.roles, ["from", "to", third, "cost"], strict=True))
        if layout.has_one_weight:
            names[layout.roles[COST]] = "weight"
        return [names.get(position, f"column {position + 1}") for position in range(layout.width)]

    def lines(self) -> list[int]:
        """Return each wire's line, from 1. The list is empty if the source has no lines."""
        lines = self.layout.table.grid.lines
        return [] if lines is None else lines[self.wire_rows].tolist()

    def ids(self) -> TextList | None:
        """Return the file's own id for each wire, if it has a column of ids."""
        position = self.layout.id_column
        if position is None:
            return None
        ids = self.cells(position, self.wire_rows).texts
        return TextList.of(text.encode(errors="replace").decode() for text in ids)

    def cells(self, position: int, rows: Ints) -> Cells:
        return as_cells(self.layout.table.grid.column(position, rows))

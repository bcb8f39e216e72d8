"""The cells of a table that may be a matrix, and their entries."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....common.arrays import Ints
from ....common.doubles import LARGEST_EXACT_DOUBLE
from ....common.texts import TextList
from ...table import Row
from ...table.cells import Cells, as_cells, values_of
from ...table.entries import Entries, entries_of_array, entries_of_texts
from ...table.grid import ColumnGrid, RowGrid
from ...table.row_checks import Texts


@dataclass(frozen=True, eq=False)
class Square:
    """Cells that may be a matrix. Gaps at the ends of its rows may be left out."""

    above: tuple[Row, ...]
    """The count or the titles above the matrix."""
    rows: Ints
    """The rows of the grid that hold the entries."""
    first_row: Texts
    """The entries in the first of `rows`."""
    labels: list[str] | None = None
    has_top_labels: bool = False
    has_side_labels: bool = False
    labels_may_be_entries: bool = False
    """Whether the table is also a matrix without labels, with one more place."""
    empty_rows: tuple[int, int] = (0, 0)
    """How many rows of gaps are missing before `rows`, and after them."""
    below: tuple[Row, ...] = ()
    """The remarks below the matrix."""
    first_column: int = 0
    """How many empty columns stand before the labels or the entries."""

    @property
    def first_entry_column(self) -> int:
        return self.first_column + self.has_side_labels

    @property
    def side(self) -> int:
        return len(self.rows) + sum(self.empty_rows)

    @property
    def has_labels_on_both_sides(self) -> bool:
        return self.has_top_labels and self.has_side_labels

    def place(self, index: int) -> str:
        return self.labels[index] if self.labels else str(index + 1)


def entries_in(square: Square, grid: RowGrid | ColumnGrid, missing: str | None) -> Entries | None:
    """Read the square's entries, or return None if cells beyond its last column are filled."""
    first = square.first_entry_column
    if isinstance(grid, RowGrid):
        if grid.has_text_from(first + square.side, square.rows).any():
            return None
        texts = grid.block(square.rows, first, square.side)
        return entries_of_texts(_with_empty_rows(texts, square), square.side, missing)

    is_whole_grid = len(grid) == len(grid.columns) == len(square.rows) == square.side
    if grid.array is not None and is_whole_grid:
        return entries_of_array(grid.array, None, missing)
    span = slice(int(square.rows[0]), len(grid))
    fetched = [getter(span) for getter in grid.columns[first:]]
    columns = [column if isinstance(column, np.ndarray) else values_of(column) for column in fetched]
    arrays = [column for column in columns if not isinstance(column, Cells)]
    if len(arrays) == len(columns) == len(square.rows) == square.side and _stack_exactly(arrays):
        has_masks = any(isinstance(array, np.ma.MaskedArray) for array in arrays)
        is_absent = np.stack(list(map(np.ma.getmaskarray, arrays))).T if has_masks else None
        return entries_of_array(np.stack(list(map(np.asarray, arrays))).T, is_absent, missing)

    by_column = [
        as_cells(column if isinstance(column, Cells) else values_of(column)).texts for column in columns
    ]
    if any(texts.lengths.any() for texts in by_column[square.side :]):
        return None
    by_column += [TextList.of([""] * len(square.rows))] * (square.side - len(by_column))
    chained = TextList.chain(by_column[: square.side])
    by_row = np.arange(len(chained)).reshape(square.side, -1).T.ravel()
    return entries_of_texts(_with_empty_rows(chained.take(by_row), square), square.side, missing)


def longest_row(square: Square, grid: RowGrid | ColumnGrid) -> int:
    """Count the entries in the square's longest row, empty ones included."""
    widest = int(grid.widths[square.rows].max()) if isinstance(grid, RowGrid) else len(grid.columns)
    return widest - square.first_entry_column


def _with_empty_rows(texts: TextList, square: Square) -> TextList:
    """Add the rows of gaps that the square lacks."""
    if not any(square.empty_rows):
        return texts
    before, after = (count * square.side for count in square.empty_rows)
    return TextList(texts.text, np.pad(texts.starts, (before, after)), np.pad(texts.ends, (before, after)))


def _stack_exactly(columns: list[NDArray[Any]]) -> bool:
    """Tell whether the columns are numbers that one array can hold without changing any."""
    types = {column.dtype for column in columns}
    if any(dtype.kind not in "iuf" for dtype in types) or any(column.ndim != 1 for column in columns):
        return False
    if len(types) == 1:
        return True
    integers = [np.asarray(column) for column in columns if column.dtype != np.float64]
    are_small = (np.abs(column.astype(np.float64)).max() < LARGEST_EXACT_DOUBLE for column in integers)
    return all(column.dtype.kind != "f" for column in integers) and all(are_small)

"""Where a matrix may stand in a table: below a title or a count, and beside its labels."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.arrays import Ints
from ...common.doubles import LARGEST_EXACT_DOUBLE
from ...common.options import Options
from ...common.texts import TextList
from ..table import Row, Table
from ..table.cells import Cells, as_cells, texts_of, values_of
from ..table.entries import Entries, EntryKind, entries_of_array, entries_of_texts, entry_kind
from ..table.grid import ColumnGrid, RowGrid
from ..table.number_formats import is_number
from ..table.row_checks import Texts, filled, is_lone_number, is_whole_number, width_of
from .matching import has_column_names, has_place_names
from .rows_as_text import rows_as_text
from .surroundings import Surroundings, is_two_counts

SMALLEST_SIDE = 3
MAX_ROWS_ABOVE = 3
"""A title, a count and the labels."""


@dataclass(frozen=True, eq=False)
class Square:
    """Cells that may be a matrix. Gaps at the ends of its rows may be left out."""

    above: tuple[Row, ...]
    """A count, or titles."""
    rows: Ints
    """The rows of the grid that hold the entries."""
    first_row: Texts
    """The entries in the first of them."""
    labels: list[str] | None = None
    has_top_labels: bool = False
    has_side_labels: bool = False
    labels_may_be_entries: bool = False
    """Whether the table is also a matrix without labels, with one more place."""
    empty_rows: tuple[int, int] = (0, 0)
    """How many rows of gaps are missing before `rows`, and after them."""
    below: tuple[Row, ...] = ()
    """Remarks."""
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


def squares_in(table: Table, surroundings: Surroundings, options: Options) -> Iterator[Square]:
    """Yield each way in which the filled rows of a table make a square, the likeliest first."""
    if table.names is not None and table.has_same_names_for_rows:
        (first,) = rows_as_text(table, surroundings.rows[:1])
        yield Square((), surroundings.rows, first.cells, list(table.names), has_top_labels=True)
        return
    for area in _areas(table, surroundings, options):
        squares = _squares_in_area(table, area, options)
        yield from (square for square in squares if _fits(square, table, options))


def _areas(table: Table, surroundings: Surroundings, options: Options) -> Iterator[Square]:
    """Yield the parts of the table that may hold a matrix with its labels, the largest first."""
    rows, above, below = surroundings.rows, surroundings.above, surroundings.below
    # A lone label looks like a title or a remark, and a triangle's first column may be empty.
    starts = range(len(above) + 1) if table.names is None and not options.header else [0]
    kept_remarks = range(len(below), -1, -1)
    first_columns = range(surroundings.columns.start + 1)
    for first_column, start, kept in product(*map(_first_and_last, (first_columns, starts, kept_remarks))):
        inside = rows[start : len(rows) - len(below) + kept]
        has_text_at_left = any(any(row.cells[:first_column]) for row in above[start:] + below[:kept])
        if len(inside) and not has_text_at_left:
            yield Square(above[:start], inside, (), below=below[kept:], first_column=first_column)


def _first_and_last(choices: Sequence[int]) -> list[int]:
    """Keep the number of squares small, however many titles, remarks or empty columns there are."""
    return list(dict.fromkeys([*choices[:MAX_ROWS_ABOVE], *choices[-MAX_ROWS_ABOVE:]]))


def _squares_in_area(table: Table, area: Square, options: Options) -> list[Square]:
    head = [row.cells[area.first_column :] for row in rows_as_text(table, area.rows[:2])]
    first_column = _column(table.grid, area.first_column, area.rows)
    if table.names is not None:
        square = replace(area, first_row=head[0], has_top_labels=True)
        labelled = _with_top_labels(square, table.names, first_column, table, options)
        return [labelled] if labelled else []
    if len(head) > 1:
        square = replace(area, rows=area.rows[1:], first_row=head[1], has_top_labels=True)
        if labelled := _with_top_labels(square, head[0], first_column[1:], table, options):
            return [labelled]
    return (
        [] if options.header else _without_top_labels(replace(area, first_row=head[0]), first_column, options)
    )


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


def are_names(labels: Iterable[str], options: Options) -> list[bool]:
    """Tell for each label whether it is a name, and so cannot be an entry."""
    return [entry_kind(label, options.missing) == EntryKind.TEXT for label in labels]


def _column(grid: RowGrid | ColumnGrid, position: int, rows: Ints) -> list[str]:
    if isinstance(grid, RowGrid):
        return grid.column(position, rows).texts.tolist()
    return texts_of(grid.columns[position](slice(int(rows[0]), len(grid))))


def _with_top_labels(
    square: Square, top: Texts, first_column: list[str], table: Table, options: Options
) -> Square | None:
    if options.header == 0:
        return None
    square_with_sides = _on_both_sides(square, top, first_column, options)
    if options.matrix and not square_with_sides:
        square_with_sides = _with_any_side_labels(square, top, first_column, table, options)
    return square_with_sides or _on_top_alone(square, top, options)


def _with_any_side_labels(
    square: Square, top: Texts, first_column: list[str], table: Table, options: Options
) -> Square | None:
    """Accept labels along the top and the side that differ. Those at the side name the places."""
    heads = top[: width_of(top)]
    are_labels = options.header or table.names or all(are_names(heads[-square.side :], options))
    are_distinct = len(set(filled(first_column))) == square.side
    if not (are_labels and are_distinct and len(heads) - square.side in (0, 1)):
        return None
    has_corner = len(heads) > square.side
    last_column = square.first_column + square.side
    has_extra_column = (
        isinstance(table.grid, RowGrid) and table.grid.has_text_from(last_column, square.rows).any()
    )
    if not (has_corner or has_extra_column or any(are_names(first_column, options))):
        return None
    return replace(square, first_row=square.first_row[1:], labels=first_column, has_side_labels=True)


def _on_both_sides(square: Square, top: Texts, first_column: list[str], options: Options) -> Square | None:
    """Accept the same labels along the top and the side. R writes no corner."""
    side = [unicodedata.normalize("NFC", label) for label in first_column]
    heads = [unicodedata.normalize("NFC", cell) for cell in top[: width_of(top)]]
    corner = heads[: -len(side)]
    if heads[-len(side) :] != side or len(corner) > 1 or len(set(filled(side))) < len(side):
        return None
    square = replace(square, first_row=square.first_row[1:], labels=side, has_side_labels=True)
    is_said_to_be_labels = options.header and corner == [""]
    if not corner or is_said_to_be_labels or any(are_names(side, options)):
        return square
    # The first row and column of a matrix without labels match too, and its first cell is on the diagonal.
    is_like_the_diagonal = corner[0] == "".join(square.first_row[:1])
    if not is_like_the_diagonal:
        return None if is_number(corner[0]) else square
    if corner[0] or not _are_sorted_integers(side, square.side):
        return None
    return replace(square, labels_may_be_entries=not _are_consecutive(side))


def _are_consecutive(numbers: list[str]) -> bool:
    return all(int(after) == int(before) + 1 for before, after in pairwise(numbers))


def _are_sorted_integers(labels: list[str], count: int) -> bool:
    numbers = [int(label) for label in labels if is_whole_number(label)]
    return len(numbers) == count and numbers == sorted(numbers)


def _on_top_alone(square: Square, top: Texts, options: Options) -> Square | None:
    """Accept names along the top, as in a frame that was saved without its index."""
    labels = filled(top)
    is_one_for_each_row = len(set(labels)) == width_of(top) == square.side
    if not is_one_for_each_row or not (options.header or all(are_names(labels, options))):
        return None
    is_header_of_a_list = not options.asks_for_matrix and has_column_names(labels, options)
    return None if is_header_of_a_list else replace(square, labels=labels)


def _without_top_labels(square: Square, first_column: list[str], options: Options) -> list[Square]:
    labelled = replace(square, first_row=square.first_row[1:], labels=first_column, has_side_labels=True)
    are_distinct = len(set(filled(first_column))) == len(first_column)
    if are_distinct and all(are_names(first_column, options)):
        return [labelled]
    squares = [square]
    # A triangle has a row of gaps. If those are dashes or empty, it was skipped as a rule or a blank line.
    has_zeros_for_gaps = options.missing is None and EntryKind.ZERO in map(entry_kind, square.first_row)
    if not has_zeros_for_gaps:
        squares += [replace(square, empty_rows=(0, 1)), replace(square, empty_rows=(1, 0))]
    if are_distinct and options.matrix:
        squares.append(labelled)
    return squares


def _fits(square: Square, table: Table, options: Options) -> bool:
    """Tell whether the square has the right size for its rows, and for what stands above it."""
    smallest = SMALLEST_SIDE - 1 if options.matrix else SMALLEST_SIDE
    if square.side < smallest or len(square.rows) < smallest - 1:
        return False
    counts = [filled(row.cells) for row in square.above if is_lone_number(row.cells)]
    if counts not in ([], [[str(square.side)]]):
        return False
    if not all(_may_stand_above(square, row.cells, table, options) for row in square.above):
        return False
    # A lower triangle may end before its diagonal, if the labels show that it is one.
    may_end_early = square.has_side_labels and (square.has_top_labels or not filled(square.first_row))
    return square.side <= longest_row(square, table.grid) + may_end_early


def longest_row(square: Square, grid: RowGrid | ColumnGrid) -> int:
    """Count the entries in the square's longest row, empty ones included."""
    widest = int(grid.widths[square.rows].max()) if isinstance(grid, RowGrid) else len(grid.columns)
    return widest - square.first_entry_column


def _may_stand_above(square: Square, row: Texts, table: Table, options: Options) -> bool:
    """Tell whether the row is a title or a count of this square, and not its labels or a list's header."""
    cells = filled(row)
    if len(cells) == 1:
        return True
    if is_two_counts(row):
        return options.matrix and cells[0] == str(square.side)
    may_be_labels = len(set(cells)) >= square.side and table.delimiter != " "
    return not (may_be_labels or has_column_names(cells, options) or has_place_names(cells))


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

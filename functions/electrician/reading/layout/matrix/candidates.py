"""List the squares in which a matrix may stand: below titles, above remarks, and beside empty columns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from ....common.arrays import Ints
from ....common.options import Options
from ...table import Table
from ...table.cells import texts_of
from ...table.grid import ColumnGrid, RowGrid
from ...table.row_checks import Texts, filled, is_lone_number
from ..matching import has_column_names, has_place_names
from ..rows_as_text import rows_as_text
from ..surroundings import Surroundings, is_two_counts
from .labels import with_top_labels, without_top_labels
from .square import Square, longest_row

SMALLEST_SIDE = 3
MAX_ROWS_ABOVE = 3
"""These rows can be a title, a count and the labels."""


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
    """Return the first and the last few choices, so that many titles or remarks give few squares."""
    return list(dict.fromkeys([*choices[:MAX_ROWS_ABOVE], *choices[-MAX_ROWS_ABOVE:]]))


def _squares_in_area(table: Table, area: Square, options: Options) -> list[Square]:
    head = [row.cells[area.first_column :] for row in rows_as_text(table, area.rows[:2])]
    first_column = _column(table.grid, area.first_column, area.rows)
    if table.names is not None:
        square = replace(area, first_row=head[0], has_top_labels=True)
        return with_top_labels(square, table.names, first_column, table, options)
    if len(head) > 1:
        square = replace(area, rows=area.rows[1:], first_row=head[1], has_top_labels=True)
        if labelled := with_top_labels(square, head[0], first_column[1:], table, options):
            return labelled
    if options.header:
        return []
    return without_top_labels(replace(area, first_row=head[0]), first_column, options)


def _column(grid: RowGrid | ColumnGrid, position: int, rows: Ints) -> list[str]:
    if isinstance(grid, RowGrid):
        return grid.column(position, rows).texts.tolist()
    return texts_of(grid.columns[position](slice(int(rows[0]), len(grid))))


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
    has_empty_first_row = square.empty_rows[0] > 0 or not filled(square.first_row)
    may_end_early = square.has_labels_on_both_sides or (square.labels is not None and has_empty_first_row)
    return square.side <= longest_row(square, table.grid) + may_end_early


def _may_stand_above(square: Square, row: Texts, table: Table, options: Options) -> bool:
    """Tell whether the row is a title or a count of this square, and not its labels or a list's header."""
    cells = filled(row)
    if len(cells) == 1:
        return True
    if is_two_counts(row):
        return options.matrix and cells[0] == str(square.side)
    may_be_labels = len(set(cells)) >= square.side and table.delimiter != " "
    return not (may_be_labels or has_column_names(cells, options) or has_place_names(cells))

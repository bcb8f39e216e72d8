"""Find the filled rows of a table, and give some of them as text."""

import numpy as np

from ...common.advice import Advice
from ...common.arrays import Ints
from ...common.errors import InputError
from ...common.options import Options
from ..table import HEAD_ROWS, Row, Table
from ..table.grid import ColumnGrid, RowGrid

HEAD_CELLS = 200_000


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


def first_rows(table: Table, rows: Ints) -> tuple[Row, ...]:
    """Return the first rows as text. If they are very wide, return fewer."""
    grid, rows = table.grid, rows[:HEAD_ROWS]
    widths = grid.widths[rows] if isinstance(grid, RowGrid) else np.full(len(rows), len(grid.columns))
    cells_before = np.cumsum(widths) - widths
    return rows_as_text(table, rows[cells_before <= HEAD_CELLS])

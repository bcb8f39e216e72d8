"""Judge a column by its first cells."""

from collections.abc import Sequence

from ...common.limits import MAX_COLUMNS
from ..table.number_formats import UNCALCULATED, is_number
from ..table.row_checks import MISSING, filled
from .model import Layout
from .names import is_non_value_name
from .row_names import ROW_NAMES


def first_cells(layout: Layout) -> list[list[str]]:
    """Return each column's cells in the first rows. Rows with only one filled cell are left out."""
    rows = [row.cells for row in layout.body if len(filled(row.cells)) > 1]
    return [
        [row[position] if position < len(row) else "" for row in rows]
        for position in range(min(layout.width, MAX_COLUMNS))
    ]


def columns_with_numbers(layout: Layout) -> list[int]:
    columns = enumerate(first_cells(layout))
    return [position for position, cells in columns if _has_numbers(cells) and not is_index(layout, position)]


def may_be_values(layout: Layout, places: Sequence[int]) -> list[int]:
    """Return the columns with numbers, except places, ids and row numbers."""
    ids = [layout.first_column] if _counts_the_rows(layout) else []
    return [
        position
        for position in columns_with_numbers(layout)
        if position not in (*places, *ids, layout.id_column)
        and not is_non_value_name(layout.name_of(position))
    ]


def is_index(layout: Layout, position: int) -> bool:
    """Tell whether the column is the unnamed index in which R and pandas number the rows."""
    is_first = position == layout.first_column
    return is_first and layout.names is not None and layout.name_of(position) in ("", "Unnamed: 0", ROW_NAMES)


def _has_numbers(cells: list[str]) -> bool:
    present = [cell for cell in cells if cell == UNCALCULATED or not MISSING.fullmatch(cell)]
    numbers = sum(cell == UNCALCULATED or is_number(cell) for cell in present)
    return numbers > 0 and numbers >= len(present) / 2


def _counts_the_rows(layout: Layout) -> bool:
    """Tell whether the first column counts the rows, from 0 or from 1."""
    cells = [layout.surroundings.without_empty_columns(row).cells[0] for row in layout.body]
    counts = [str(number) for number in range(len(cells) + 1)]
    return len(cells) > 1 and cells in (counts[:-1], counts[1:])

"""The first rows of a file and a guess at its columns, which the page shows in its chooser."""

from dataclasses import dataclass, replace

from ...common.errors import shorten
from ...common.limits import MAX_COLUMNS
from ...common.options import Options, delimiter_option
from ..layout import find_layout
from ..layout.first_cells import columns_with_numbers
from ..layout.model import Layout
from ..layout.names import suggests_failure_rate
from ..layout.roles import FOUR_COLUMNS, is_header_short
from ..table import Table
from ..table.row_checks import filled
from .guesses import guess_places
from .which_columns import tried_guess

ROWS = 5
CELL_LENGTH = 40


@dataclass(frozen=True)
class ColumnInfo:
    name: str
    choice: str
    """What picks this column in the option `columns`."""
    has_numbers: bool
    suggests_failure_rate: bool


@dataclass(frozen=True)
class Preview:
    sheets: tuple[str, ...]
    sheet: str | None
    columns: tuple[ColumnInfo, ...]
    rows: tuple[tuple[str, ...], ...]
    guess: tuple[int | None, ...]
    """For the two places, the reliability and the cost, an index into `columns`."""
    guess_leaves_out_rows: bool
    id_column: int | None
    """The index into `columns` of the column that names the wires, chosen or detected."""
    is_matrix: bool
    """For a matrix, `columns` describes its wires, and the option `columns` cannot pick among them."""
    delimiter: str | None
    """The delimiter as the option spells it. None unless the file is delimited text."""
    header: int | None
    """The header's line, or 0 if there is none. None if the form names its columns itself."""
    lines: tuple[int, ...]
    """The line of each of `rows`."""


def preview_of(table: Table, options: Options) -> Preview:
    layout = find_layout(table, options)
    if is_header_short(layout):
        positions = tuple(f"#{position + 1}" for position in layout.roles or FOUR_COLUMNS)
        layout = find_layout(table, replace(options, columns=positions))
    guess, leaves_out_rows = _guess(layout)
    with_numbers = columns_with_numbers(layout)
    width = min(layout.width, MAX_COLUMNS)
    infos = [
        ColumnInfo(
            name=layout.lookup.label_of(position),
            choice=layout.lookup.choice_of(position),
            has_numbers=position in with_numbers,
            suggests_failure_rate=suggests_failure_rate(layout.name_of(position)),
        )
        for position in range(width)
    ]
    wires = [row for row in layout.body if len(filled(row.cells)) > 1]
    first_rows = (wires or layout.body)[:ROWS]
    return Preview(
        sheets=layout.table.sheets[:MAX_COLUMNS],
        sheet=layout.table.sheet,
        columns=tuple(infos),
        rows=tuple(_shown(row.cells, width) for row in first_rows),
        guess=tuple(position if position is None or position < width else None for position in guess),
        guess_leaves_out_rows=leaves_out_rows,
        id_column=layout.id_column if (layout.id_column or 0) < width else None,
        is_matrix=layout.table.is_matrix,
        delimiter=delimiter_option(table.delimiter) if table.delimiter else None,
        header=(layout.header_line or 0) if table.names is None else None,
        lines=tuple(row.line for row in first_rows),
    )


def _guess(layout: Layout) -> tuple[tuple[int | None, ...], bool]:
    """Return the roles, and whether bad rows must be left out for them. Untried values are not offered."""
    if layout.roles:
        return layout.roles, False
    guess = tried_guess(layout)
    if guess:
        return guess.roles, guess.leaves_out_rows
    places = guess_places(layout)
    first, second = places.positions if places and places.are_named else (None, None)
    return (first, second, None, None), False


def _shown(cells: tuple[str, ...], width: int) -> tuple[str, ...]:
    padded = cells + ("",) * (width - len(cells))
    return tuple(shorten(cell, CELL_LENGTH) for cell in padded[:width])

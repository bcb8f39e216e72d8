"""Turn one sheet of a workbook into a Table."""

from collections.abc import Iterator
from datetime import date, time, timedelta
from itertools import chain, islice

from ...common.errors import quote
from ..message_lists import join_names
from ..table import HEAD_ROWS, Table
from ..table.cells import Kind, text_of
from ..table.grid import Chunk, GridBuilder, RowGrid
from .workbook import Sheet, is_filled

CHUNK_CELLS = 2**16


def sheet_table(sheet: Sheet, sheets: list[Sheet], was_chosen: bool, notes: tuple[str, ...]) -> Table:
    others = [other.name for other in sheets if other is not sheet]
    if sheet.hidden and not was_chosen:
        notes = ("the sheet is hidden, but no visible one holds wires", *notes)
    return Table(
        form=f"sheet {quote(sheet.name)} of a workbook",
        grid=_grid_of(_filled_rows(sheet.rows())),
        notes=notes,
        left_out=f"sheets that were not read: {join_names(others, 6)}" if others and not was_chosen else "",
        sheet=sheet.name,
        sheets=tuple(other.name for other in sheets),
        hidden_lines=sheet.hidden_rows,
    )


def first_rows_table(sheet: Sheet, first_line: int) -> Table:
    """Return as many rows as the layout's rules look at, from `first_line` down."""
    rows = _filled_rows(sheet.first_rows(HEAD_ROWS, skipped_lines=first_line - 1))
    wanted = ((line, row) for line, row in rows if line >= first_line)
    grid = _grid_of(islice(wanted, HEAD_ROWS))
    return Table(form="the start of a sheet", grid=grid, sheet=sheet.name)


def _filled_rows(rows: Iterator[list[object]]) -> Iterator[tuple[int, list[object]]]:
    """Yield each row that is not empty, with its line."""
    return ((line, row) for line, row in enumerate(rows, 1) if is_filled(row))


def _grid_of(filled_rows: Iterator[tuple[int, list[object]]]) -> RowGrid:
    builder = GridBuilder()
    rows: list[list[object]] = []
    lines: list[int] = []
    for line, row in filled_rows:
        rows.append(row)
        lines.append(line)
        if len(rows) * len(row) >= CHUNK_CELLS:
            builder.add(_chunk(rows, lines))
            rows, lines = [], []
    builder.add(_chunk(rows, lines))
    return builder.grid()


def _chunk(rows: list[list[object]], lines: list[int]) -> Chunk:
    types = list(map(type, chain.from_iterable(rows)))
    kind_of_type = {found: _kind_of(found) for found in set(types)}
    kinds = bytes(map(kind_of_type.__getitem__, types))
    return Chunk.of([list(map(text_of, row)) for row in rows], lines, kinds)


def _kind_of(cell_type: type) -> Kind:
    if cell_type in (int, float):
        return Kind.NUMBER
    return Kind.DATE if issubclass(cell_type, date | time | timedelta) else Kind.TEXT

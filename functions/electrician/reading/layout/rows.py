"""Select the rows that are wires. Ordinary rows are checked by whole columns, as there may be millions."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Ints, Mask
from ...common.errors import InputError, plural
from ...common.limits import MAX_OTHER_ROWS, check_wire_count, too_large
from ...common.texts import BATCH, TextList
from ..message_lists import MAX_SHOWN, LineTally
from ..table.grid import RowGrid
from ..table.row_checks import DELIMITERS_TO_SPACES, TOTAL, Texts, filled, is_wire
from .advice import advice_on_header
from .model import RELIABILITY, A, B, Layout
from .row_names import ROW_NAMES


@dataclass(frozen=True, eq=False)
class RowSelection:
    rows: Ints
    """The rows of the grid that are meant as wires, ascending."""
    has_wrong_width: Mask
    """For each of them, whether it has too few cells or too many."""
    notes: tuple[str, ...]


def select_rows(layout: Layout) -> RowSelection:
    grid = layout.table.grid
    rows = layout.filled_rows[np.searchsorted(layout.filled_rows, _first_row(layout)) :]
    skipped = LineTally("skipped, as not a wire")
    for title in layout.skipped:
        skipped.add(title.line, " ".join(filled(title.cells)))
    if isinstance(grid, RowGrid):
        if layout.names:
            rows = _without_remarks(layout, grid, rows, skipped)
        for remark in layout.surroundings.below:
            skipped.add(remark.line, " ".join(filled(remark.cells)))
        check_wire_count(len(rows))
        has_wrong_width = _have_wrong_width(layout, grid, rows)
        notes = skipped.notes() + _warn_short_rows(layout, grid, rows[~has_wrong_width])
    else:
        check_wire_count(len(rows))
        has_wrong_width, notes = np.zeros(len(rows), dtype=bool), ()

    # A misshapen row is the better thing to report: it is often why the count is off.
    if layout.options.skip_bad_rows or not has_wrong_width.any():
        _check_count(layout, len(rows))
    if not len(rows):
        raise InputError("there are no wires below the header", advice=advice_on_header(layout))
    return RowSelection(rows, has_wrong_width, notes)


def _first_row(layout: Layout) -> int:
    return layout.body[0].index if layout.body else layout.head[-1].index + 1


def _check_count(layout: Layout, found: int) -> None:
    count = layout.count
    if count is None or count.wires == found:
        return
    which = "the count" if count.places is None else "the second count"
    follow = "1 follows" if found == 1 else f"{found:,} follow"
    raise InputError(f"{which} announces {plural(count.wires, 'wire')}, but {follow}", count.line)


def _without_remarks(layout: Layout, grid: RowGrid, rows: Ints, skipped: LineTally) -> Ints:
    """Drop the rows that are headings, footnotes, totals or a repeat of the header."""
    second = grid.column(layout.roles[B], rows).texts
    reliability = grid.column(layout.roles[RELIABILITY], rows).texts
    is_irregular = (
        (grid.widths.take(rows) != layout.width) | (second.lengths == 0) | (reliability.lengths == 0)
    )
    irregular = np.flatnonzero(is_irregular)
    first = grid.column(layout.roles[A], rows[irregular]).texts
    lacks_a_place = (first.lengths == 0) | (second.lengths[irregular] == 0)
    may_be_remark = _may_equal(reliability, layout.name_of(layout.roles[RELIABILITY]))  # the header again
    may_be_remark[irregular[lacks_a_place]] = True
    header = filled(layout.names or ())
    if header[:1] == [ROW_NAMES]:  # the header again is a cell short, so its names stand further left
        header = header[1:]
        may_be_remark |= _may_equal(grid.column(layout.first_column, rows).texts, header[0])
    to_inspect = np.flatnonzero(may_be_remark)
    if len(to_inspect) > MAX_OTHER_ROWS:
        raise too_large(f"more rows lack a place than the limit of {MAX_OTHER_ROWS:,}")

    is_wire_row = np.ones(len(rows), dtype=bool)
    for start in range(0, len(to_inspect), BATCH):
        batch = to_inspect[start : start + BATCH]
        for index, cells in zip(batch.tolist(), grid.rows(rows[batch]), strict=True):
            if filled(cells) == header or _is_remark(cells, layout.roles):
                is_wire_row[index] = False
                skipped.add(int(grid.lines[rows[index]]), " ".join(filled(cells)))
    return rows[is_wire_row]


def _may_equal(texts: TextList, text: str) -> Mask:
    """Mark the texts that may equal this one: they have its length and its first bytes."""
    wanted = TextList.of([text])
    may_be: Mask = texts.lengths == wanted.lengths[0]
    as_long = np.flatnonzero(may_be)
    may_be[as_long] = (texts.take(as_long).padded_bytes(8) == wanted.padded_bytes(8)).all(axis=1)
    return may_be


def _is_remark(row: Texts, roles: tuple[int, ...]) -> bool:
    """Tell whether the row is a heading, a footnote or a total."""
    cells = filled(row)
    if len(cells) == 1:
        # One cell that holds a whole wire has the wrong delimiter.
        return not is_wire(cells[0].translate(DELIMITERS_TO_SPACES).split())
    first, second, reliability, _ = (row[position] if position < len(row) else "" for position in roles)
    is_total = bool(TOTAL.match(cells[0])) and not (first and second)
    return is_total or not (first or second or reliability)


def _have_wrong_width(layout: Layout, grid: RowGrid, rows: Ints) -> Mask:
    widths = grid.widths[rows]
    last_read = max(layout.roles)
    has_wrong_width: Mask = widths <= last_read
    # A stray comma pushes a value into the spare columns, and an empty cell off the end. So unless all rows
    # are padded, one that ends in extra empty cells must have its spare columns empty too.
    all_are_padded = len(layout.body) > 1 and all(len(row.cells) > layout.width for row in layout.body)
    may_have_strays = not all_are_padded and layout.table.delimiter != "\t"
    first_that_must_be_empty = last_read + 1 if may_have_strays else layout.width
    long = np.flatnonzero(widths > layout.width)
    has_wrong_width[long] = grid.has_text_from(first_that_must_be_empty, rows[long])
    return has_wrong_width


def _warn_short_rows(layout: Layout, grid: RowGrid, rows: Ints) -> tuple[str, ...]:
    short = rows[grid.widths[rows] < layout.width]
    tally = LineTally("read, though shorter than the other rows")
    for line, cells in zip(grid.lines[short[:MAX_SHOWN]].tolist(), grid.rows(short[:MAX_SHOWN]), strict=True):
        tally.add(line, " ".join(cells))
    return tally.notes(len(short))

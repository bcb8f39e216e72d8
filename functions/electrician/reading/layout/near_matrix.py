"""Rules that refuse a table that was meant as a matrix, where a guess at its columns would be meaningless."""

import unicodedata
from itertools import zip_longest

from ...common.advice import Advice
from ...common.errors import InputError, quote
from ..table.entries import EntryKind, entry_kind
from .matching import is_header
from .matrix import describe_size, is_about_square, is_too_tall, past_the_limit
from .model import Layout
from .squares import MAX_ROWS_ABOVE


def refuse_large_matrix(layout: Layout) -> Layout:
    """Refuse a square past the limit, unless its header names the columns of a list."""
    table, rows = layout.table, layout.filled_rows
    if layout.options.columns or not is_too_tall(rows) or not is_about_square(table, rows):
        return layout
    first_rows = [layout.names or (), *(row.cells for row in layout.body[:MAX_ROWS_ABOVE])]
    if any(is_header(row, layout.options) for row in first_rows):
        return layout
    raise past_the_limit(describe_size(table, rows))


def require_matrix(layout: Layout) -> Layout:
    """Refuse a table that is not a matrix, if the option `missing` is given."""
    if layout.options.missing is None or layout.table.is_matrix:
        return layout
    size = describe_size(layout.table, layout.filled_rows)
    hint = "a matrix is square, at least 3 by 3, and its labels along the top and the side are the same"
    raise InputError(f"missing is an option for a matrix, but this table of {size} is not one", hint=hint)


def _is_uniform(diagonal: list[str]) -> bool:
    has_only_gaps = {EntryKind.NUMBER, EntryKind.TEXT}.isdisjoint(map(entry_kind, diagonal))
    return has_only_gaps or len(set(diagonal)) == 1


def refuse_near_matrix(layout: Layout) -> Layout:
    """Refuse a matrix whose labels along the top and at the side are mostly, but not exactly, the same."""
    if layout.is_decided or not layout.names:
        return layout
    top = layout.names[1:]
    side = [row.cells[0] for row in layout.body]
    diagonal = _where_labels_meet(layout)
    if len(diagonal) < 2 or 2 * len(diagonal) <= len(top) or not _is_uniform(diagonal):
        return layout
    sees_every_row = len(layout.body) == layout.rows_below(layout.body[0]) + 1
    for number, (above, beside) in enumerate(zip_longest(top, side), 1):
        if above != beside and (beside is not None or sees_every_row):
            fault = f"label {number} is {_shown(above)} along the top and {_shown(beside)} at the side"
            raise InputError(
                f"this looks like a matrix, but {fault}",
                hint="give both the same labels in the same order, without totals or remarks",
                advice=Advice({"columns": None}, condition="each row is a wire"),
            )
    return layout


def _where_labels_meet(layout: Layout) -> list[str]:
    """Return the cell of each row that lies under the row's own label."""
    column_of = {_folded(name): column for column, name in enumerate(layout.names or ()) if column}
    cells = []
    for row in layout.body:
        column = column_of.get(_folded(row.cells[0]))
        if column:
            cells.append(row.cells[column] if column < len(row.cells) else "")
    return cells


def _folded(label: str) -> str:
    return unicodedata.normalize("NFC", label).casefold()


def _shown(label: str | None) -> str:
    return "missing" if label is None else quote(label)

"""A table that was meant as a matrix but is none. A guess at its columns would give a meaningless answer."""

import unicodedata
from itertools import zip_longest

from ...common.advice import Advice
from ...common.errors import InputError, quote
from .matrix import is_gap
from .model import Layout


def refuse_near_matrix(layout: Layout) -> Layout:
    """Most names along the top stand at the side too, and meet in gaps, but the two lists differ."""
    if layout.is_settled or not layout.names:
        return layout
    top = layout.names[1:]
    side = [row.cells[0] for row in layout.body]
    diagonal = _where_labels_meet(layout)
    if len(diagonal) < 2 or 2 * len(diagonal) <= len(top) or not all(map(is_gap, diagonal)):
        return layout
    sees_every_row = len(layout.body) == layout.rows_below(layout.body[0]) + 1
    for number, (above, beside) in enumerate(zip_longest(top, side), 1):
        if above != beside and (beside is not None or sees_every_row):
            fault = f"label {number} is {_shown(above)} along the top and {_shown(beside)} at the side"
            raise InputError(
                f"this looks like a matrix, but {fault}",
                cure="give both the same labels in the same order, without totals or remarks",
                advice=Advice({"columns": None}, condition="each row is a wire"),
            )
    return layout


def _where_labels_meet(layout: Layout) -> list[str]:
    """The cell of each row that lies under the row's own label."""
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

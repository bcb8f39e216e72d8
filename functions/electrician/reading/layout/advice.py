"""Decide when a refusal should offer the options `delimiter` and `header`."""

import numpy as np

from ...common.advice import Advice
from ..table.grid import RowGrid
from ..table.row_checks import MIN_CELLS, has_numbers, may_be_wire
from .headers import may_be_header
from .model import Layout


def advice_on_delimiter(layout: Layout) -> Advice | None:
    """Offer `delimiter` if the text was not split into anything like wires."""
    table = layout.table
    if not table.is_plain_text or not isinstance(table.grid, RowGrid) or layout.count:
        return None
    too_short = np.count_nonzero(table.grid.widths[layout.filled_rows] < MIN_CELLS)
    has_no_numbers = not any(has_numbers(row.cells) for row in layout.body)
    only_names_were_split = table.delimiter == " " and has_no_numbers and bool(layout.body)
    if too_short > len(layout.filled_rows) / 2 or only_names_were_split:
        return Advice({"delimiter": None}, condition="another character separates the cells")
    return None


def advice_on_header(layout: Layout) -> Advice | None:
    """Offer `header` if the header may be a wire, or a header may have been missed."""
    if layout.options.header is None and layout.header_line and may_be_wire(layout.names or ()):
        return Advice({"header": 0}, condition=f"line {layout.header_line} is a wire")
    if not layout.guesses_header or layout.count or not layout.body:
        return None
    first = layout.body[0]
    if has_numbers(first.cells) and may_be_header(first.cells):
        return Advice({"header": first.line}, condition=f"line {first.line} is a header")
    if layout.rows_below(layout.body[-1]) and not any(may_be_wire(row.cells) for row in layout.body):
        return Advice({"header": None}, condition="the header is further down")
    return None

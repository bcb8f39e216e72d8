"""Rules for the counts and titles that stand above the wires."""

from dataclasses import replace

from ...common.advice import Advice
from ...common.errors import InputError, quote
from ...common.limits import MAX_WIRES, too_large
from ..table import Count, Row
from ..table.grid import RowGrid
from ..table.number_formats import is_number
from ..table.row_checks import (
    MIN_CELLS,
    filled,
    is_lone_number,
    is_whole_number,
    is_wire,
    width_of,
)
from .headers import shares_a_place
from .model import Layout


def two_counts(layout: Layout) -> Layout:
    """Recognise a first line with the counts of places and wires, as many contests have."""
    if not layout.seeks_header_among_rows or len(layout.body) < 2:
        return layout
    row, below = layout.body[:2]
    numbers = filled(row.cells)
    is_two_numbers = len(numbers) == 2 and all(map(is_whole_number, row.cells[:2]))
    has_count_above = any(is_lone_number(title.cells) for title in layout.titles)
    if not is_two_numbers or has_count_above or len(filled(below.cells)) < 3:
        return layout
    count = Count(row.line, places=int(numbers[0]), wires=int(numbers[1]))
    # With empty cells after it, the row may as well be a wire that lacks its values.
    may_be_wire = len(row.cells) > 2 and count.wires != layout.rows_below(row)
    if count.wires == 0 or may_be_wire:
        return layout
    _check_limit(numbers[1], row.line)
    return replace(layout, count=count, body=layout.body[1:])


def two_counts_on_two_lines(layout: Layout) -> Layout:
    if not layout.seeks_header_among_rows or layout.count or len(layout.titles) < 2:
        return layout
    places, wires = layout.titles[-2:]
    if not (is_lone_number(places.cells) and is_lone_number(wires.cells)):
        return layout
    (place_count,) = filled(places.cells)
    counts_the_wires = filled(wires.cells) == [str(layout.rows_below(wires))]
    if not (is_whole_number(place_count) and counts_the_wires):
        return layout
    count = Count(wires.line, places=int(place_count), wires=layout.rows_below(wires))
    return replace(layout, count=count, titles=layout.titles[:-2])


def one_count(layout: Layout) -> Layout:
    """Recognise a number that is alone in its row, above the wires, as their count."""
    if layout.count or not isinstance(layout.table.grid, RowGrid):
        return layout
    right_below_header = layout.body[:1] if layout.names else ()
    may_be_count = layout.titles + right_below_header
    row = next((row for row in may_be_count if is_lone_number(row.cells)), None)
    if row is None:
        return layout
    return replace(
        layout,
        count=Count(row.line, _announced_wire_count(row)),
        titles=tuple(title for title in layout.titles if title is not row),
        body=tuple(wire for wire in layout.body if wire is not row),
    )


def skip_titles(layout: Layout) -> Layout:
    """Skip the remaining rows above the wires as titles. Refuse one that may be a wire."""
    for title in layout.titles:
        is_below_count = layout.count is not None and title.line > layout.count.line
        if layout.names and _is_wire_above_header(title, layout):
            fault = "stands above the header but looks like a wire"
            advice = Advice({"header": layout.header_line}, condition="it is a title")
        elif not layout.names and (is_below_count or is_wire(title.cells)):
            fault = "is not a wire"
            advice = Advice({"header": title.line}, condition="it is the header")
        else:
            continue
        text = quote(" ".join(filled(title.cells)))
        raise InputError(f"{text} {fault}", title.line, hint="remove it or start it with '# '", advice=advice)
    return replace(layout, titles=(), skipped=layout.titles)


def _is_wire_above_header(title: Row, layout: Layout) -> bool:
    if width_of(title.cells) > len(layout.names or ()):
        return False
    if is_wire(title.cells):
        return True
    # A title such as "Survey no 7" has the cells of a wire with one weight, but not its places.
    has_one_weight = width_of(layout.names or ()) == width_of(title.cells) == MIN_CELLS
    return has_one_weight and is_number(title.cells[2]) and shares_a_place(title.cells, layout.body)


def _announced_wire_count(row: Row) -> int:
    (text,) = filled(row.cells)
    digits = text.removesuffix(".0").removeprefix("+")
    is_positive = digits.isascii() and digits.isdigit() and digits.strip("0")
    if not is_positive:
        fault = f"the count of wires must be a whole number from 1, not {quote(text)}"
        raise InputError(fault, row.line)
    _check_limit(digits, row.line)
    return int(digits)


def _check_limit(digits: str, line: int) -> None:
    if len(digits) > 100 or int(digits) > MAX_WIRES:
        raise too_large(f"the count {quote(digits)} is past the limit of {MAX_WIRES:,} wires", line)

"""Copy the value of a merged range from its first cell to the others, where they are part of a wire.

People merge cells to say "the same for these wires", but also to lay out titles, headers and totals,
which must not turn into wires. The time for a row is linear in its width, whatever the ranges.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ....common import budget
from ...table.number_formats import UNCALCULATED
from ...table.row_checks import TOTAL

NUMBER_AS_TEXT = re.compile(r"[^\w]{0,4}\d[\d.,' ]{0,40}(?:[eE][-+]?\d+)?[^\w]{0,4}")
WIRE_CELLS = 4
MIN_WIRE_CELLS = 3

Row = list[object]


@dataclass(slots=True)
class CellRange:
    """A rectangle of cells. All four edges belong to it."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True, slots=True)
class MergedValue:
    """The value of a merged range, with its last row and its last position in a row."""

    value: object
    bottom: int
    right: int


def with_merged_values(rows: Iterable[Row], merges: Sequence[CellRange], columns: range) -> Iterator[Row]:
    """Yield the rows with merged values filled in. `columns` are the sheet's columns that a row holds."""
    copied_size = 0  # a text that the file stores once can fill many rows
    starting: dict[int, list[CellRange]] = defaultdict(list)
    for area in merges:
        if area.left in columns:
            starting[area.top].append(area)
    active: dict[int, MergedValue] = {}  # by the position of the range's first column
    used_above: set[int] = set()
    count_above = 0  # of filled cells, in the last row that had enough for a wire
    for number, row in enumerate(rows):
        own = [position for position, cell in enumerate(row) if cell != ""]
        active = {position: merged for position, merged in active.items() if merged.bottom >= number}
        inherited = {position: merged.value for position, merged in active.items() if row[position] == ""}
        for area in starting.get(number, ()):
            position = area.left - columns.start
            if row[position] != "":
                active[position] = MergedValue(row[position], area.bottom, area.right - columns.start)

        if inherited and _inherits_values([row[at] for at in own], list(inherited.values()), count_above):
            copied_size += sum(len(value) for value in inherited.values() if isinstance(value, str))
            budget.check_unpacked(copied_size)
            for position, value in inherited.items():
                row[position] = value
        if active:
            _repeat_numbers_across(row, active, used_above)
        used_above.update(own)
        count = len(row) - row.count("")
        if count >= MIN_WIRE_CELLS:
            count_above = count
        yield row


def _inherits_values(own: Row, inherited: Row, count_above: int) -> bool:
    """Tell whether a row with the cells `own` should get the values that are merged down into it."""
    if not own:
        return False
    own_numbers = sum(map(_is_number, own))
    inherited_numbers = sum(map(_is_number, inherited))
    count = len(own) + len(inherited)
    if not own_numbers and not inherited_numbers:
        # The lower row of a header, which names the columns under a title that is merged across.
        is_under_title = len(inherited) < count_above < count
        return is_under_title and len(own) > 1 and len(inherited) < MIN_WIRE_CELLS
    is_short = count < count_above or len(own) < MIN_WIRE_CELLS
    is_total = is_short and isinstance(own[0], str) and TOTAL.match(own[0])
    above_is_whole_wire = len(inherited) >= WIRE_CELLS and inherited_numbers >= 2
    is_remark_on_wire = above_is_whole_wire and (len(own) == 1 or not own_numbers)
    is_lone_cell = len(own) == 1 and count < min(count_above, WIRE_CELLS)
    return not (is_total or is_remark_on_wire or is_lone_cell)


def _repeat_numbers_across(row: Row, active: dict[int, MergedValue], used_above: set[int]) -> None:
    """Repeat a number that is merged across columns.

    To leave titles and headers alone, the row needs two other filled cells, and a row above must use the
    columns.
    """
    if len(row) - row.count("") < MIN_WIRE_CELLS:
        return
    for first, merged in active.items():
        if merged.right == first or row[first] is not merged.value or not _is_number(merged.value):
            continue
        for position in range(first + 1, min(merged.right + 1, len(row))):
            if row[position] != "" or position not in used_above:
                break
            row[position] = merged.value


def _is_number(cell: object) -> bool:
    if isinstance(cell, str):
        return cell == UNCALCULATED or bool(NUMBER_AS_TEXT.fullmatch(cell))
    return isinstance(cell, int | float)

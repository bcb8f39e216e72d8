"""Read the classic format with all its wires on a single line."""

import re

from ...common.decoding import line_at, without_comments
from ...common.errors import InputError, plural
from ...common.limits import MAX_WIRES, check_wire_count
from ..table import HEAD_ROWS, Count, Table
from ..table.grid import ColumnGrid

COUNT_THEN_FOUR_VALUES = re.compile(rb"\s*([0-9]{1,9})(\s+)(?=(?:[^\s,;|]{1,1000}[ \t]+){3}[^\s,;|])")


def one_line_table(text: bytes) -> Table | None:
    if text.count(b"\n", 0, 2**16) > HEAD_ROWS or text.count(b"\n") > HEAD_ROWS:
        return None
    text, notes = without_comments(text)
    head = COUNT_THEN_FOUR_VALUES.match(text)
    if not head:
        return None
    has_more_lines = text.find(b"\n", head.end(), len(text.rstrip())) >= 0
    if has_more_lines:
        return None
    values = text[head.end() :].decode().split(maxsplit=4 * MAX_WIRES)
    is_one_wire_below_its_count = len(values) == 4 and b"\n" in head[2]
    if is_one_wire_below_its_count:
        return None

    count = Count(line=line_at(text, head.end()), wires=int(head[1]))
    check_wire_count(max(count.wires, (len(values) + 3) // 4))
    if len(values) != 4 * count.wires:
        announces = f"the count announces {plural(count.wires, 'wire')}, which is {4 * count.wires:,} values"
        raise InputError(f"{announces}, but {len(values):,} follow", count.line)
    columns = [values[position::4].__getitem__ for position in range(4)]
    return Table(
        form="a count, then all wires on one line",
        grid=ColumnGrid(count.wires, columns),
        notes=tuple(notes),
        delimiter=" ",
        count=count,
        only_line=count.line,
    )

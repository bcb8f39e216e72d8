"""Rows of text, from a delimited file or a sheet, to the four columns."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from operator import itemgetter

from ..core.errors import InputError, plural, quote
from . import export
from .cells import Cells
from .columns import Chosen, Row, gives_names, is_header, locate, names_all_roles
from .limits import MAX_WIRES, check_wire_count, too_large
from .numbers import is_number

Line = tuple[int, Row]
HEAD_ROWS = 100
HEAD_CELLS = 200_000
TOTALS = ("total", "sum", "subtotal", "grand total", "gesamt")


class Tally:
    """Lines of one kind, for a note that names the first few."""

    def __init__(self, what: str) -> None:
        self.what, self.count = what, 0
        self.first: list[str] = []

    def add(self, line: int, text: str) -> None:
        self.count += 1
        if self.count <= 3:
            self.first.append(f"line {line} {quote(text.strip())}")

    def notes(self) -> list[str]:
        more = f", and {self.count - 3:,} more" if self.count > 3 else ""
        return [f"{self.what}: {', '.join(self.first)}{more}"] if self.count else []


def filled(row: Row) -> list[str]:
    return [cell for cell in map(str.strip, row) if cell]


def width_of(row: Row) -> int:
    """The number of cells, less the empty ones at the end."""
    width = len(row)
    while width and not row[width - 1].strip():
        width -= 1
    return width


def is_wire(row: Row) -> bool:
    """Whether the row has enough for a wire."""
    cells = filled(row[:200])
    return len(cells) >= 4 and sum(map(is_number, cells[2:] if len(cells) == 4 else cells)) >= 2


def may_be_wire(row: Row) -> bool:
    """Whether the row is nearer to a faulty wire than to a title."""
    cells = filled(row[:200])
    return len(cells) >= 2 and (all(map(is_number, row[:2])) or any(map(is_number, row[2:200])))


def head_of(rows: Iterator[Line]) -> list[Line]:
    """The first rows that are not empty, taken from the iterator."""
    head, cells = [], 0
    for line, row in islice((entry for entry in rows if width_of(entry[1])), HEAD_ROWS):
        head.append((line, row))
        if (cells := cells + len(row)) > HEAD_CELLS:
            break
    return head


@dataclass
class _Top:
    """What stands above the wires."""

    size: int
    header: Row | None = None
    count: tuple[int, int] | None = None  # its line and its value


def _top(head: list[Line], chosen: Chosen, skipped: Tally) -> _Top:
    rows = [row for _, row in head]
    first_wire = next((index for index, row in enumerate(rows) if may_be_wire(row)), None)
    at = _header_index(rows, chosen)
    if at is None and first_wire is not None and first_wire > 0:
        above, wire = rows[first_wire - 1 : first_wire + 1]
        unknown_header = max(3, len(filled(wire)) - 1) <= len(filled(above)) <= max(4, len(wire))
        at = first_wire - 1 if unknown_header else None
    if at is not None:
        top = _Top(at + 1, rows[at])
    else:
        top = _Top(int(_is_count(rows[0])) if first_wire is None else first_wire)
    above_wires = head[: top.size if at is None else at]
    if at is not None and top.size < len(rows) and _is_count(rows[top.size]):
        above_wires.append(head[top.size])
        top.size += 1
    for line, row in above_wires:
        if _is_count(row) and not top.count:
            top.count = line, _announced(filled(row)[0], line)
        elif is_wire(row) or (top.count and at is None):
            fault = "stands above the header but looks like a wire" if top.header else "is not a wire"
            raise InputError(f"{quote(' '.join(filled(row)))} {fault}; remove it or start it with '# '", line)
        else:
            skipped.add(line, " ".join(filled(row)))
    return top


def _header_index(rows: list[Row], chosen: Chosen) -> int | None:
    """The row that names the columns. A title can say "from" and "to" too, and so can a wire."""
    widths = {len(row) for row in rows if may_be_wire(row)}
    named = [index for index, row in enumerate(rows) if is_header(row, chosen)]
    complete = (i for i in named if names_all_roles(rows[i]) or gives_names(chosen))
    partial = (i for i in named if len(rows[i]) in widths and (len(rows[i]) > 4 or not is_wire(rows[i])))
    return next(chain(complete, partial), None)


def _is_count(row: Row) -> bool:
    cells = filled(row)
    return len(cells) == 1 and is_number(cells[0])


def _announced(text: str, line: int) -> int:
    digits = text.removesuffix(".0").removeprefix("+")
    if not (digits.isascii() and digits.isdigit() and digits.strip("0")):
        raise InputError(f"the count of wires must be a whole number from 1, not {quote(text)}", line)
    if len(digits) > 100 or int(digits) > MAX_WIRES:
        raise too_large(f"the count {quote(text)} is past the limit of {MAX_WIRES:,} wires", line)
    return int(digits)


def read_table(source: Iterable[Line], chosen: Chosen) -> Cells:
    rows = iter(source)
    if not (head := head_of(rows)):
        raise InputError("the file is empty")
    skipped, short = Tally("skipped, as not a wire"), Tally("read, though shorter than the other rows")
    top = _top(head, chosen, skipped)
    header, body = top.header, head[top.size :]
    if header:
        width = len(header)
    elif body and (chosen or not top.count):
        width = max(4, Counter(width_of(row) for _, row in body).most_common(1)[0][0])
    else:
        width = 4
    picked = locate(header, width, chosen)
    ours = header is not None and not chosen and filled(header) == export.HEADER
    pick = itemgetter(*picked, 0) if ours else itemgetter(*picked)
    second, value = picked[1:3]
    title = header[value] if header else ""

    flat: list[str] = []
    lines = array("i")
    for line, row in chain(body, rows):
        if len(row) != width or not row[second] or row[value] == title or row[value].isspace():
            if not any(row) or not (found := width_of(row)):
                continue
            if header and (filled(row) == filled(header) or _is_remark(row, picked)):
                skipped.add(line, " ".join(filled(row)))
                continue
            if found > width or len(row) <= max(picked):
                names = "" if header or chosen else " (a b r p)"
                raise InputError(f"expected {width} values{names}, found {found}", line)
            if len(row) < width:
                short.add(line, " ".join(row))
        flat += pick(row)
        lines.append(line)
        if len(lines) > MAX_WIRES:
            check_wire_count(len(lines))

    if top.count and top.count[1] != len(lines):
        announces = f"the count announces {plural(top.count[1], 'wire')}"
        raise InputError(f"{announces}, but {len(lines):,} follow{'s' * (len(lines) == 1)}", top.count[0])
    if not lines:
        raise InputError("there are no wires below the header")
    step = len(flat) // len(lines)
    cells = Cells([flat[role::step] for role in range(4)], skipped.notes() + short.notes(), lines=lines)
    cells.headers = [header[position] for position in picked] if header else ()
    cells.counted = bool(top.count) and not header
    if header and chosen and not is_header(header, chosen):
        cells.notes.append(f"line {head[top.size - 1][0]} was read as the header")
    if ours:
        export.restore(cells, flat[4::step])
    return cells


def _is_remark(row: Row, picked: list[int]) -> bool:
    """Whether the row is a heading, a footnote or a total."""
    cells = filled(row)
    a, b, reliability, _ = (position < len(row) and row[position].strip() for position in picked)
    if len(cells) == 1:
        # One cell that holds a whole wire has the wrong separator.
        return not is_wire(cells[0].translate(str.maketrans(",;|", "   ")).split())
    return not (a or b or reliability) or (cells[0].casefold().startswith(TOTALS) and not (a and b))

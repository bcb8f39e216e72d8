"""What stands above the wires of a table: titles, a count, a header."""

from dataclasses import dataclass
from itertools import chain

from ..core.errors import InputError, quote
from .columns import Chosen, Row, gives_names, is_header, names_all_roles
from .limits import MAX_WIRES, too_large
from .numbers import is_number
from .rows import Line, Tally, filled, is_wire, may_be_wire


@dataclass
class Heading:
    size: int  # in rows
    header: Row | None = None
    count: int | None = None
    count_line: int | None = None


def find_heading(head: list[Line], chosen: Chosen, skipped: Tally) -> Heading:
    rows = [row for _, row in head]
    first_wire = next((index for index, row in enumerate(rows) if may_be_wire(row)), None)
    at = _known_header(rows, chosen)
    if at is None and first_wire and _could_head(rows[first_wire - 1], rows[first_wire]):
        at = first_wire - 1
    if at is None:
        heading = Heading(int(_is_count(rows[0])) if first_wire is None else first_wire)
    else:
        count_below = at + 1 < len(rows) and _is_count(rows[at + 1])
        heading = Heading(at + 1 + count_below, rows[at])
    for line, row in head[: heading.size]:
        text = " ".join(filled(row))
        if row is heading.header:
            continue
        if _is_count(row) and not heading.count:
            heading.count, heading.count_line = _announced(text, line), line
        elif is_wire(row) or (heading.count and not heading.header):
            fault = "stands above the header but looks like a wire" if heading.header else "is not a wire"
            raise InputError(f"{quote(text)} {fault}; remove it or start it with '# '", line)
        else:
            skipped.add(line, text)
    return heading


def _could_head(row: Row, wire: Row) -> bool:
    """Whether the row has about a word for each cell of the wire, and so is a header rather than a title."""
    return max(3, len(filled(wire)) - 1) <= len(filled(row)) <= max(4, len(wire))


def _known_header(rows: list[Row], chosen: Chosen) -> int | None:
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

"""Read the classic format: a count, then four whole numbers for each wire.

`parse` is the fast path. It raises no errors: a file that it declines is read as a table.
"""

import re
from collections.abc import Iterator

import numpy as np

from ..common.arrays import Ints, Mask
from ..common.decoding import line_at
from ..common.digits import scan
from ..common.errors import InputError, quote
from ..common.limits import CLASSIC_VALUE, CLASSIC_WIRES, MAX_DIGITS, MAX_WIRES, check_wire_count
from ..core.wires import Column, Wires
from .message_lists import ROLES

CHUNK_BYTES = 2**17
SHORTEST_WIRE = b"1 2 3 4\n"
COLUMNS = ("1", "2", "3", "4")
NO_COUNT = "the classic format starts with the count of wires, alone on its line"


def parse(text: bytes) -> Ints | None:
    """Return the (n, 4) array of a valid classic file whose numbers fit 16 digits, or else None."""
    head = re.match(rb"\s*([0-9]{1,9})\s", text[:CHUNK_BYTES])
    if not head:
        return None
    count = int(head[1])
    most_that_fit = len(text) // len(SHORTEST_WIRE)
    if not 0 < count <= min(MAX_WIRES, most_that_fit):
        return None

    values = np.empty(4 * count, dtype=np.int64)
    line_ends_after = np.zeros(len(values) + 1, dtype=bool)  # by the number of values so far
    filled = 0
    for chunk in _chunks(text, head.end(1)):
        scanned = scan(chunk)
        if scanned is None or filled + len(scanned.numbers) > len(values):
            return None
        values[filled : filled + len(scanned.numbers)] = scanned.numbers
        line_ends_after[filled + scanned.counts_at_line_ends] = True
        filled += len(scanned.numbers)
    if filled < len(values) or not _lines_are_in_order(line_ends_after, count):
        return None
    rows = values.reshape(count, 4)
    has_loop = (rows[:, 0] == rows[:, 1]).any()
    return None if has_loop else rows


def _lines_are_in_order(line_ends_after: Mask, count: int) -> bool:
    """Tell whether each wire has a line of its own, or all are on one."""
    among_values = np.count_nonzero(line_ends_after[1:-1])
    each_wire_starts_a_line = line_ends_after[:-1:4].all()
    return bool(among_values == 0 or (each_wire_starts_a_line and among_values == count - 1))


def _chunks(text: bytes, start: int) -> Iterator[bytes]:
    """Yield chunks that fit the processor's cache, cut between numbers."""
    while start < len(text):
        end = start + CHUNK_BYTES
        following = text[end : end + MAX_DIGITS]
        rest_of_number = len(following) - len(following.lstrip(b"0123456789"))
        yield text[start : end + rest_of_number]
        start = end + rest_of_number


def from_array(rows: Ints, notes: tuple[str, ...] = (), *, failure_rate: bool = False) -> Wires:
    """Make wires from an (n, 4) array of integers that fit int64."""
    if not len(rows):
        raise InputError("the list of wires is empty")
    check_wire_count(len(rows))
    a, b, reliability, cost = rows.astype(np.int64, copy=False).T
    is_loop = a == b
    if is_loop.any():
        first = is_loop.argmax()
        raise InputError(f"wire {first + 1}: both ends are at place {a[first]}")
    return Wires(Column(a), Column(b), Column(reliability), Column(cost), notes, failure_rate, COLUMNS)


def may_be_matrix(rows: Ints) -> bool:
    """Tell whether the rows are a square with a uniform diagonal, which the layout has to judge."""
    return len(rows) == 4 and len(set(rows.diagonal().tolist())) == 1


def within_limits(rows: Ints) -> bool:
    return bool(len(rows) <= CLASSIC_WIRES and rows.min() >= 1 and rows.max() <= CLASSIC_VALUE)


def limit_violation(text: bytes) -> InputError | None:
    """Return an error for the first token that the classic format or its limits do not allow, or None."""
    for index, token in enumerate(re.finditer(rb"\S{1,100}", text)):
        top = CLASSIC_VALUE if index else CLASSIC_WIRES
        is_within = token[0].isdigit() and 1 <= int(token[0]) <= top
        if not is_within:
            fault = _describe_violation(index, token[0].decode(errors="replace"), top)
            return InputError(fault, line_at(text, token.start()))
        if index > 4 * CLASSIC_WIRES:
            break
    return None


def _describe_violation(index: int, token: str, top: int) -> str:
    """Describe a token that is outside the classic limits. The count has index 0."""
    if index == 0 and not token.isdigit():
        return NO_COUNT
    if re.search("[,;|]", token):
        return f"the classic format has whole numbers between spaces, not {quote(token)}"
    wire, role = divmod(index - 1, 4)
    what = f"the {ROLES[role]} {quote(token)} of wire {wire + 1}" if index else f"the count {quote(token)}"
    return f"{what} is outside the classic limits (whole numbers, 1 to {top:,})"

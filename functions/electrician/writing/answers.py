"""Write answers and verdicts as text and as JSON, and read other people's answers."""

import re
from dataclasses import asdict
from decimal import Decimal
from typing import Any

import numpy as np

from ..common.arrays import Ints
from ..common.decoding import decode, line_at
from ..common.digits import join_with_spaces
from ..common.errors import InputError, quote
from ..common.limits import MAX_WIRES, check_size, too_large
from ..core.orders import as_wire_numbers
from ..core.solver import Answer
from ..core.verdict import Verdict
from ..core.wires import Number, Wires, format_decimal

MAX_JSON_ORDER = 200_000
"""A longer order is left out of a reply, which must fit Lambda's 6 MiB."""

COST = re.compile(rb"\s*([-+]?[0-9]{1,3000}(?:\.[0-9]{1,3000})?(?:[eE][-+]?[0-9]{1,3})?)(?=\s|\Z)")
NOT_A_WIRE = re.compile(rb"(?<!\S)(?![-+]?[0-9]{1,100}(?!\S))\S{1,100}")
NEXT_LINE_HAS_SEVERAL = re.compile(rb"[ \t]*\n\s*\S+[ \t]+\S")
LIST_MARKS_TO_SPACES = bytes.maketrans(b",;[]", b"    ")


def answer_text(answer: Answer) -> bytes:
    """Return the cost and the order, on a line each."""
    return b"%b\n%b\n" % (format_decimal(answer.cost).encode(), join_with_spaces(answer.order))


def order_of(text: bytes) -> Ints:
    """Return the order in what `answer_text` wrote."""
    return np.fromstring(text[text.index(b"\n") :], dtype=np.int64, sep=" ")


def summary(wires: Wires, answer: Answer) -> dict[str, Any]:
    """Return a solution's JSON fields, without the order and those that come from the store."""
    return {
        "wire_count": len(wires),
        "place_count": answer.place_count,
        "survivor_count": len(answer.survivors),
        "component_count": answer.component_count,
        **_number("cost", answer.cost),
        "notes": list(wires.notes),
    }


def verdict_json(verdict: Verdict) -> dict[str, Any]:
    return {
        "optimal": verdict.optimal,
        **_number("cost", verdict.cost),
        **_number("best", verdict.best),
        **_number("gap", verdict.gap),
        "message": verdict.message,
        "fix": asdict(verdict.fix) if verdict.fix else None,
        "move": verdict.move,
        "lost_count": verdict.lost_count,
        "cycle": list(verdict.cycle) if verdict.cycle else None,
    }


def _number(name: str, value: Number | None) -> dict[str, Any]:
    """Return two fields: the nearest JSON number, and the exact value as text."""
    if value is None:
        return {name: None, f"{name}_text": None}
    is_whole = value == int(value)
    outgrows_a_float = abs(int(value)) > 10**300
    nearest = int(value) if is_whole or outgrows_a_float else float(value)
    return {name: nearest, f"{name}_text": format_decimal(value)}


def read_answer(data: bytes, wire_count: int | None = None) -> tuple[Number | None, Ints]:
    """Return the claimed cost and the order. Given `wire_count`, the cost may be left out."""
    check_size(len(data))
    text, _ = decode(data)
    if not text.strip():
        raise InputError("the answer is empty")
    if wire_count is not None:
        text = text.translate(LIST_MARKS_TO_SPACES)
        if not _starts_with_cost(text, wire_count):
            return None, _read_order(text, 0)

    cost = COST.match(text)
    if not cost:
        raise _no_cost(text)
    order = _read_order(text, cost.end())
    if not len(order):
        raise InputError("no order follows the cost")
    return Decimal(cost[1].decode()), order


def _starts_with_cost(text: bytes, wire_count: int) -> bool:
    """Tell whether the first number stands alone above a line of several, or there is one too many."""
    first_number = COST.match(text)
    if not first_number:
        return False
    what_follows = text[first_number.end() : first_number.end() + 1000]
    if NEXT_LINE_HAS_SEVERAL.match(what_follows):
        return True
    return len(text.split(maxsplit=wire_count + 1)) == wire_count + 1


def _no_cost(text: bytes) -> InputError:
    start = len(text) - len(text.lstrip())
    first_word = text[start : start + 100].split()[0].decode(errors="replace")
    return InputError(f"the cost {quote(first_word)} is not a number", line_at(text, start))


def _read_order(text: bytes, start: int) -> Ints:
    tokens = text[start:].split(maxsplit=MAX_WIRES + 1)
    if len(tokens) > MAX_WIRES + 1:
        raise too_large(f"the order is longer than the limit of {MAX_WIRES:,} wires")
    fault = NOT_A_WIRE.search(text, start)
    if fault:
        found = quote(fault[0].decode(errors="replace"))
        raise InputError(f"{found} is not a wire number", line_at(text, fault.start()))
    return as_wire_numbers(map(int, tokens))

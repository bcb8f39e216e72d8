"""Load a stored answer, and check that it is intact."""

from typing import NamedTuple

import numpy as np

from ..common.arrays import Ints
from ..storage.record import Record
from ..storage.store import Store
from ..writing.answers import order_of


class StoredAnswer(NamedTuple):
    text: bytes
    order: Ints


def load(store: Store, record: Record) -> StoredAnswer:
    """Return the solution's answer. Raise Damaged or Deleted if it is missing or not intact."""
    text = store.answer(record)
    order = None if text is None else _order_if_intact(record, text)
    if text is None or order is None:
        raise store.missing_part_error(record, "answer")
    return StoredAnswer(text, order)


def is_intact(record: Record, text: bytes) -> bool:
    """Return whether an answer has the record's cost, and each wire exactly once."""
    return _order_if_intact(record, text) is not None


def _order_if_intact(record: Record, text: bytes) -> Ints | None:
    cost, _, numbers = text.partition(b"\n")
    has_the_cost = cost.decode(errors="replace") == record.summary["cost_text"]
    has_only_numbers = numbers.translate(None, b"0123456789 ") == b"\n" and numbers.endswith(b"\n")
    if not (has_the_cost and has_only_numbers):
        return None
    order = order_of(text)
    if len(order) != record.wire_count or order.max() > len(order):
        return None
    is_listed = np.zeros(len(order) + 1, dtype=bool)
    is_listed[order] = True
    return order if is_listed[1:].all() else None

"""Reading a stored file again, for the details of its solution.

Details are given only beside the answer that they belong to. So where another revision of the reader
gave that answer, the file is solved again to see that it still holds.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from .. import reading
from ..common import budget, revision
from ..common.errors import InputError, Refusal
from ..core import solver
from ..core.wires import Wires
from ..storage.lru import Arrays
from ..storage.record import COUNTS, Damaged, Record
from ..storage.store import Store
from ..writing import answers
from . import packing

CACHE_NAME = "wires"
KEPT = "the stored answer and the downloads are kept"


class Outdated(Refusal):
    def __init__(self, message: str, *, is_certain: bool = True) -> None:
        super().__init__("outdated", f"another release solved this file, and this one {message}")
        self.is_certain = is_certain


class TooSlow(Refusal):
    """`switches` are the fields of the direct event that does the same work, with time enough."""

    def __init__(self, record: Record, switches: list[str]) -> None:
        event = json.dumps({"id": record.id} | dict.fromkeys(switches, True))
        super().__init__(
            "too_large",
            "this solution's file takes too long over HTTP; invoke the function with "
            f"{event}, which fills the cache, and then ask again",
        )


def packed_reading(store: Store, record: Record) -> Arrays:
    """The wires and their own ids, by way of the cache. It also remembers that a solution is outdated."""
    make = partial(_arrays_to_cache, store, record)
    return _unless_outdated(store.cache.arrays(record, CACHE_NAME, make))


def prepare(store: Store, record: Record) -> None:
    """Put the wires where every instance finds them, so that no request has to read the file."""
    make = partial(_arrays_to_cache, store, record)
    _unless_outdated(store.cache.publish_arrays(record, CACHE_NAME, make))


def read_in_full(store: Store, record: Record, switches: list[str]) -> "reading.Reading":
    """With the file's own rows, which are not cached. Raises Outdated, or TooSlow with those switches."""
    with _source_to_read(store, record, switches) as data:
        in_full = reading.read_in_full(data, record.options)
    _confirm(store, record, in_full.wires)
    return in_full


def is_past_budget(record: Record, data: bytes) -> bool:
    """Told from the stored count of wires, where the reader would first have to parse them all."""
    return record.wire_count > budget.in_force().wires and reading.is_slow_form(data)


def _arrays_to_cache(store: Store, record: Record) -> Arrays:
    try:
        return _read_and_pack(store, record)
    except Outdated as outdated:
        if not outdated.is_certain:
            raise
        return {"outdated": packing.pack_json(outdated.message)}


def _unless_outdated(arrays: Arrays) -> Arrays:
    if "outdated" in arrays:
        raise Refusal("outdated", packing.unpack_json(arrays["outdated"]))
    return arrays


def _read_and_pack(store: Store, record: Record) -> Arrays:
    with _source_to_read(store, record, ["prepare"]) as data:
        wires, id_header, ids = reading.read_with_ids(data, record.options)
    _confirm(store, record, wires)
    return packing.pack_wires(wires) | packing.pack_ids(id_header, ids)


@contextmanager
def _source_to_read(store: Store, record: Record, switches: list[str]) -> Iterator[bytes]:
    """Gives the stored file, and words the reader's refusal of it as one about its solution."""
    data = store.source(record)
    if is_past_budget(record, data):
        raise TooSlow(record, switches)
    try:
        yield data
    except budget.PastHttpBudget:
        raise TooSlow(record, switches) from None
    except InputError as refusal:
        if record.revision == revision.REVISION:
            raise
        advice = "to solve it again, download the file, put that right and send it"
        may_lack_memory = refusal.code == "too_large"
        message = f"refuses it ({refusal.message}); {KEPT}; {advice}"
        raise Outdated(message, is_certain=not may_lack_memory) from None


def _confirm(store: Store, record: Record, wires: Wires) -> None:
    if record.revision != revision.REVISION and not _gives_the_stored_answer(store, record, wires):
        advice = "to solve it again, send the same file with the same options"
        raise Outdated(f"reads it differently; {KEPT}; {advice}")


def _gives_the_stored_answer(store: Store, record: Record, wires: Wires) -> bool:
    answer = solver.solve(wires, record.options.cheapest)
    summary = answers.summary(wires, answer)
    if any(summary[name] != record.summary[name] for name in (*COUNTS, "cost_text")):
        return False
    try:
        return store.answer(record).text == answers.answer_text(answer)
    except Damaged:
        return True  # no order is left that the details could contradict

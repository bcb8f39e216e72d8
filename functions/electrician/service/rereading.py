"""Read a stored file again, for the details of its solution.

Details must match the stored answer. So if another revision of the reader produced that answer, the file
is solved again to check that the answer is still the same.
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
from . import files, packing, stored_answers

CACHE_NAME = "wires"
KEPT = "the stored answer and the downloads are kept"


class Outdated(Refusal):
    def __init__(self, message: str, *, is_certain: bool = True) -> None:
        super().__init__("outdated", f"another release solved this file, and this one {message}")
        self.is_certain = is_certain


class TooSlow(Refusal):
    """The work is too slow for HTTP. `switches` are the fields of the direct event that can do it instead."""

    def __init__(self, record: Record, switches: list[str]) -> None:
        event = json.dumps({"id": record.id} | dict.fromkeys(switches, True))
        super().__init__(
            "too_large",
            "this solution's file takes too long over HTTP; invoke the function with "
            f"{event}, which fills the cache, and then ask again",
        )


def packed_reading(store: Store, record: Record) -> Arrays:
    """Return the packed wires and ids, from the cache if possible. An `outdated` error is cached too."""
    make = partial(_arrays_to_cache, store, record)
    return _raise_if_outdated(store.cache.arrays(record, CACHE_NAME, make))


def prepare(store: Store, record: Record) -> None:
    """Write the wires to the cache in S3, so that no HTTP request has to read the file."""
    make = partial(_arrays_to_cache, store, record)
    _raise_if_outdated(store.cache.publish_arrays(record, CACHE_NAME, make))


def read_with_table(store: Store, record: Record, switches: list[str]) -> "reading.ReadResult":
    """Read the stored file with its original rows, which are not cached. Raise Outdated or TooSlow."""
    with _source_to_read(store, record, switches) as data:
        in_full = reading.read_with_table(data, record.options)
    _require_same_answer(store, record, in_full.wires)
    return in_full


def exceeds_budget(record: Record, data: bytes) -> bool:
    """Return whether the file is too slow for HTTP. The stored wire count saves parsing the file first."""
    return record.wire_count > budget.current().wires and reading.is_slow_format(data)


def _arrays_to_cache(store: Store, record: Record) -> Arrays:
    try:
        return _read_and_pack(store, record)
    except Outdated as outdated:
        if not outdated.is_certain:
            raise
        return {"outdated": packing.pack_json(outdated.message)}


def _raise_if_outdated(arrays: Arrays) -> Arrays:
    if "outdated" in arrays:
        raise Refusal("outdated", packing.unpack_json(arrays["outdated"]))
    return arrays


def _read_and_pack(store: Store, record: Record) -> Arrays:
    with _source_to_read(store, record, ["prepare"]) as data:
        wires, id_header, ids = reading.read_with_ids(data, record.options)
    _require_same_answer(store, record, wires)
    return packing.pack_wires(wires) | packing.pack_ids(id_header, ids)


@contextmanager
def _source_to_read(store: Store, record: Record, switches: list[str]) -> Iterator[bytes]:
    """Yield the stored file, and translate the reader's errors into TooSlow or Outdated."""
    data = files.stored_file(store, record)
    if exceeds_budget(record, data):
        raise TooSlow(record, switches)
    try:
        yield data
    except budget.PastHttpBudget:
        raise TooSlow(record, switches) from None
    except InputError as refusal:
        if record.revision == revision.REVISION:
            raise
        hint = "to solve it again, download the file, put that right and send it"
        may_lack_memory = refusal.code == "too_large"
        message = f"refuses it ({refusal.message}); {KEPT}; {hint}"
        raise Outdated(message, is_certain=not may_lack_memory) from None


def _require_same_answer(store: Store, record: Record, wires: Wires) -> None:
    if record.revision != revision.REVISION and not _gives_the_stored_answer(store, record, wires):
        hint = "to solve it again, send the same file with the same options"
        raise Outdated(f"reads it differently; {KEPT}; {hint}")


def _gives_the_stored_answer(store: Store, record: Record, wires: Wires) -> bool:
    answer = solver.solve(wires, record.options.cheapest)
    summary = answers.summary(wires, answer)
    if any(summary[name] != record.summary[name] for name in (*COUNTS, "cost_text")):
        return False
    try:
        return stored_answers.load(store, record).text == answers.answer_text(answer)
    except Damaged:
        return True  # no order is left that the details could contradict

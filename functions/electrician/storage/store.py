"""The stored solutions, and the order of writes that keeps each one consistent.

A solution's record goes from pending to ready to deleting, each time by a conditional write, and only
a ready one is visible. So an interrupted write shows nothing, and the next writer completes it.
"""

import hashlib
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..common.arrays import Ints
from ..common.errors import Refusal
from ..writing.answers import order_of
from . import history, key_layout
from .bucket import (
    CONFLICT_ATTEMPTS,
    TEXT_CONTENT_TYPE,
    Bucket,
    Conflict,
    Head,
    run_concurrently,
    too_many_conflicts,
)
from .cache import Cache
from .deleting import Deleter
from .record import Damaged, Record, State, id_of
from .record_store import RecordStore, StoredRecord
from .transfers import Inbox, Uploads


class Saved(NamedTuple):
    record: Record
    is_new: bool
    """Whether this save made the solution visible."""


class StoredAnswer(NamedTuple):
    text: bytes
    order: Ints


class Deleted(Refusal):
    """A solution was deleted after its record was read, and before its files were."""


class Store:
    def __init__(self, bucket: Bucket) -> None:
        self.bucket = bucket
        self.records = RecordStore(bucket)
        self.cache = Cache(self.records)
        self.uploads = Uploads(bucket)
        self.inbox = Inbox(bucket)
        self._deleter = Deleter(self.records, self.cache)

    def save(self, new: Record, source: bytes, answer: bytes) -> Saved:
        """Store a solution, or replace the answer of one that is stored."""
        for _ in range(CONFLICT_ATTEMPTS):
            stored = self._create_pending(new)
            with suppress(Conflict):  # another writer has changed the record, so read it again
                match stored.record:
                    case Record(state=State.PENDING) as pending:
                        # The record is ours, or belongs to a submit that has not finished.
                        record = _ready_record(pending, new)
                        self._complete(stored, record, source, answer)
                        return Saved(record, is_new=True)
                    case Record(state=State.READY) as ready:
                        # It is outdated, or its answer is damaged, or another writer has just saved it.
                        record = _ready_record(ready, new)
                        if self._had_another_answer(ready, new, answer):
                            costs = (*ready.earlier_costs, ready.summary["cost_text"])
                            record = replace(record, earlier_costs=costs)
                        self._complete(stored, record, source, answer)
                        return Saved(record, is_new=False)
                    case Record(state=State.DELETING) | None:
                        # It is half deleted or damaged. Remove what is left, and try again.
                        self._deleter.purge(new.id, stored)
        raise too_many_conflicts()

    def _create_pending(self, new: Record) -> StoredRecord:
        """Create a pending record. If the key is taken, return what is stored there."""
        try:
            return self.records.create(replace(new, state=State.PENDING, stamp=key_layout.new_stamp()))
        except Conflict:
            return self.records.load(new.id)

    def _had_another_answer(self, old: Record, new: Record, answer: bytes) -> bool:
        """Of an answer that is lost or damaged, only the cost is known."""
        if old.summary["cost_text"] != new.summary["cost_text"]:
            return True
        stored = self._whole_answer(old)
        return stored is not None and stored.text != answer

    def _complete(self, stored: StoredRecord, ready: Record, source: bytes, answer: bytes) -> None:
        """Write the files, and then the record that makes them visible."""
        run_concurrently(
            partial(self.bucket.put, ready.source_key, source),
            partial(self.bucket.put, ready.answer_key, answer, TEXT_CONTENT_TYPE),
            partial(self.bucket.put, ready.history_key, b""),
        )
        try:
            self.records.replace(stored, ready)
        except Conflict:
            self._deleter.remove_files_if_deleted(ready)
            raise

    def restore(self, record: Record, source: bytes) -> None:
        """Write a solution's source and its history key again, if either is lost or damaged."""
        source_head, history_head = run_concurrently(
            partial(self.bucket.head, record.source_key),
            partial(self.bucket.head, record.history_key),
        )
        if _has_content(source_head, source) and history_head is not None:
            return
        run_concurrently(
            partial(self.bucket.put, record.source_key, source),
            partial(self.bucket.put, record.history_key, b""),
        )
        self._deleter.remove_files_if_deleted(record)

    def find(self, solution_id: str) -> Record | None:
        """Return a visible solution's record, or None. Raise Damaged or LaterFormat if it is unreadable."""
        if not key_layout.ID.fullmatch(solution_id):
            return None
        stored = self.records.load(solution_id)
        if stored.is_damaged:
            raise Damaged(solution_id, "record")
        return stored.ready

    def history(self, limit: int, after: str) -> history.Page:
        return history.read_page(self.records, limit, after)

    def delete(self, solution_id: str) -> bool:
        """Delete a solution, and return whether there was anything to delete."""
        if not key_layout.ID.fullmatch(solution_id):
            return False
        return self._deleter.delete(solution_id)

    def finish_interrupted_deletes(self) -> None:
        """Finish interrupted deletes. This looks for them at most once a minute, so it is cheap."""
        self._deleter.sweep_if_due()

    def source(self, record: Record) -> bytes:
        """Return the file exactly as it was sent, or raise Damaged or Deleted."""
        self.cache.make_room()
        found = self.bucket.get(record.source_key)
        if found is None or id_of(found.body, record.options) != record.id:
            raise self._missing(record, "file")
        return found.body

    def answer(self, record: Record) -> StoredAnswer:
        """The answer, if it has the record's cost and each wire once, or else Damaged or Deleted."""
        answer = self._whole_answer(record)
        if answer is None:
            raise self._missing(record, "answer")
        return answer

    def _whole_answer(self, record: Record) -> StoredAnswer | None:
        found = self.bucket.get(record.answer_key)
        if found is None:
            return None
        order = _order_in(found.body, record)
        return None if order is None else StoredAnswer(found.body, order)

    def links(self, record: Record) -> dict[str, str]:
        return {
            "source": self.bucket.download_link(record.source_key, record.download_name),
            "answer": self.bucket.download_link(record.answer_key, f"{record.download_name}.answer.txt"),
        }

    def _missing(self, record: Record, part: str) -> Refusal:
        if self.records.is_deleted(record):
            return Deleted("not_found", "the solution has just been deleted")
        return Damaged(record.id, part)


def _ready_record(old: Record, new: Record) -> Record:
    """Return `new` as a ready record, with the name, the stamp and the earlier costs of `old`."""
    return replace(new, state=State.READY, stamp=old.stamp, name=old.name, earlier_costs=old.earlier_costs)


def _has_content(head: Head | None, body: bytes) -> bool:
    """Compare the ETag with the body's MD5. An ETag that is no MD5 only causes a needless write."""
    if head is None:
        return False
    return head.etag.strip('"') == hashlib.md5(body, usedforsecurity=False).hexdigest()


def _order_in(text: bytes, record: Record) -> Ints | None:
    """The order, if the text is a whole answer for this record."""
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

"""The stored solutions, and the order of writes that keeps each one consistent.

A solution's record goes from pending to ready to deleting, each time by a conditional write, and only
a ready one is visible. So an interrupted write shows nothing, and the next writer completes it.
"""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..common.errors import Refusal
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

AnswerCheck = Callable[[Record, bytes], bool]
"""Tells whether a stored answer is intact. The store does not know the format of an answer."""


class Saved(NamedTuple):
    record: Record
    is_new: bool
    """Whether this save made the solution visible."""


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

    def save(
        self, new: Record, source: bytes, answer: bytes, is_intact: AnswerCheck = lambda *_: True
    ) -> Saved:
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
                        if self._had_another_answer(ready, new, answer, is_intact):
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

    def _had_another_answer(self, old: Record, new: Record, answer: bytes, is_intact: AnswerCheck) -> bool:
        """Return whether the answer changes. If the old one is lost or damaged, only the costs count."""
        if old.summary["cost_text"] != new.summary["cost_text"]:
            return True
        old_answer = self.answer(old)
        return old_answer is not None and old_answer != answer and is_intact(old, old_answer)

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

    def repair_source(self, record: Record, source: bytes) -> None:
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

    def history(self, limit: int, after: str, name_part: str = "") -> history.Page:
        return history.read_page(self.records, limit, after, name_part)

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
        found = self.bucket.get(record.source_key)
        if found is None or id_of(found.body, record.options) != record.id:
            raise self.missing_part_error(record, "file")
        return found.body

    def answer(self, record: Record) -> bytes | None:
        """Return the stored answer without checking it, or None if it is missing."""
        found = self.bucket.get(record.answer_key)
        return None if found is None else found.body

    def links(self, record: Record) -> dict[str, str]:
        return {
            "source": self.bucket.download_link(record.source_key, record.download_name),
            "answer": self.bucket.download_link(record.answer_key, f"{record.download_name}.answer.txt"),
        }

    def missing_part_error(self, record: Record, part: str) -> Refusal:
        """Return the error for a part that cannot be read: Deleted if the solution is gone, else Damaged."""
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

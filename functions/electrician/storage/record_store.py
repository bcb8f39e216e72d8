"""Read and write records, with optimistic locking: the loser of a race gets a Conflict."""

import logging
from typing import NamedTuple

from . import key_layout
from .bucket import Bucket
from .record import Damaged, Record, State, decode, encode

log = logging.getLogger(__name__)


class StoredRecord(NamedTuple):
    """What is stored at a record's key: nothing, a record, or a damaged object, which has only an ETag."""

    record: Record | None
    etag: str | None

    @property
    def is_damaged(self) -> bool:
        return self.record is None and self.etag is not None

    @property
    def ready(self) -> Record | None:
        """Return the record if its solution is visible."""
        if self.record and self.record.state is State.READY:
            return self.record
        return None

    @property
    def active(self) -> Record | None:
        """Return the record if it is pending or ready."""
        if self.record and self.record.state is not State.DELETING:
            return self.record
        return None


class RecordStore:
    def __init__(self, bucket: Bucket) -> None:
        self.bucket = bucket

    def load(self, solution_id: str) -> StoredRecord:
        """Read a record. Raise LaterFormat for a later release's record, so that no caller changes it."""
        found = self.bucket.get(key_layout.record_key(solution_id))
        if found is None:
            return StoredRecord(record=None, etag=None)
        try:
            return StoredRecord(decode(solution_id, found.body), found.etag)
        except Damaged:
            log.warning("the record of solution %s is damaged", solution_id)
            return StoredRecord(record=None, etag=found.etag)

    def create(self, record: Record) -> StoredRecord:
        return self._write(record, IfNoneMatch="*")

    def replace(self, seen: StoredRecord, record: Record) -> StoredRecord:
        return self._write(record, IfMatch=seen.etag)

    def remove(self, solution_id: str, seen: StoredRecord) -> None:
        self.bucket.delete(key_layout.record_key(solution_id), IfMatch=seen.etag)

    def is_deleted(self, record: Record) -> bool:
        """Return whether the solution was deleted after `record` was read, even if it was then sent again."""
        active = self.load(record.id).active
        return active is None or active.stamp != record.stamp

    def _write(self, record: Record, **condition: object) -> StoredRecord:
        etag = self.bucket.put(
            key_layout.record_key(record.id), encode(record), "application/json", **condition
        )
        return StoredRecord(record, etag)

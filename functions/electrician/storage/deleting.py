"""Deleting a solution, and finishing the deletes that were cut short.

A delete puts a marker under v1/deleting/ before it hides the solution, and takes the marker away last.
So one listing shows later work what is left to do, and the history has no part in it.
"""

import logging
import math
import time
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial

from ..common.errors import Refusal
from . import key_layout
from .bucket import CONFLICT_ATTEMPTS, Conflict, run_concurrently, too_many_conflicts
from .cache import Cache
from .record import LaterFormat, Record, State
from .record_store import RecordStore, StoredRecord

SWEEP_EVERY_SECONDS = 60
MARKERS_PER_SWEEP = 10
MAX_LAMBDA_TIMEOUT = timedelta(minutes=15)  # of any Lambda function

log = logging.getLogger(__name__)


class Deleter:
    def __init__(self, records: RecordStore, cache: Cache) -> None:
        self.records = records
        self.bucket = records.bucket
        self.cache = cache
        self.next_sweep = -math.inf

    def delete(self, solution_id: str) -> bool:
        """Whether there was anything to delete."""
        stored = self.records.load(solution_id)
        marker = key_layout.deleting_key(solution_id, key_layout.new_stamp())
        self.bucket.put(marker, b"")
        try:
            found_anything = self.purge(solution_id, self._mark_deleting(solution_id, stored))
        except BaseException:
            self.next_sweep = -math.inf
            raise
        with suppress(Refusal):  # the solution is gone, and a sweep takes a marker that is left
            self.bucket.delete(marker)
        self._sweep()
        return found_anything

    def purge(self, solution_id: str, hidden: StoredRecord) -> bool:
        """Remove all objects of a solution whose record is deleting, damaged or lost. Whether it had any."""
        self.cache.evict(solution_id)
        leftovers = self._keys_of(solution_id, hidden)
        # If another has finished the job and the file has been sent again, some of those keys are alive.
        if self.records.load(solution_id).etag != hidden.etag:
            return True
        run_concurrently(*(partial(self.bucket.delete, key) for key in leftovers))
        if hidden.etag is None:
            return bool(leftovers)
        with suppress(Conflict):  # another has finished the job
            self.records.remove(solution_id, hidden)
        return True

    def remove_files_if_deleted(self, record: Record) -> None:
        """For whoever has just written a solution's files: a delete may have passed meanwhile."""
        if self.records.is_deleted(record):
            written = record.source_key, record.answer_key, record.history_key
            run_concurrently(*(partial(self.bucket.delete, key) for key in written))

    def sweep_if_due(self) -> None:
        if time.monotonic() >= self.next_sweep:
            self._sweep()

    def _mark_deleting(self, solution_id: str, stored: StoredRecord) -> StoredRecord:
        for _ in range(CONFLICT_ATTEMPTS):
            if stored.active is None:
                return stored
            with suppress(Conflict):
                return self.records.replace(stored, replace(stored.active, state=State.DELETING))
            stored = self.records.load(solution_id)
        raise too_many_conflicts()

    def _keys_of(self, solution_id: str, hidden: StoredRecord) -> set[str]:
        """All but the record. The stamps come from the folders too, since a damaged record gives none."""
        folder = key_layout.solution_folder(solution_id)
        files, cached = run_concurrently(
            partial(self.bucket.all_keys, folder),
            partial(self.bucket.all_keys, key_layout.cache_folder(solution_id)),
        )
        subfolders = {key.removeprefix(folder).partition("/")[0] for key in files}
        stamps = set(filter(key_layout.STAMP.fullmatch, subfolders))
        if hidden.record:
            stamps.add(hidden.record.stamp)
        in_history = [key_layout.history_key(solution_id, stamp) for stamp in stamps]
        return {*files, *cached, *in_history} - {key_layout.record_key(solution_id)}

    def _sweep(self) -> None:
        """Finish the deletes that have left a marker. A failure here is not the caller's."""
        self.next_sweep = time.monotonic() + SWEEP_EVERY_SECONDS
        try:
            names = self.bucket.list(key_layout.DELETING).names
            markers = list(filter(key_layout.STAMPED_ID.fullmatch, names))
            for name in markers[:MARKERS_PER_SWEEP]:
                self._finish_delete(name)
        except Refusal:
            log.warning("interrupted deletes, if there are any, are left for later")

    def _finish_delete(self, marker_name: str) -> None:
        stamp, solution_id = marker_name.split("-")
        marker = key_layout.deleting_key(solution_id, stamp)
        with suppress(LaterFormat):
            stored = self.records.load(solution_id)
            if stored.active is None:
                self.purge(solution_id, stored)
                self.bucket.delete(marker)
                return
        # That delete has not hidden the solution. The marker is needed for as long as it still might.
        if datetime.now(UTC) - key_layout.time_of(stamp) > MAX_LAMBDA_TIMEOUT:
            self.bucket.delete(marker)

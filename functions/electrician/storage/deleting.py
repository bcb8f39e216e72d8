"""Delete a solution, and finish deletes that were interrupted.

A delete puts a marker under v1/deleting/ before it hides the solution, and removes the marker last.
A later sweep lists the markers to find the unfinished deletes. Reading the history never does this work.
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
MAX_LAMBDA_TIMEOUT = timedelta(minutes=15)

log = logging.getLogger(__name__)


class Deleter:
    def __init__(self, records: RecordStore, cache: Cache) -> None:
        self.records = records
        self.bucket = records.bucket
        self.cache = cache
        self.next_sweep = -math.inf

    def delete(self, solution_id: str) -> bool:
        """Delete a solution, and return whether there was anything to delete."""
        stored = self.records.load(solution_id)
        marker = key_layout.deleting_key(solution_id, key_layout.new_stamp())
        self.bucket.put(marker, b"")
        try:
            found_anything = self.purge(solution_id, self._mark_deleting(solution_id, stored))
        except BaseException:
            self.next_sweep = -math.inf
            raise
        with suppress(Refusal):  # the solution is gone, and a later sweep removes the marker
            self.bucket.delete(marker)
        self._sweep()
        return found_anything

    def purge(self, solution_id: str, hidden: StoredRecord) -> bool:
        """Remove the objects of a solution that is hidden, damaged or lost. Return whether it had any."""
        self.cache.evict(solution_id)
        leftovers = self._keys_of(solution_id, hidden)
        # If another run has finished the delete and the file was sent again, some of those keys are in use.
        if self.records.load(solution_id).etag != hidden.etag:
            return True
        run_concurrently(*(partial(self.bucket.delete, key) for key in leftovers))
        if hidden.etag is None:
            return bool(leftovers)
        with suppress(Conflict):  # another run has finished the delete
            self.records.remove(solution_id, hidden)
        return True

    def remove_files_if_deleted(self, record: Record) -> None:
        """Remove the files that the caller has just written, if the solution was deleted meanwhile."""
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
        """Return all of a solution's keys except its record's."""
        folder = key_layout.solution_folder(solution_id)
        files, cached = run_concurrently(
            partial(self.bucket.all_keys, folder),
            partial(self.bucket.all_keys, key_layout.cache_folder(solution_id)),
        )
        # A damaged record has no stamp, so stamps are also taken from the folder names.
        subfolders = {key.removeprefix(folder).partition("/")[0] for key in files}
        stamps = set(filter(key_layout.STAMP.fullmatch, subfolders))
        if hidden.record:
            stamps.add(hidden.record.stamp)
        in_history = [key_layout.history_key(solution_id, stamp) for stamp in stamps]
        return {*files, *cached, *in_history} - {key_layout.record_key(solution_id)}

    def _sweep(self) -> None:
        """Finish the deletes that have left a marker. A failure is logged and not raised."""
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
        # That delete has not hidden the solution yet. Keep its marker while it could still be running.
        if datetime.now(UTC) - key_layout.time_of(stamp) > MAX_LAMBDA_TIMEOUT:
            self.bucket.delete(marker)

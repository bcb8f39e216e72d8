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
from .bucket import ATTEMPTS, Conflict, busy, together
from .cache import Cache
from .record import LaterFormat, Record, State
from .slots import Slot, Slots

SWEEP_EVERY_SECONDS = 60
MARKERS_A_SWEEP = 10
LONGEST_RUN = timedelta(minutes=15)  # of any Lambda function

log = logging.getLogger(__name__)


class Deleter:
    def __init__(self, slots: Slots, cache: Cache) -> None:
        self.slots = slots
        self.bucket = slots.bucket
        self.cache = cache
        self.next_sweep = -math.inf

    def delete(self, solution_id: str) -> bool:
        """Whether there was anything to delete."""
        slot = self.slots.load(solution_id)
        marker = key_layout.deleting_key(solution_id, key_layout.new_stamp())
        self.bucket.put(marker, b"")
        try:
            found_anything = self.erase(solution_id, self._hide(solution_id, slot))
        except BaseException:
            self.next_sweep = -math.inf
            raise
        with suppress(Refusal):  # the solution is gone, and a sweep takes a marker that is left
            self.bucket.delete(marker)
        self._sweep()
        return found_anything

    def erase(self, solution_id: str, hidden: Slot) -> bool:
        """Remove all objects of a solution whose record is deleting, damaged or lost. Whether it had any."""
        self.cache.forget(solution_id)
        leftovers = self._keys_of(solution_id, hidden)
        # If another has finished the job and the file has been sent again, some of those keys are alive.
        if self.slots.load(solution_id).etag != hidden.etag:
            return True
        together(*(partial(self.bucket.delete, key) for key in leftovers))
        if hidden.etag is None:
            return bool(leftovers)
        with suppress(Conflict):  # another has finished the job
            self.slots.remove(solution_id, hidden)
        return True

    def take_back_if_gone(self, record: Record) -> None:
        """For whoever has just written a solution's files: a delete may have passed meanwhile."""
        if self.slots.is_gone(record):
            written = record.source_key, record.answer_key, record.history_key
            together(*(partial(self.bucket.delete, key) for key in written))

    def sweep_if_due(self) -> None:
        if time.monotonic() >= self.next_sweep:
            self._sweep()

    def _hide(self, solution_id: str, slot: Slot) -> Slot:
        for _ in range(ATTEMPTS):
            if slot.living is None:
                return slot
            with suppress(Conflict):
                return self.slots.replace(slot, replace(slot.living, state=State.DELETING))
            slot = self.slots.load(solution_id)
        raise busy()

    def _keys_of(self, solution_id: str, hidden: Slot) -> set[str]:
        """All but the record. The stamps come from the folders too, since a damaged record gives none."""
        folder = key_layout.solution_folder(solution_id)
        files, cached = together(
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
            for name in markers[:MARKERS_A_SWEEP]:
                self._finish(name)
        except Refusal:
            log.warning("interrupted deletes, if there are any, are left for later")

    def _finish(self, marker_name: str) -> None:
        stamp, solution_id = marker_name.split("-")
        marker = key_layout.deleting_key(solution_id, stamp)
        with suppress(LaterFormat):
            slot = self.slots.load(solution_id)
            if slot.living is None:
                self.erase(solution_id, slot)
                self.bucket.delete(marker)
                return
        # That delete has not hidden the solution. The marker is needed for as long as it still might.
        if datetime.now(UTC) - key_layout.time_of(stamp) > LONGEST_RUN:
            self.bucket.delete(marker)

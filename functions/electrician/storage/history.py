"""Reading the history. It consists of empty objects whose keys sort the solutions, newest first."""

import logging
from functools import partial
from typing import NamedTuple

from ..common.errors import Refusal
from .bucket import run_concurrently
from .key_layout import HISTORY, STAMPED_ID
from .record import LaterFormat, Record
from .record_store import RecordStore

LATER_BATCH_SIZE = 100
MAX_KEYS = 1000
"""A page ends early after this many keys, so that many invisible solutions cannot delay a request."""

log = logging.getLogger(__name__)


class Page(NamedTuple):
    records: list[Record]
    next: str | None
    """The cursor for the next page, if there is one."""


def read_page(records: RecordStore, limit: int, after: str) -> Page:
    """Return the newest solutions after a cursor, which is the name of a history key."""
    if after and not STAMPED_ID.fullmatch(after):
        raise Refusal("bad_request", "after must be the value of next from the page before")
    visible: list[Record] = []
    keys_read = 0
    batch_size = limit
    while True:
        listing = records.bucket.list(HISTORY, after, batch_size)
        names = [name for name in listing.names if STAMPED_ID.fullmatch(name)]
        found = run_concurrently(*(partial(_visible_record, records, name) for name in names))
        for name, record in zip(names, found, strict=True):
            if record:
                visible.append(record)
            keys_read += 1
            if len(visible) == limit or keys_read == MAX_KEYS:
                has_more = listing.has_more or name != names[-1]
                return Page(visible, name if has_more else None)
        if not listing.has_more:
            return Page(visible, None)
        after = listing.names[-1]
        batch_size = LATER_BATCH_SIZE


def _visible_record(records: RecordStore, name: str) -> Record | None:
    stamp, solution_id = name.split("-")
    try:
        record = records.load(solution_id).ready
    except LaterFormat:
        log.warning("the history leaves out solution %s, which is in a later format", solution_id)
        return None
    return record if record and record.stamp == stamp else None

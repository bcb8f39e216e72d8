"""Read the history. It consists of empty objects whose keys sort the solutions, newest first."""

import logging
import unicodedata
from functools import partial
from typing import NamedTuple

from ..common.errors import Refusal
from .bucket import run_concurrently
from .key_layout import HISTORY, STAMPED_ID
from .record import LaterFormat, Record
from .record_store import RecordStore

LATER_BATCH_SIZE = 100
MAX_KEYS = 1000
"""A page ends early after this many keys, so that invisible solutions or a search cannot delay a request."""

log = logging.getLogger(__name__)


class Page(NamedTuple):
    records: list[Record]
    next: str | None
    """The cursor for the next page, if there is one."""


def read_page(records: RecordStore, limit: int, after: str, name_part: str = "") -> Page:
    """Return the newest solutions whose name has `name_part`. The cursor `after` names a history key."""
    if after and not STAMPED_ID.fullmatch(after):
        raise Refusal("bad_request", "after must be the value of next from the page before")
    wanted = _for_search(name_part)
    visible: list[Record] = []
    keys_read = 0
    batch_size = limit
    while True:
        listing = records.bucket.list(HISTORY, after, batch_size)
        names = [name for name in listing.names if STAMPED_ID.fullmatch(name)]
        found = run_concurrently(*(partial(_visible_record, records, name) for name in names))
        for name, record in zip(names, found, strict=True):
            if record and wanted in _for_search(record.name):
                visible.append(record)
            keys_read += 1
            if len(visible) == limit or keys_read == MAX_KEYS:
                has_more = listing.has_more or name != names[-1]
                return Page(visible, name if has_more else None)
        if not listing.has_more:
            return Page(visible, None)
        after = listing.names[-1]
        batch_size = min(LATER_BATCH_SIZE, MAX_KEYS - keys_read)


def _for_search(text: str) -> str:
    """Return the text without letter case, and with accents composed, since macOS sends them decomposed."""
    return unicodedata.normalize("NFC", text.casefold())


def _visible_record(records: RecordStore, name: str) -> Record | None:
    stamp, solution_id = name.split("-")
    try:
        record = records.load(solution_id).ready
    except LaterFormat:
        log.warning("the history leaves out solution %s, which is in a later format", solution_id)
        return None
    return record if record and record.stamp == stamp else None

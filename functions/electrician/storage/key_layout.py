"""The key layout of the bucket. docs/storage.md describes it, and template.yaml allows no other prefix."""

import re
import time
from datetime import UTC, datetime, timedelta

SOLUTIONS = "v1/solutions/"
HISTORY = "v1/history/"
DELETING = "v1/deleting/"
CACHE = "cache/"
UPLOADS = "uploads/"
INBOX = "inbox/"
OUTBOX = "outbox/"
MAX_KEY_BYTES = 1024

ID = re.compile("[0-9a-f]{32}")
STAMP = re.compile("[0-9]{17}")
STAMPED_ID = re.compile(f"(?P<stamp>{STAMP.pattern})-(?P<id>{ID.pattern})")
"""The name of a key under HISTORY or DELETING."""

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
LAST_MICROSECOND = 10**17 - 1


def new_stamp() -> str:
    """Return a reversed timestamp of the current time, so that the newest key sorts first."""
    microseconds = time.time_ns() // 1000
    return f"{LAST_MICROSECOND - microseconds:017}"


def time_of(stamp: str) -> datetime:
    return EPOCH + timedelta(microseconds=LAST_MICROSECOND - int(stamp))


def solution_folder(solution_id: str) -> str:
    return f"{SOLUTIONS}{solution_id}/"


def record_key(solution_id: str) -> str:
    return f"{solution_folder(solution_id)}record.json"


def cache_folder(solution_id: str) -> str:
    return f"{CACHE}{solution_id}/"


def history_key(solution_id: str, stamp: str) -> str:
    return f"{HISTORY}{stamp}-{solution_id}"


def deleting_key(solution_id: str, stamp: str) -> str:
    return f"{DELETING}{stamp}-{solution_id}"

"""The local bucket's objects, and its undelivered events, in one SQLite file.

A key is a value in a table and never a path, so no key can name a file.
"""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

FORMAT = 1
FILE_NAME = "store.sqlite3"
SET_UP = f"""
    PRAGMA auto_vacuum = FULL;
    PRAGMA journal_mode = WAL;
    PRAGMA journal_size_limit = {2**24};
    PRAGMA synchronous = NORMAL;
    BEGIN EXCLUSIVE;
    CREATE TABLE IF NOT EXISTS objects (
        key TEXT PRIMARY KEY, size INTEGER, etag TEXT, modified REAL, headers TEXT, body BLOB
    );
    CREATE TABLE IF NOT EXISTS events (id INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT);
    PRAGMA user_version = {FORMAT};
    COMMIT;
"""


class Unusable(Exception):
    """The data folder cannot be used. The message says why."""


@dataclass(frozen=True)
class Entry:
    key: str
    size: int
    etag: str
    modified: float
    headers: dict[str, str]


class Disk:
    """Not safe for threads: the caller holds a lock."""

    def __init__(self, folder: Path) -> None:
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self.db = sqlite3.connect(folder / FILE_NAME, timeout=1, check_same_thread=False)
            self.db.execute("PRAGMA locking_mode = EXCLUSIVE")
            if self.db.execute("PRAGMA user_version").fetchone()[0] > FORMAT:
                raise Unusable("a later release of Electrician wrote it")
            self.db.executescript(SET_UP)
        except OSError as error:
            raise Unusable(error.strerror) from None
        except sqlite3.Error as error:
            locked = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            raise Unusable("another `electrician serve` is using it" if locked else str(error)) from None

    def entries(self) -> Iterator[Entry]:
        for key, size, etag, modified, headers in self.db.execute(
            "SELECT key, size, etag, modified, headers FROM objects"
        ):
            yield Entry(key, size, etag, modified, json.loads(headers))

    def body(self, key: str) -> bytes:
        return bytes(self.db.execute("SELECT body FROM objects WHERE key = ?", [key]).fetchone()[0])

    def expire(self, prefix: str, before: float) -> None:
        with self.db:
            self.db.execute("DELETE FROM objects WHERE key GLOB ? AND modified < ?", [f"{prefix}*", before])

    def commit(
        self, changes: Mapping[str, tuple[Entry, bytes] | None], watched: str
    ) -> list[tuple[int, str]]:
        """Write or delete objects, all or none. Returns an event for each one written under `watched`."""
        events = []
        with self.db:
            for key, change in changes.items():
                if change is None:
                    self.db.execute("DELETE FROM objects WHERE key = ?", [key])
                    continue
                entry, body = change
                row = key, entry.size, entry.etag, entry.modified, json.dumps(entry.headers), body
                self.db.execute("REPLACE INTO objects VALUES (?, ?, ?, ?, ?, ?)", row)
                if key.startswith(watched):
                    events.append(
                        (self.db.execute("INSERT INTO events (key) VALUES (?)", [key]).lastrowid or 0, key)
                    )
        return events

    def events(self) -> list[tuple[int, str]]:
        return self.db.execute("SELECT id, key FROM events ORDER BY id").fetchall()

    def forget_event(self, event_id: int) -> None:
        with self.db:
            self.db.execute("DELETE FROM events WHERE id = ?", [event_id])

"""The local bucket's objects, and its undelivered events, in one SQLite file.

A key is only a value in a table. It is never used as a path, so it cannot reach any other file.
"""

import errno
import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

FORMAT = 1
FILE_NAME = "store.sqlite3"
WAL_NAME = f"{FILE_NAME}-wal"
YEAR_3000 = 32_503_680_000  # a later time means that the row is damaged
MAX_BODY_MB = 999  # SQLite holds rows of up to 1,000 MB, so one that it finds too big is damaged
CORRUPTION_ERRORS = ("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_TOOBIG")
SETTINGS = f"""
    PRAGMA journal_mode = WAL;
    PRAGMA journal_size_limit = {2**24};
    PRAGMA synchronous = NORMAL;
"""
CREATE = f"""
    PRAGMA auto_vacuum = FULL;
    BEGIN EXCLUSIVE;
    CREATE TABLE IF NOT EXISTS objects (
        key TEXT PRIMARY KEY, size INTEGER, etag TEXT, modified REAL, headers TEXT, body BLOB
    );
    CREATE TABLE IF NOT EXISTS events (id INTEGER PRIMARY KEY AUTOINCREMENT, key TEXT);
    PRAGMA user_version = {FORMAT};
    COMMIT;
"""


class DiskError(Exception):
    """The data folder cannot be read or written. The message says why."""

    hint = "choose another folder with --data"

    def full_message(self, folder: Path) -> str:
        return f"cannot keep data in {folder}: {self}; {self.hint}"


class DiskFull(DiskError):
    hint = (
        "nothing stored is lost. Remove other files from that disk and try again, "
        "or stop the server, move the whole folder to another disk and name it with --data"
    )


class DamagedFile(DiskError):
    hint = "restore a backup, recover it as docs/local.md says, or choose another folder with --data"

    def __init__(self, detail: str) -> None:
        super().__init__(f"{FILE_NAME} is damaged ({detail})")


@dataclass(frozen=True)
class ObjectInfo:
    """An object's key and metadata, without its body."""

    key: str
    size: int
    etag: str
    modified: float
    headers: dict[str, str]


@dataclass(frozen=True)
class Write:
    info: ObjectInfo
    body: bytes
    triggers_event: bool


@dataclass(frozen=True)
class PendingEvent:
    """A write to the inbox. It is stored until the function has handled its event."""

    id: int
    key: str


class Disk:
    """The SQLite file. Every failure raises DiskError. It is not thread-safe, so the caller holds a lock."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        with _translate_errors():
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self.db = sqlite3.connect(folder / FILE_NAME, timeout=1, check_same_thread=False)
        self.db.text_factory = bytes.decode  # SQLite's own error for bad UTF-8 would quote the text
        try:
            self._set_up()
        except DiskError:
            self.close()
            raise

    def _set_up(self) -> None:
        """Create the tables of a new file. An existing file needs no write, so it opens on a full disk."""
        with _translate_errors():
            self.db.execute("PRAGMA locking_mode = EXCLUSIVE")
            (found_format,) = self.db.execute("PRAGMA user_version").fetchone()
            if found_format > FORMAT:
                raise DiskError("a later release of Electrician wrote it")
            if found_format < FORMAT:
                self.db.executescript(CREATE)
            self.db.executescript(SETTINGS)

    def close(self) -> None:
        """Close the file. SQLite then merges the write-ahead log into it."""
        self.db.close()

    def list_objects(self) -> list[ObjectInfo]:
        with _translate_errors():
            rows = self.db.execute("SELECT key, size, etag, modified, headers FROM objects")
            return [_info_from_row(row) for row in rows]

    def body(self, key: str) -> bytes:
        with _translate_errors():
            row = self.db.execute("SELECT body FROM objects WHERE key = ?", [key]).fetchone()
        match row:
            case (bytes(body),):
                return body
        raise DamagedFile("an object has lost its body")

    def commit(self, writes: Iterable[Write], deleted_keys: Iterable[str]) -> list[PendingEvent]:
        """Make all changes in one transaction, and return the events that the writes trigger."""
        pending_events = []
        with self._transaction():
            for key in deleted_keys:
                self.db.execute("DELETE FROM objects WHERE key = ?", [key])
            for write in writes:
                self._write(write.info, write.body)
                if write.triggers_event:
                    pending_events.append(self._add_event(write.info.key))
        return pending_events

    def _write(self, info: ObjectInfo, body: bytes) -> None:
        if len(body) > MAX_BODY_MB * 10**6:
            raise DiskError(f"it holds no object of more than {MAX_BODY_MB} MB")
        row = (info.key, info.size, info.etag, info.modified, json.dumps(info.headers), body)
        self.db.execute("REPLACE INTO objects VALUES (?, ?, ?, ?, ?, ?)", row)

    def _add_event(self, key: str) -> PendingEvent:
        inserted = self.db.execute("INSERT INTO events (key) VALUES (?)", [key])
        assert inserted.lastrowid is not None
        return PendingEvent(inserted.lastrowid, key)

    def pending_events(self) -> list[PendingEvent]:
        with _translate_errors():
            return [_event_from_row(row) for row in self.db.execute("SELECT id, key FROM events ORDER BY id")]

    def remove_event(self, pending_event: PendingEvent) -> None:
        with self._transaction():
            self.db.execute("DELETE FROM events WHERE id = ?", [pending_event.id])

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        try:
            with _translate_errors(), self.db:
                yield
        except DiskFull:
            with suppress(sqlite3.Error):  # free the space that the failed write took in the log
                self.db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            raise


# SQLite keeps no checksums, so we can find damage inside a row only by checking its values.
def _info_from_row(row: tuple[object, ...]) -> ObjectInfo:
    match row:
        case (str(key), int(size), str(etag), float(modified), str(headers)) if 0 <= modified < YEAR_3000:
            return ObjectInfo(key, size, etag, modified, dict(json.loads(headers)))
    raise DamagedFile("a row is not an object")


def _event_from_row(row: tuple[object, ...]) -> PendingEvent:
    match row:
        case (int(number), str(key)):
            return PendingEvent(number, key)
    raise DamagedFile("a row is not an event")


@contextmanager
def _translate_errors() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno == errno.ENOSPC:
            raise DiskFull("its disk is full") from None
        raise DiskError(error.strerror) from None
    except (UnicodeDecodeError, json.JSONDecodeError):
        raise DamagedFile("a row cannot be read") from None
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")  # the errors of Python's own layer have none
        if name.startswith("SQLITE_BUSY"):
            raise DiskError("another `electrician serve` is using it") from None
        if name == "SQLITE_FULL":
            raise DiskFull("its disk is full") from None
        if name == "SQLITE_IOERR_WRITE":  # SQLite does not report the cause
            raise DiskFull("its disk refused a write: it is full, over a quota or failing") from None
        if name.startswith(CORRUPTION_ERRORS):
            raise DamagedFile(str(error)) from None
        raise DiskError(str(error)) from None

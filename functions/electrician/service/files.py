"""Get a user's file into memory, from uploads/ or from its solution. Only this module trims the cache."""

from typing import Any, NamedTuple

from ..storage.record import Record
from ..storage.store import Store
from ..storage.transfers import INBOX_METADATA
from . import ignored


class SentFile(NamedTuple):
    data: bytes
    name: str | None


def make_room(store: Store) -> None:
    """Free the memory that the cache holds beyond its limit, before a file is fetched or read."""
    store.cache.trim()


def stored_file(store: Store, record: Record) -> bytes:
    make_room(store)
    return store.source(record)


def upload_form(store: Store) -> dict[str, Any]:
    """Return a presigned POST, and the key at which it will store the file."""
    return store.uploads.new_form()


def uploaded_file(store: Store, key: str) -> SentFile:
    make_room(store)
    upload = store.uploads.read(key)
    why = "is read from metadata only in the inbox; for an upload, give the options beside its key"
    ignored.note_misplaced("metadata", upload.metadata, INBOX_METADATA, why)
    return SentFile(upload.body, name=key.rpartition("/")[2])

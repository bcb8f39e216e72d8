"""Files that reach the function through the prefix uploads/, because they are too large for a request."""

from typing import NamedTuple

from ..storage.store import Store
from ..storage.transfers import INBOX_METADATA
from . import ignored
from .solutions import Json


class SentFile(NamedTuple):
    data: bytes
    name: str | None


def upload_form(store: Store) -> Json:
    """Return a presigned POST, and the key at which it will store the file."""
    return store.uploads.new_form()


def uploaded_file(store: Store, key: str) -> SentFile:
    store.cache.trim()
    upload = store.uploads.read(key)
    why = "is read from metadata only in the inbox; for an upload, give the options beside its key"
    ignored.note_misplaced("metadata", upload.metadata, INBOX_METADATA, why)
    return SentFile(upload.body, name=key.rpartition("/")[2])

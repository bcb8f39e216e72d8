"""The cache of data derived from a solution. Entries are made on demand, and kept in memory and in S3.

An entry that cannot be read, or has a wrong checksum, counts as missing. An entry that cannot be written
is still returned to the caller.
"""

import base64
import io
import os
import zlib
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from ..common import revision
from ..common.errors import Refusal
from ..common.limits import MIB
from . import key_layout
from .locks import KeyLocks
from .lru import Arrays, LruCache
from .record import Record
from .record_store import RecordStore

MAX_MEMORY_BYTES = 256 * MIB
MAX_INLINE_BYTES = 4 * MIB
"""In base64, this still fits the 6 MiB of a reply from Lambda."""
CHECKSUM_METADATA = "seal"  # existing cache objects have this name


class Cache:
    """A two-level cache: memory, then the prefix cache/ in S3.

    An entry's `name` is part of its key, so it must never be a user's text. Change the name when the
    entry's format changes.
    """

    def __init__(self, records: RecordStore) -> None:
        self.records = records
        self.bucket = records.bucket
        self.memory = LruCache(_memory_bytes())
        self.locks = KeyLocks()

    def arrays(self, record: Record, name: str, make: Callable[[], Arrays]) -> Arrays:
        """Return the cached arrays, or make and cache them. They are read-only, since callers share them."""
        with self.locks.holding(_key(record, name)):
            found = self.find_arrays(record, name)
            if found is not None:
                return found
            return self.save_arrays(record, name, make())

    def find_arrays(self, record: Record, name: str) -> Arrays | None:
        key = _key(record, name)
        arrays = self.memory.get(key)
        if arrays is None:
            body = self._read(key)
            if body is None:
                return None
            arrays = _read_only(dict(np.load(io.BytesIO(body))))
            self.memory.put(key, arrays)
            self._remove_if_deleted(record, key)
        return dict(arrays)

    def save_arrays(self, record: Record, name: str, arrays: Arrays) -> Arrays:
        arrays = _read_only(arrays)
        with suppress(Refusal):
            self._save(record, _key(record, name), arrays)
        return dict(arrays)

    def publish_arrays(self, record: Record, name: str, make: Callable[[], Arrays]) -> Arrays:
        """Like `arrays`, but always write to S3 for other instances. Raise `unavailable` if that fails."""
        key = _key(record, name)
        with self.locks.holding(key):
            arrays = self.find_arrays(record, name)
            if arrays is None:
                arrays = _read_only(make())
            self._save(record, key, arrays)
        return dict(arrays)

    def link(self, record: Record, name: str, suffix: str, make: Callable[[], bytes]) -> str:
        """Return a download link for the file that `make` returns, or a data URL if S3 refuses the write."""
        key = _key(record, name)
        with self.locks.holding(key):
            if self._read(key) is None:
                body = make()
                try:
                    self._write(key, body)
                except Refusal:
                    if len(body) > MAX_INLINE_BYTES:
                        raise
                    return _data_url(body)
                self._remove_if_deleted(record, key)
        return self.bucket.download_link(key, record.download_name + suffix)

    def trim(self) -> None:
        """Evict entries until the cache is within its memory limit."""
        self.memory.trim()

    def evict(self, solution_id: str) -> None:
        """Remove a solution's entries from memory."""
        self.memory.remove_prefix(key_layout.cache_folder(solution_id))

    def _save(self, record: Record, key: str, arrays: Arrays) -> None:
        self.memory.put(key, arrays)
        file = io.BytesIO()
        np.savez(file, allow_pickle=False, **arrays)
        try:
            self._write(key, file.getvalue())
        finally:
            self._remove_if_deleted(record, key)

    def _read(self, key: str) -> bytes | None:
        try:
            found = self.bucket.get(key)
        except Refusal:
            return None
        if found is None or found.metadata.get(CHECKSUM_METADATA) != _checksum(key, found.body):
            return None
        return found.body

    def _write(self, key: str, body: bytes) -> None:
        self.bucket.put(key, body, Metadata={CHECKSUM_METADATA: _checksum(key, body)})

    def _remove_if_deleted(self, record: Record, key: str) -> None:
        """Remove the entry if its solution was deleted while the entry was being made or fetched."""
        with suppress(Refusal):
            if self.records.is_deleted(record):
                self.memory.remove_prefix(key)
                self.bucket.delete(key)


def _memory_bytes() -> int:
    """Return the memory limit. On Lambda, it is at most an eighth of the function's memory."""
    function_mib = os.environ.get("AWS_LAMBDA_FUNCTION_MEMORY_SIZE")
    if function_mib is None:
        return MAX_MEMORY_BYTES
    return min(MAX_MEMORY_BYTES, int(function_mib) * MIB // 8)


def _key(record: Record, name: str) -> str:
    """Return an entry's key, which has the revisions of both the stored answer and the current reader."""
    return f"{key_layout.cache_folder(record.id)}{record.stamp}/{record.revision}-{revision.REVISION}/{name}"


def _checksum(key: str, body: bytes) -> str:
    """Return a CRC-32 of the key and the body, so that an intact object under another key fails too."""
    return str(zlib.crc32(body, zlib.crc32(key.encode())))


def _data_url(csv: bytes) -> str:
    return "data:text/csv;base64," + base64.b64encode(csv).decode()


def _read_only(arrays: Arrays) -> Arrays:
    views = {name: np.asarray(array).view() for name, array in arrays.items()}
    for view in views.values():
        view.flags.writeable = False
    return views

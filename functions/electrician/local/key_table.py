"""Persist moto's table of keys to the disk. All code that depends on moto's object model is here."""

import time
from datetime import UTC, datetime
from typing import Any

from moto.core.model_instances import model_data
from moto.core.models import DEFAULT_ACCOUNT_ID
from moto.s3.models import FakeKey, s3_backends
from moto.s3.utils import _VersionedKeyStore

from ..storage.key_layout import INBOX
from . import NAME, REGION
from .disk import Disk, ObjectInfo, PendingEvent, Write

MAX_LISTING_TOKENS = 1000


class _StoredKey(FakeKey):
    """An object whose body stays on disk until it is read."""

    def __init__(self, info: ObjectInfo, disk: Disk) -> None:
        super().__init__(info.key, b"", DEFAULT_ACCOUNT_ID, REGION, etag=info.etag, bucket_name=NAME)
        self.dispose()  # closes moto's buffer for the body
        self.disk = disk
        self.contentsize = info.size
        self.last_modified = datetime.fromtimestamp(info.modified, UTC).replace(tzinfo=None)
        self.set_metadata(dict(info.headers))

    @property
    def value(self) -> bytes:
        return self.disk.body(self.name)

    @value.setter
    def value(self, _: bytes) -> None:
        """Ignore the value. Only FakeKey's constructor sets it."""


class _ChangeTrackingStore(_VersionedKeyStore):
    """moto's table of keys, which also records the keys that change."""

    def __init__(self) -> None:
        self.changed: set[str] = set()

    def setlist(self, key: str, list_: Any) -> None:
        super().setlist(key, list_)
        self.changed.add(key)

    def pop(self, key: str) -> None:  # type: ignore[override]
        super().pop(key)
        self.changed.add(key)


class KeyTable:
    """The bucket in moto, loaded from the disk. Call `save` after each request to moto."""

    def __init__(self, disk: Disk) -> None:
        self.disk = disk
        self.on_disk = {info.key: info for info in disk.list_objects()}
        self.table = _ChangeTrackingStore()
        self.backend = s3_backends[DEFAULT_ACCOUNT_ID]["aws"]
        self.backend.create_bucket(NAME, REGION).keys = self.table
        self._reload_from_disk(set(self.on_disk))

    def save(self) -> list[PendingEvent]:
        """Commit what moto has changed. If the write fails, roll moto's changes back."""
        changed = set(self.table.changed)
        try:
            return self._commit(changed)
        finally:
            self._reload_from_disk(changed)
            self._free_moto_memory()

    def expire(self, prefix: str, before: float) -> None:
        for info in self.on_disk.values():
            if info.key.startswith(prefix) and info.modified < before:
                self.table.pop(info.key)
        self.save()

    def _commit(self, changed: set[str]) -> list[PendingEvent]:
        deleted = {name for name in changed if name not in self.table}
        writes = [_write_of(self.table[name]) for name in changed - deleted]
        pending_events = self.disk.commit(writes, deleted)
        for name in deleted:
            self.on_disk.pop(name, None)
        for write in writes:
            self.on_disk[write.info.key] = write.info
        return pending_events

    def _reload_from_disk(self, names: set[str]) -> None:
        """Reset these keys in moto to their state on disk. That also frees their bodies from memory."""
        for name in names:
            if name in self.on_disk:
                self.table.setlist(name, _StoredKey(self.on_disk[name], self.disk))
            elif name in self.table:
                self.table.pop(name)
        self.table.changed.clear()

    def _free_moto_memory(self) -> None:
        """Clear what moto keeps for ever. It is made for short tests, and would leak memory in a server."""
        for model in [*model_data["s3"].values(), _StoredKey]:
            model.instances_tracked.clear()  # type: ignore[attr-defined]
        self.backend.tagger.tags.clear()  # an entry for every key ever written; the disk keeps no tags
        tokens = self.backend._pagination_tokens
        while len(tokens) > MAX_LISTING_TOKENS:
            oldest = next(iter(tokens))
            del tokens[oldest]


def _write_of(key: FakeKey) -> Write:
    info = ObjectInfo(key.name, key.size, key.etag.strip('"'), time.time(), dict(key.metadata))
    return Write(info, key.value, triggers_event=key.name.startswith(INBOX))

"""Locks by key, so that two threads of one process do not compute the same cache entry."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from weakref import WeakValueDictionary


class KeyLocks:
    """A lock for each key, which exists only while a thread holds it or waits for it."""

    def __init__(self) -> None:
        self._locks: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._table_lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._locks)

    @contextmanager
    def holding(self, key: str) -> Iterator[None]:
        with self._table_lock:
            lock = self._locks.setdefault(key, threading.Lock())
        with lock:
            yield

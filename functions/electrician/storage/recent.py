"""The arrays that were used last, up to a size. The threads of one process share them."""

import threading
from collections import OrderedDict
from typing import Any

from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]

ARRAY_OVERHEAD = 512
"""Bytes counted for each array beside its data, so that very many tiny ones are bounded too."""


class RecentArrays:
    """Past `max_bytes`, the entry that was used longest ago goes."""

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self.bytes = 0
        self._entries: OrderedDict[str, Arrays] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> Arrays | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key]

    def put(self, key: str, arrays: Arrays) -> None:
        size = _size_of(arrays)
        if size > self.max_bytes:
            return
        with self._lock:
            if key in self._entries:
                self._drop(key)
            while self.bytes + size > self.max_bytes:
                oldest = next(iter(self._entries))
                self._drop(oldest)
            self._entries[key] = arrays
            self.bytes += size

    def drop_all(self, prefix: str) -> None:
        with self._lock:
            for key in [key for key in self._entries if key.startswith(prefix)]:
                self._drop(key)

    def _drop(self, key: str) -> None:
        self.bytes -= _size_of(self._entries.pop(key))


def _size_of(arrays: Arrays) -> int:
    return sum(array.nbytes + ARRAY_OVERHEAD for array in arrays.values())

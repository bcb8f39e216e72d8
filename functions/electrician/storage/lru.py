"""A thread-safe LRU cache of numpy arrays, limited by their size in bytes."""

import threading
from collections import OrderedDict
from itertools import islice
from typing import Any

from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]

ARRAY_OVERHEAD = 512
"""Extra bytes counted for each array, so that the number of tiny arrays is limited too."""
ENTRIES_IN_USE = 4
"""The page keeps using a solution's wires, whether its ids are unique, the best order and a checked one."""


class LruCache:
    """A cache that evicts the least recently used entries when it exceeds `max_bytes`.

    A key is FOLDER/NAME, with a folder for each solution. The latest entries of the folder in use stay
    whatever their size. Each request needs them in memory anyway, and would have to fetch them again.
    """

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self.bytes = 0
        self._entries: OrderedDict[str, Arrays] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> Arrays | None:
        """Return an entry, or None. Even a miss marks the key's folder as in use, and evicts for it."""
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
            self._evict(folder_in_use=_folder_of(key))
            return self._entries.get(key)

    def put(self, key: str, arrays: Arrays) -> None:
        with self._lock:
            if key in self._entries:
                self._remove(key)
            self._entries[key] = arrays
            self.bytes += _size_of(arrays)
            self._evict(folder_in_use=_folder_of(key))

    def trim(self) -> None:
        """Evict down to `max_bytes`, even from the folder that was in use."""
        with self._lock:
            self._evict(folder_in_use=None)

    def remove_prefix(self, prefix: str) -> None:
        with self._lock:
            for key in [key for key in self._entries if key.startswith(prefix)]:
                self._remove(key)

    def _evict(self, folder_in_use: str | None) -> None:
        if self.bytes <= self.max_bytes:
            return
        in_folder = (key for key in reversed(self._entries) if _folder_of(key) == folder_in_use)
        in_use = set(islice(in_folder, ENTRIES_IN_USE))
        for key in list(self._entries):
            if self.bytes > self.max_bytes and key not in in_use:
                self._remove(key)

    def _remove(self, key: str) -> None:
        self.bytes -= _size_of(self._entries.pop(key))


def _folder_of(key: str) -> str:
    return key.rpartition("/")[0]


def _size_of(arrays: Arrays) -> int:
    return sum(array.nbytes + ARRAY_OVERHEAD for array in arrays.values())

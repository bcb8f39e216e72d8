"""The arrays that were used last, up to a size. The threads of one process share them."""

import threading
from collections import OrderedDict
from itertools import islice
from typing import Any

from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]

ARRAY_OVERHEAD = 512
"""Bytes counted for each array beside its data, so that very many tiny ones are bounded too."""
ENTRIES_IN_USE = 4
"""What the page shows of one solution: its wires, its range of costs, the best order and a checked one."""


class LruCache:
    """Past `max_bytes`, the entry that was used longest ago goes.

    A key is FOLDER/NAME, with a folder for each solution. The latest entries of the folder in use stay
    whatever their size: each request would hold them anyway, and would first have to fetch them.
    """

    def __init__(self, max_bytes: int) -> None:
        self.max_bytes = max_bytes
        self.bytes = 0
        self._entries: OrderedDict[str, Arrays] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> Arrays | None:
        """Even a miss makes the key's folder the one in use, so there is room for what is fetched next."""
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

    def make_room(self) -> None:
        """Come back within `max_bytes`, with no folder in use."""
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

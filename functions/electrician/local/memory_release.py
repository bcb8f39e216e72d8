"""Return freed memory to the operating system. glibc's malloc would keep it until the server stops."""

import ctypes
import gc
import platform
import threading
import time
from collections.abc import Callable
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

M_ARENA_MAX = -8  # from malloc.h
PAUSE_SECONDS = 1


class MemoryReleaser:
    """Releases memory shortly after each wrapped call. Create it before any other thread starts."""

    def __init__(self) -> None:
        self.has_worked = threading.Event()
        self.glibc = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None
        if self.glibc:
            # Otherwise each thread gets an arena of its own, whose free end malloc_trim leaves alone.
            self.glibc.mallopt(M_ARENA_MAX, 1)

    def start(self) -> None:
        gc.freeze()  # objects from start-up are never freed, and would slow every collection
        threading.Thread(target=self._release_loop, daemon=True).start()

    def wrap(self, work: Callable[P, T]) -> Callable[P, T]:
        def wrapped(*args: P.args, **kwargs: P.kwargs) -> T:
            try:
                return work(*args, **kwargs)
            finally:
                self.has_worked.set()

        return wrapped

    def _release_loop(self) -> None:
        while True:
            self.has_worked.wait()
            self.has_worked.clear()
            time.sleep(PAUSE_SECONDS)
            if gc.isenabled():  # otherwise a call has paused it, and will wake this loop when it ends
                gc.collect()  # a request that is part of a reference cycle still holds its body
            if self.glibc:
                self.glibc.malloc_trim(0)

"""Kill a program together with all processes that it started."""

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

PR_SET_CHILD_SUBREAPER = 36
TASKKILL_SECONDS = 10


def kill_tree(process: subprocess.Popen[bytes]) -> None:
    """Kill the process and its descendants. On Unix, it must be the leader of its own process group."""
    if sys.platform == "win32":
        if process.poll() is None:
            command = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            with suppress(OSError, subprocess.TimeoutExpired):
                subprocess.run(command, capture_output=True, timeout=TASKKILL_SECONDS)
            process.kill()  # if taskkill failed, this ends at least the program itself
    else:
        with suppress(ProcessLookupError, PermissionError):  # macOS gives the latter for a group that is dead
            os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def killing_orphans() -> Iterator[None]:
    """On exit, kill descendants that left the process group. This needs Linux's child subreaper."""
    if sys.platform == "linux":
        ours = _children()
        _libc().prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
        try:
            yield
        finally:
            while orphans := _children() - ours:
                for orphan in orphans:
                    os.kill(orphan, signal.SIGKILL)
                    os.waitpid(orphan, 0)
            _libc().prctl(PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)
    else:
        yield


@cache
def _libc() -> ctypes.CDLL:
    return ctypes.CDLL(None)


def _children() -> set[int]:
    """Return the children of the main thread, which adopts the orphans. Some kernels do not list them."""
    try:
        with open(f"/proc/self/task/{os.getpid()}/children", "rb", buffering=0) as listing:  # noqa: PTH123
            return set(map(int, listing.read().split()))
    except OSError:
        return set()

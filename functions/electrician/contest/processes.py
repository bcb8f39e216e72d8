"""Stopping a program together with all that it started."""

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

PR_SET_CHILD_SUBREAPER = 36


def kill_tree(process: subprocess.Popen[bytes]) -> None:
    """The process must lead a group of its own."""
    if sys.platform == "win32":
        if process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        with suppress(ProcessLookupError, PermissionError):  # macOS gives the latter for a group that is dead
            os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def killing_orphans() -> Iterator[None]:
    """For children that left the program's group. Only Linux hands them to us when their parent ends."""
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
    """Those of the main thread, which is the one that gets orphans. Some kernels do not list them."""
    try:
        with open(f"/proc/self/task/{os.getpid()}/children", "rb", buffering=0) as listing:  # noqa: PTH123
            return set(map(int, listing.read().split()))
    except OSError:
        return set()

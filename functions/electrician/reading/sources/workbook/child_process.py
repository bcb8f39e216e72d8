"""Run `calamine_main.py` in a child process.

calamine aborts its process when memory runs out, and prints its panics. A child keeps both away from us.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Generator
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen
from typing import Any

import python_calamine

from ....common.errors import InputError
from ....common.limits import too_large
from . import calamine_main
from .limits import DAMAGED, NO_MEMORY

INHERITED_VARIABLES = ("PATH", "PYTHONHOME", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "SYSTEMROOT")
"""What Python may need to start. The child gets no other variable, and so no credentials."""
NO_CONSOLE_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def messages(data: bytes) -> Generator[Any, None, None]:
    """Yield what `calamine_main.messages` yields in a child.

    Raise ChildProcessError if no Python can run the child, and InputError if the child dies.
    """
    with _start() as child:
        assert child.stdin and child.stdout
        try:
            if child.stdout.read(len(calamine_main.READY)) != calamine_main.READY:
                raise ChildProcessError(f"{sys.executable} could not run {calamine_main.__file__}")
            with suppress(OSError), child.stdin:  # if the pipe is closed, the exit status says why
                child.stdin.write(data)
            with suppress(EOFError, pickle.UnpicklingError):
                while True:
                    yield pickle.load(child.stdout)
            if status := child.wait():
                raise _error_for(status)
        finally:
            child.kill()


def _start() -> Popen[bytes]:
    # In a PyInstaller app or in QGIS, sys.executable is the application itself.
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    if getattr(sys, "frozen", False) or not is_python:
        raise ChildProcessError(f"{sys.executable} is not a Python interpreter")
    packages = Path(python_calamine.__file__).parents[1]
    command = [sys.executable, "-P", "-S", calamine_main.__file__, str(packages)]
    env = {name: os.environ[name] for name in INHERITED_VARIABLES if name in os.environ}
    try:
        return Popen(
            command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=env, creationflags=NO_CONSOLE_WINDOW
        )
    except OSError as error:
        raise ChildProcessError(f"{sys.executable} could not be started") from error


def _error_for(status: int) -> InputError:
    """Explain the child's exit status. Only Linux enforces our limits."""
    if sys.platform == "linux":
        if status in (calamine_main.OUT_OF_MEMORY, -signal.SIGABRT, -signal.SIGXCPU):
            limit = f"{calamine_main.MEMORY_MIB:,} MiB or {calamine_main.CPU_SECONDS} s"
            fault = f"decoding the workbook takes more than the limit of {limit}"
            return too_large(f"{fault}; save the wires as CSV")
        if status != -signal.SIGKILL:
            return InputError(DAMAGED)
    return too_large(NO_MEMORY)

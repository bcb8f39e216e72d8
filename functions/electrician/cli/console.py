"""The command's files and streams. Every message goes out through `tell`."""

import errno
import os
import sys

from .. import reading
from ..common.errors import InputError, printable
from ..common.options import Options
from ..core.wires import Wires

STDIN = "-"
DONE, UNWRITTEN, REFUSED = range(3)
FAILED = 3
"""The exit code of `check` and `stress` when the answer is not at fault. Their lower codes are verdicts."""


def load(path: str) -> bytes:
    if path != STDIN:
        return reading.load(path)
    if sys.stdin is None:
        raise InputError("cannot read the file: it is closed")
    return reading.load_open(sys.stdin.buffer)


def read_wires(path: str, options: Options) -> Wires:
    wires = reading.read(load(path), options)
    tell_notes(wires)
    return wires


def tell_notes(wires: Wires) -> None:
    for note in wires.notes:
        tell(f"note: {note}")


def fault_in(path: str, error: Exception) -> str:
    name = "stdin" if path == STDIN else path
    names_a_line = getattr(error, "line", None)
    return f"{name}, {error}" if names_a_line else f"{name}: {error}"


def tell(line: str) -> None:
    """Print a line on stderr, where Python escapes any character that the console's encoding lacks."""
    print(printable(line), file=sys.stderr)


def write(output: bytes) -> int:
    """Write bytes to stdout, with no change of encoding or line ends. Return the exit code."""
    try:
        sys.stdout.buffer.write(output)
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # otherwise Python retries on exit
        if not _is_closed_pipe(error):
            tell(f"cannot write the answer: {error.strerror}")
            return UNWRITTEN
    return DONE


def _is_closed_pipe(error: OSError) -> bool:
    closed_on_windows = os.name == "nt" and error.errno == errno.EINVAL
    return isinstance(error, BrokenPipeError) or closed_on_windows

"""Run a user's program once, with limits on time and output."""

import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import IO

from . import processes

MAX_OUTPUT_MIB = 8
"""The longest right answer has 170 kB."""
KEPT_ERROR_BYTES = 2**12
PIPE_BYTES = 2**16
POLL_SECONDS = 0.02
PIPE_DRAIN_SECONDS = 1
"""How long to wait for a pipe to close. Only a process that we could not kill keeps it open."""


class CannotStart(Exception):
    pass


@dataclass(frozen=True)
class Run:
    output: bytes
    errors: bytes
    """The end of stderr."""
    exit_code: int
    """The exit code is negative if a signal ended the program."""
    seconds: float
    """The wall-clock time, capped at the time limit."""
    timed_out: bool

    @property
    def output_too_large(self) -> bool:
        return _is_too_large(self.output)


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    time_limit: float

    def run(self, test: bytes) -> Run:
        """Run the program on a test. It and its children are dead when this returns or raises."""
        output = bytearray()
        errors = bytearray()
        with processes.killing_orphans():
            process = self._start(test)
            try:
                started = time.perf_counter()
                output_reader = _in_background(_read_output, process, process.stdout, output)
                error_reader = _in_background(_read_errors, process.stderr, errors)
                seconds = time.perf_counter() - started
                while seconds < self.time_limit and process.poll() is None:
                    output_reader.join(min(POLL_SECONDS, self.time_limit - seconds))
                    seconds = time.perf_counter() - started
                timed_out = process.poll() is None
            finally:
                processes.kill_tree(process)
                process.wait()
        output_reader.join(PIPE_DRAIN_SECONDS)
        error_reader.join(PIPE_DRAIN_SECONDS)
        return Run(bytes(output), bytes(errors), process.returncode, min(seconds, self.time_limit), timed_out)

    def _start(self, test: bytes) -> subprocess.Popen[bytes]:
        """Start the program with a file as stdin, as judges do. It may then mmap the test, or not read it."""
        try:
            with tempfile.TemporaryFile() as stdin:
                stdin.write(test)
                stdin.seek(0)
                return subprocess.Popen(
                    self.command,
                    stdin=stdin,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    bufsize=0,
                    start_new_session=True,
                )
        except OSError as error:
            raise CannotStart(error.strerror) from error


def _is_too_large(output: bytes | bytearray) -> bool:
    return len(output) > MAX_OUTPUT_MIB * 2**20


def _in_background(work: Callable[..., None], *args: object) -> threading.Thread:
    thread = threading.Thread(target=work, args=args, daemon=True)
    thread.start()
    return thread


def _read_output(process: subprocess.Popen[bytes], pipe: IO[bytes], output: bytearray) -> None:
    """Read stdout. Return as soon as the program ends, unless one of its children keeps the pipe open."""
    with pipe:
        while piece := pipe.read(PIPE_BYTES):
            output += piece
            if _is_too_large(output):
                processes.kill_tree(process)
                break
    process.wait()


def _read_errors(pipe: IO[bytes], errors: bytearray) -> None:
    """Read all of stderr and keep its end. A correct program may write any amount there."""
    with pipe:
        while piece := pipe.read(PIPE_BYTES):
            errors += piece
            del errors[:-KEPT_ERROR_BYTES]

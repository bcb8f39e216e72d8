"""calamine decodes a workbook's values, in a process of its own.

Out of memory it aborts its process, and when it panics it writes to stderr. Neither may reach ours.
"""

import os
import pickle
import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, field
from subprocess import DEVNULL, PIPE, Popen
from typing import Any

from ....common import budget
from ....common.errors import InputError, quote
from . import calamine_main
from .limits import DAMAGED, MAX_PARTS, check_count

NOT_STARTED = 1
"""Python's exit status after an exception that nothing catches."""
DATE_OVERFLOW = 999_999_999
"""calamine fails on a number of this size that is formatted as a date or a time."""


class DecodeError(InputError):
    """calamine has failed."""


@dataclass(frozen=True)
class DecodedSheet:
    """One worksheet: the rectangle from its first row and its first filled column to its last values."""

    name: str
    hidden: bool
    is_damaged: bool = False
    height: int = 0
    columns: range = range(0)
    merges: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)
    blocks: list[bytes] = field(default_factory=list)

    def rows(self) -> Iterator[list[object]]:
        for block in self.blocks:
            yield from pickle.loads(block)


def decode(data: bytes, repaired: Callable[[], bytes]) -> list[DecodedSheet]:
    """If calamine fails on the user's own file, it gets a copy without the flaws that it is known to mind."""
    try:
        sheets = _decode(data)
    except DecodeError as failure:
        copy = repaired()  # which may find a truer cause
        if failure.code == "too_large":
            raise
        return _decode(copy)
    has_damage = any(sheet.is_damaged for sheet in sheets)
    return _decode(repaired()) if has_damage else sheets


def _decode(data: bytes) -> list[DecodedSheet]:
    sheets: list[DecodedSheet] = []
    size = 0
    with closing(_messages(data)) as messages:
        for message in messages:
            if isinstance(message, dict):
                sheets.append(DecodedSheet(**message))
                check_count(len(sheets), MAX_PARTS, "sheets")
            elif isinstance(message, bytes):
                sheets[-1].blocks.append(message)
                size += len(message)
                budget.check_unpacked(size)
            else:
                fault = f"a cell of sheet {quote(sheets[-1].name)} is too large for its date or time format"
                raise DecodeError(f"{fault}; format it as a number", message)
    return sheets


def _messages(data: bytes) -> Generator[Any, None, None]:
    with _start_child() as child:
        assert child.stdin and child.stdout
        try:
            with suppress(BrokenPipeError), child.stdin:
                child.stdin.write(data)
            while (message := pickle.load(child.stdout)) is not None:
                yield message
        except (EOFError, pickle.UnpicklingError):
            raise _failure(child.wait()) from None
        finally:
            child.kill()


def _start_child() -> Popen[bytes]:
    command = [sys.executable, "-P", "-S", calamine_main.__file__]
    env = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "RUST_BACKTRACE": "0"}
    try:
        return Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=env)
    except OSError as fault:
        raise _failure(NOT_STARTED) from fault


def _failure(status: int) -> Exception:
    if status == NOT_STARTED:
        return ChildProcessError(f"{sys.executable} could not run {calamine_main.__file__}")
    if status == calamine_main.UNDECODABLE:
        return DecodeError(DAMAGED)
    limit = f"{calamine_main.MEMORY_MIB:,} MiB or {calamine_main.CPU_SECONDS} s"
    fault = f"decoding the workbook takes more than the limit of {limit}"
    return DecodeError(f"{fault}; save the wires as CSV", code="too_large")

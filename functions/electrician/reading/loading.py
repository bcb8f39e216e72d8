"""Load a file from a path or an open file. Loading stops one byte past the size limit."""

import os
from typing import Protocol

from ..common.errors import InputError
from ..common.limits import MAX_BYTES, MIB


class OpenFile(Protocol):
    def read(self, size: int, /) -> bytes | str: ...


def is_open_file(value: object) -> bool:
    return callable(getattr(value, "read", None))  # a frame may have a column of that name


def load(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:  # noqa: PTH123 (pathlib would slow the command's start)
            return file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise _unreadable(error) from None


def load_open(file: OpenFile) -> bytes:
    """Load an open file from its current position, and leave it open. Text is encoded as UTF-8."""
    chunks = []
    room = MAX_BYTES + 1
    try:
        while room > 0:
            chunk = file.read(min(room, MIB))  # a pipe or a socket may give less than was asked for
            if isinstance(chunk, str):
                chunk = chunk.encode(errors="surrogateescape")
            if len(chunk) == 0:
                break
            chunks.append(chunk)
            room -= len(chunk)
        return b"".join(chunks)
    except UnicodeError as error:
        hint = 'open it with "rb", and its encoding is found'
        raise InputError(f"cannot read the file as text: {hint}") from error
    except Exception as error:  # gzip, zipfile and the clients of stores each have errors of their own
        raise _unreadable(error) from error


def _unreadable(error: Exception) -> InputError:
    cause = getattr(error, "strerror", None) or f"{type(error).__name__}: {error}"
    return InputError(f"cannot read the file: {cause}")

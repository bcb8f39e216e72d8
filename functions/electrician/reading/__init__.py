"""Read files and Python values into wires. Other layers import only this module of the reader.

A flawless classic file or an integer array takes a shortcut to its wires. Everything else goes through
`pipeline.py`, which is imported only then, to keep start-up short.
"""

import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..common.arrays import Ints
from ..common.decoding import decode
from ..common.errors import InputError, quote
from ..common.gc_pause import gc_paused
from ..common.limits import check_size, too_large
from ..common.options import OPTIONS, Options
from ..common.texts import TextList
from ..core.wires import Wires
from . import classic
from .loading import OpenFile, is_open_file, load, load_open
from .sources.signatures import is_workbook, refuse_unsupported_bytes, starts_as_json

if TYPE_CHECKING:
    from .choosing.preview import Preview
    from .result import ReadResult
    from .table import Table

__all__ = [
    "OpenFile",
    "Preview",
    "ReadResult",
    "is_open_file",
    "is_slow_format",
    "load",
    "load_open",
    "preview",
    "read",
    "read_value",
    "read_with_ids",
    "read_with_table",
]

ONLY_WHOLE_NUMBERS = re.compile(rb"[-+0-9\s]*")


class WithIds(NamedTuple):
    wires: Wires
    id_header: str | None = None
    ids: TextList | None = None


def read(data: bytes, options: Options) -> Wires:
    """Read a file into wires. A valid classic file takes the fast path."""
    if is_workbook(data):
        return read_with_table(data, options).wires
    with _within_limits(data):
        text, notes = _text(data, options)
        rows = None if options.describes_table else classic.parse(text)
        if rows is not None and (not classic.may_be_matrix(rows) or classic.within_limits(rows)):
            return _classic_wires(rows, text, notes, options)
        from .pipeline import read_table

        with _opened_text(text, notes, options) as table:
            return read_table(table, options).wires


def read_with_table(data: bytes, options: Options) -> "ReadResult":
    """Read a file into wires, and keep the table that they came from."""
    from .pipeline import read_table

    with _within_limits(data), _opened(data, options) as table:
        return read_table(table, options)


def read_with_ids(data: bytes, options: Options) -> WithIds:
    """Read a file into wires, and also return the file's own id for each."""
    has_no_ids = options.id_column is None and ONLY_WHOLE_NUMBERS.fullmatch(data)
    if has_no_ids:
        return WithIds(read(data, options))
    reading = read_with_table(data, options)
    return WithIds(reading.wires, reading.id_header, reading.ids())


def preview(data: bytes, options: Options) -> "Preview":
    """Return the first rows and a guess at the columns, even if the columns cannot be detected."""
    from .choosing.preview import preview_of

    with _within_limits(data), _opened(data, options) as table:
        return preview_of(table, options)


def read_value(value: Any, options: Options) -> Wires:
    """Read a Python value into wires: a table, a graph, an array or rows."""
    for name in options.given():
        if OPTIONS[name].files_only:
            raise InputError(f"{name} is one of the options for files", code="bad_request")
    if isinstance(value, Wires):
        return _apply_options(value, options)
    if _is_integer_array(value) and not (options.describes_table or options.skip_bad_rows):
        return classic.from_array(value, failure_rate=options.failure_rate)
    from .opening import table_of_value
    from .pipeline import read_table

    with gc_paused():
        return read_table(table_of_value(value, options), options).wires


def is_slow_format(data: bytes) -> bool:
    """Tell from its first bytes whether the file is JSON or a workbook, which always have a budget."""
    return is_workbook(data) or starts_as_json(data)


@contextmanager
def _within_limits(data: bytes) -> Iterator[None]:
    check_size(len(data))
    try:
        with gc_paused():
            yield
    except MemoryError:
        raise too_large("the file needs more memory than there is") from None


def _classic_wires(rows: Ints, text: bytes, notes: tuple[str, ...], options: Options) -> Wires:
    if not classic.within_limits(rows):
        notes += (_check_classic_limits(text, options),)
    return classic.from_array(rows, notes, failure_rate=options.failure_rate)


def _opened(data: bytes, options: Options) -> AbstractContextManager["Table"]:
    from .opening import opened_workbook

    if not is_workbook(data):
        text, notes = _text(data, options)
        return _opened_text(text, notes, options)
    if options.strict:
        raise InputError("a workbook is not the classic format")
    return opened_workbook(data, options)


def _text(data: bytes, options: Options) -> tuple[bytes, tuple[str, ...]]:
    refuse_unsupported_bytes(data)
    text, notes = decode(data)
    if options.sheet:
        notes.append(f"the sheet {quote(options.sheet)} was not looked for: the file is not a workbook")
    return text, tuple(notes)


@contextmanager
def _opened_text(text: bytes, notes: tuple[str, ...], options: Options) -> Iterator["Table"]:
    from .opening import check_line_count, opened_text

    check_line_count(text)
    violation = _check_classic_limits(text, options)
    with opened_text(text, options) as table:
        yield replace(table, decoding_notes=notes, limit_violation=violation)


def _check_classic_limits(text: bytes, options: Options) -> str:
    """Describe the first violation of the classic limits, for a note. With `strict`, raise it."""
    violation = classic.limit_violation(text)
    if violation and options.strict:
        raise violation
    return str(violation or "")


def _apply_options(wires: Wires, options: Options) -> Wires:
    if options.describes_table:
        raise InputError(
            "these wires are read already; give the options with their source", code="bad_request"
        )
    if options.failure_rate:
        return replace(wires, failure_rate=True)
    return wires.for_objective(options.cheapest)


def _is_integer_array(value: Any) -> bool:
    is_plain_array = type(value) is np.ndarray and value.ndim == 2 and value.shape[1] == 4
    return is_plain_array and value.dtype.kind == "i" and not classic.may_be_matrix(value)

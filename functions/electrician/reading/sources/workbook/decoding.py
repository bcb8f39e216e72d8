"""Have calamine decode the values of every sheet, in such a way that a bad sheet fails alone."""

import pickle
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from ....common import budget
from ....common.errors import InputError, quote
from . import calamine_main, child_process
from .limits import DAMAGED, as_input_errors
from .source import WorkbookSource

DATE_OVERFLOW = 999_999_999
"""calamine fails on a number of this size that is formatted as a date or a time."""
SEARCH_SECONDS = 20
"""The search for a bad sheet stops after this time, and the whole workbook is refused."""

Decoder = Callable[[bytes], Generator[Any, None, None]]


@dataclass(frozen=True)
class DecodedSheet:
    """The values of one worksheet, from its first row and its first filled column to its last values."""

    name: str
    hidden: bool
    height: int
    columns: range
    merges: list[tuple[tuple[int, int], tuple[int, int]]]
    blocks: list[bytes]

    def rows(self) -> Iterator[list[object]]:
        for block in self.blocks:
            yield from pickle.loads(block)


Results = dict[int, DecodedSheet | InputError]
"""The values of each sheet, or the reason why it has none, by the sheet's index."""


def decode(book: WorkbookSource) -> Results:
    """Decode in a child process or, where none can be started, in this one."""
    likely_huge = [index for index, sheet in enumerate(book.sheets) if sheet.may_be_huge]
    try:
        return _decode(book, child_process.messages, check_first=likely_huge)
    except ChildProcessError:
        # A far cell would now abort the user's own program, so every sheet is checked.
        return _decode(book, calamine_main.messages, check_first=range(len(book.sheets)))


def _decode(book: WorkbookSource, decoder: Decoder, check_first: Sequence[int]) -> Results:
    results: Results = {index: error for index in check_first if (error := _size_error(book, index))}
    remaining = [index for index in range(len(book.sheets)) if index not in results]
    original = None if results else book.original
    size = 0
    for index, result in _decode_with_retries(book, decoder, remaining, original):
        results[index] = result
        if isinstance(result, DecodedSheet):
            size += sum(map(len, result.blocks))
            budget.check_unpacked(size)
    return results


def _decode_with_retries(
    book: WorkbookSource, decoder: Decoder, indices: list[int], original: bytes | None
) -> Iterator[tuple[int, DecodedSheet | InputError]]:
    """Try the user's own file, and then repaired copies of the sheets that are left.

    calamine decodes an .xls or .ods file all at once, so a bad sheet has to be found by bisection.
    """
    deadline = time.monotonic() + SEARCH_SECONDS
    attempts = [(indices, original)] if indices else []
    while attempts:
        group, data = attempts.pop()
        left = list(group)
        try:
            with as_input_errors():
                for sheet in _decode_file(decoder, data or book.repaired(group), len(group)):
                    yield left.pop(0), sheet
        except budget.PastHttpBudget:
            raise
        except InputError as error:
            repair_may_help = data is not None and error.code != "too_large"
            if repair_may_help:
                attempts.append((left, None))
            elif len(group) == 1:
                yield group[0], _size_error(book, group[0]) or error
            elif time.monotonic() > deadline:
                raise
            else:
                middle = len(left) // 2
                attempts += [(half, None) for half in (left[middle:], left[:middle]) if half]


def _size_error(book: WorkbookSource, index: int) -> InputError | None:
    try:
        with as_input_errors():
            book.sheets[index].check_size()
    except budget.PastHttpBudget:
        raise
    except InputError as error:
        return error
    return None


def _decode_file(decoder: Decoder, data: bytes, sheet_count: int) -> Iterator[DecodedSheet]:
    with closing(decoder(data)) as messages:
        names: list[str] = next(messages, [])
        # calamine finds a sheet by its name, so of two sheets with one name it would give one twice.
        if len(names) != sheet_count or len(set(names)) != sheet_count:
            raise InputError(DAMAGED)
        for name in names:
            yield _receive_sheet(messages, name)


def _receive_sheet(messages: Iterator[Any], name: str) -> DecodedSheet:
    blocks: list[bytes] = []
    size = 0
    for message in messages:
        if isinstance(message, dict):
            return DecodedSheet(**message, blocks=blocks)
        if isinstance(message, int):
            fault = f"a cell of sheet {quote(name)} is too large for its date or time format"
            raise InputError(f"{fault}; format it as a number", message)
        blocks.append(message)
        size += len(message)
        budget.check_unpacked(size)
    raise InputError(DAMAGED)

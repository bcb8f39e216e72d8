"""A program that has calamine decode the workbook on its stdin. `decoding.py` runs it and reads its pickles.

For each worksheet it sends a dict, and then the rows in blocks, each pickled once more. A number is the line
of a cell that Python cannot hold, and None is the end. It imports nothing of ours, so that it starts quickly.
"""

import io
import pickle
import sys
from collections.abc import Iterator
from contextlib import suppress

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY_MIB = 2048
CPU_SECONDS = 60
BLOCK_CELLS = 2**10
UNDECODABLE, OUT_OF_MEMORY = 4, 5
"""Exit statuses."""


def main() -> int:
    _limit_resources()
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for message in _messages(book):
            pickle.dump(message, sys.stdout.buffer)
        pickle.dump(None, sys.stdout.buffer)
    except MemoryError:
        return OUT_OF_MEMORY
    except BaseException:  # a panic is no Exception
        return UNDECODABLE
    return 0


def _limit_resources() -> None:
    if sys.platform == "linux":
        from resource import RLIMIT_AS, RLIMIT_CORE, RLIMIT_CPU, setrlimit

        for kind, cap in (RLIMIT_AS, MEMORY_MIB * 2**20), (RLIMIT_CPU, CPU_SECONDS), (RLIMIT_CORE, 0):
            with suppress(ValueError):  # a lower cap is in force
                setrlimit(kind, (cap, cap))


def _messages(book: CalamineWorkbook) -> Iterator[object]:
    for index, entry in enumerate(book.sheets_metadata):
        if entry.typ == SheetTypeEnum.WorkSheet:
            listed = {"name": entry.name, "hidden": entry.visible != SheetVisibleEnum.Visible}
            try:
                sheet = book.get_sheet_by_index(index)
            except CalamineError:
                yield listed | {"is_damaged": True}
                continue
            _, left = sheet.start or (0, 0)
            bottom, right = sheet.end or (-1, -1)
            yield listed | {
                "height": bottom + 1,
                "columns": range(left, right + 1),
                "merges": sheet.merged_cell_ranges or [],
            }
            yield from _blocks(sheet, bottom + 1)


def _blocks(sheet: CalamineSheet, height: int) -> Iterator[bytes | int]:
    rows = sheet.iter_rows()
    block = []
    for line in range(1, height + 1):
        try:
            block.append(next(rows))
        except BaseException:  # a date that is out of range, and for some a panic
            yield line
            return
        if line == height or len(block) * len(block[0]) >= BLOCK_CELLS:
            yield pickle.dumps(block)
            block = []


if __name__ == "__main__":
    sys.exit(main())

"""Decode a workbook with calamine. `decoding.py` runs this file as a program, or calls `messages` directly.

The program reads the workbook from stdin and writes pickles to stdout: READY, and then the messages.
Its argument is the folder that holds python_calamine. It imports nothing of ours, so that it starts quickly.
"""

import io
import pickle
import sys
from collections.abc import Generator
from contextlib import suppress
from typing import Any

MEMORY_MIB = 2048
CPU_SECONDS = 60
BLOCK_CELLS = 2**10
READY = b"calamine is ready\n"
OUT_OF_MEMORY = 5
"""The exit status after a MemoryError."""


def main() -> int:
    sys.path.append(sys.argv[1])
    import python_calamine  # noqa: F401 (the parent must learn now whether this works)

    _limit_resources()
    sys.stdout.buffer.write(READY)
    sys.stdout.buffer.flush()
    try:
        for message in messages(sys.stdin.buffer.read()):
            pickle.dump(message, sys.stdout.buffer)
            sys.stdout.buffer.flush()  # the next sheet may abort this process
    except MemoryError:
        return OUT_OF_MEMORY
    return 0


def messages(data: bytes) -> Generator[Any, None, None]:
    """Yield a list of the worksheets' names, and then each worksheet. Stop early if calamine fails.

    A worksheet is its rows in pickled blocks (bytes), followed by its properties (a dict).
    An int is the line of a cell that Python cannot represent, and is the last message.
    """
    try:
        yield from _workbook_messages(data)
    except BaseException as error:
        if not _is_calamine_failure(error):
            raise


def _workbook_messages(data: bytes) -> Generator[Any, None, None]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    listed = enumerate(book.sheets_metadata)
    worksheets = {index: entry for index, entry in listed if entry.typ == SheetTypeEnum.WorkSheet}
    yield [entry.name for entry in worksheets.values()]
    for index, entry in worksheets.items():
        sheet = book.get_sheet_by_index(index)
        _, left = sheet.start or (0, 0)
        bottom, right = sheet.end or (-1, -1)
        height = bottom + 1
        rows = sheet.iter_rows()
        block = []
        for line in range(1, height + 1):
            try:
                block.append(next(rows))
            except BaseException as error:  # a date that is out of range
                if not _is_calamine_failure(error):
                    raise
                yield line
                return
            if line == height or len(block) * len(block[0]) >= BLOCK_CELLS:
                yield pickle.dumps(block)
                block = []
        yield {
            "name": entry.name,
            "hidden": entry.visible != SheetVisibleEnum.Visible,
            "height": height,
            "columns": range(left, right + 1),
            "merges": sheet.merged_cell_ranges or [],
        }
        del sheet, rows  # free its cells before the next sheet is decoded


def _is_calamine_failure(error: BaseException) -> bool:
    """Tell calamine's failures by exclusion: a Rust panic is no Exception, and has no importable class."""
    return not isinstance(error, MemoryError | KeyboardInterrupt | SystemExit | GeneratorExit)


def _limit_resources() -> None:
    if sys.platform == "linux":
        from resource import RLIMIT_AS, RLIMIT_CORE, RLIMIT_CPU, setrlimit

        limits = {
            RLIMIT_AS: (MEMORY_MIB * 2**20, MEMORY_MIB * 2**20),
            # The soft limit sends SIGXCPU. The hard one sends SIGKILL, as a lack of memory does.
            RLIMIT_CPU: (CPU_SECONDS, CPU_SECONDS + 1),
            RLIMIT_CORE: (0, 0),
        }
        for kind, soft_and_hard in limits.items():
            with suppress(ValueError):  # a lower limit is in force
                setrlimit(kind, soft_and_hard)


if __name__ == "__main__":
    sys.exit(main())

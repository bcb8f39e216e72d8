"""The limits on a workbook, and the errors for one that cannot be read."""

from collections.abc import Iterator
from contextlib import contextmanager

from ....common.errors import InputError
from ....common.limits import too_large

MAX_PARTS = 10_000
MAX_MERGES = 2_000_000
MAX_HEIGHT, MAX_WIDTH = 2**20, 2**14
"""The size of a spreadsheet's grid. calamine refuses what lies beyond it, or leaves it out."""
DAMAGED = "the workbook is damaged or cut short; open it and save it as .xlsx or CSV"
PROTECTED = "a password-protected workbook; save it without the password"
NO_MEMORY = "the file needs more memory than there is"


def check_count(count: int, most: int, things: str) -> None:
    if count > most:
        raise too_large(f"the workbook has more than the limit of {most:,} {things}")


@contextmanager
def as_input_errors() -> Iterator[None]:
    """Report a library's exception as damage. On a damaged file, it can be of any class."""
    try:
        yield
    except (InputError, MemoryError, ChildProcessError):
        raise
    except Exception as error:
        raise InputError(DAMAGED) from error

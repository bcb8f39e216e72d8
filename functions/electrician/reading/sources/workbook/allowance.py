"""The limits on a workbook, counted over the sheets that are read, and the refusal of a damaged one."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ....common import budget
from ....common.errors import InputError
from ....common.limits import too_large

MAX_PARTS = 10_000
MAX_MERGES = 2_000_000
PROTECTED = "a password-protected workbook; save it without the password"


@dataclass
class Allowance:
    """What a workbook has used so far."""

    unpacked: int = 0
    shown: int = 0
    """The size of what the cells show. A file can hold a text or a cell once, and show it many times."""
    cells: int = 0
    merges: int = 0

    def add_unpacked(self, size: int) -> None:
        self.unpacked += size
        budget.check_unpacked(self.unpacked)

    def add_shown(self, size: int) -> None:
        self.shown += size
        budget.check_unpacked(self.shown)


def check_count(count: int, most: int, things: str) -> None:
    if count > most:
        raise too_large(f"the workbook has more than the limit of {most:,} {things}")


@contextmanager
def damage_refused() -> Iterator[None]:
    """Around the decoding of a file. The libraries meet damage with exceptions of every class."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as fault:
        raise InputError(
            "the workbook is damaged or cut short; open it and save it as .xlsx or CSV"
        ) from fault

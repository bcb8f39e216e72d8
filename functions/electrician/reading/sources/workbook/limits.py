"""The limits on a workbook, counted over all its sheets."""

from dataclasses import dataclass

from ....common import budget
from ....common.limits import too_large

MAX_PARTS = 10_000
MAX_MERGES = 2_000_000
DAMAGED = "the workbook is damaged or cut short; open it and save it as .xlsx or CSV"
PROTECTED = "a password-protected workbook; save it without the password"


@dataclass
class Allowance:
    """What a workbook has used so far."""

    shown: int = 0
    """The size of what the cells show. A file can hold a text or a cell once, and show it many times."""
    cells: int = 0
    merges: int = 0

    def add_shown(self, size: int) -> None:
        self.shown += size
        budget.check_unpacked(self.shown)


def check_count(count: int, most: int, things: str) -> None:
    if count > most:
        raise too_large(f"the workbook has more than the limit of {most:,} {things}")

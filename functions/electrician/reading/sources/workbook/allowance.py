"""The limits on a workbook, counted over the sheets that are read, and the refusal of a damaged one."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from ....core.errors import InputError
from ...limits import MIB, too_large

MAX_PARTS = 10_000
MAX_MERGES = 2_000_000
PROTECTED = "a password-protected workbook; save it without the password"


@dataclass
class Allowance:
    """What a workbook has used so far."""

    most_bytes: int
    scope: str
    unpacked: int = 0
    shown: int = 0
    """The size of what the cells show. A file can hold a text or a cell once, and show it many times."""
    cells: int = 0
    merges: int = 0

    def check_size(self, size: int) -> None:
        if size > self.most_bytes:
            limit = f"{self.most_bytes // MIB} MiB{self.scope}"
            raise too_large(f"the workbook unpacks to more than the limit of {limit}")

    def add_unpacked(self, size: int) -> None:
        self.unpacked += size
        self.check_size(self.unpacked)

    def add_shown(self, size: int) -> None:
        self.shown += size
        self.check_size(self.shown)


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

"""The types in which each format's module describes the sheets of a file.

Throughout this package, rows and columns count from 0, and lines from 1.
"""

from collections.abc import Callable
from dataclasses import dataclass

from .metadata import SheetMetadata


@dataclass(frozen=True)
class SheetSource:
    """One worksheet, before its values are decoded."""

    name: str
    read_metadata: Callable[[int], SheetMetadata]
    """Reads the sheet's metadata, at least down to the given line."""
    check_size: Callable[[], None]
    """Raises InputError if the sheet is past a limit. It visits every cell, so it is slow."""
    may_be_huge: bool = False
    """Whether the size should be checked before calamine sees the sheet."""


@dataclass(frozen=True)
class WorkbookSource:
    """The worksheets of a file, and the files from which calamine can decode them."""

    sheets: list[SheetSource]
    original: bytes | None
    """The user's own file, unless calamine would misread it."""
    repaired: Callable[[list[int]], bytes]
    """Builds a copy with only the sheets of the given indices, and without flaws that calamine rejects."""

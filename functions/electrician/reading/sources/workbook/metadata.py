"""Hold what calamine leaves out. It gives an error as an empty cell, and a formula as a plain value."""

from collections import defaultdict
from string import ascii_uppercase

from ....common import budget
from ....common.limits import MAX_CELLS, too_large
from ...table.number_formats import UNCALCULATED
from .limits import MAX_HEIGHT, MAX_MERGES, MAX_WIDTH, check_count
from .merges import CellRange

FORMULA_BYTES = 50
"""A formula takes about this many bytes in a file, or more."""


class SheetMetadata:
    """The errors, uncalculated formulas, hidden rows and merged ranges of one sheet."""

    def __init__(self) -> None:
        self.hidden_lines: set[int] = set()
        self.merges: list[CellRange] = []
        self.texts: dict[int, dict[int, str]] = defaultdict(dict)  # by row and column
        self._height = self._width = 0
        self._repeated_formulas = 0
        self._zero_rows: dict[int, list[int]] = defaultdict(list)  # by column
        self._columns_with_results: set[int] = set()

    def set_text(self, row: int, column: int, text: str) -> None:
        self.extend_to(row + 1, column + 1)
        self.texts[row][column] = text

    def add_merge(self, area: CellRange) -> None:
        self.merges.append(area)
        check_count(len(self.merges), MAX_MERGES, "merged ranges")

    def add_formula(self, row: int, column: int, *, may_be_placeholder: bool) -> None:
        """Record a formula with a saved result, for `mark_placeholders`."""
        if may_be_placeholder:
            self._zero_rows[column].append(row)
        else:
            self._columns_with_results.add(column)

    def count_repeated_formulas(self, count: int) -> None:
        """Count formulas that the file stores once and repeats, as if they were written out."""
        self._repeated_formulas += count
        budget.check_unpacked(self._repeated_formulas * FORMULA_BYTES)

    def mark_placeholders(self) -> None:
        """Treat a saved 0 as uncalculated if a library wrote it, and its column has no other result.

        A library cannot calculate a formula, and saves 0. But some programs supply true results, 0 included.
        """
        for column in self._zero_rows.keys() - self._columns_with_results:
            for row in self._zero_rows[column]:
                self.set_text(row, column, UNCALCULATED)

    def extend_to(self, height: int, width: int) -> None:
        """Record that the sheet has values this far down and this far right. Refuse it past the limits."""
        if height <= self._height and width <= self._width:
            return
        height = self._height = max(self._height, height)
        width = self._width = max(self._width, width)
        if height * width > MAX_CELLS:
            limit = f"{MAX_CELLS:,} cells"
        elif height > MAX_HEIGHT or width > MAX_WIDTH:
            limit = f"{MAX_HEIGHT:,} rows and {MAX_WIDTH:,} columns"
        else:
            return
        raise too_large(f"a sheet reaches to {_column_name(width - 1)}{height}, past the limit of {limit}")


def _column_name(column: int) -> str:
    before, last = divmod(column, 26)
    return (_column_name(before - 1) if before else "") + ascii_uppercase[last]

"""A worksheet of any format. Rows and columns count from 0 throughout this package, and lines from 1."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain, zip_longest
from string import ascii_uppercase

from ....common.limits import MAX_CELLS, too_large
from ...table.spellings import UNCALCULATED
from .allowance import MAX_MERGES, Allowance, check_count, damage_refused
from .merges import Area, Row, with_merged_values

MAX_WIDTH = 2**14
CELL_BYTES = 50
"""What a repeated cell counts for, besides its text: about the least that it would take if written out."""


class Contents:
    """What a format's module finds in one sheet. It is kept by column, so a far cell fills no rectangle."""

    def __init__(self, allowance: Allowance) -> None:
        self.allowance = allowance
        self.hidden_lines: set[int] = set()
        self._columns: dict[int, list[object]] = defaultdict(list)
        self._height = 0
        self._width = 0
        self._merges: list[Area] = []
        self._doubted: list[Area] = []
        self._columns_with_results: set[int] = set()

    def put(self, row: int, column: int, value: object) -> None:
        cells = self._columns[column]
        if cells and row == len(cells):
            cells.append(value)
        else:
            self._reach(row + 1, column + 1)
            cells += [""] * (row + 1 - len(cells))
            cells[row] = value

    def put_column(self, column: int, values: list[object]) -> None:
        self._reach(len(values), column + 1)
        self._columns[column] = values

    def fill(self, area: Area, value: object) -> None:
        self.put(area.bottom, area.right, value)  # the far corner first, which may be past the limit
        if area.size > 1:
            self.allowance.add_shown((area.size - 1) * CELL_BYTES)
            for row, column in area.cells():
                self.put(row, column, value)

    def merge(self, area: Area) -> None:
        self.allowance.merges += 1
        check_count(self.allowance.merges, MAX_MERGES, "merged ranges")
        self._merges.append(area)

    def add_formula(self, area: Area, *, may_be_stand_in: bool) -> None:
        """A library that writes a formula cannot calculate it, and saves 0 in place of the result.

        But 0 is also a true result, and some programs supply results. So it is a stand-in only if the file
        shows that no spreadsheet saved it, and no formula in its column has another result.
        """
        if may_be_stand_in:
            self._doubted.append(area)
        else:
            self._columns_with_results.add(area.left)

    def finish(self) -> None:
        """Once the whole sheet is seen, its size and its stand-ins are known."""
        self._reach(max(map(len, self._columns.values()), default=0), self._width)
        cells = chain.from_iterable(self._columns.values())
        self.allowance.add_shown(sum(len(cell) for cell in cells if type(cell) is str))
        while self._doubted:
            area = self._doubted.pop()
            if area.left not in self._columns_with_results:
                self.fill(area, UNCALCULATED)

    def rows(self) -> Iterator[Row]:
        used = range(min(self._columns, default=0), self._width)
        columns = [self._columns.get(column, ()) for column in used]
        rows: Iterator[Row] = map(list, zip_longest(*columns, fillvalue=""))
        if not self._merges:
            return rows
        # The allowance is a copy, so that a second reading does not count the merged texts twice.
        return with_merged_values(rows, self._merges, used, replace(self.allowance, shown=0))

    def _reach(self, height: int, width: int) -> None:
        height, width = max(self._height, height), max(self._width, width)
        self.allowance.cells += height * width - self._height * self._width
        self._height, self._width = height, width
        if self.allowance.cells > MAX_CELLS or width > MAX_WIDTH:
            corner = f"{_column_name(width - 1)}{height}"
            limit = f"{MAX_CELLS:,} cells or {MAX_WIDTH:,} columns"
            raise too_large(f"a sheet reaches to {corner}, past the limit of {limit}")


class Sheet:
    """It is decoded once, when its rows are first asked for, and may be refused then."""

    def __init__(self, name: str, hidden: bool, decode: Callable[[], Contents]) -> None:
        self.name = name
        self.hidden = hidden
        self._contents = cache(damage_refused()(decode))

    @property
    def hidden_rows(self) -> frozenset[int]:
        """The lines of the rows that are hidden, filtered out or collapsed. Empty ones may lack."""
        return frozenset(self._contents().hidden_lines)

    def rows(self) -> Iterator[Row]:
        """From row 1 to the last with a value. Each runs from the first to the last column with a value.

        A cell is a str (empty, text, an error such as #N/A, or UNCALCULATED), a float, a bool, a date,
        a datetime, a time or a timedelta.
        """
        return self._contents().rows()


def _column_name(column: int) -> str:
    before, last = divmod(column, 26)
    return (_column_name(before - 1) if before else "") + ascii_uppercase[last]

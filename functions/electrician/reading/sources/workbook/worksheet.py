"""A worksheet of any format. Rows and columns count from 0 throughout this package, and lines from 1."""

from collections import defaultdict
from collections.abc import Iterator
from string import ascii_uppercase

from ....common.errors import InputError
from ....common.limits import MAX_CELLS, too_large
from ...table.spellings import UNCALCULATED
from .decoding import DecodedSheet
from .limits import DAMAGED, MAX_MERGES, Allowance, check_count
from .merges import CellRange, Row, with_merged_values

MAX_HEIGHT, MAX_WIDTH = 2**20, 2**14
"""As in a spreadsheet. calamine refuses what lies beyond, or leaves it out."""


class SheetMetadata:
    """What calamine does not tell of one sheet: to it an error is empty, and a formula is a value."""

    def __init__(self, allowance: Allowance) -> None:
        self.allowance = allowance
        self.are_unknown = False  # since the sheet is damaged
        self.hidden_lines: set[int] = set()
        self.merges: list[CellRange] = []
        self.texts: dict[int, dict[int, str]] = defaultdict(dict)  # by row and column
        self._height = self._width = 0
        self._zero_rows: dict[int, list[int]] = defaultdict(list)  # by column
        self._columns_with_results: set[int] = set()

    def set_text(self, row: int, column: int, text: str) -> None:
        self.extend_to(row + 1, column + 1)
        self.texts[row][column] = text

    def add_merge(self, area: CellRange) -> None:
        self.allowance.merges += 1
        check_count(self.allowance.merges, MAX_MERGES, "merged ranges")
        self.merges.append(area)

    def add_formula(self, row: int, column: int, *, may_be_placeholder: bool) -> None:
        """A library that writes a formula cannot calculate it, and saves 0 in place of the result.

        But 0 is also a true result, and some programs supply results. So it is a stand-in only if the file
        shows that no spreadsheet saved it, and no formula in its column has another result.
        """
        if may_be_placeholder:
            self._zero_rows[column].append(row)
        else:
            self._columns_with_results.add(column)

    def mark_placeholders(self) -> None:
        for column in self._zero_rows.keys() - self._columns_with_results:
            for row in self._zero_rows[column]:
                self.set_text(row, column, UNCALCULATED)

    def extend_to(self, height: int, width: int) -> None:
        """The sheet has a value so far down, and one so far to the right."""
        height, width = max(self._height, height), max(self._width, width)
        self.allowance.cells += height * width - self._height * self._width
        self._height, self._width = height, width
        if self.allowance.cells > MAX_CELLS:
            limit = f"{MAX_CELLS:,} cells"
        elif height > MAX_HEIGHT or width > MAX_WIDTH:
            limit = f"{MAX_HEIGHT:,} rows and {MAX_WIDTH:,} columns"
        else:
            return
        raise too_large(f"a sheet reaches to {_column_name(width - 1)}{height}, past the limit of {limit}")


class Sheet:
    """calamine's values, with its metadata made good."""

    def __init__(self, decoded: DecodedSheet, metadata: SheetMetadata) -> None:
        metadata.extend_to(decoded.height, decoded.columns.stop)
        metadata.mark_placeholders()
        for first, last in decoded.merges:
            metadata.add_merge(CellRange(*first, *last))
        self.name = decoded.name
        self.hidden = decoded.hidden
        self.hidden_rows = frozenset(metadata.hidden_lines)
        """The lines of the rows that are hidden, filtered out or collapsed. Empty ones may lack."""
        self._decoded = decoded
        self._metadata = metadata
        self._height = max(decoded.height, max(metadata.texts, default=-1) + 1)
        filled = set(decoded.columns).union(*metadata.texts.values())
        self._columns = range(min(filled, default=0), max(filled, default=-1) + 1)

    def rows(self) -> Iterator[Row]:
        """From row 1 to the last with a value. Each runs from the first to the last column with a value.

        A cell is a str (empty, text, an error such as #N/A, or UNCALCULATED), a float, an int, a bool,
        a date, a datetime, a time or a timedelta.

        A damaged sheet is refused only here, so that it spoils no other.
        """
        if self._decoded.is_damaged or self._metadata.are_unknown:
            raise InputError(DAMAGED)
        rows = self._stored_rows()
        return (
            with_merged_values(rows, self._metadata.merges, self._columns) if self._metadata.merges else rows
        )

    def _stored_rows(self) -> Iterator[Row]:
        left, width = self._columns.start, len(self._columns)
        margin: Row = [""] * (self._decoded.columns.start - left)
        decoded_rows = self._decoded.rows()
        for number in range(self._height):
            row = margin + next(decoded_rows, [])
            row += [""] * (width - len(row))
            if number in self._metadata.texts:
                for column, text in self._metadata.texts[number].items():
                    row[column - left] = text
            yield row


def _column_name(column: int) -> str:
    before, last = divmod(column, 26)
    return (_column_name(before - 1) if before else "") + ascii_uppercase[last]

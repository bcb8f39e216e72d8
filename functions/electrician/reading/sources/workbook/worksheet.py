"""A worksheet of any format: calamine's values, completed with the sheet's metadata."""

import sys
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from ....common.errors import InputError
from .decoding import DecodedSheet
from .limits import as_input_errors
from .merges import CellRange, Row, with_merged_values
from .metadata import SheetMetadata
from .source import SheetSource


class Sheet:
    """A sheet that is damaged or past a limit raises InputError only when its rows are asked for."""

    def __init__(self, source: SheetSource, result: DecodedSheet | InputError) -> None:
        self.name = source.name if isinstance(result, InputError) else result.name
        self.hidden = isinstance(result, DecodedSheet) and result.hidden
        self._source = source
        self._result = result

    @property
    def hidden_rows(self) -> frozenset[int]:
        """The lines of the rows that are hidden, filtered out or collapsed. Empty rows may be missing."""
        return frozenset(self._metadata.hidden_lines)

    def rows(self) -> Iterator[Row]:
        """Yield the rows from row 1 to the last with a value, each from the first to the last used column.

        A cell is a str (empty, text, an error such as #N/A, or UNCALCULATED), a float, an int, a bool,
        a date, a datetime, a time or a timedelta.
        """
        return self._rows_with(self._metadata)

    def first_rows(self, filled_count: int, skipped_lines: int = 0) -> Iterator[Row]:
        """Yield the start of `rows`, with `filled_count` filled rows below `skipped_lines` if there are any.

        The metadata of the later rows is not read, which is what makes this quick.
        """
        below = islice(enumerate(self._decoded().rows(), 1), skipped_lines, None)
        filled_lines = list(islice((line for line, row in below if is_filled(row)), filled_count))
        # Rows of nothing but errors and uncalculated formulas look empty to calamine, and may follow.
        last_line = max(filled_lines, default=skipped_lines) + filled_count - len(filled_lines)
        return islice(self._rows_with(self._read_metadata(last_line)), last_line)

    def _decoded(self) -> DecodedSheet:
        if isinstance(self._result, InputError):
            raise self._result
        return self._result

    @cached_property
    def _metadata(self) -> SheetMetadata:
        return self._read_metadata(sys.maxsize)

    def _read_metadata(self, last_line: int) -> SheetMetadata:
        decoded = self._decoded()
        with as_input_errors():
            metadata = self._source.read_metadata(last_line)
        metadata.extend_to(decoded.height, decoded.columns.stop)
        metadata.mark_placeholders()
        for first, last in decoded.merges:
            metadata.add_merge(CellRange(*first, *last))
        return metadata

    def _rows_with(self, metadata: SheetMetadata) -> Iterator[Row]:
        decoded = self._decoded()
        used = set(decoded.columns).union(*metadata.texts.values())
        columns = range(min(used, default=0), max(used, default=-1) + 1)
        rows = _with_texts(decoded, metadata.texts, columns)
        return with_merged_values(rows, metadata.merges, columns) if metadata.merges else rows


def is_filled(row: Row) -> bool:
    return row.count("") < len(row)


def _with_texts(decoded: DecodedSheet, texts: dict[int, dict[int, str]], columns: range) -> Iterator[Row]:
    """Widen the decoded rows to `columns`, and put the errors and uncalculated formulas into them."""
    height = max(decoded.height, max(texts, default=-1) + 1)
    width = len(columns)
    margin: Row = [""] * (decoded.columns.start - columns.start)
    decoded_rows = decoded.rows()
    for number in range(height):
        row = margin + next(decoded_rows, [])
        row += [""] * (width - len(row))
        if number in texts:
            for column, text in texts[number].items():
                row[column - columns.start] = text
        yield row

"""The general path for delimited text reads line by line, and handles comments and any quoting."""

import csv
import io
import re
from collections.abc import Iterator

from ...common.errors import InputError
from ...common.limits import MAX_LINE_BYTES, too_large
from ..message_lists import LineTally
from ..table import HEAD_ROWS, Comment
from ..table.number_formats import SPREADSHEET_ERROR
from ..table.row_checks import MAX_CELLS_CHECKED, may_be_wire
from .unsupported_text import ESCAPED_QUOTE, ESCAPED_QUOTES

RULE = r"[-=+|: ]{3,}+$"
MARKER = re.compile(rf"{RULE}|[ \t]*+(?:(?!{SPREADSHEET_ERROR})#+|//|```|%+(?= |$)|{RULE})")
QUOTED_OR_TAB = re.compile(r'("[^"]*+"?)|\t')
BAR_IN_FIRST_COLUMN = re.compile(rb"^\|.*\|[ \t]*$", re.MULTILINE)
BYTES_SEARCHED = 2**16
MAY_START_COMMENT = frozenset("#%/`-=+|: \t")


class LineReader:
    """Reads rows from its position in the text. It records skipped and ambiguous lines, for the notes."""

    def __init__(self, text: bytes, delimiter: str) -> None:
        self.file = io.BytesIO(text)
        self.delimiter = delimiter
        self.is_markdown = delimiter == "|" and bool(BAR_IN_FIRST_COLUMN.search(text, 0, BYTES_SEARCHED))
        """In Markdown, an indented bar starts a row too. Elsewhere it follows an empty cell."""
        self.line = 0
        """The number of the last line that was read."""
        self.row_line = 0
        """The first line of the row that is being read, or 0 between rows."""
        self.row_count = 0
        self.comments: list[Comment] = []
        self.comment_count = 0
        self.ambiguous = LineTally("read as a wire, though it starts like a comment")
        self.spanning = LineTally("read as the rest of a quoted value on the line before")

    @property
    def offset(self) -> int:
        return self.file.tell()

    def skip(self, size: int, lines: int) -> None:
        self.file.seek(size, io.SEEK_CUR)
        self.line += lines

    def rows_until(self, offset: int) -> Iterator[tuple[int, list[str]]]:
        """Yield each row that starts before `offset`, with its line."""
        try:
            for row in csv.reader(self._lines_until(offset), delimiter=self.delimiter, skipinitialspace=True):
                yield self.row_line, row
                self.row_line = 0
                self.row_count += any(row)
        except csv.Error:
            limit = f"{csv.field_size_limit():,} characters"
            fault = f"a value is longer than the limit of {limit}, or a quote is not closed"
            raise too_large(fault, self.row_line) from None

    def _lines_until(self, offset: int) -> Iterator[str]:
        while self.file.tell() < offset:
            line = self._next_line()
            if line[0] in MAY_START_COMMENT:
                line = self._unless_comment(line)
            if line in ("", "\n"):
                continue
            self.row_line = self.line
            yield self._without_padding(line)
            row_is_unfinished = self.row_line != 0
            if row_is_unfinished and _is_whole_with_escapes(line):
                raise InputError(ESCAPED_QUOTES, self.line)
            if row_is_unfinished:
                yield from self._rest_of_quoted_value()

    def _rest_of_quoted_value(self) -> Iterator[str]:
        size = 0
        while self.row_line:
            line = self._next_line()
            if not size:
                self.spanning.add(self.line, line)
            size += len(line)
            if not line or size > MAX_LINE_BYTES:
                raise InputError('a quote (") opens here and is never closed', self.row_line)
            yield line

    def _next_line(self) -> str:
        self.line += 1
        return self.file.readline().decode()

    def _unless_comment(self, line: str) -> str:
        """Return the line as it should be read, or an empty string if it is a comment."""
        marker = MARKER.match(line)
        if not marker:
            return self._without_frame(line)
        rest = line[marker.end() :]
        is_in_head = self.line <= HEAD_ROWS
        touches_marker = not rest[:1].isspace()
        if self.delimiter != " ":
            is_cell_of_its_own = rest.startswith(self.delimiter) and (is_in_head or touches_marker)
            starts_with_percent_sign = marker[0].endswith("%") and self.delimiter in rest
            if is_cell_of_its_own or starts_with_percent_sign:
                return line
        if rest and touches_marker and may_be_wire(self._cells(rest)):
            self.ambiguous.add(self.line, line)
            return line
        if rest.strip():
            self.comment_count += 1
            if self.comment_count <= HEAD_ROWS:
                self.comments.append(Comment(self.line, line, self._cells(rest)))
        return ""

    def _without_frame(self, line: str) -> str:
        """Remove the bars at both ends of a row of a Markdown table."""
        row = line.strip() if self.is_markdown else line.rstrip()
        is_framed = self.delimiter == "|" and row.startswith("|") and row.endswith("|")
        return row[1:-1] if is_framed else line

    def _without_padding(self, line: str) -> str:
        """Remove the blanks that the csv module would misread, such as a tab before a quote."""
        if self.delimiter == " ":
            return _with_single_spaces(line)
        if self.delimiter != "\t" and "\t" in line and '"' in line:
            padded_quote = rf'(^|{re.escape(self.delimiter)})[ \t]*+("(?:[^"]|"")*+)'
            return re.sub(padded_quote, r"\1\2", line)
        return line

    def _cells(self, comment: str) -> tuple[str, ...]:
        line = self._without_padding(comment)
        row = next(
            csv.reader([line[: csv.field_size_limit()]], delimiter=self.delimiter, skipinitialspace=True)
        )
        return tuple(cell.strip() for cell in row[:MAX_CELLS_CHECKED])


def _is_whole_with_escapes(line: str) -> bool:
    return bool(ESCAPED_QUOTE.search(line)) and line.replace('\\"', "").count('"') % 2 == 0


def _with_single_spaces(line: str) -> str:
    if '"' not in line:
        return " ".join(line.split())
    return QUOTED_OR_TAB.sub(lambda found: found[1] or " ", line.strip()) + "\n"

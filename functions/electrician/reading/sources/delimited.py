"""Read delimited text, such as CSV, into a table."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from ...common import budget
from ...common.decoding import line_at
from ...common.errors import InputError
from ...common.limits import MAX_LINE_BYTES, MIB, too_large
from ..table import HEAD_ROWS, Comment, Table
from ..table.grid import Chunk, GridBuilder
from ..table.row_checks import Texts
from .blocks import split_block
from .lines import LineReader

DELIMITERS = "\t|;, #:"
"""The candidates for the delimiter, the likeliest first."""
NAMES = {"\t": "tabs", "|": "bars", ";": "semicolons", ",": "commas", " ": "spaces"}
DECLARATION = re.compile(rb'"?sep=([^\n"\x80-\xff])"?\W*?(?=\n)', re.IGNORECASE)
BLANK = re.compile(r"[^\S\n]")
TAB_RUN = re.compile(rb"\t[ \t]*\t")
INDENTATION = re.compile(rb"^[ \t]+", re.MULTILINE)
BLOCK_BYTES = 2**18
SAMPLE_BYTES = 2**16
ROOM_FOR_OTHER_ROWS = 50_000


@dataclass(frozen=True)
class Sample:
    """The start of a text, split at one delimiter."""

    text: str
    delimiter: str
    rows: list[Texts]
    lines: list[int]
    comments: tuple[Comment, ...]

    def has_in_quotes(self, cell: str) -> bool:
        escaped = cell.replace('"', '""')
        return f'"{escaped}"' in self.text

    def table(self) -> Table:
        builder = GridBuilder()
        builder.add(Chunk.of(self.rows, self.lines))
        return Table(
            form="a sample",
            grid=builder.grid(),
            delimiter=self.delimiter,
            comments=self.comments,
            first_lines=tuple(self.text.split("\n")),
        )


def name_of(delimiter: str) -> str:
    return NAMES.get(delimiter, repr(delimiter))


def delimited_table(text: bytes, delimiter: str) -> Table:
    reader = LineReader(text, delimiter)
    builder = GridBuilder()
    while reader.offset < len(text):
        builder.add(_next_chunk(text, reader))
        wires_one_by_one = reader.row_count - ROOM_FOR_OTHER_ROWS
        budget.check_slow_wires(wires_one_by_one, "a table with comments or unusual quotes throughout")
    return Table(
        form=f"a table separated by {name_of(delimiter)}",
        grid=builder.grid(),
        notes=reader.ambiguous.notes() + reader.spanning.notes(),
        delimiter=delimiter,
        comments=tuple(reader.comments),
        comment_count=reader.comment_count,
        first_lines=tuple(_start_of(text).split("\n")[: 2 * HEAD_ROWS]),
    )


def _next_chunk(text: bytes, reader: LineReader) -> Chunk:
    """Read the next block of lines, by the fast path if that accepts them."""
    start = reader.offset
    end = text.find(b"\n", start + BLOCK_BYTES) + 1 or len(text)
    block = text[start:end].removesuffix(b"\n") + b"\n"
    chunk = split_block(block, reader.delimiter, first_line=reader.line + 1)
    if chunk:
        reader.skip(end - start, len(chunk.lines))
        return chunk
    found = list(reader.rows_until(end))
    return Chunk.of([row for _, row in found], [line for line, _ in found])


def declared_delimiter(text: bytes) -> tuple[bytes, str | None]:
    """Empty Excel's first line `sep=;`. Return the text, and the delimiter that the line names."""
    declaration = DECLARATION.match(text)
    if not declaration:
        return text, None
    return text[declaration.end() :], declaration[1].decode()


def without_lines_above(text: bytes, line: int) -> bytes:
    """Empty the lines above this one, so that the rest keep their numbers. A first line `sep=;` stays."""
    declaration = DECLARATION.match(text)
    kept = declaration[0] if declaration and line > 1 else b""
    *above, rest = text.split(b"\n", line - 1)
    is_past_the_end = len(above) < line - 1
    return text if is_past_the_end else kept + b"\n" * len(above) + rest


def samples_of(text: bytes) -> list[Sample]:
    """Return a sample for each delimiter that is in the text, the likeliest first."""
    start = _first_filled_lines(text)
    has_blanks = BLANK.search(start)
    present = [char for char in DELIMITERS if char in start or (char == " " and has_blanks)]
    return [_sample(start, delimiter) for delimiter in present]


def tab_sample(text: bytes) -> Sample | None:
    """Split the start of the text at tabs, if it has any."""
    start = _first_filled_lines(text)
    return _sample(start, "\t") if "\t" in start else None


def with_single_tabs(text: bytes) -> bytes:
    return TAB_RUN.sub(b"\t", text)


def without_indentation(text: bytes) -> bytes:
    """Return the text with single tabs between its cells, and none before them."""
    return INDENTATION.sub(b"", with_single_tabs(text))


def _first_filled_lines(text: bytes) -> str:
    first_filled = re.search(rb"\S", text)
    start_of_its_line = text.rfind(b"\n", 0, first_filled.start()) + 1 if first_filled else 0
    return _start_of(text, start_of_its_line)


def _start_of(text: bytes, offset: int = 0) -> str:
    """Return the start of the text in whole lines, unless the first line is too long for that."""
    start = text[offset : offset + SAMPLE_BYTES].decode(errors="ignore")
    is_all = offset + SAMPLE_BYTES >= len(text)
    return start if is_all else start.rpartition("\n")[0] or start


def _sample(start: str, delimiter: str) -> Sample:
    data = start.encode()
    reader = LineReader(data, delimiter)
    rows: list[Texts] = []
    lines = []
    with suppress(InputError):  # the sample may end within quotes
        for line, row in islice(reader.rows_until(len(data)), 2 * HEAD_ROWS):
            rows.append([cell.strip() for cell in row])
            lines.append(line)
    return Sample(start, delimiter, rows, lines, tuple(reader.comments))


def check_line_lengths(text: bytes) -> None:
    start = 0
    while start + MAX_LINE_BYTES < len(text):
        last_line_end = text.rfind(b"\n", start, start + MAX_LINE_BYTES + 1)
        if last_line_end < 0:
            fault = f"the line is longer than the limit of {MAX_LINE_BYTES // MIB} MiB"
            raise too_large(fault, line_at(text, start))
        start = last_line_end + 1

"""The fast path for delimited text splits a block of whole lines with array arithmetic.

It raises no errors. A block that is in any way unusual is declined, and goes to `lines.py`.
"""

import csv
import re
from dataclasses import dataclass

import numpy as np

from ...common.arrays import Ints, Mask
from ...common.texts import Bytes
from ..table.grid import Chunk
from .lines import MAY_START_COMMENT

LINE_END = ord("\n")
QUOTE = ord('"')
IS_COMMENT_START = np.array([chr(code) in MAY_START_COMMENT for code in range(256)])
COMMENT_OR_RULE = re.compile(rb"\n[ \t]*+(?:[#%]|//|```|[-=+|: ]++\n)")
FRAMED_ROW = re.compile(rb"\n[ \t]*+\|")
UNUSUAL_SPACE = re.compile(r"[^\S \t\n]")


@dataclass(frozen=True, eq=False)
class _Unquoted:
    """A block without the quotes around its cells."""

    chars: Bytes
    breaks: Ints
    """The offsets of the delimiters and line ends that were outside quotes."""
    is_empty: Mask
    """For each of them, whether nothing at all, not even "", stood before it since the last."""


def split_block(block: bytes, delimiter: str, first_line: int) -> Chunk | None:
    """Split a block that ends with a line end into rows. Return None if it needs the csv module."""
    if not delimiter.isascii():
        return None
    has_quotes = b'"' in block
    if delimiter == " ":
        if UNUSUAL_SPACE.search(block.decode()) or (has_quotes and b"\t" in block):
            return None
        block = block.replace(b"\t", b" ")
    chars = np.frombuffer(block, dtype=np.uint8)
    is_break = (chars == LINE_END) | (chars == ord(delimiter))
    is_special = is_break | (chars == QUOTE) if has_quotes else is_break
    offsets = np.flatnonzero(is_special)
    found = chars.take(offsets)
    if _has_unusual_lines(block, chars, offsets.compress(found == LINE_END), delimiter):
        return None
    unquoted = _without_quotes(chars, offsets, found, is_break) if has_quotes else _as_it_is(chars, offsets)
    if unquoted is None:
        return None

    # Between spaces, a run of them ends one cell.
    ends_cell = ~unquoted.is_empty if delimiter == " " else np.ones(len(unquoted.breaks), dtype=bool)
    ends_line = unquoted.chars.take(unquoted.breaks) == LINE_END
    cells_so_far = np.cumsum(ends_cell, dtype=np.int32).compress(ends_line)
    widths = np.diff(cells_so_far, prepend=0)
    ends = unquoted.breaks.compress(ends_cell)
    text = unquoted.chars.copy()
    text[ends] = LINE_END
    return Chunk(text.tobytes(), ends, widths, lines=first_line + np.arange(len(widths)))


def _has_unusual_lines(block: bytes, chars: Bytes, line_ends: Ints, delimiter: str) -> bool:
    """Tell whether a line may be a comment, a framed row of Markdown, or long enough for too long a cell."""
    line_starts = np.concatenate([[0], line_ends[:-1] + 1])
    if (line_ends - line_starts).max() > csv.field_size_limit():
        return True
    first_chars = chars.take(line_starts)
    if not IS_COMMENT_START.take(first_chars).any():
        return False
    lines = b"\n" + block
    return bool(COMMENT_OR_RULE.search(lines) or (delimiter == "|" and FRAMED_ROW.search(lines)))


def _as_it_is(chars: Bytes, breaks: Ints) -> _Unquoted:
    return _Unquoted(chars, breaks, _follow_one_another(breaks))


def _follow_one_another(breaks: Ints) -> Mask:
    return np.equal(np.diff(breaks, prepend=-1), 1)


def _without_quotes(chars: Bytes, offsets: Ints, found: Bytes, is_break: Mask) -> _Unquoted | None:
    """Remove the quotes around cells.

    `offsets` locate all quotes and breaks, and `found` holds their bytes.
    """
    is_quote = found == QUOTE
    is_within_quotes = np.logical_xor.accumulate(is_quote)
    if (is_within_quotes & (found == LINE_END)).any():
        return None
    quotes = offsets.compress(is_quote)
    before_opening = quotes[0::2] - 1  # for the block's first byte that is its last, a line end
    after_closing = quotes[1::2] + 1
    is_doubled = chars.take(after_closing) == QUOTE
    closes_cell = is_break.take(after_closing)
    opens_cell = is_break.take(before_opening) | (chars.take(before_opening) == QUOTE)
    if not (opens_cell.all() and (closes_cell | is_doubled).all()):
        return None

    # All quotes go, but for one of each doubled pair.
    is_dropped = is_quote.copy()
    is_dropped[np.flatnonzero(is_quote)[1::2]] = ~is_doubled
    marked = chars.copy()
    marked[offsets.compress(is_dropped)] = 0  # which no text holds
    rest = np.frombuffer(marked.tobytes().translate(None, b"\0"), dtype=np.uint8)

    is_outside = ~(is_quote | is_within_quotes)
    moved = offsets - np.cumsum(is_dropped, dtype=np.int32)
    return _Unquoted(rest, moved.compress(is_outside), _follow_one_another(offsets.compress(is_outside)))

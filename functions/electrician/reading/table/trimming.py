"""Do what `str.strip` does for a whole column, without making a Python string of most cells."""

import numpy as np

from ...common.arrays import Ints, Mask
from ...common.texts import ERRORS, Bytes, TextList

USUAL_PADDING = 32
IS_ASCII_SPACE = np.array([code < 128 and chr(code).isspace() for code in range(256)])
WIDE_SPACES = [0x85, 0xA0, 0x1680, *range(0x2000, 0x200B), 0x2028, 0x2029, 0x202F, 0x205F, 0x3000]


def _byte_pairs(part: slice) -> Mask:
    """Build a lookup table of the byte pairs that form this part of a non-ASCII space."""
    table = np.zeros((256, 256), dtype=bool)
    for code in WIDE_SPACES:
        table[tuple(chr(code).encode()[part])] = True
    return table


STARTS_WIDE_SPACE = _byte_pairs(slice(None, 2))
ENDS_WIDE_SPACE = _byte_pairs(slice(-2, None))


def may_need_trimming(texts: TextList) -> bool:
    chars = np.frombuffer(texts.text, dtype=np.uint8)
    return bool(texts.text) and bool(_may_be_padded(chars, texts.starts, texts.ends).any())


def trimmed(texts: TextList) -> TextList:
    if not texts.text:
        return texts
    chars = np.frombuffer(texts.text, dtype=np.uint8)
    padded = np.flatnonzero(_may_be_padded(chars, texts.starts, texts.ends))
    if not len(padded):
        return texts

    # Each round takes one blank off both ends of every text that still has one.
    starts, ends = texts.starts.copy(), texts.ends.copy()
    for _ in range(USUAL_PADDING):
        blank_at_start = IS_ASCII_SPACE[chars[starts[padded]]]
        blank_at_end = IS_ASCII_SPACE[chars[ends[padded] - 1]]
        if not (blank_at_start | blank_at_end).any():
            break
        starts[padded] += blank_at_start
        ends[padded] = np.maximum(ends[padded] - blank_at_end, starts[padded])
        padded = padded[_may_be_padded(chars, starts[padded], ends[padded])]

    for index in padded.tolist():
        starts[index], ends[index] = _stripped_span(texts.text, starts[index], ends[index])
    return TextList(texts.text, starts, ends)


def _may_be_padded(chars: Bytes, starts: Ints, ends: Ints) -> Mask:
    first = chars.take(starts, mode="clip")
    last = chars.take(ends - 1, mode="clip")
    has_space_at_an_end: Mask = (first <= ord(" ")) | (last <= ord(" "))  # or a control character
    is_all_ascii = max(first.max(initial=0), last.max(initial=0)) < 128
    if not is_all_ascii:
        second = chars.take(starts + 1, mode="clip")
        last_but_one = chars.take(ends - 2, mode="clip")
        has_space_at_an_end |= STARTS_WIDE_SPACE[first, second] | ENDS_WIDE_SPACE[last_but_one, last]
    return has_space_at_an_end & (starts < ends)


def _stripped_span(text: bytes, start: int, end: int) -> tuple[int, int]:
    from_first = text[start:end].decode(errors=ERRORS).lstrip()
    start = end - len(from_first.encode(errors=ERRORS))
    return start, start + len(from_first.rstrip().encode(errors=ERRORS))

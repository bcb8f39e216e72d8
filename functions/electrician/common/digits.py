"""Parse and format whole numbers with array arithmetic, eight digits to a 64-bit word (SWAR)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .arrays import Ints

WIDTH = 16
DIGIT_VALUE = b"\x0f"
MASKS = np.frombuffer(
    b"".join((DIGIT_VALUE * length).rjust(WIDTH, b"\0") for length in range(WIDTH + 1)), dtype=f"V{WIDTH}"
)
"""`MASKS[n]` turns the last n of WIDTH characters into their digit values, and clears the others."""
LANES = {1: 0x00FF00FF00FF00FF, 2: 0x0000FFFF0000FFFF, 4: 0x00000000FFFFFFFF}
"""`LANES[n]` masks the numbers in a word, after neighbouring numbers of n digits have been merged."""


class Scanned(NamedTuple):
    numbers: Ints
    counts_at_line_ends: Ints
    """How many numbers stand before each line end."""


def scan(text: bytes) -> Scanned | None:
    """Parse all numbers in the text.

    Return None if it has more than digits and blanks, or too long a number.
    """
    padded = b" " * WIDTH + text + b" "
    chars = np.frombuffer(padded, dtype=np.uint8)
    is_digit = chars - ord("0") < 10
    is_line_end = chars == ord("\n")
    is_blank = is_line_end | (chars == ord(" ")) | (chars == ord("\t"))
    if not (is_digit | is_blank).all():
        return None
    edges = np.flatnonzero(is_digit[1:] != is_digit[:-1])
    before_numbers, last_digits = edges[0::2], edges[1::2]
    lengths = last_digits - before_numbers
    if lengths.max(initial=0) > WIDTH:
        return None
    ends = last_digits + 1
    counts = np.searchsorted(ends, np.flatnonzero(is_line_end), side="right")
    return Scanned(_numbers_of(_digit_words(padded, ends, lengths)), counts)


def _digit_words(text: bytes, ends: Ints, lengths: Ints) -> NDArray[np.uint64]:
    """Return two words for each number, with one digit in each byte and zeros before the first."""
    every_window = np.ndarray(len(text) - WIDTH + 1, MASKS.dtype, text, strides=[1])
    words: NDArray[np.uint64] = every_window[ends - WIDTH].view("<u8")
    words &= MASKS.take(lengths).view("<u8")
    return words


def _numbers_of(words: NDArray[np.uint64]) -> Ints:
    """Combine the digits in each word into numbers of 2, then 4, then 8 digits: one multiplication each."""
    for digits, lanes in LANES.items():
        lane_bits = 8 * digits
        words *= (10**digits << lane_bits) + 1
        words >>= lane_bits
        words &= lanes
    first_eight, last_eight = words[0::2], words[1::2]
    return (first_eight * 10**8 + last_eight).view(np.int64)


def join_with_spaces(numbers: Ints) -> bytes:
    """Format positive numbers with spaces between them, one digit at a time."""
    rest = numbers.astype(np.uint32)
    longest = len(str(rest.max()))
    chars = np.full((len(rest), longest + 1), ord(" "), dtype=np.uint8)
    for position in reversed(range(longest)):
        higher = rest // 10
        digits = (rest - higher * 10 + ord("0")).astype(np.uint8)
        digits *= rest > 0  # before a number's first digit that leaves a NUL, which is dropped below
        chars[:, position] = digits
        rest = higher
    return chars.tobytes().translate(None, b"\0").removesuffix(b" ")

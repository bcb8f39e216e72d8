"""Parse simple numbers such as -12.5, 12,5 and 1.25e1, a column at a time, and never through a double."""

from dataclasses import dataclass, fields, replace

import numpy as np

from ...common.arrays import Ints, Mask
from ...common.texts import Bytes, TextList, round_up_to_words

LONGEST = 40
INT64_DIGITS = 18
"""Any number of this many digits fits 64 bits."""
POWERS_OF_TEN = 10 ** np.arange(INT64_DIGITS + 1)


@dataclass(frozen=True, eq=False)
class Decimals:
    """A simple cell stands for `mantissa * 10 ** (exponent - decimals)`, unless it is too wide."""

    is_simple: Mask
    """A simple cell has digits with at most one point or comma. It may have a sign and an exponent."""
    is_too_wide: Mask
    mantissa: Ints
    digits: Bytes
    """How many digits are written, including any leading zeros."""
    decimals: Bytes
    mark: Bytes
    """The point or the comma, or 0."""
    has_exponent: Mask
    exponent: Ints

    def have_leading_zeros(self) -> Mask:
        least_with_these_digits = POWERS_OF_TEN.take(self.digits.astype(np.intp) - 1, mode="clip")
        starts_with_zero = np.abs(self.mantissa) < least_with_these_digits
        return np.logical_and(starts_with_zero, self.digits > 1)


def read_decimals(texts: TextList) -> Decimals:
    parts = [_with_exponents(batch) for batch in texts.batches()]
    joined = (np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Decimals))
    return Decimals(*joined)


def digit_counts(numbers: Ints) -> Ints:
    """Return how many digits each number has. No number may be negative, and 0 has none."""
    return np.searchsorted(POWERS_OF_TEN, numbers, side="right")


def _with_exponents(texts: TextList) -> Decimals:
    chars = _by_position(texts)
    has_letters = chars.max() > ord("9")
    if not has_letters:
        return _without_exponents(chars, texts.lengths)

    is_e = (chars == ord("e")) | (chars == ord("E"))
    has_exponent = is_e.any(axis=0)
    e_offsets = np.where(has_exponent, texts.starts + is_e.argmax(axis=0), texts.ends)
    before_e = TextList(texts.text, texts.starts, e_offsets)
    after_e = TextList(texts.text, np.minimum(e_offsets + 1, texts.ends), texts.ends)
    numbers = _without_exponents(_by_position(before_e), before_e.lengths)
    exponents = _without_exponents(_by_position(after_e), after_e.lengths)
    exponent_is_simple = exponents.is_simple & (exponents.mark == 0) & (exponents.digits <= 3)
    return replace(
        numbers,
        is_simple=numbers.is_simple & (exponent_is_simple | ~has_exponent),
        has_exponent=has_exponent,
        exponent=exponents.mantissa.astype(np.int16),
    )


def _by_position(texts: TextList) -> Bytes:
    """Transpose the texts, so that one array operation reads the same position in each of them."""
    longest = min(max(int(texts.lengths.max()), 1), LONGEST)
    return np.ascontiguousarray(texts.padded_bytes(round_up_to_words(longest)).T[:longest])


def _without_exponents(chars: Bytes, lengths: Ints) -> Decimals:
    digit_values = chars - np.uint8(ord("0"))
    is_digit = digit_values < 10
    is_mark = (chars == ord(".")) | (chars == ord(","))
    is_negative = chars[0] == ord("-")
    has_sign = is_negative | (chars[0] == ord("+"))
    digits = is_digit.sum(axis=0, dtype=np.uint8)
    marks = is_mark.sum(axis=0, dtype=np.uint8)

    mantissa, is_too_wide = _mantissas(digit_values * is_digit, is_digit)
    np.negative(mantissa, out=mantissa, where=is_negative)
    has_marks = marks.any()
    none = np.zeros(len(lengths), dtype=np.uint8)

    return Decimals(
        is_simple=(digits + marks + has_sign == lengths) & (digits > 0) & (marks <= 1),
        is_too_wide=is_too_wide,
        mantissa=mantissa,
        digits=digits,
        decimals=_digits_after_mark(is_digit, is_mark) if has_marks else none,
        mark=(chars * is_mark).max(axis=0) if has_marks else none,
        has_exponent=np.zeros(len(lengths), dtype=bool),
        exponent=np.zeros(len(lengths), dtype=np.int16),
    )


def _mantissas(digit_values: Bytes, is_digit: Mask) -> tuple[Ints, Mask]:
    """Return the digits of each cell as one number, and whether that is too wide for 64 bits."""
    mantissa = np.zeros(is_digit.shape[1], dtype=np.int64)
    is_too_wide = np.zeros(is_digit.shape[1], dtype=bool)
    shifts = is_digit * np.uint8(9) + np.uint8(1)  # ten for a digit, and one for anything else
    for position in range(len(is_digit)):
        if position >= INT64_DIGITS:
            is_too_wide |= is_digit[position] & (mantissa >= POWERS_OF_TEN[INT64_DIGITS - 1])
        mantissa *= shifts[position]
        mantissa += digit_values[position]
    return mantissa, is_too_wide


def _digits_after_mark(is_digit: Mask, is_mark: Mask) -> Bytes:
    decimals = np.zeros(is_digit.shape[1], dtype=np.uint8)
    is_past_mark = np.zeros(is_digit.shape[1], dtype=bool)
    for digit_here, mark_here in zip(is_digit, is_mark, strict=True):
        decimals += digit_here & is_past_mark
        is_past_mark |= mark_here
    return decimals

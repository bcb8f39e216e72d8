"""Convert exact numbers to 64-bit keys: scaled integers where those fit, and otherwise ranks."""

from decimal import Decimal

import numpy as np

from ...common import budget
from ...common.arrays import Ints, Mask
from ...common.doubles import Doubles, DoubleTexts
from ...common.scaled import EXACT, Scaled
from ...common.texts import TextList
from ...core.indexing import argsort_descending
from ...core.wires import Column
from ..table.decimals import INT64_DIGITS, POWERS_OF_TEN, Decimals, digit_counts

DOUBLE_DIGITS = 15
"""Two decimals of this many digits are never the same double. A spreadsheet shows no more."""
ABOVE_ANY_MAGNITUDE = 4096


def column_of_decimals(texts: TextList, numbers: Decimals) -> Column:
    """Convert texts that are numbers without group marks. A comma in them is a decimal mark."""
    if not numbers.is_simple.all() or numbers.is_too_wide.any():
        budget.check_slow_wires(len(texts), f"a column with numbers of more than {INT64_DIGITS} digits")
        return _ranked_exactly(texts)
    scale = int(numbers.decimals.max())
    whole_digits = int((numbers.digits - numbers.decimals).max())
    if numbers.has_exponent.any() or whole_digits + scale > INT64_DIGITS:
        return _ranked(texts, numbers)
    keys = numbers.mantissa * POWERS_OF_TEN.take(scale - numbers.decimals) if scale else numbers.mantissa
    while scale and not (keys % 10).any():
        keys = keys // 10
        scale -= 1
    return Column(keys, scale)


def column_of_doubles(values: Doubles) -> Column:
    """Convert doubles, each of which stands for its shortest decimal."""
    largest = float(np.abs(values).max())
    for scale in range(DOUBLE_DIGITS):
        if largest * 10**scale >= 10**DOUBLE_DIGITS:
            break
        if _are_exact_at_scale(values[:100], scale) and _are_exact_at_scale(values, scale):
            return Column(np.rint(values * 10**scale).astype(np.int64), scale)
    keys, distinct = _ranks(values)
    has_fractions = bool((distinct != np.rint(distinct)).any())
    return Column(keys, int(has_fractions), DoubleTexts(distinct))


def _ranks(values: Doubles) -> tuple[Ints, Doubles]:
    """Return each value's rank and the distinct values, as np.unique does more slowly."""
    bits = values.view(np.int64)
    ascending_keys = np.where(bits < 0, np.iinfo(np.int64).min - bits, bits)  # and -0.0 equals 0.0
    ascending = argsort_descending(~ascending_keys)
    in_order = values.take(ascending)
    is_new = _differs_from_previous(in_order)
    keys = np.empty(len(values), dtype=np.int64)
    keys[ascending] = np.cumsum(is_new) - 1
    return keys, in_order.compress(is_new)


def _are_exact_at_scale(values: Doubles, scale: int) -> bool:
    return bool((np.rint(values * 10**scale) / 10**scale == values).all())


def _ranked(texts: TextList, numbers: Decimals) -> Column:
    """Rank the numbers by their sign, then by their order of magnitude, and then by their digits."""
    signs, sizes = np.sign(numbers.mantissa), np.abs(numbers.mantissa)
    powers = numbers.exponent - numbers.decimals
    counts = digit_counts(sizes)
    magnitudes = signs * (powers + counts + ABOVE_ANY_MAGNITUDE)
    leading_digits = numbers.mantissa * POWERS_OF_TEN.take(INT64_DIGITS - counts)
    ascending = argsort_descending(-magnitudes, -leading_digits)
    is_new = _differs_from_previous(magnitudes[ascending]) | _differs_from_previous(leading_digits[ascending])
    keys = np.empty(len(ascending), dtype=np.int64)
    keys[ascending] = np.cumsum(is_new) - 1

    fractions = sizes % POWERS_OF_TEN.take(-powers, mode="clip")
    distinct = ascending.compress(is_new)
    scaled = Scaled(numbers.mantissa, powers).take(distinct)
    has_commas = (numbers.mark == ord(",")).any()
    is_little_of_the_file = texts.lengths.sum() < len(texts.text) / 4
    if has_commas or is_little_of_the_file:
        texts = _with_points(texts)
    return Column(keys, int(fractions.any()), texts.take(distinct), scaled)


def _differs_from_previous(numbers: Ints | Doubles) -> Mask:
    return np.concatenate([[True], numbers[1:] != numbers[:-1]])


def _ranked_exactly(texts: TextList) -> Column:
    """Rank numbers of any width, one Decimal at a time."""
    texts = _with_points(texts)
    values = np.fromiter(map(Decimal, texts), dtype=object, count=len(texts))
    has_fractions = any(value != value.to_integral_value() for value in values)
    # Sorted by their leading digits first, they leave the slow exact sort little to do.
    scale = EXACT.scaleb(1, 16 - max(map(Decimal.adjusted, values)))
    leading_digits = np.fromiter((int(EXACT.multiply(value, scale)) for value in values), dtype=np.int64)
    roughly_ascending = leading_digits.argsort(kind="stable")
    _, firsts, ranks = np.unique(values[roughly_ascending], return_index=True, return_inverse=True)
    keys = np.empty(len(values), dtype=np.int64)
    keys[roughly_ascending] = ranks
    return Column(keys, int(has_fractions), texts.take(roughly_ascending[firsts]))


def _with_points(texts: TextList) -> TextList:
    """Copy the texts with points for commas. The copy also frees the rest of the file."""
    return TextList.of_joined(texts.joined().replace(b",", b"."))

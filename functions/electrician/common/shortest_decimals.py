"""Find the shortest decimal of each double, as `repr` does, but with array arithmetic.

Each double is scaled by a power of ten to 17 digits before the point. Its shortest decimal is the nearest
multiple of 100, or else of 10, or else of 1, that lies within half a unit in the double's last place.
Whatever is in doubt is left to `repr`.
"""

from decimal import Decimal
from functools import cache

import numpy as np

from .arrays import Ints, Mask
from .doubles import Doubles
from .scaled import EXACT, Scaled

DIGITS = 17
BATCH = 2**13
"""How many doubles are worked on at a time, which keeps the arrays in the processor's cache."""
SMALLEST, LARGEST = 1e-250, 1e250
"""Between these, no product below overflows or loses bits to underflow."""
MARGIN = 1e-9
"""A closer call is in doubt. The scaled numbers are right to about 1e-14."""
SPLITTER = 2.0**27 + 1


def shortest_decimals(values: Doubles) -> Scaled:
    """Convert finite doubles."""
    mantissas = np.empty(len(values), dtype=np.int64)
    exponents = np.empty(len(values), dtype=np.int64)
    in_doubt = np.empty(len(values), dtype=bool)
    for start in range(0, len(values), BATCH):
        batch = slice(start, start + BATCH)
        mantissas[batch], exponents[batch], in_doubt[batch] = _by_arithmetic(np.abs(values[batch]))

    distinct, positions = np.unique(np.abs(values[in_doubt]), return_inverse=True)
    by_repr = np.array(list(map(_by_repr, distinct.tolist())), dtype=np.int64).reshape(-1, 2)
    mantissas[in_doubt], exponents[in_doubt] = by_repr[positions].T
    np.negative(mantissas, out=mantissas, where=values < 0)
    return Scaled(mantissas, exponents)


def _by_repr(size: float) -> tuple[int, int]:
    number = Decimal(repr(size))
    exponent = number.adjusted() + 1 - DIGITS
    return int(EXACT.scaleb(number, -exponent)), exponent


def _by_arithmetic(sizes: Doubles) -> tuple[Ints, Ints, Mask]:
    """Return the mantissas, the exponents, and which of them are in doubt."""
    in_doubt = (sizes < SMALLEST) | (sizes > LARGEST)
    sizes = np.where(in_doubt, 1.0, sizes)
    exponents = np.floor(np.log10(sizes)).astype(np.int64) + 1 - DIGITS
    power, rest_of_power = _powers_of_ten(-exponents)
    product, rest = _exact_product(sizes, power)
    rest += sizes * rest_of_power
    in_doubt |= (product <= 10.0 ** (DIGITS - 1)) | (product >= 10.0**DIGITS)  # the logarithm was rounded

    significands, _ = np.frexp(sizes)
    in_doubt |= significands == 0.5  # below a power of two, the doubles are twice as close
    half_unit = product / significands * 2.0**-54

    # The last two digits and the fraction are small enough for one double.
    whole = product.astype(np.int64)
    hundreds = whole // 100 * 100
    ending = (whole - hundreds) + rest
    shortest = np.zeros_like(ending)
    for step in 1, 10, 100:
        nearest = np.rint(ending / step) * step
        distance = np.abs(ending - nearest)
        np.copyto(shortest, nearest, where=distance < half_unit)
        is_at_boundary = np.abs(distance - half_unit) < MARGIN
        is_tie = (step / 2 - distance < MARGIN) & (distance < half_unit)
        in_doubt |= is_at_boundary | is_tie
    return hundreds + shortest.astype(np.int64), exponents, in_doubt


def _powers_of_ten(exponents: Ints) -> tuple[Doubles, Doubles]:
    """Return each power as the nearest double, and what that lacks."""
    least, most = int(exponents.min()), int(exponents.max())
    nearest, rest = np.array([_power_of_ten(exponent) for exponent in range(least, most + 1)]).T
    return nearest.take(exponents - least), rest.take(exponents - least)


@cache
def _power_of_ten(exponent: int) -> tuple[float, float]:
    power = EXACT.scaleb(1, exponent)
    nearest = float(power)
    return nearest, float(EXACT.subtract(power, Decimal.from_float(nearest)))


def _exact_product(a: Doubles, b: Doubles) -> tuple[Doubles, Doubles]:
    """Return the rounded product and what it lacks, by Dekker's method."""
    product = a * b
    a_high, a_low = _halves(a)
    b_high, b_low = _halves(b)
    rest = a_high * b_high - product
    rest += a_high * b_low
    rest += a_low * b_high
    rest += a_low * b_low
    return product, rest


def _halves(values: Doubles) -> tuple[Doubles, Doubles]:
    """Split each double into two of 26 bits, whose products are exact (Veltkamp's splitting)."""
    shifted = values * SPLITTER
    high = shifted - (shifted - values)
    return high, values - high

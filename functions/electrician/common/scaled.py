"""Exact decimals as arrays of integers, which can be summed without making a Decimal of each."""

from decimal import MAX_PREC, Context, Decimal
from typing import NamedTuple

import numpy as np

from .arrays import Ints

EXACT = Context(prec=MAX_PREC)
LOWER_HALF = 2**32 - 1


class Scaled(NamedTuple):
    """Number `i` is `mantissas[i] * 10 ** exponents[i]`. One exponent may stand for all."""

    mantissas: Ints
    exponents: Ints | int

    def take(self, indices: Ints) -> "Scaled":
        exponents = self.exponents if isinstance(self.exponents, int) else self.exponents.take(indices)
        return Scaled(self.mantissas.take(indices), exponents)

    def decimals(self) -> list[Decimal]:
        exponents = np.broadcast_to(self.exponents, self.mantissas.shape)
        return list(map(EXACT.scaleb, self.mantissas.tolist(), exponents.tolist()))

    def total(self) -> Decimal:
        """Sum the upper and the lower 32 bits separately, so that no sum can overflow."""
        upper, lower = self.mantissas >> 32, self.mantissas & LOWER_HALF
        if isinstance(self.exponents, int):
            return EXACT.scaleb(int(upper.sum()) * 2**32 + int(lower.sum()), self.exponents)
        least = int(self.exponents.min(initial=0))
        shifts = self.exponents - least
        sums = zip(_sums_by_group(upper, shifts), _sums_by_group(lower, shifts), strict=True)
        total = sum((high * 2**32 + low) * 10**shift for shift, (high, low) in enumerate(sums))
        return EXACT.scaleb(total, least)


def _sums_by_group(numbers: Ints, groups: Ints) -> list[int]:
    sums = np.zeros(int(groups.max(initial=0)) + 1, dtype=np.int64)
    np.add.at(sums, groups, numbers)
    return list(sums.tolist())

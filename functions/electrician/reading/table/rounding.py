"""Tolerances for a matrix that a program computed, which is symmetric only up to rounding.

In 32 bits, numpy and scipy give mirrored entries that differ by up to 2e-7 of their size. A square root
makes the noise on a diagonal of zeros far larger: up to 7e-4 of a typical weight.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.arrays import Mask

PAIR_TOLERANCE = 1e-6
DIAGONAL_TOLERANCE = 1e-2
MEDIAN_SAMPLE = 10_000

Floats = NDArray[np.floating[Any]]


def evenly_spaced(values: NDArray[Any]) -> NDArray[Any]:
    """Return enough of the values to estimate their median."""
    return values[:: len(values) // MEDIAN_SAMPLE + 1]


def median_size(weights: Floats) -> float:
    sizes = np.abs(evenly_spaced(weights).astype(np.float64))
    sizes = sizes[np.isfinite(sizes) & (sizes > 0)]
    return float(np.median(sizes)) if len(sizes) else 0.0


def differ_by_rounding(upper: Floats, lower: Floats, median: float) -> Mask:
    """Mark the pairs whose difference rounding can explain. Two whole numbers get no tolerance."""
    have_fractions = ~(_are_whole(upper) & _are_whole(lower))
    upper, lower = upper.astype(np.float64, copy=False), lower.astype(np.float64, copy=False)
    size = np.maximum(np.maximum(np.abs(upper), np.abs(lower)), median)
    with np.errstate(over="ignore", invalid="ignore"):
        are_close: Mask = np.abs(upper - lower) <= PAIR_TOLERANCE * size
    return are_close & have_fractions & np.isfinite(size)


def is_equal_up_to_rounding(diagonal: Floats, median: float) -> bool:
    """Tell whether rounding can explain the spread of a diagonal whose entries are not all equal."""
    spread = float(diagonal.max()) - float(diagonal.min())
    return spread <= DIAGONAL_TOLERANCE * median and not _are_whole(diagonal).all()


def rounding_note(largest_difference: float) -> str:
    fact = f"mirrored entries differ by up to {largest_difference:.2g}, which was taken for rounding"
    return f"{fact}; those above the diagonal were used"


def _are_whole(numbers: Floats) -> Mask:
    """Mark the whole numbers. In 32 bits, those too large to have a fraction do not count."""
    are_whole: Mask = numbers == np.floor(numbers)
    if numbers.dtype == np.float32:
        are_whole &= np.abs(numbers) < 2 ** np.finfo(np.float32).nmant
    return are_whole

"""The entries of a matrix as arrays: which of them are numbers, and which are equal."""

import re
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...common.arrays import Ints, Mask
from ...common.texts import BATCH, TextList
from .cells import texts_of
from .decimals import INT64_DIGITS, read_decimals
from .factorize import factorize
from .number_formats import is_number
from .rounding import Floats, differ_by_rounding, evenly_spaced, median_size


class EntryKind(IntEnum):
    NUMBER = 0
    ZERO = 1
    GAP = 2
    INFINITE = 3
    TEXT = 4


SPELLINGS = {
    EntryKind.ZERO: re.compile(r"[-+]?0+[.,]?0*(?:e[-+]?[0-9]+)?", re.IGNORECASE),
    EntryKind.GAP: re.compile(r"|[-\u2013\u2014]|nan|na", re.IGNORECASE),
    EntryKind.INFINITE: re.compile(r"\u221e|[-+]?inf(?:inity)?", re.IGNORECASE),
}
NOT_PARSED = np.iinfo(np.int16).max
"""The exponent of an entry whose key only identifies its text."""


class Symmetry(NamedTuple):
    unequal_pair: tuple[int, int] | None = None
    """The first entry above the diagonal that differs from its mirror image by more than rounding."""
    largest_difference: float = 0.0
    """The largest that was taken for rounding."""


@dataclass(frozen=True, eq=False)
class Entries:
    """Square arrays. Entries with equal keys and exponents are equal. Others may be too, as 2 and 2.0 are."""

    kinds: NDArray[np.uint8]
    keys: NDArray[Any]
    exponents: Ints | None = None
    texts: TextList | None = None
    """Row after row, if the entries came as text. If not, the keys are the numbers themselves."""
    is_absent: Mask | None = None

    def text(self, row: int, column: int) -> str:
        if self.texts is not None:
            return self.texts[row * len(self.kinds) + column]
        is_absent = self.is_absent is not None and self.is_absent[row, column]
        return "" if is_absent else texts_of(self.keys[row, column : column + 1])[0]

    def take(self, rows: Ints, columns: Ints) -> TextList | NDArray[Any]:
        if self.texts is None:
            return self.keys[rows, columns]
        return self.texts.take(rows * len(self.kinds) + columns)

    def doubles(self, rows: Ints, columns: Ints) -> Floats:
        """Return these entries as floating-point numbers. A text that is no number gives NaN."""
        taken = self.take(rows, columns)
        if isinstance(taken, TextList):
            return np.array([_double(text) for text in taken.tolist()])
        return taken if taken.dtype.kind == "f" else taken.astype(np.float64)

    @cached_property
    def median(self) -> float:
        """The median size of the numbers off the diagonal."""
        is_weight = self.kinds == EntryKind.NUMBER
        np.fill_diagonal(is_weight, False)
        return median_size(self.doubles(*np.divmod(evenly_spaced(np.flatnonzero(is_weight)), len(is_weight))))

    def compare_sides(self, is_wire: Mask) -> Symmetry:
        """Compare the entries above the diagonal with their mirror images."""
        keys_differ = self.keys != self.keys.T
        if self.exponents is not None:
            keys_differ |= self.exponents != self.exponents.T
        may_differ = np.flatnonzero(np.triu((is_wire != is_wire.T) | (is_wire & keys_differ)))
        largest = 0.0
        for start in range(0, len(may_differ), BATCH):
            a, b = np.divmod(may_differ[start : start + BATCH], len(is_wire))
            differences = self._rounding_differences(a, b)
            unequal = np.flatnonzero(np.isnan(differences))
            if len(unequal):
                return Symmetry(unequal_pair=(int(a[unequal[0]]), int(b[unequal[0]])))
            largest = max(largest, float(differences.max()))
        return Symmetry(largest_difference=largest)

    def _rounding_differences(self, a: Ints, b: Ints) -> Floats:
        """Return how far each entry is from its mirror image, or NaN where rounding cannot explain that."""
        upper, lower = self.doubles(a, b), self.doubles(b, a)
        are_numbers = (self.kinds[a, b] <= EntryKind.ZERO) & (self.kinds[b, a] <= EntryKind.ZERO)
        is_rounding = are_numbers & differ_by_rounding(upper, lower, self.median)
        differences = np.full(len(a), np.nan)
        differences[is_rounding] = np.abs(upper[is_rounding] - lower[is_rounding])
        # Equal doubles come from two spellings of one number, or from numbers with more digits.
        for index in np.flatnonzero(are_numbers & ~is_rounding & (upper == lower)).tolist():
            if not are_equal(self.text(a[index], b[index]), self.text(b[index], a[index])):
                break
            differences[index] = 0
        return differences


def entry_kind(cell: str, missing: str | None = None) -> EntryKind:
    """Classify one cell."""
    if missing is not None and are_equal(cell, missing):
        return EntryKind.GAP
    for kind, spelling in SPELLINGS.items():
        if spelling.fullmatch(cell):
            return kind
    return EntryKind.NUMBER if is_number(cell) else EntryKind.TEXT


def are_equal(one: str, other: str) -> bool:
    """Compare two cells as numbers, or else as text."""
    if one == other:
        return True
    number = _decimal(one)
    return number is not None and number == _decimal(other)


def entries_of_array(array: NDArray[Any], is_absent: Mask | None, missing: str | None) -> Entries:
    kinds = (array == 0).view(np.uint8)  # True is EntryKind.ZERO
    if array.dtype.kind == "f" and not np.isfinite(array).all():
        kinds[np.isinf(array)] = EntryKind.INFINITE
        kinds[np.isnan(array)] = EntryKind.GAP
    if is_absent is not None:
        kinds[is_absent] = EntryKind.GAP
    if missing is not None:
        kinds[is_missing(array, missing)] = EntryKind.GAP
    return Entries(kinds, array, is_absent=is_absent)


def entries_of_texts(texts: TextList, side: int, missing: str | None) -> Entries:
    """Parse simple numbers by whole arrays, and every other spelling once."""
    numbers = read_decimals(texts)
    keys, exponents = numbers.mantissa, numbers.exponent - numbers.decimals
    kinds = (keys == 0).view(np.uint8)  # True is EntryKind.ZERO
    if missing is not None:
        kinds[_equal_to(missing, keys, exponents)] = EntryKind.GAP

    others = np.flatnonzero(~numbers.is_simple | numbers.is_too_wide)
    if len(others):
        spellings = factorize(texts.take(others))
        kind_of_spelling = np.array(
            [entry_kind(cell, missing) for cell in spellings.distinct], dtype=np.uint8
        )
        kinds[others] = kind_of_spelling[spellings.numbers]
        keys[others] = spellings.numbers
        exponents[others] = NOT_PARSED
    shape = side, side
    return Entries(kinds.reshape(shape), keys.reshape(shape), exponents.reshape(shape), texts)


def is_missing(numbers: NDArray[Any], missing: str) -> Mask:
    """Mark the numbers that equal the option `missing`."""
    wanted = _decimal(missing)
    if wanted is not None and numbers.dtype.kind == "f":
        with np.errstate(over="ignore"):
            return np.asarray(numbers == numbers.dtype.type(float(wanted)))
    if wanted is not None and abs(wanted.adjusted()) <= 2 * INT64_DIGITS and wanted == int(wanted):
        return np.asarray(numbers == int(wanted))
    return np.zeros(numbers.shape, dtype=bool)


def _equal_to(missing: str, mantissas: Ints, exponents: Ints) -> Mask:
    """Mark the numbers that equal the option `missing`, however many decimals they are written with."""
    found = np.zeros(len(mantissas), dtype=bool)
    wanted = _decimal(missing)
    if wanted is None:
        return found
    sign, digits, wanted_exponent = wanted.as_tuple()
    for exponent in np.unique(exponents).tolist():
        mantissa = Decimal((sign, digits, int(wanted_exponent) - exponent)) if wanted else wanted
        found |= (exponents == exponent) & is_missing(mantissas, str(mantissa))
    return found


def _decimal(cell: str) -> Decimal | None:
    """Return the finite number in a cell that has no groups of digits, or else None."""
    with suppress(InvalidOperation):
        number = Decimal(cell.replace(",", "."))
        if number.is_finite():
            return number
    return None


def _double(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan

"""Read scipy's sparse arrays. As in scipy, a stored 0 is a wire, and a pair may stand on either side."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...common.advice import Advice
from ...common.arrays import Ints, Mask
from ...common.errors import InputError
from ...common.options import Options
from ...core.indexing import argsort_descending
from ..table import MATRIX_NAMES, DeclaredPlaces, Table
from ..table.entries import is_missing
from ..table.grid import ColumnGrid
from ..table.rounding import differ_by_rounding, is_equal_up_to_rounding, median_size, rounding_note

FROM_1 = "its places are counted from 1"


class _Stored(NamedTuple):
    """The stored entries, by `a` and then `b`. Places count from 1, and a <= b."""

    a: Ints
    b: Ints
    is_lower: Mask
    weights: NDArray[Any]

    def take(self, indices: Ints) -> "_Stored":
        return _Stored(self.a[indices], self.b[indices], self.is_lower[indices], self.weights[indices])

    def only(self, kept: Mask) -> "_Stored":
        return self if kept.all() else self.take(np.flatnonzero(kept))

    def repeats_pair(self) -> Mask:
        """Mark the entries that have the same two places as the entry before."""
        repeats = np.zeros(len(self.a), dtype=bool)
        repeats[1:] = (self.a[1:] == self.a[:-1]) & (self.b[1:] == self.b[:-1])
        return repeats


def sparse_table(value: Any, options: Options) -> Table | None:
    """Return the wires of a sparse array, or None if the value is not one."""
    if not hasattr(type(value), "tocoo"):
        return None
    side = value.shape[0]
    if value.shape != (side, side):
        raise InputError(f"a sparse array is read as a matrix, so it must be square, not {value.shape}")
    stored = _stored_entries(value.tocoo())
    is_wire = np.isfinite(stored.weights)
    if options.missing is not None:
        is_wire &= ~is_missing(stored.weights, options.missing)
    if value.format == "bsr":  # it fills up its blocks with zeros that nobody stored
        is_wire &= stored.weights != 0
    stored, notes = _without_mirror_images(_without_diagonal(stored.only(is_wire), side, options))
    if not len(stored.a):
        raise InputError("this matrix has nothing but gaps, so there are no wires")

    grid = ColumnGrid(len(stored.a), [column.__getitem__ for column in (stored.a, stored.b, stored.weights)])
    places = DeclaredPlaces(side, stored.a - 1, stored.b - 1)
    return Table(
        f"a sparse matrix of {side:,} places", grid, notes, places=places, names=MATRIX_NAMES, is_matrix=True
    )


def _stored_entries(coo: Any) -> _Stored:
    """Sort the entries, and add up those that are stored for the same cell, as scipy does."""
    rows, columns = coo.row.astype(np.int64) + 1, coo.col.astype(np.int64) + 1
    stored = _Stored(np.minimum(rows, columns), np.maximum(rows, columns), rows > columns, coo.data)
    within_row = 2 * stored.b + stored.is_lower
    steps = np.diff(stored.a)
    is_sorted = ((steps > 0) | ((steps == 0) & (np.diff(within_row) > 0))).all()
    if not is_sorted:
        stored = stored.take(argsort_descending(-stored.a, -within_row))
        is_new = ~stored.repeats_pair()
        is_new[1:] |= stored.is_lower[1:] != stored.is_lower[:-1]
        if not is_new.all():
            sums = np.add.reduceat(stored.weights, np.flatnonzero(is_new), dtype=coo.dtype)
            stored = stored.only(is_new)._replace(weights=sums)
    return stored._replace(weights=stored.weights.astype(np.int64)) if coo.dtype == bool else stored


def _without_diagonal(stored: _Stored, side: int, options: Options) -> _Stored:
    """Ignore a diagonal of equal cells. On any other, what is not 0 is refused, or skipped as a bad row."""
    is_diagonal = stored.a == stored.b
    if not is_diagonal.any():
        return stored
    others = stored.only(~is_diagonal)
    if options.matrix or _is_uniform(stored.weights[is_diagonal], side, others.weights):
        return others
    is_loop = is_diagonal & (stored.weights != 0)
    if options.skip_bad_rows:
        return stored.only(is_loop | ~is_diagonal)
    at = is_loop.argmax()
    weight, place = stored.weights[at], stored.a[at]
    fault = f"this matrix has {weight!s} on its diagonal, where both ends are at place '{place}'"
    raise InputError(fault, hint=FROM_1, advice=Advice({"matrix": True}, effect="ignores the diagonal"))


def _is_uniform(diagonal: NDArray[Any], side: int, weights: NDArray[Any]) -> bool:
    if len(diagonal) < side:
        diagonal = np.pad(diagonal, (0, 1))  # what is not stored is 0
    if (diagonal == diagonal[0]).all():
        return True
    return diagonal.dtype.kind == "f" and is_equal_up_to_rounding(diagonal, median_size(weights))


def _without_mirror_images(stored: _Stored) -> tuple[_Stored, tuple[str, ...]]:
    """Keep the upper entry of each pair, with a note if rounding made any differ.

    A side that differs from the other, but holds only zeros, is empty.
    """
    is_mirrored = stored.repeats_pair()
    unequal = np.flatnonzero(is_mirrored[1:] & (stored.weights[1:] != stored.weights[:-1]))
    if not len(unequal):
        return stored.only(~is_mirrored), ()
    for is_on_side in stored.is_lower, ~stored.is_lower:
        if not stored.weights[is_on_side].any():
            return stored.only(~is_on_side), ()

    kept = stored.only(~is_mirrored)
    upper, lower = stored.weights[unequal], stored.weights[unequal + 1]
    if upper.dtype.kind == "f":
        unequal = unequal[~differ_by_rounding(upper, lower, median_size(kept.weights))]
    if len(unequal):
        raise _not_symmetric(stored, unequal[0])
    return kept, (rounding_note(float(np.abs(upper - lower).max())),)


def _not_symmetric(stored: _Stored, at: int) -> InputError:
    a, b, weights = stored.a[at], stored.b[at], stored.weights
    fault = f"from {a} to {b} is {weights[at]!s}, but from {b} to {a} is {weights[at + 1]!s}"
    return InputError(f"this matrix is not symmetric: {fault}", hint=FROM_1)

"""scipy's sparse arrays. As in its own algorithms, a pair may stand on either side of the diagonal."""

from typing import Any

import numpy as np

from ...common.errors import InputError
from ..table import MATRIX_NAMES, Table
from ..table.grid import ColumnGrid


def sparse_table(value: Any) -> Table | None:
    """None if the value is no sparse array."""
    if not hasattr(type(value), "tocoo"):
        return None
    side = value.shape[0]
    if value.shape != (side, side):
        raise InputError(f"a sparse array is read as a matrix, so it must be square, not {value.shape}")
    entries = value.tocoo(copy=True)
    entries.sum_duplicates()
    weights = entries.data.astype(np.int64) if entries.data.dtype == bool else entries.data
    is_wire = (weights != 0) & np.isfinite(weights)
    if not is_wire.any():
        raise InputError("this matrix has nothing but gaps, so there are no wires")

    rows, columns = (indices[is_wire].astype(np.int64) + 1 for indices in (entries.row, entries.col))
    a, b = np.minimum(rows, columns), np.maximum(rows, columns)
    by_pair = np.lexsort((rows, b, a))
    a, b, weights = a[by_pair], b[by_pair], weights[is_wire][by_pair]
    is_mirrored = (a[1:] == a[:-1]) & (b[1:] == b[:-1])
    unequal = np.flatnonzero(is_mirrored & (weights[1:] != weights[:-1]))
    if len(unequal):
        at = unequal[0]
        fault = f"from {a[at]} to {b[at]} is {weights[at]}, but from {b[at]} to {a[at]} is {weights[at + 1]}"
        raise InputError(f"this matrix is not symmetric: {fault}", cure="its places are counted from 1")

    is_first = np.concatenate([[True], ~is_mirrored])
    grid = ColumnGrid(int(is_first.sum()), [column[is_first].__getitem__ for column in (a, b, weights)])
    return Table(f"a sparse matrix of {side:,} places", grid, names=MATRIX_NAMES, is_matrix=True)

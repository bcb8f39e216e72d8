"""The minimum spanning tree of dense and sparse matrices, and of a matrix in a CSV, beside scipy."""

import io
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas
from numpy.typing import NDArray
from scipy.sparse import csgraph, csr_array

import electrician

from .files import csv_of_square
from .measure import Row, against, race, scaled

REPEATS = 5


def run(scale: float) -> Iterator[Row]:
    side = scaled(1000, scale**0.5)
    wire_count = scaled(300_000, scale)
    for kind in "integers", "doubles":
        square = dense(side, kind)
        size = f"{side:,} by {side:,} {kind}"
        yield _beside_scipy(f"an array of {size}", square)
        yield _beside_scipy(f"a DataFrame of {size}", pandas.DataFrame(square))
        yield _beside_loadtxt(f"a CSV of {size}", csv_of_square(square))
        yield _beside_scipy(f"a sparse array of {wire_count:,} {kind}", sparse(wire_count, kind))


def dense(side: int, kind: str) -> NDArray[Any]:
    """Make a symmetric matrix with a wire between every two places."""
    upper = np.triu(_weights(side * side, kind).reshape(side, side), 1)
    return np.add(upper, upper.T)


def sparse(wire_count: int, kind: str) -> Any:
    """Make an upper triangle with about three wires for each place."""
    side = wire_count // 3
    ends = np.random.default_rng(2).integers(side, size=(wire_count, 2))
    a, b = np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]]), axis=0).T.astype(np.int32)
    return csr_array((_weights(len(a), kind), (a, b)), shape=(side, side))


def _weights(count: int, kind: str) -> NDArray[Any]:
    rng = np.random.default_rng(1)
    return rng.integers(1, 10**6, count) if kind == "integers" else 1 + 1000 * rng.random(count)


def _beside_scipy(what: str, matrix: Any) -> Row:
    return _row(what, partial(_by_electrician, matrix), partial(_by_scipy, matrix), "scipy")


def _beside_loadtxt(what: str, data: bytes) -> Row:
    def ours() -> float:
        return _by_electrician(electrician.read(data))

    def theirs() -> float:
        return _by_scipy(np.loadtxt(io.BytesIO(data), delimiter=","))

    return _row(what, ours, theirs, "np.loadtxt and scipy")


def _row(what: str, ours: Callable[[], float], theirs: Callable[[], float], peer: str) -> Row:
    """Compare the costs as far as a sum of doubles can be trusted, and then the times."""
    times = race({"ours": ours, "theirs": theirs}, REPEATS, answer="{:.9e}".format)
    return Row(what, against(times["ours"], times["theirs"], peer))


def _by_electrician(matrix: Any) -> float:
    return float(electrician.solve(matrix, cheapest=True).cost)


def _by_scipy(matrix: Any) -> float:
    return float(csgraph.minimum_spanning_tree(matrix).sum())

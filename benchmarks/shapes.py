"""Seeded wire lists, each named for what it stresses, as (n, 4) arrays within the classic value limits."""

from collections.abc import Callable

import numpy as np

from electrician.common.arrays import Ints

TOP = 10**9


def _pairs(rng: np.random.Generator, count: int, places: int) -> tuple[Ints, Ints]:
    """Two different places for each wire."""
    a = rng.integers(places, size=count)
    distance = rng.integers(1, places, size=count)
    return a, (a + distance) % places


def _values(rng: np.random.Generator, count: int) -> Ints:
    return rng.integers(1, TOP + 1, size=count)


def sparse(rng: np.random.Generator, n: int) -> tuple[Ints, Ints, Ints]:
    return *_pairs(rng, n, n // 2), _values(rng, n)


def dense(rng: np.random.Generator, n: int) -> tuple[Ints, Ints, Ints]:
    return *_pairs(rng, n, int((2 * n) ** 0.5)), _values(rng, n)


def rising_path(rng: np.random.Generator, n: int) -> tuple[Ints, Ints, Ints]:
    return np.arange(n), np.arange(1, n + 1), np.arange(1, n + 1)


def parallel_star(rng: np.random.Generator, n: int) -> tuple[Ints, Ints, Ints]:
    return np.zeros(n, dtype=np.int64), rng.integers(1, n // 4, size=n), _values(rng, n)


def nearly_all_ties(rng: np.random.Generator, n: int) -> tuple[Ints, Ints, Ints]:
    a, b = _pairs(rng, n, n // 2)
    stands_out = rng.random(n) < 0.01
    return a, b, np.where(stands_out, 2, 1)


def chain_with_chords(rng: np.random.Generator, n: int) -> tuple[Ints, Ints, Ints]:
    links = n - n // 10
    a, b = _pairs(rng, n - links, links + 1)
    return np.r_[np.arange(links), a], np.r_[np.arange(1, links + 1), b], _values(rng, n)


def separate(rng: np.random.Generator, n: int) -> tuple[Ints, Ints, Ints]:
    """As many places as there can be, which is the most work for a reader."""
    return np.arange(n), np.arange(n, 2 * n), _values(rng, n)


Shape = Callable[[np.random.Generator, int], tuple[Ints, Ints, Ints]]
SHAPES: list[Shape] = [sparse, dense, rising_path, parallel_star, nearly_all_ties, chain_with_chords]


def make(shape: Shape, n: int) -> Ints:
    """`n` wires of the shape, with the place numbers scattered up to 10^9."""
    rng = np.random.default_rng(462)
    a, b, reliability = shape(rng, n)
    cost = rng.integers(1, 4, size=n) if shape is nearly_all_ties else _values(rng, n)
    scattered = rng.choice(TOP, size=max(a.max(), b.max()) + 1, replace=False) + 1
    return np.column_stack([scattered[a], scattered[b], reliability, cost])


def classic(rows: Ints) -> bytes:
    template = "%d %d %d %d\n" * len(rows)
    lines = template % tuple(rows.ravel().tolist())
    return f"{len(rows)}\n{lines}".encode()


def named(rows: Ints) -> list[tuple[str, str, str, str]]:
    """The rows as a spreadsheet holds them: named places, reliability below 1 and costs in cents."""
    return [(f"Station {a}", f"Station {b}", f"0.{r % 1000:03}", _price(p)) for a, b, r, p in rows.tolist()]


def _price(value: int) -> str:
    rest, whole = divmod(value, 10**5)
    return f"{whole}.{rest % 100:02}"

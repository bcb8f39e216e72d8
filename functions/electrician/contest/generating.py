"""Generate tests within the classic limits, aimed at the usual mistakes in solutions of this problem.

Each test combines a graph shape with generators of place numbers, reliabilities and costs.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import numpy as np
from numpy.random import Generator

from ..common.arrays import Ints
from ..common.limits import CLASSIC_VALUE, CLASSIC_WIRES
from .judging import Test

T = TypeVar("T")
Ends = tuple[Ints, Ints]
"""Both places of each wire, numbered from 0 and below twice the number of wires."""
Shape = Callable[[Generator, int], Ends]
Numbers = Callable[[Generator, int], Ints]

TINY_SIZES = [1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 10]
FIRST_SIZES = [*sorted(2 * TINY_SIZES), 20, 100, 1000]
ROUND_SIZES = [*sorted(6 * TINY_SIZES), 13, 17, 20, 25, 33, 50, 70, 100, 150, 300, 1000, 3000, 10_000]
ROUNDS = 12
FIRST_ROUND_TESTS = len(FIRST_SIZES) + 12
"""The number of tests in the first round, including the extreme ones."""


def tests(seed: int) -> Iterator[Test]:
    """Yield rounds of tests. Each round grows from one wire to the limit.

    The first round is short, so that a program that starts slowly still reaches the extreme tests in time.
    """
    random = np.random.default_rng(seed % 2**64)
    for size in FIRST_SIZES:
        yield random_test(random, size)
    yield from _extremes(random)
    for _ in range(ROUNDS):
        for size in *ROUND_SIZES, CLASSIC_WIRES:
            yield random_test(random, size)


def random_test(random: Generator, size: int) -> Test:
    shape = _one_of(random, SHAPES)
    places = _one_of(random, PLACES)
    test = _test(random, size, shape, places, _one_of(random, RELIABILITIES), _one_of(random, COSTS))
    if random.random() < 0.5:
        test = _with_ends_swapped(test)
    return random.permutation(test) if random.random() < 0.5 else test


def _extremes(random: Generator) -> Iterator[Test]:
    """Yield the worst cases of the largest size, which every seed must include."""
    yield _test(random, CLASSIC_WIRES, _disjoint, _distinct_random, _uniform, _near_max)
    for shape in _chain, _star:
        # With descending reliabilities, Kruskal's algorithm takes the wires in the order of the shape.
        test = _test(random, CLASSIC_WIRES, shape, _ascending, _descending, _uniform)
        for variant in test, _with_ends_swapped(test):
            yield variant
            yield variant[::-1]
    yield _test(random, CLASSIC_WIRES, _parallel, _ascending, _all_one, _all_one)
    yield _test(random, CLASSIC_WIRES, _dense, _distinct_random, _near_max, _near_max)
    yield _test(random, CLASSIC_WIRES, _clusters, _same_low_bits, _few_values, _uniform)


def _test(
    random: Generator, size: int, shape: Shape, places: Numbers, reliabilities: Numbers, costs: Numbers
) -> Test:
    a, b = shape(random, size)
    numbers = places(random, 2 * size)
    return np.column_stack([numbers[a], numbers[b], reliabilities(random, size), costs(random, size)])


def _one_of(random: Generator, choices: Sequence[T]) -> T:
    return choices[int(random.integers(len(choices)))]


def _with_ends_swapped(test: Test) -> Test:
    return test[:, [1, 0, 2, 3]]


# Shapes


def _random_ends(random: Generator, size: int, place_count: int) -> Ends:
    a = random.integers(place_count, size=size)
    return a, (a + random.integers(1, place_count, size=size)) % place_count


def _parallel(random: Generator, size: int) -> Ends:
    return _random_ends(random, size, 2)


def _dense(random: Generator, size: int) -> Ends:
    return _random_ends(random, size, int(size**0.5) + 1)


def _sparse(random: Generator, size: int) -> Ends:
    return _random_ends(random, size, size * 2 // 3 + 2)


def _clusters(random: Generator, size: int) -> Ends:
    cluster_size = int(size**0.25) + 1
    a, b = _random_ends(random, size, cluster_size)
    first_place = cluster_size * random.integers(int(size**0.5) + (size > 1), size=size)
    return first_place + a, first_place + b


def _disjoint(_: Generator, size: int) -> Ends:
    """Make wires that share no place, so that there are twice as many places as wires."""
    a = 2 * np.arange(size)
    return a, a + 1


def _chain(_: Generator, size: int) -> Ends:
    """Make a path, on which a naive union-find gets deep. The last wires join the path's two ends."""
    length = size - (size + 8) // 10
    steps = np.arange(size)
    return np.where(steps < length, steps, 0), np.minimum(steps + 1, length)


def _star(_: Generator, size: int) -> Ends:
    """Make a star. In a naive union-find, its centre gets one level deeper with each wire."""
    return np.zeros(size, dtype=np.int64), np.arange(1, size + 1)


# Numbers: all different


def _ascending(_: Generator, count: int) -> Ints:
    return np.arange(1, count + 1)


def _descending(_: Generator, count: int) -> Ints:
    return np.arange(count, 0, -1)


def _down_from_max(_: Generator, count: int) -> Ints:
    return CLASSIC_VALUE - np.arange(count)


def _distinct_random(random: Generator, count: int) -> Ints:
    return random.choice(CLASSIC_VALUE, count, replace=False) + 1


def _same_low_bits(_: Generator, count: int) -> Ints:
    """Return multiples of the highest power of two that fits."""
    stride = 1 << ((CLASSIC_VALUE // count).bit_length() - 1)
    return stride * np.arange(1, count + 1)


# Numbers: with repeats


def _all_one(_: Generator, count: int) -> Ints:
    return np.ones(count, dtype=np.int64)


def _few_values(random: Generator, count: int) -> Ints:
    return random.integers(1, 4, size=count)


def _near_max(random: Generator, count: int) -> Ints:
    """Return values that a 32-bit float cannot tell apart. The sum of three overflows a 32-bit integer."""
    return CLASSIC_VALUE - random.integers(2, size=count)


def _min_or_max(random: Generator, count: int) -> Ints:
    return np.where(random.random(count) < 0.5, 1, CLASSIC_VALUE)


def _uniform(random: Generator, count: int) -> Ints:
    return random.integers(1, CLASSIC_VALUE + 1, size=count)


SHAPES: list[Shape] = [_parallel, _dense, _dense, _sparse, _sparse, _clusters, _disjoint, _chain, _star]
PLACES: list[Numbers] = [_ascending, _descending, _down_from_max, _distinct_random, _same_low_bits]
COSTS: list[Numbers] = [_all_one, _few_values, _near_max, _min_or_max, _uniform, _ascending, _descending]
RELIABILITIES: list[Numbers] = [*COSTS, _all_one, _few_values, _near_max]
"""A generator that is listed twice is picked twice as often. Orders differ only on cycles and ties."""

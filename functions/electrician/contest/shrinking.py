"""Shrink a failing test: first to fewer wires, and then to numbers that are easy to read."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints, Mask
from ..common.limits import CLASSIC_VALUE
from .judging import Test

PLACES, RELIABILITY, COST = slice(0, 2), slice(2, 3), slice(3, 4)
ROLES = [PLACES, RELIABILITY, COST]
POWERS_OF_TEN = [10**exponent for exponent in range(10)]
ROUND_NUMBERS = np.outer(POWERS_OF_TEN, range(1, 10)).ravel()
SMALL_NUMBER = 100
"""Below this, a number is easy to read even if it is not round."""
FEW_WIRES = 32


@dataclass
class Shrinker:
    test: Test
    """The simplest test known to fail. The caller sets it to each candidate that also fails."""

    def candidates(self) -> Iterator[Test]:
        """Yield tests within the classic limits, each simpler than `test`, until no change is left to try."""
        tried = set()
        before = None
        while before is not self.test:
            before = self.test
            for changed in self._changes():
                candidate = changed[changed[:, 0] != changed[:, 1]]  # drop self-loops
                digest = hash(candidate.tobytes())
                if digest not in tried and _is_classic(candidate) and _is_simpler(candidate, self.test):
                    tried.add(digest)
                    yield candidate

    def _changes(self) -> Iterator[Test]:
        """Yield changed tests. Cheap changes come first, so that a long test is readable if time runs out."""
        yield from self._without_chunks(only_if_quick=True)
        yield from self._renumbered()
        yield from self._without_chunks(only_if_quick=False)
        yield from self._with_rounder_values()
        yield from self._with_one_cell_lowered()
        yield from self._sorted()

    def _without_chunks(self, only_if_quick: bool) -> Iterator[Test]:
        """Remove ever smaller chunks of wires, as in delta debugging.

        It starts from the end, so that a removal does not shift the chunks that are still to be tried.
        """
        length = len(self.test)
        while length > 1:
            length = (length + 1) // 2
            takes_many_runs = len(self.test) > max(2 * length, FEW_WIRES)
            if only_if_quick and takes_many_runs:
                return
            for start in reversed(range(0, len(self.test), length)):
                yield np.delete(self.test, slice(start, start + length), axis=0)

    def _renumbered(self) -> Iterator[Test]:
        """Replace whole columns with ones, or with consecutive numbers by first appearance or by value."""
        for role in RELIABILITY, COST:
            yield _with_columns(self.test, role, 1)
        yield _with_columns(self.test, PLACES, 1 + _by_first_appearance(self.test[:, PLACES]))
        for role in ROLES:
            for first in POWERS_OF_TEN:
                yield _with_columns(self.test, role, first + _ranks(self.test[:, role]))

    def _with_rounder_values(self) -> Iterator[Test]:
        """Replace all occurrences of a value in its role at once, which preserves ties and cycles."""
        for role in ROLES:
            for value in np.unique(self.test[:, role])[::-1].tolist():
                for rounder in _rounder_than(value):
                    holds_value: Mask = self.test[:, role] == value
                    yield _with_columns(self.test, role, np.where(holds_value, rounder, self.test[:, role]))

    def _with_one_cell_lowered(self) -> Iterator[Test]:
        for row, column in np.ndindex(self.test.shape):
            for low in 1, 2:
                if row < len(self.test):
                    lowered = self.test.copy()
                    lowered[row, column] = low
                    yield lowered

    def _sorted(self) -> Iterator[Test]:
        yield _with_columns(self.test, PLACES, np.sort(self.test[:, PLACES]))
        yield np.array(sorted(self.test.tolist()))


def _is_classic(test: Test) -> bool:
    return len(test) > 0 and bool(test.max() <= CLASSIC_VALUE)


def _is_simpler(test: Test, other: Test) -> bool:
    """Compare two tests. This is a strict order, so shrinking terminates."""
    if len(test) != len(other):
        return len(test) < len(other)
    return _complexity(test) < _complexity(other)


def _complexity(test: Test) -> tuple[int, int, list[int]]:
    """Return a sort key: how many numbers are hard to read, then their sum, then the numbers in order."""
    is_hard_to_read = (test >= SMALL_NUMBER) & ~np.isin(test, ROUND_NUMBERS)
    return int(is_hard_to_read.sum()), int(test.sum()), test.ravel().tolist()


def _with_columns(test: Test, role: slice, values: Ints | int) -> Test:
    changed = test.copy()
    changed[:, role] = values
    return changed


def _ranks(values: Ints) -> Ints:
    """Return the dense rank of each value, from 0."""
    return np.searchsorted(np.unique(values), values)


def _by_first_appearance(values: Ints) -> Ints:
    """Number the distinct values from 0, in the order of their first appearance."""
    _, first_seen = np.unique(values, return_index=True)
    return _ranks(first_seen[_ranks(values)])


def _rounder_than(value: int) -> list[int]:
    """Return replacements, simplest first. One is rounded up, in case the failure needs a large sum."""
    unit = 10 ** (len(str(value)) - 1)
    as_long = range(2 * unit, value + unit, unit)
    return [1, 2, 3, *POWERS_OF_TEN[1:], *as_long, (value + 1) // 2]

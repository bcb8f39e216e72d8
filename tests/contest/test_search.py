"""Generating and shrinking, on programs that are functions here, so that thousands of runs are quick."""

from dataclasses import dataclass
from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrician
from electrician.contest import generating, judging
from electrician.contest.generating import FIRST_ROUND_TESTS
from electrician.contest.running import Run
from electrician.contest.search import Search
from electrician.contest.shrinking import Shrinker
from tests.contest import planted
from tests.helpers.examples import examples


@dataclass
class Planted:
    fault: str | None

    def run(self, test):
        try:
            return Run(planted.answer(test, self.fault).encode(), b"", 0, 0.01, timed_out=False)
        except (IndexError, MemoryError, RecursionError):
            return Run(b"", b"", 1, 0.01, timed_out=False)


def searched(program, tests, seconds=600):
    search = Search(program, seconds)
    for _ in search.runs(tests):
        pass
    return search


def assert_classic(test):
    assert len(electrician.read(judging.text_of(test), strict=True)) == len(test)


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(
    ("fault", "smallest"),
    [
        ("ties", [[1, 2, 1, 1], [1, 2, 1, 2]]),
        ("reversed", [[1, 2, 1, 1], [1, 2, 1, 2]]),
        ("survivors", [[1, 2, 1, 1], [1, 2, 1, 1]]),
        ("one group", [[1, 2, 1, 1], [3, 4, 1, 1]]),
        ("array", [[1, 100_000, 1, 1]]),
        ("floats", [[1, 2, 100_000_000, 2], [1, 2, 100_000_001, 1]]),
    ],
)
def test_a_planted_fault_ends_as_a_test_that_a_person_can_follow(fault, smallest, seed):
    search = searched(Planted(fault), generating.tests(seed))
    assert search.failure.test.tolist() == smallest
    assert search.is_shrunk


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_an_overflow_ends_as_three_round_costs(seed):
    failure = searched(Planted("overflow"), generating.tests(seed)).failure
    assert "32-bit overflow" in failure.message
    assert len(failure.test) == 3
    assert failure.test[:, :3].max() <= 6
    assert all(len(str(cost).rstrip("0")) == 1 for cost in failure.test[:, 3])


@pytest.mark.slow
def test_the_first_round_has_the_extremes_and_a_right_program_passes_it():
    *tests, after = islice(generating.tests(5), FIRST_ROUND_TESTS + 1)
    sizes = list(map(len, tests))
    assert (sizes[0], sizes[-1], sizes, len(after)) == (1, 30_000, sorted(sizes), 1)
    for test in tests:
        assert_classic(test)
    search = searched(Planted(None), tests)
    assert (search.failure, search.passed, search.largest) == (None, FIRST_ROUND_TESTS, 30_000)

    largest = [test for test in tests if len(test) == 30_000]
    for fault in "few places", "recursion":
        assert any(Planted(fault).run(judging.text_of(test)).exit_code for test in largest), fault


@examples(200)
@given(st.integers(0, 2**32), st.integers(1, 60))
def test_every_test_is_within_the_classic_limits(seed, size):
    test = generating.random_test(np.random.default_rng(seed), size)
    assert len(test) == size
    assert_classic(test)


def test_the_seed_decides_the_tests():
    def first(seed):
        return [test.tolist() for test in islice(generating.tests(seed), 30)]

    assert first(7) == first(7) != first(-7)


@examples(15)
@given(st.integers(0, 2**32), st.integers(1, 6), st.sampled_from([0.02, 0.3]))
def test_shrinking_ends_and_keeps_to_the_limits_whatever_fails(seed, size, chance):
    random = np.random.default_rng(seed)
    shrinker = Shrinker(generating.random_test(random, size))
    for candidate in shrinker.candidates():
        assert_classic(candidate)
        assert len(candidate) <= len(shrinker.test)
        if random.random() < chance:
            shrinker.test = candidate


def test_shrinking_keeps_to_the_kind_of_failure():
    class CrashesFromThreeWires:
        def run(self, test):
            return Run(b"no answer", b"", int(int(test.split()[0]) >= 3), 0.01, timed_out=False)

    test = generating.random_test(np.random.default_rng(1), 50)
    failure = searched(CrashesFromThreeWires(), [test]).failure
    assert (failure.kind, failure.test.tolist()) == ("crash", [[1, 2, 1, 1]] * 3)


def test_a_test_that_must_stay_long_gets_simple_numbers_within_a_few_runs():
    class NeedsAllWires:
        def run(self, test):
            return Run(b"", b"", 0, 2, timed_out=test.startswith(b"500\n"))

    search = Search(NeedsAllWires(), seconds=600)
    test = np.random.default_rng(1).choice(10**9, (500, 4), replace=False) + 1
    list(islice(search.runs([test]), 7))
    assert search.failure.test.tolist() == [[2 * wire + 1, 2 * wire + 2, 1, 1] for wire in range(500)]


def test_the_search_and_the_shrinking_each_end_when_time_is_up():
    assert searched(Planted(None), generating.tests(1), seconds=-1).passed == 1
    search = searched(Planted("ties"), [np.array([[7, 9, 5, 3], [7, 9, 5, 8]])], seconds=-1)
    assert (search.failure.kind, search.tries, search.is_shrunk) == ("wrong answer", 0, False)

"""A double means its shortest decimal, and sums of those are exact."""

from decimal import Decimal, localcontext

import numpy as np
import pytest

import electrician
from electrician.common import shortest_decimals as module
from electrician.common.scaled import EXACT, Scaled
from electrician.common.shortest_decimals import shortest_decimals

COUNT = 10_000


def with_neighbours(values):
    values = np.asarray(values, dtype=np.float64)
    return np.concatenate([values, np.nextafter(values, 0), np.nextafter(values, np.inf)])


def short_decimals(rng):
    digits = rng.integers(1, 10 ** rng.integers(1, 18, COUNT // 3))
    return with_neighbours([float(f"{number}e{rng.integers(-40, 40)}") for number in digits])


KINDS = {
    "any bits": lambda rng: rng.integers(0, 0x7FF0 << 48, COUNT).view(np.float64),
    "everyday sizes": lambda rng: 10 ** rng.uniform(-9, 22, COUNT),
    "short decimals": short_decimals,
    "few bits, which give ties": lambda rng: (
        rng.integers(1, 2**20, COUNT) / 2.0 ** rng.integers(0, 40, COUNT)
    ),
    "around 2**53": lambda rng: rng.integers(2**52, 2**53, COUNT) * 2.0 ** rng.integers(-8, 12, COUNT),
    "once 32 bits": lambda rng: rng.random(COUNT, dtype=np.float32).astype(np.float64),
    "powers of two": lambda rng: with_neighbours(2.0 ** np.arange(-1074, 1024)),
    "powers of ten": lambda rng: with_neighbours([float(f"1e{power}") for power in range(-323, 309)]),
    "extremes": lambda rng: np.array([0, 5e-324, np.finfo(float).tiny, np.finfo(float).max]),
}


def exact_sum(decimals):
    with localcontext(EXACT):
        return sum(decimals)


@pytest.mark.parametrize("kind", KINDS)
def test_each_double_and_their_sum_agree_with_decimal(kind):
    rng = np.random.default_rng(1)
    values = KINDS[kind](rng)
    values *= rng.choice([-1, 1], len(values))
    expected = [Decimal(repr(value)) for value in values.tolist()]
    found = shortest_decimals(values)
    assert found.decimals() == expected
    assert found.total() == exact_sum(expected)


def test_ordinary_doubles_do_not_need_repr(monkeypatch):
    monkeypatch.setattr(module, "_by_repr", None)
    assert len(shortest_decimals(10 ** np.random.default_rng(1).uniform(-200, 6, COUNT)).mantissas) == COUNT


@pytest.mark.parametrize("exponents", [-3, np.full(COUNT, -3)], ids=["one exponent", "one each"])
def test_sums_do_not_overflow(exponents):
    for mantissa in 2**63 - 1, -(2**63):
        assert Scaled(np.full(COUNT, mantissa), exponents).total() == Decimal(mantissa * COUNT).scaleb(-3)


@pytest.mark.parametrize("as_file", [False, True])
def test_the_cost_is_exact_whatever_the_callers_decimal_context(as_file):
    weights = (10 ** np.random.default_rng(1).uniform(-30, 30, 300)).tolist()
    rows = [(0, place, weight) for place, weight in enumerate(weights, 1)]
    source = "".join(f"{a},{b},{weight}\n" for a, b, weight in rows).encode() if as_file else rows
    with localcontext(prec=3):
        answer = electrician.solve(electrician.read(source))
        costs = [cost for _, _, cost in answer.edges]
    assert costs == sorted((Decimal(repr(weight)) for weight in weights), reverse=True)
    assert answer.cost == exact_sum(costs)

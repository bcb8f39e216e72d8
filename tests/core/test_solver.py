from decimal import Decimal
from fractions import Fraction
from itertools import permutations

import igraph
import networkx
import numpy as np
import pytest
from hypothesis import given

import electrician
from benchmarks import shapes
from electrician.core import indexing
from tests.helpers.examples import examples
from tests.helpers.soldering import (
    CLASSIC,
    QUESTIONS,
    as_stated,
    questions,
    ranking,
    solder,
    wire_lists,
    wires_of,
)


def by_networkx(rows, question=CLASSIC):
    """The documented order, with networkx's Kruskal on exact ranks."""
    ranked = ranking(rows, question)
    graph = networkx.MultiGraph()
    graph.add_edges_from((*rows[w - 1][:2], w, {"weight": rank}) for rank, w in enumerate(ranked))
    kept = {wire for _, _, wire in networkx.minimum_spanning_edges(graph, data=False)}
    order = [w for w in ranked if w not in kept] + [w for w in ranked if w in kept]
    return sum(rows[w - 1][3] for w in kept), order, len(kept), len(graph)


def solved(rows, question=CLASSIC):
    answer = electrician.solve(wires_of(rows, question), cheapest=question.cheapest)
    return answer.cost, answer.order.tolist(), len(answer.survivors), answer.place_count


@examples(150)
@given(wire_lists(6), questions)
def test_no_order_does_better_than_ours(rows, question):
    answer = electrician.solve(wires_of(rows, question), cheapest=question.cheapest)
    rows = as_stated(rows, question)
    cost, burns, _ = solder(rows, answer.order.tolist())
    every_order = permutations(range(1, len(rows) + 1))
    assert cost == answer.cost == question.best(solder(rows, order)[0] for order in every_order)
    assert set(answer.survivors.tolist()) == set(range(1, len(rows) + 1)) - set(burns)


@given(wire_lists(40, places=12), questions)
def test_the_order_is_the_documented_one(rows, question):
    assert solved(rows, question) == solved(np.array(rows), question) == by_networkx(rows, question)


@pytest.mark.parametrize("shape", shapes.SHAPES)
def test_large_lists_agree_with_igraph(shape):
    rows = shapes.make(shape, 70_000)
    ranked = np.lexsort((-rows[:, 3], -rows[:, 2]))
    places, ends = np.unique(rows[ranked, :2], return_inverse=True)
    graph = igraph.Graph(edges=ends.reshape(-1, 2).tolist())
    kept = np.isin(np.arange(len(rows)), graph.spanning_tree(weights=range(len(rows)), return_tree=False))
    order = np.concatenate([ranked[~kept], ranked[kept]]) + 1
    assert solved(rows) == (rows[ranked[kept], 3].sum(), order.tolist(), kept.sum(), len(places))


@pytest.mark.parametrize("bits", [1, 8, 20, 31, 32, 45, 56, 62, 63])
@pytest.mark.parametrize("size", [3, 200, 5000])
@pytest.mark.parametrize("fits_cache", [0, indexing.FITS_CACHE])
def test_values_of_every_width_are_exact(bits, size, fits_cache, monkeypatch):
    monkeypatch.setattr(indexing, "FITS_CACHE", fits_cache)
    rng = np.random.default_rng(bits)
    pool = rng.integers(-(2**bits), 2**bits - 1, size=size // 3 + 2, endpoint=True)
    pool[:2] = -(2**bits), 2**bits - 1
    rows = rng.choice(np.r_[pool, pool ^ 1], size=(size, 4))
    rows = rows[rows[:, 0] != rows[:, 1]]
    assert solved(rows) == by_networkx(rows.tolist())


@pytest.mark.parametrize("question", QUESTIONS)
def test_the_least_and_greatest_64_bit_values_rank_rightly_either_way(question):
    values = [-(2**63), -(2**63) + 1, -1, 0, 1, 2**63 - 1]
    rows = [(1, 2, r, p) for r in values for p in values]
    assert solved(np.array(rows), question) == by_networkx(rows, question)


@pytest.mark.parametrize("reliability", [np.arange, lambda n: -np.arange(n), lambda n: np.ones(n, dtype=int)])
def test_a_long_ring_loses_only_its_weakest_wire(reliability):
    n = 500_000
    keys = reliability(n)
    answer = electrician.solve(
        np.column_stack([np.arange(n), (np.arange(n) + 1) % n, keys, np.full(n, 10**9)])
    )
    assert answer.cost == (n - 1) * 10**9
    assert answer.order[0] == np.flatnonzero(keys == keys.min())[-1] + 1


def test_a_star_of_equal_wires_keeps_the_first_of_each_pair():
    n = 200_000
    answer = electrician.solve(
        np.column_stack([np.zeros(n), np.arange(n) // 2 + 1, np.ones((n, 2))]).astype(int)
    )
    assert answer.order.tolist() == [*range(2, n + 1, 2), *range(1, n, 2)]


def test_the_answer_is_read_only_and_the_input_untouched():
    rows = shapes.make(shapes.sparse, 100)
    before = rows.copy()
    answer = electrician.solve(rows)
    assert (rows == before).all()
    assert not answer.order.flags.writeable
    assert not answer.survivors.flags.writeable


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int32, np.uint64, float, object])
def test_arrays_of_any_type(dtype):
    rows = np.array([(10, 20, 5, 3), (20, 11, 5, 2), (10, 11, 7, 1), (1, 2, 1, 1)], dtype=dtype)
    assert solved(rows) == (5, [2, 3, 1, 4], 3, 5)


@pytest.mark.parametrize(
    ("rows", "cost"),
    [
        ([("A", "B", 1, 0.1), ("B", "C", 1, 0.2)], Decimal("0.3")),
        ([("A", "B", "1", "2.50"), ("B", "C", Decimal("1e30"), np.float32(0.1))], Decimal("2.6")),
        ([(1, 2.0, 1, 4.0), (2, 1, 1, 3)], 4),
        (np.array([(1, 2, 1, 2**64 - 1), (2, 3, 1, 1)], dtype=np.uint64), 2**64),
        (iter([(1, 2, 3, 10**40)]), 10**40),
    ],
)
def test_costs_are_exact_and_whole_ones_are_int(rows, cost):
    found = electrician.solve(rows).cost
    assert (found, type(found)) == (cost, type(cost))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "empty"),
        (np.empty((0, 4), dtype=int), "empty"),
        (np.ones((3, 2), dtype=int), r"shape \(n, 4\)"),
        (np.array([(1, 2, 3, 4), (5, 5, 1, 1)]), "wire 2: both ends are at place 5"),
        ([(1, 2, 3, 4), (1, 2, 3)], "wire 2: expected a list of 4 values"),
        ([(1, 2, float("nan"), 4)], "wire 1: the reliability is NaN"),
        ([(1, 2, Decimal("sNaN"), 4)], "wire 1: the reliability"),
        ([(1, 2, float("inf"), 4)], "wire 1: the reliability is infinite"),
        ([(1, 2, 3, Fraction(1, 2))], "the cost '1/2' is not a number"),
        ([(1, 2, True, 4)], "not bool"),
        ([(1, None, 3, 4)], "wire 1: the second place is empty"),
        ([(1, 2, 3, 10**5000)], "past the limit"),
        ("wires.txt", "electrician.read"),
    ],
)
def test_bad_rows_are_refused_by_wire(rows, message):
    with pytest.raises(electrician.InputError, match=message):
        electrician.solve(rows)

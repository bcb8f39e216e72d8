from decimal import Decimal

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrician
from benchmarks import shapes
from tests.helpers.examples import examples
from tests.helpers.soldering import SAMPLE, questions, wire_lists, wires_of

# Each is held in another way: as int64, with sums past it, wider than it, scaled, and ranked.
UNITS = [1, 2 * 10**18, 10**30 + 1, Decimal("0.25"), Decimal("1.000000000000000000001"), Decimal("1e-40")]


def cost_without(index, rows, question):
    rest = rows[:index] + rows[index + 1 :]
    return electrician.solve(wires_of(rest, question), question.cheapest).cost if rest else 0


def cut_off_by(index, rows):
    network = nx.MultiGraph((a, b, key, {}) for key, (a, b, _, _) in enumerate(rows))
    a, b = rows[index][:2]
    network.remove_edge(a, b, index)
    sides = [nx.node_connected_component(network, end) for end in (a, b)]
    return 0 if sides[0] == sides[1] else min(map(len, sides))


def test_losses_come_after_the_rival_and_only_when_asked_for():
    plain, found = electrician.explain(SAMPLE), electrician.explain(SAMPLE, losses=True)
    assert list(found) == [*plain, "cost_if_lost", "cut_off"]
    assert found["cost_if_lost"].tolist() == [4, 5, 6, 4]
    assert found["cost_if_lost"].dtype == np.int64
    assert found["cut_off"].tolist() == [0, 0, 0, 1]


@examples(200)
@given(wire_lists(14, places=12), questions, st.sampled_from(UNITS))
def test_losses_are_those_of_solving_again_without_each_wire(rows, question, unit):
    rows = [(a, b, r, p * unit) for a, b, r, p in rows]
    wires = wires_of(rows, question)
    found = electrician.explain(wires, question.cheapest, losses=True)
    costs = found["cost_if_lost"].tolist()
    assert costs == [cost_without(index, rows, question) for index in range(len(rows))]
    assert set(map(type, costs)) == {type(electrician.solve(wires).cost)}
    assert found["cut_off"].tolist() == [cut_off_by(index, rows) for index in range(len(rows))]


@pytest.mark.parametrize(("cheapest", "costs"), [(False, [12, 12, 10, 6]), (True, [6, 5, 3, 3])])
def test_one_weight_keeps_its_direction(cheapest, costs):
    wires = electrician.read(b"from,to,weight\nA,B,1\nB,C,2\nC,A,4\nA,B,8\n")
    assert electrician.explain(wires, cheapest, losses=True)["cost_if_lost"].tolist() == costs


def test_a_long_chain_is_cut_at_each_link():
    count = 50_000
    found = electrician.explain(shapes.make(shapes.rising_path, count), losses=True)
    before = np.arange(1, count + 1)
    assert found["cut_off"].tolist() == np.minimum(before, count + 1 - before).tolist()

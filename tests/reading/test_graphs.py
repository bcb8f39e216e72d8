"""The library takes what its peers take."""

import igraph
import networkx
import numpy as np
import pytest
import rustworkx

import electrician
from tests.helpers.reading import TWO, read, refusal, rows_of

EDGES = [("A", "B", 5), ("A", "B", 9), ("B", "C", 4)]
WEIGHTED = [(a, b, str(weight), str(weight)) for a, b, weight in EDGES]
MULTIGRAPH = networkx.MultiGraph([(a, b, {"km": weight}) for a, b, weight in EDGES])


def rustworkx_graph(payloads, kind=rustworkx.PyGraph):
    graph = kind()
    graph.add_nodes_from(["gone", "A", "B", "C"])
    graph.remove_node(0)
    graph.add_edges_from([(index + 1, index + 2, payload) for index, payload in enumerate(payloads)])
    return graph


@pytest.mark.parametrize(
    "value",
    [
        MULTIGRAPH,
        MULTIGRAPH.edges,
        MULTIGRAPH.edges(keys=True),
        MULTIGRAPH.edges(data="km"),
        MULTIGRAPH.edges(keys=True, data="km"),
        MULTIGRAPH.edges(keys=True, data=True),
        list(MULTIGRAPH.edges(keys=True, data=True)),
        networkx.MultiDiGraph(MULTIGRAPH.edges(data=True)).edges(keys=True, data="km"),
        igraph.Graph.TupleList(EDGES, weights=True),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_multigraphs_keys_are_no_values(value):
    assert rows_of(read(value)) == WEIGHTED


def test_in_a_list_they_can_only_be_suspected():
    assert "multigraph's keys" in read(list(MULTIGRAPH.edges(keys=True, data="km"))).notes[1]
    assert "no other column has numbers" in str(refusal(MULTIGRAPH.edges("A", keys=True)))


@pytest.mark.parametrize(
    "value",
    [
        rustworkx_graph([{"reliability": 1, "cost": 2}, {"reliability": 3, "cost": 4}]),
        rustworkx_graph([(1, 2), (3, 4)], rustworkx.PyDiGraph),
        igraph.Graph.TupleList([("A", "B", 2, 1), ("B", "C", 4, 3)], edge_attrs=["cost", "reliability"]),
    ],
    ids=lambda value: type(value).__name__,
)
def test_graphs_with_both_values(value):
    assert rows_of(read(value)) == TWO


def test_nodes_without_names_of_their_own_go_by_their_indices():
    representatives = igraph.Graph(
        [(0, 1), (1, 2)], vertex_attrs={"name": list("AAB")}, edge_attrs={"weight": [5, 6]}
    )
    nameless = rustworkx.PyGraph()
    nameless.extend_from_weighted_edge_list([(0, 1, 5), (1, 2, 6)])
    for value in representatives, nameless, nameless.weighted_edge_list(), np.array([[0, 1, 5], [1, 2, 6]]):
        assert rows_of(read(value)) == [("0", "1", "5", "5"), ("1", "2", "6", "6")]


def test_an_array_of_three_columns_has_one_weight():
    triangle = np.array([[1, 2, 0.5], [2, 3, 1.5], [1, 3, 2.5], [3, 4, 1]])
    assert electrician.solve(triangle).cost == 5
    assert electrician.solve(triangle, cheapest=True).cost == 3


def test_equal_tuples_are_one_place():
    rows = [((0, 0), (0, 1), 5), ((np.int64(0), 1.0), ("0", 0), 2), ((0.0, 0), (0, 1), 7)]
    answer = electrician.solve(rows)
    assert (answer.cost, answer.place_count) == (9, 3)
    assert rows_of(read(rows))[1][:2] == ("(0, 1)", "('0', 0)")
    assert "is not a number" in str(refusal([(1, 2, 3, (4, 5))]))

"""A place that the input declares but gives no wire is named in a note, and stays out of the counts."""

import igraph
import networkx
import pytest
import rustworkx
import scipy.sparse

import electrician
from electrician.service import packing
from tests.helpers.reading import brief, read, refusal

ONE = "1 place has no wire, and is not in the tree"
TWO = "2 places have no wire, and are not in the tree"


def networkx_graph():
    graph = networkx.Graph([("Ash", "Oak", {"weight": 3})])
    graph.add_nodes_from(["Elm", (1, 2)])
    return graph


def rustworkx_graph():
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(["Elm", "gone", "Ash", "Oak"])
    graph.remove_node(1)
    graph.add_edge(2, 3, 5)
    return graph


def sparse(side):
    return scipy.sparse.coo_array(([5], ([0], [2])), shape=(side, side))


@pytest.mark.parametrize(
    ("source", "count", "note"),
    [
        ("4 1\n1 3 5\n", 2, f"{TWO}: '2', '4'"),
        ("4\n1\n0 2 5\n", 2, f"{TWO}: '1', '3'"),
        ("3 1\nAsh Oak 5\n", 1, ONE),
        ("3 1\n10 20 5\n", 1, ONE),
        ("p sp 3 1\na 3 2 5\n", 1, f"{ONE}: '1'"),
        ("p sp 999999999999 1\na 1 2 5\n", 10**12 - 3, "'6', '7', and 999,999,999,992 more"),
        (sparse(3), 1, f"{ONE}: '2' (counted from 1)"),
        (sparse(10**10), 10**10 - 2, "'2', '4', '5', '6', '7', and 9,999,999,993 more (counted from 1)"),
        (networkx_graph(), 2, f"{TWO}: 'Elm', '(1, 2)'"),
        (igraph.Graph(3, [(1, 2)], edge_attrs={"weight": [5]}), 1, f"{ONE}: '0'"),
        (rustworkx_graph(), 1, f"{ONE}: 'Elm'"),
    ],
    ids=lambda value: brief(value) if isinstance(value, str) else type(value).__name__,
)
def test_they_are_counted_and_the_first_are_named(source, count, note):
    wires = read(source)
    assert wires.notes[-1].endswith(note)
    assert wires.isolated_place_count == count
    assert packing.unpack_wires(packing.pack_wires(wires)).isolated_place_count == count
    assert electrician.solve(wires).place_count == 2


@pytest.mark.parametrize(
    "source", ["2 1\n1 2 5\n", "2 1\n0 1 5\n", "1 9 5\n", networkx_graph().edges(data=True)], ids=brief
)
def test_without_any_there_is_no_note(source):
    wires = read(source)
    assert (wires.isolated_place_count, len(wires.notes)) == (0, 1)


def test_a_place_whose_only_row_was_left_out_has_no_wire():
    graph = networkx.Graph([("Elm", "Elm", {"weight": 1}), ("Ash", "Oak", {"weight": 3})])
    assert read(graph, skip_bad_rows=True).notes[-1] == f"{ONE}: 'Elm'"
    assert read("3 2\n1 2 x\n2 3 4\n", skip_bad_rows=True).notes[-1] == f"{ONE}: '1'"


def test_more_places_than_announced_are_refused():
    assert "announces 2 places, but the wires have 3" in refusal("2 2\n1 2 5\n2 3 4\n").message

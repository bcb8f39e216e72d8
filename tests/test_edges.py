"""`Answer.edges` and `Answer.notes`, for every kind of value that `solve` takes."""

import copy
import dataclasses
import gc
import pickle
import weakref
from collections import namedtuple
from decimal import Decimal

import igraph
import networkx
import numpy as np
import pandas
import polars
import pyarrow
import pytest
import rustworkx
import scipy.sparse

import electrician
from electrician import Answer, read, solve
from tests.helpers.soldering import SAMPLE

SQUARE = np.array([[0, 5, 1], [5, 0, 7], [1, 7, 0]])
HEADER = ["from", "to", "weight"]
Road = namedtuple("Road", "source target weight")


def rows(a, b, c):
    return [(a, b, 5), (a, c, 1), (b, c, 7), (c, a, 0)]


def columns(*places):
    return dict(zip(HEADER, map(list, zip(*rows(*places), strict=True)), strict=True))


def graph(*places):
    value = networkx.MultiGraph()
    value.add_weighted_edges_from(rows(*places))
    return value


def rustworkx_graph(*places):
    value = rustworkx.PyGraph()
    value.add_nodes_from(places)
    value.add_edges_from(rows(0, 1, 2))
    return value


def labelled_frame(*places):
    return pandas.DataFrame(SQUARE, index=list(places), columns=list(places))


def labelled_rows(*places):
    return [["", *places], *([place, *row] for place, row in zip(places, SQUARE.tolist(), strict=True))]


def assert_tree(answer, a, b, c):
    expected = [(b, c, 7), (a, b, 5)]
    assert answer.edges == expected
    assert [list(map(type, edge)) for edge in answer.edges] == [list(map(type, edge)) for edge in expected]


ANY_PLACES = {
    "rows": rows,
    "a generator": lambda *places: iter(rows(*places)),
    "rows under a header": lambda *places: [HEADER, *rows(*places)],
    "named tuples": lambda *places: [Road(*row) for row in rows(*places)],
    "dicts": lambda *places: [dict(zip(HEADER, row, strict=True)) for row in rows(*places)],
    "columns": columns,
    "pandas": lambda *places: pandas.DataFrame(columns(*places), index=[9, 7, 8, 3]),
    "categories": lambda *places: pandas.DataFrame(columns(*places)).astype({"from": "category"}),
    "networkx": graph,
    "an edge view": lambda *places: graph(*places).edges(data="weight"),
    "a labelled frame": labelled_frame,
}
PLAIN_PLACES = {
    "polars": lambda *places: polars.DataFrame(columns(*places)),
    "arrow": lambda *places: pyarrow.table(columns(*places)),
    "a structured array": lambda *places: pandas.DataFrame(columns(*places)).to_records(index=False),
    "igraph": lambda *places: igraph.Graph.TupleList(rows(*places), weights=True),
    "rustworkx": rustworkx_graph,
    "labelled rows": labelled_rows,
}
PLAIN = [("Ash", "Elm", "Oak"), (10, 20, 30), ("10", "20", "30"), (" Ash", "Ku\u0308che", "7.0")]
OTHER = [((0, 0), (0, 1), (1, "x")), (0.5, 1.5, 2.5), (10**20, 10**21, 10**22)]


@pytest.mark.parametrize("kind", ANY_PLACES | PLAIN_PLACES)
def test_places_come_back_as_the_caller_gave_them(kind):
    for places in PLAIN + OTHER if kind in ANY_PLACES else PLAIN:
        assert_tree(solve((ANY_PLACES | PLAIN_PLACES)[kind](*places)), *places)


@pytest.mark.parametrize(
    "matrix",
    [
        SQUARE,
        SQUARE.tolist(),
        np.tril(SQUARE).astype(np.float32),
        pandas.DataFrame(SQUARE),
        polars.DataFrame(SQUARE),
        scipy.sparse.csr_array(SQUARE),
        scipy.sparse.coo_matrix(np.tril(SQUARE)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_matrix_without_labels_gives_its_rows_from_0(matrix):
    assert_tree(solve(matrix), 0, 1, 2)


def test_a_matrix_gives_its_labels_wherever_they_stand():
    places = ("Ash", (1, 2), " Oak")
    on_top = dict(zip(places, SQUARE.tolist(), strict=True))
    at_the_side = labelled_rows(*places)[1:]
    for value in on_top, pandas.DataFrame(on_top), at_the_side, labelled_frame(*places).reset_index():
        assert_tree(solve(value), *places)
    days = list(pandas.date_range("2024-01-01", periods=3))
    assert_tree(solve(labelled_frame(*days)), *days)


def test_a_place_without_a_wire_does_not_shift_the_others():
    padded = np.pad(SQUARE, (1, 0))
    assert_tree(solve(padded), 1, 2, 3)
    assert_tree(solve(pandas.DataFrame(padded, index=[9, 8, 7, 6], columns=[9, 8, 7, 6])), 8, 7, 6)


def test_arrays_of_wires_keep_their_numbers():
    assert_tree(solve(np.array(rows(1, 2, 3))), 1, 2, 3)
    assert_tree(solve(np.array(rows(1, 2, 3), dtype=float)), 1, 2, 3)
    assert solve(np.array(SAMPLE)).edges == [(10, 11, 1), (10, 20, 3), (1, 2, 1)]
    assert_tree(solve(np.array(rows(b"A", b"B", b"C"), dtype="S1,S1,i4")), b"A", b"B", b"C")


def test_a_graph_keeps_nodes_apart_that_print_alike():
    places = 1, "1", object()
    assert_tree(solve(graph(*places)), *places)


def test_spellings_of_one_place_give_one_node():
    assert solve([(1, 2, 5), ("2", 3, 4), (3.0, " 4", 3)]).edges == [
        (1, "2", 5),
        ("2", 3.0, 4),
        (3.0, " 4", 3),
    ]


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("1,2,5\n2,3,7\n", (1, 2, 3)),
        ("1,2.0,5\n2,-30000000000000000000,7\n", (1, 2, -3 * 10**19)),
        ("1,007,5\n007,3,7\n", ("1", "007", "3")),
        ("=A,1,5\n1,C,7\n", ("=A", "1", "C")),
        ('[["1","2",5],["2","3",7]]', (1, 2, 3)),
        ("0 5 1\n5 0 7\n1 7 0\n", (1, 2, 3)),
    ],
)
def test_a_file_gives_texts_or_whole_numbers(text, places):
    assert_tree(solve(read(text.encode())), *places)


def test_rows_that_were_left_out_shift_nothing():
    wires = read([("x", "x", 1), ((1,), 2, 5), (None, 2, 1), (2, "c", 7)], skip_bad_rows=True)
    assert_tree(solve(wires), (1,), 2, "c")


@pytest.mark.parametrize(
    "costs", [[0.1, 0.2, 3], ["1e30", "2", "0.5"], ["1" * 30, "2", "3"], [1 / 3, 1e20, 7]]
)
def test_the_costs_are_exact_and_of_the_totals_type(costs):
    answer = solve([(0, place, 9 - place, cost) for place, cost in enumerate(costs, 1)])
    assert [cost for _, _, cost in answer.edges] == [Decimal(str(cost)) for cost in costs]
    assert {type(cost) for _, _, cost in answer.edges} == {type(answer.cost)}


def test_networkx_takes_the_edges_as_they_are():
    grid = networkx.grid_2d_graph(6, 6)
    for (a, b), weight in zip(grid.edges, np.random.default_rng(1).random(60), strict=True):
        grid[a][b]["weight"] = weight
    answer = solve(grid, cheapest=True)
    tree = networkx.Graph()
    tree.add_weighted_edges_from(answer.edges)
    assert set(map(frozenset, tree.edges)) == set(map(frozenset, networkx.minimum_spanning_tree(grid).edges))
    assert [edge[:2] for edge in answer.edges] == [list(grid.edges)[wire - 1] for wire in answer.survivors]
    assert sum(cost for _, _, cost in answer.edges) == answer.cost


def test_an_answer_neither_keeps_its_input_nor_follows_changes_to_it():
    array = np.array(SAMPLE)
    frame = pandas.DataFrame(columns(0.5, 1.5, 2.5))
    of_array, of_frame = solve(array), solve(frame)
    array[:] = frame.iloc[:] = 0
    alive = weakref.ref(array), weakref.ref(frame)
    del array, frame
    gc.collect()
    assert [reference() for reference in alive] == [None, None]
    assert of_array.edges[0] == (10, 11, 1)
    assert_tree(of_frame, 0.5, 1.5, 2.5)


@pytest.mark.parametrize("spell", [float, str, "{:.25f}".format])
def test_an_answer_keeps_no_cost_of_a_wire_that_burns(spell):
    answer = solve([("A", "B", spell(weight)) for weight in np.random.default_rng(1).random(2000) * 100])
    assert len(pickle.dumps(answer)) < answer.order.nbytes + 1500


def test_the_notes_offer_their_advice_in_python():
    (note,) = solve(rows(1, 2, 3)).notes
    assert note.endswith("maximum spanning tree; electrician.solve(…, cheapest=True) gives the minimum")
    assert type(note) is str
    assert solve(read(rows(1, 2, 3))).notes == read(rows(1, 2, 3)).notes == (note,)
    assert solve(np.array(SAMPLE)).notes == ()


def test_the_notes_name_the_tree_that_was_found():
    notes = solve(read(SQUARE), cheapest=True).notes
    assert notes == solve(SQUARE, cheapest=True).notes
    assert "This is the minimum spanning tree" in notes[0]


def test_an_answer_is_still_its_four_fields():
    answer = solve(SAMPLE)
    assert answer.edges is answer.edges
    cost, order, survivors, place_count = dataclasses.astuple(answer)
    assert list(vars(answer)) == list(Answer.__match_args__) == ["cost", "order", "survivors", "place_count"]
    made = Answer(cost, order, survivors, place_count)
    assert repr(made) == repr(answer) == repr(dataclasses.replace(answer))
    assert len({answer, made, weakref.ref(answer)()}) == 2
    assert (made.component_count, made.notes) == (2, ())
    with pytest.raises(AttributeError, match="only an Answer that solve returned"):
        _ = made.edges


@pytest.mark.parametrize("again", [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_copies_keep_the_edges_and_notes(again):
    for places in PLAIN + OTHER:
        answer = solve(again(read(rows(*places))), cheapest=False)
        assert_tree(again(answer), *places)
        assert again(answer).notes == answer.notes


def test_nodes_that_cannot_be_pickled_lose_only_the_edges():
    places = "A", "B", lambda: None
    wires = read(graph(*places))
    assert_tree(copy.deepcopy(solve(wires)), *places)
    assert solve(pickle.loads(pickle.dumps(wires))).cost == 12
    answer = pickle.loads(pickle.dumps(solve(wires)))
    assert answer.cost == 12
    with pytest.raises(AttributeError, match="nodes cannot be pickled"):
        _ = answer.edges


def test_a_pickle_of_an_earlier_release_opens():
    fields = b"(Vcost\nI5\nVorder\n(lVsurvivors\n(lVplace_count\nI2\nd"
    answer = pickle.loads(b"\x80\x02celectrician.core.solver\nAnswer\n)\x81" + fields + b"b.")
    assert (type(answer), answer.cost, answer.notes) == (electrician.Answer, 5, ())

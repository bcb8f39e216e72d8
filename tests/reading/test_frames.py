"""What Python users hold: frames, columns, arrays, named tuples and graphs."""

from collections import deque, namedtuple
from decimal import Decimal

import networkx
import numpy as np
import pandas
import polars
import pyarrow
import pytest

import electrician
from tests.helpers.reading import TWO, read, refusal, rows_of

COLUMNS = {"cost": [2, 4], "to": ["B", "C"], "id": ["x", "y"], "from": ["A", "B"], "reliability": [1.0, 3.0]}
HOLDERS = {
    "dict": dict,
    "dict of dicts": lambda columns: pandas.DataFrame(columns).to_dict(),
    "dict of series": lambda columns: dict(pandas.DataFrame(columns, index=[7, 3]).items()),
    "pandas": lambda columns: pandas.DataFrame(columns, index=[7, 3]),
    "pandas, nullable": lambda columns: pandas.DataFrame(columns).convert_dtypes(),
    "pandas on Arrow": lambda columns: pandas.DataFrame(columns).convert_dtypes(dtype_backend="pyarrow"),
    "pandas, categories": lambda columns: pandas.DataFrame(columns).astype("category"),
    "pandas, places as the index": lambda columns: pandas.DataFrame(columns).set_index(["from", "to"]),
    "dict of rows": lambda columns: pandas.DataFrame(columns).to_dict("index"),
    "dict of deques": lambda columns: {name: deque(values) for name, values in columns.items()},
    "node-link": lambda columns: {"directed": False, "edges": pandas.DataFrame(columns).to_dict("records")},
    "polars": polars.DataFrame,
    "Arrow": pyarrow.table,
    "Arrow batch": pyarrow.record_batch,
    "structured array": lambda columns: pandas.DataFrame(columns).to_records(index=False),
    "itertuples": lambda columns: pandas.DataFrame(columns)[
        ["from", "to", "cost", "reliability"]
    ].itertuples(),
    "dicts": lambda columns: pandas.DataFrame(columns).to_dict("records"),
}


@pytest.mark.parametrize("holder", HOLDERS)
def test_columns_are_found_by_name(holder):
    assert rows_of(read(HOLDERS[holder](COLUMNS))) == TWO


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize(("name", "first"), [("cost", 2), ("reliability", 1.5), ("to", "B")])
def test_a_missing_value_names_the_wire_and_the_column(holder, name, first):
    holding = HOLDERS[holder]
    message = str(refusal(holding(COLUMNS | {name: [first, None]})))
    assert message.startswith("wire 2: ")
    assert name in message
    assert len(read(holding(COLUMNS | {name: [first, None]}), skip_bad_rows=True)) == 1


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_numbers_stay_exact(frame):
    places = {"from": np.array([1, 2], dtype=np.int8), "to": [2.0, 3.0]}
    values = {"reliability": np.array([2**64 - 1, 1], dtype=np.uint64), "cost": np.float32([0.1, 0.2])}
    wires = read(frame(places | values))
    assert rows_of(wires) == [("1", "2", str(2**64 - 1), "0.1"), ("2", "3", "1", "0.2")]
    assert electrician.solve(wires).cost == Decimal("0.3")


def test_integer_columns_stay_arrays():
    frame = pandas.DataFrame({"from": [1, 2], "to": [2, 3], "reliability": [5, 6], "cost": [7, 8]})
    assert np.shares_memory(read(frame).cost.keys, frame["cost"].to_numpy())


def test_a_frame_without_names_is_read_by_position_and_one_with_others_asks():
    assert rows_of(read(pandas.DataFrame(TWO))) == rows_of(read(polars.DataFrame(TWO, orient="row"))) == TWO
    frame = pandas.DataFrame(TWO, columns=["x", "y", "kV", "m"])
    assert 'electrician.read(…, columns="x,y,kV,m")' in str(refusal(frame))
    assert rows_of(read(frame, columns="x,y,kV,m")) == TWO


@pytest.mark.parametrize(
    ("fields", "order"),
    [
        ("a b cost reliability", [0, 1, 3, 2]),
        ("p r a b", [3, 2, 0, 1]),
        ("left right price quality", [0, 1, 3, 2]),
        ("left right quality metres", [0, 1, 2, 3]),
        ("a b cost_eur reliability_pct", [0, 1, 3, 2]),
        ("p q r s", [0, 1, 2, 3]),
        ("u v weight length", [0, 1, 2, 3]),
    ],
)
def test_named_tuples(fields, order):
    wire = namedtuple("Wire", fields)
    assert rows_of(read([wire(*(row[role] for role in order)) for row in TWO])) == TWO


def test_the_index_of_itertuples_is_no_place():
    frame = pandas.DataFrame({"i": [5, 6], "j": [6, 7], "weight": [1, 2]})
    assert rows_of(read(frame.itertuples()))[0] == ("5", "6", "1", "1")


def test_a_column_that_python_cannot_hold_matters_only_if_it_is_read():
    far_dates = pyarrow.array([1_700_000_000_000] * 2, pyarrow.timestamp("s"))
    assert rows_of(read(pyarrow.table(COLUMNS | {"built": far_dates}))) == TWO
    assert "wire 1: the cost" in str(refusal(pyarrow.table(COLUMNS | {"cost": far_dates})))


def test_a_masked_value_is_missing():
    rows = np.ma.masked_equal([[1, 2, 3, 4], [2, 3, 5, -1]], -1)
    assert str(refusal(rows)).startswith("wire 2: the cost is empty")
    assert electrician.solve(rows[:1]).cost == 4


def test_a_graphs_wires_are_numbered_as_its_edges():
    graph = networkx.MultiGraph()
    graph.add_edge((0, 1), 1, cost=2, reliability=1, source="survey")
    graph.add_edge("1", 1.5, cost=3, reliability=1)
    graph.add_edge(1, (0, 1), cost=9, reliability=1)
    answer = electrician.solve(graph)
    costs = [cost for *_, cost in graph.edges(data="cost")]
    assert (answer.place_count, sorted(costs[wire - 1] for wire in answer.survivors)) == (4, [3, 9])


def test_one_weight_gives_the_spanning_trees_of_networkx():
    graph = networkx.les_miserables_graph()
    assert electrician.solve(graph).cost == networkx.maximum_spanning_tree(graph).size("weight")
    assert electrician.solve(graph, cheapest=True).cost == networkx.minimum_spanning_tree(graph).size(
        "weight"
    )
    assert electrician.solve(read(graph), cheapest=True).cost == electrician.solve(graph, cheapest=True).cost
    assert electrician.solve(list(graph.edges(data=True))).cost == electrician.solve(graph).cost


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (None, "expected a table"),
        ({}, "empty"),
        ([{}], "no columns"),
        (
            np.ones(1, dtype=[("a", "i4"), ("b", "f8"), ("r", "i4"), ("p", "i4", 2)]),
            "must be text or a number",
        ),
        (pandas.DataFrame(COLUMNS)[:0], "empty"),
        (pandas.DataFrame({"a": [1], "b": [2]}), "no other column has numbers"),
        (pandas.DataFrame([[1, 2]]), "no other column has numbers"),
        (polars.DataFrame(COLUMNS).lazy(), "collect()"),
        (COLUMNS | {"cost": [1]}, "column 'to' has 2 values, but 'cost' has 1"),
        (COLUMNS | {"cost": 1}, "column 'cost' must be a list of values, not int"),
        (COLUMNS | {"cost": [1, 2j]}, "wire 2: the cost '2j' must be text or a number"),
        (COLUMNS | {"cost": np.array([1, 2], dtype="timedelta64[s]")}, "must be text or a number"),
        (COLUMNS | {"cost": np.array([True, False])}, "not bool"),
        (pandas.Series([1, 2, 3, 4]), "wire 1: expected a list of 4 values"),
        (np.array(5), "shape (n, 4)"),
        (networkx.empty_graph(3), "no edges"),
        (networkx.path_graph(3), "no other column has numbers"),
        (networkx.Graph([(1, 2, {"weight": 1}), (2, 3, {})]), "wire 2: the weight is empty"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_anything_else_is_an_input_error(value, message):
    with pytest.raises(electrician.InputError) as refused:
        electrician.solve(value)
    assert message in str(refused.value)


DISTANCES = [[0, 5, 1], [5, 0, 7], [1, 7, 0]]


@pytest.mark.parametrize("matrix", [False, True])
@pytest.mark.parametrize(
    ("index", "columns"),
    [
        (pandas.array(["A", None, "C"], dtype="string"), list("ABC")),
        (pandas.array([1, None, 3], dtype="Int64"), [1, 2, 3]),
        (pandas.Index(["A", pandas.NA, "C"], dtype=object), list("ABC")),
    ],
)
def test_a_missing_label_of_a_square_frame_is_named(index, columns, matrix):
    with pytest.raises(electrician.InputError, match="label 2 in the index of this square frame is missing"):
        electrician.read(pandas.DataFrame(DISTANCES, index, columns), matrix=matrix)


def test_so_is_one_among_its_columns():
    frame = pandas.DataFrame(DISTANCES, [0, 1, 2], pandas.array([0, None, 2], dtype="Int64"))
    with pytest.raises(electrician.InputError, match="label 2 in the columns"):
        electrician.solve(frame)


def test_a_list_of_wires_may_have_missing_labels_where_it_is_not_read():
    wires = {"from": list("ABCD"), "to": list("BCDE"), "weight": [1, 2, 3, 4]}
    index = pandas.array([None, "x", "y", "z"], dtype="string")
    square = pandas.DataFrame(wires | {"note": ""}, index)
    unnamed_column = square.set_axis(pandas.array([*wires, None], dtype="string"), axis=1).rename_axis("id")
    for value in (
        square,
        unnamed_column,
        square.rename_axis([pandas.NA]),
        wires | {"type": pandas.Series(index)},
    ):
        assert electrician.solve(value).cost == 10


def test_with_the_option_matrix_the_index_names_the_places():
    frame = pandas.DataFrame(DISTANCES, ["Old Mill", "Dam", 7], ["Old.Mill", "Dam", "X7"])
    assert electrician.solve(electrician.read(frame, matrix=True)).edges == [
        ("Dam", 7, 7),
        ("Old Mill", "Dam", 5),
    ]


@pytest.mark.parametrize("hold", [list, np.array, pandas.DataFrame])
def test_with_the_option_matrix_two_places_are_enough(hold):
    assert electrician.solve(electrician.read(hold([[3, 5], [5, 4]]), matrix=True)).edges == [(0, 1, 5)]

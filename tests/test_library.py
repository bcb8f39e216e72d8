import gzip
import io
from collections import namedtuple

import networkx
import numpy as np
import pandas
import polars
import pyarrow
import pytest

import electrician
from electrician.common import limits
from electrician.reading import loading
from tests.helpers.soldering import SAMPLE

TABLE = "from,to,reliability,cost\nKüche,Bad,5,3\nBad,Flur,5,2\nKüche,Flur,7,1\nHof,Tor,1,1\n"
COLUMNS = {"cost": [3, 2, 1, 1], "reliability": [5, 5, 7, 1], "from": list("ABAD"), "to": list("BCCE")}
Wire = namedtuple("Wire", "cost reliability source target")


class Trickle(io.RawIOBase):
    """Gives a few bytes at a time, as a pipe may."""

    def __init__(self, data):
        self.data = io.BytesIO(data)

    def read(self, size):
        return self.data.read(min(size, 7))


def closed_file():
    with io.BytesIO() as file:
        return file


@pytest.mark.parametrize(
    "opened",
    [
        lambda: io.StringIO(TABLE),
        lambda: io.StringIO("\ufeff" + TABLE),
        lambda: io.BytesIO(TABLE.encode("utf-16")),
        lambda: io.TextIOWrapper(io.BytesIO(TABLE.encode("cp1252")), encoding="cp1252"),
        lambda: gzip.GzipFile(fileobj=io.BytesIO(gzip.compress(TABLE.encode()))),
        lambda: Trickle(TABLE.encode()),
    ],
)
def test_open_files_are_read_and_left_open(opened):
    file = opened()
    wires = electrician.read(file)
    assert wires.a.texts_at([0]) == ["Küche"]
    assert electrician.solve(wires).order.tolist() == [2, 3, 1, 4]
    assert not file.closed


@pytest.mark.parametrize("endless", [io.BytesIO(b"1 2 3 4\n" * 100), io.StringIO("ü ö 3 4\n" * 100)])
def test_an_open_file_is_read_no_further_than_the_limit(endless, monkeypatch):
    monkeypatch.setattr(loading, "MAX_BYTES", 80)
    monkeypatch.setattr(limits, "MAX_BYTES", 80)
    with pytest.raises(electrician.InputError) as refusal:
        electrician.read(endless)
    assert (refusal.value.code, endless.tell()) == ("too_large", 81)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (closed_file(), "closed file"),
        (io.TextIOWrapper(io.BytesIO(TABLE.encode("cp1252")), encoding="utf-8"), 'open it with "rb"'),
        (gzip.GzipFile(fileobj=io.BytesIO(gzip.compress(TABLE.encode())[:30])), "cannot read the file"),
        (io.BufferedWriter(io.BytesIO()), "cannot read the file"),
        ("no\0where", "cannot read the file"),
        (".", "cannot read the file"),
        (None, "expected"),
        (3, "expected"),
    ],
)
def test_what_cannot_be_read_is_an_input_error(source, message):
    with pytest.raises(electrician.InputError, match=message):
        electrician.read(source)


def test_failure_rates_and_the_cheapest_order():
    wires = electrician.read(b"3\n1 2 1 10\n1 2 1 20\n1 2 9 30\n", failure_rate=True)
    assert electrician.solve(wires).cost == 20
    assert electrician.solve(wires, cheapest=True).order.tolist() == [2, 3, 1]
    assert electrician.check(wires, [3, 2, 1], cheapest=True).optimal
    assert electrician.burns(wires, [3, 2, 1]) == {3: 2, 2: 3}
    assert electrician.explain(wires, cheapest=True)["rival"].tolist() == [2, 1, 1]


@pytest.mark.parametrize(
    "column",
    [
        lambda order: pandas.Series(order, index=[9, 8, 7, 6]),
        lambda order: pandas.Series(order, dtype="Int64"),
        lambda order: pandas.Series(order, dtype=object),
        pandas.Index,
        polars.Series,
        lambda order: polars.Series(order, dtype=polars.UInt32),
        lambda order: pyarrow.chunked_array([order[:1], order[1:]]),
        lambda order: np.array(order, dtype=np.uint64),
        np.ma.array,
    ],
)
def test_an_order_may_be_a_column(column):
    assert electrician.check(SAMPLE, column([2, 3, 1, 4])).optimal
    assert electrician.burns(SAMPLE, column([1, 2, 3, 4])) == {1: 3}


@pytest.mark.parametrize(
    "order",
    [
        pandas.Series([2, 3, None, 4]),
        pandas.Series([2, 3, None, 4], dtype="Int64"),
        polars.Series([2, 3, None, 4]),
        pyarrow.array([2, 3, None, 4]),
        np.ma.array([2, 3, 1, 4], mask=[0, 0, 1, 0]),
    ],
)
def test_a_gap_in_an_order_is_named_by_its_step(order):
    with pytest.raises(electrician.InputError, match="step 3 of the order"):
        electrician.check(SAMPLE, order)


def test_a_frame_is_not_an_order():
    with pytest.raises(electrician.InputError, match="a list of wire numbers"):
        electrician.check(SAMPLE, pandas.DataFrame(columns=[2, 3, 1, 4]))


@pytest.mark.parametrize(
    "hold",
    [
        dict,
        pandas.DataFrame,
        polars.DataFrame,
        pyarrow.table,
        lambda columns: pandas.DataFrame(columns).to_records(index=False),
        lambda columns: [Wire(*row) for row in zip(*columns.values(), strict=True)],
        lambda columns: pandas.DataFrame(columns).assign(read="a column, not a method"),
    ],
)
def test_every_call_finds_a_tables_columns_by_name(hold):
    table = hold(COLUMNS)
    assert electrician.solve(table).order.tolist() == [2, 3, 1, 4]
    assert electrician.check(table, [1, 2, 3, 4]).gap == 1
    assert electrician.burns(table, [1, 2, 3, 4]) == {1: 3}
    assert electrician.explain(table)["rival"].tolist() == [2, 1, 2, 0]
    assert electrician.solve(electrician.read(table, failure_rate=True)).cost == 6


def test_read_takes_the_options_for_a_frame():
    frame = pandas.DataFrame({"x": list("AAAA"), "y": list("BBBB"), "q": [1, None, 1, 9], "m": [1, 2, 3, 4]})
    with pytest.raises(electrician.InputError, match=r"wire 2.*'q'"):
        electrician.read(frame, columns="x,y,q,m")
    wires = electrician.read(frame, columns="x,y,q,m", failure_rate=True, skip_bad_rows=True)
    assert (len(wires), wires.columns, electrician.solve(wires).cost) == (3, ("x", "y", "q", "m"), 3)


@pytest.mark.parametrize("cheapest", [False, True])
def test_a_graph_with_one_weight_gives_its_spanning_tree(cheapest):
    graph = networkx.les_miserables_graph()
    tree = networkx.minimum_spanning_tree(graph) if cheapest else networkx.maximum_spanning_tree(graph)
    answer = electrician.solve(graph, cheapest=cheapest)
    assert answer.cost == tree.size("weight")
    assert electrician.check(graph, answer.order, cheapest=cheapest).optimal

    survives = electrician.explain(graph, cheapest=cheapest)["survives"]
    assert networkx.is_tree(networkx.Graph(e for e, kept in zip(graph.edges, survives, strict=True) if kept))
    burned = electrician.burns(graph, answer.order, cheapest=cheapest)
    assert sorted(burned) == (np.flatnonzero(~survives) + 1).tolist()

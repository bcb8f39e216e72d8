"""JSON as libraries write it, sheets, and the formats that are refused by name."""

import io
import json
from contextlib import nullcontext
from datetime import date

import networkx
import openpyxl
import pandas
import pytest

from electrician import InputError, reading
from electrician.common import budget
from electrician.common.options import Options
from electrician.reading.sources import delimited
from tests.helpers.reading import ROWS, TWO, brief, read, refusal, rows_of

FRAME = pandas.DataFrame(ROWS[1:], columns=ROWS[0])
GRAPH = networkx.from_pandas_edgelist(FRAME, "from", "to", edge_attr=True)


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "values", "table"])
@pytest.mark.parametrize("index", [[0, 1], ["L1", "L2"]])
def test_every_orient_of_pandas(orient, index):
    frame = FRAME.set_axis(index)
    assert rows_of(read(frame.to_json(orient=orient))) == TWO
    unknown = frame.set_axis(["x", "y", "kV", "m"], axis="columns").to_json(orient=orient)
    assert rows_of(read(unknown, columns="1,2,3,4" if orient == "values" else "x,y,kV,m")) == TWO


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_json(orient="records", lines=True),
        '["A","B",1,2]\n\n["B","C",3,4]\n',
        json.dumps(FRAME.to_dict("list")),
        json.dumps(networkx.node_link_data(GRAPH, edges="edges")),
        json.dumps(networkx.node_link_data(networkx.MultiGraph(GRAPH), edges="links")),
        '[{"a":"A","b":"B","r":1,"p":2},{"a":"B","b":"C","r":3,"p":4,"price":9}]',
    ],
    ids=brief,
)
def test_other_json(text):
    assert rows_of(read(text)) == TWO


def test_json_lines_may_be_one_and_a_fault_names_its_line():
    assert rows_of(read('{"from":"A","to":"B","r":1,"p":2}\n')) == TWO[:1]
    assert "line 2: not valid JSON" in str(refusal('{"from":"A","to":"B","r":1,"p":2}\n{"from":}\n'))


def written(write):
    write(GRAPH, file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (written(networkx.write_graphml), "GraphML"),
        (written(networkx.write_gml), "GML"),
        (written(networkx.write_gexf), "GEXF"),
        ("\n".join(networkx.generate_pajek(networkx.path_graph(3))), "Pajek"),
        (FRAME.to_parquet(), "Parquet"),
        (FRAME.to_html(), "HTML"),
        ("digraph G {\n1 -> 2\n}", "Graphviz"),
        ("%%MatrixMarket matrix coordinate real general\n3 4 1\n1 2 5\n", "Matrix Market"),
        ("function mpc = case5\nmpc.branch = [\n1 2 0.1 0.2;\n];", "MATPOWER"),
        ("[TITLE]\nNet\n[PIPES]\n;ID Node1 Node2\n10 10 11 10530 18", "EPANET"),
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
    ],
    ids=lambda value: brief(value)[:20],
)
def test_other_formats_are_named_and_offer_no_columns(data, name):
    refused = refusal(data)
    assert name in str(refused)
    assert (refused.code, refused.choices) == ("bad_input", None)


def book(hidden=(), hidden_rows=(), **sheets):
    workbook = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for line in hidden_rows:
            sheet.row_dimensions[line].hidden = True
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def test_a_visible_sheet_comes_before_a_hidden_one():
    template = [ROWS[0], ["X", "Y", 9, 9]]
    assert rows_of(read(book(["Template"], Template=template, Data=ROWS))) == TWO
    unnamed = book(["Template"], Template=template, Data=[["id", "x", "y", "kV", "m"], [7, *ROWS[1]]])
    assert refusal(unnamed).choices == ["id", "x", "y", "kV", "m"]
    assert len(read(unnamed, sheet="Template")) == 1


def test_a_hidden_sheet_is_read_with_a_note_if_no_other_has_wires():
    wires = read(book(["Data"], Notes=[["Read me"]], Data=ROWS))
    assert (rows_of(wires), wires.notes[1]) == (TWO, "the sheet is hidden, but no visible one holds wires")


def test_hidden_wires_are_read_with_a_note_but_a_hidden_title_needs_none():
    rows = [["Survey"], *ROWS]
    assert read(book(hidden_rows=[1, 4], S=rows)).notes[-1].endswith("like the others: line 4")
    assert "hidden" not in " ".join(read(book(hidden_rows=[1], S=rows)).notes)


def test_a_name_that_became_a_date_draws_a_note():
    assert "dates" in read(book(S=[*ROWS, [date(2024, 1, 2), "C", 1, 1]])).notes[-1]


def test_a_formula_without_a_result_matters_only_where_it_is_read_and_is_never_skipped():
    assert rows_of(read(book(S=[[*row, "=1+1"] for row in ROWS]))) == TWO
    refused = refusal(book(S=[*ROWS, ["C", "D", 1, "=1+1"]]), skip_bad_rows=True)
    assert "line 4: the cost is a formula that no spreadsheet has calculated" in str(refused)


def test_a_sheet_whose_costs_are_all_zero_draws_a_note():
    assert "every cost is 0" in read(book(S=[ROWS[0], ["A", "B", 1, 0], ["B", "C", 1, 0]])).notes[-1]


@pytest.mark.parametrize(
    ("values", "is_noise"),
    [
        (["0.3", "0.30000000000000004"], True),
        (["1", "0.9999999999999999", "7"], True),
        (["3e-20", "3.0000000000000004e-20"], True),
        (["0.3", "0.3000000000000000000000001"], True),
        (["0.3", "0.300000000000001"], False),
        (["0.30000000000000004", "0.30000000000000004"], False),
    ],
)
def test_reliabilities_that_a_spreadsheet_shows_as_equal_draw_a_note(values, is_noise):
    wires = read("".join(f"A,B,{value},1\n" for value in values))
    assert ("past the 15th digit" in wires.notes[-1]) == is_noise


@pytest.mark.parametrize(
    ("row", "is_slow"),
    [
        ("A,B,{},2", False),
        ('"A","B",{},$2', False),
        ("A,B,1,${}", True),
        ("A,B,1,{}.12345678901234567890", True),
        ('A, "B",{},2', True),
    ],
)
def test_a_budget_binds_only_text_that_takes_a_call_for_each_cell(monkeypatch, lower_limits, row, is_slow):
    lower_limits(wires=2)
    monkeypatch.setattr(delimited, "ROOM_FOR_OTHER_ROWS", 0)
    data = "\n".join(map(row.format, range(3))).encode()
    refused = pytest.raises(InputError, match="limit of 2 wires over HTTP")
    with budget.over_http(), refused if is_slow else nullcontext():
        assert len(reading.read(data, Options())) == 3


def test_rows_whose_keys_are_out_of_order_keep_the_order_of_the_file_with_a_note():
    wires = read(FRAME.set_axis([1, 0]).to_json())
    assert rows_of(wires) == TWO
    assert "not in the order of their keys" in wires.notes[1]

"""A doubt that can change the answer gets a note, and what we do not read is named."""

import json

import networkx
import pytest

from tests.helpers.reading import HEAD, brief, read, refusal, rows_of
from tests.helpers.sheets import workbook

GRAPH = networkx.Graph(
    [("Ash", "Elm", {"weight": 5}), ("Ash", "Oak", {"weight": 2}), ("Oak", "Yew", {"weight": 1})]
)


def with_column(name, *cells):
    rows = [f"P{row},Q{row},1,2,{cell}" for row, cell in enumerate(cells)]
    return "\n".join([f"from,to,reliability,cost,{name}", *rows])


@pytest.mark.parametrize(
    ("source", "warning"),
    [
        (HEAD + "A,B,5,980\nB,C,5,1.255\nA,C,5,1.250", "line 4: the cost '1.250' was read as a fraction"),
        (HEAD + "A,B,5,980 €\nB,C,5,1.250 €", "beside '980 €' its point may mark thousands"),
        ("from to r p\nA B 12.000 1\nB C 800 2", "the reliability '12.000' in column 'r'"),
        (
            "from,to,R (pu),X (pu),cost\n1,2,0.02,0.06,10",
            "'R (pu)' was read as the reliability, but beside X",
        ),
        (with_column("in_service", "True", "False", "False"), "2 rows as off, first line 3 ('False')"),
        (with_column("BR_STATUS", "1", "1", "0.0"), "1 row as off, first line 4"),
        (with_column("Status", "In Service", "Out of service"), "first line 3"),
        (with_column("status", "closed", "closed", "open"), "first line 4"),
        (with_column("Status", "Open", "Closed", "Open"), "first line 3"),
        (with_column("out_of_service", "0", "1"), "first line 3"),
        (with_column("active", *["yes"] * 500, "no"), "first line 502"),
        (
            workbook(S=[["from", "to", "weight", "in_service"], ["A", "B", 1, True], ["B", "C", 1, False]]),
            "line 3",
        ),
        ("from,to,r,p,km\n3,11,12,5,30,\n8,12,13,5,20,", "not for R's row name"),
        ("from,to,r,p,note\n8,11,12,5,30,\n3,12,13,5,20,", "taken for its name, as R writes it"),
        (HEAD + "1e+05,2,1,1\n100000,3,1,1", "one place spelled twice: '1e+05' and '100000'"),
        (workbook(S=[HEAD.strip().split(","), ["A", "B", 0, 1]]), "every reliability is 0"),
    ],
    ids=brief,
)
def test_a_doubt_gets_a_note(source, warning):
    assert warning in " ".join(read(source).notes[1:])


def test_the_doubt_leaves_the_values_as_they_are():
    assert [wire[3] for wire in rows_of(read(HEAD + "A,B,5,980\nB,C,5,1.250"))] == ["980", "1.25"]
    assert len(read(with_column("in_service", "True", "False"))) == 2


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "A,B,5,1.255\nB,C,5,980",
        HEAD + "A,B,5,1.250\nB,C,5,9.800",
        HEAD + "A,B,5,1.250\nB,C,5,980\nA,C,5,2.5",
        HEAD + "A,B,5,0.250\nB,C,5,980",
        "from,to,r,p\nA,B,1,2",
        "from,to,reliability,cost,R,X\nA,B,1,2,3,4",
        with_column("in_service", "True", "True"),
        with_column("status", "Open", "Open"),
        with_column("status", "Closed", "Closed"),
        with_column("state", "IN", "OH"),
        "from,to,r,p\n1,2,5,30,\n2,3,5,20,",
    ],
    ids=brief,
)
def test_a_clean_file_still_gets_one_line(text):
    assert len(read(text).notes) == 1


@pytest.mark.parametrize(
    ("source", "name"),
    [
        ("Ash,Elm,10,Oak,5\nElm,Ash,10\nOak,Ash,5,Yew,7\nYew,Oak,7", "adjacency list"),
        ("1: 2 3\n2: 1\n3: 1 4 5\n4: 3\n5: 3", "adjacency list"),
        ("\n".join(networkx.generate_adjlist(GRAPH)), "adjacency list"),
        (json.dumps(networkx.to_dict_of_lists(GRAPH)), "adjacency list"),
        (json.dumps(networkx.to_dict_of_dicts(GRAPH)), "adjacency list"),
        (json.dumps(networkx.adjacency_data(GRAPH)), "adjacency list"),
        (networkx.to_dict_of_dicts(GRAPH), "adjacency list"),
        ("\n".join(networkx.generate_edgelist(GRAPH)), "networkx's edge list"),
        ("\n".join(networkx.generate_edgelist(GRAPH, delimiter=",")), "networkx's edge list"),
        ("\n".join(networkx.generate_edgelist(networkx.grid_2d_graph(2, 2))), "networkx's edge list"),
        (json.dumps(networkx.cytoscape_data(GRAPH)), "Cytoscape"),
        (json.dumps(networkx.cytoscape_data(GRAPH)["elements"]), "Cytoscape"),
        (json.dumps(networkx.cytoscape_data(GRAPH)["elements"]["edges"]), "Cytoscape"),
        (networkx.cytoscape_data(GRAPH), "Cytoscape"),
    ],
    ids=brief,
)
def test_what_is_not_read_is_named(source, name):
    assert name in str(refusal(source))


@pytest.mark.parametrize("text", ["1 2 3 1\n2 3 1\n3 1 2 2", "A,B,1,2\nB,C,3\nC,A,5,6"], ids=brief)
def test_a_list_with_a_broken_row_is_no_adjacency_list(text):
    assert refusal(text).line == 2


@pytest.mark.parametrize("separator", [" ", ",", "\t"])
@pytest.mark.parametrize("name", [r"pipe 5\"", r"the \"Old, New\tMill\" 2"])
def test_an_escaped_quote_is_refused_at_its_own_line(separator, name):
    rows = [['"from"', '"to"', '"r"', '"p"'], ['"A"', '"B"', "1", "2"], [f'"{name}"', '"B"', "1", "2"]]
    text = "\n".join(separator.join(row) for row in [*rows, rows[1], rows[2]]).replace(r"\t", "\t")
    refused = refusal(text)
    assert refused.line == 3 and 'is written \\", as R does' in str(refused)


def test_a_backslash_before_a_closing_quote_is_no_escape():
    assert rows_of(read(HEAD + '"C:\\","D:\\",1,2'))[0][:2] == ("C:\\", "D:\\")


@pytest.mark.parametrize(
    ("cell", "whole", "fraction"),
    [("1,200", "1200", "1,2"), ("1,234", "1234", "1,2340"), ("1.000 %", "1000", "1.0")],
)
def test_both_spellings_that_settle_an_unclear_mark_are_read(cell, whole, fraction):
    assert f"write {whole} or {fraction} in the file, to say which" in refusal(f"A;B;{cell}").message
    assert len(read(f"A;B;{whole}")) == len(read(f"A;B;{fraction}")) == 1


def test_a_number_with_a_unit_is_told_to_lose_it():
    assert "without its unit, as 12.5" in refusal("A,B,12.5 km\nB,C,3km", columns="1,2,3").message
    assert "unit" not in refusal("A,B,1\nB,C,1O").message


@pytest.mark.parametrize(
    ("row", "advice"), [("C\tD 5", {"delimiter": "space"}), ("C\tD", {"skip_bad_rows": True})]
)
def test_one_row_with_a_space_for_a_tab_is_offered_the_delimiter(row, advice):
    text = f"from\tto\tweight\nA\tB\t1\nB\tC\t2\n{row}\nD\tE\t3\n"
    assert refusal(text, delimiter="tab").advice.options == advice

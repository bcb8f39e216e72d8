"""The CSV of the tree, and that solving it again keeps every wire and the cost."""

import csv
import io
import json

import pytest

from electrician import InputError, reading
from electrician.common.options import Options
from electrician.core import solver
from electrician.writing import input_columns
from electrician.writing.tree import tree_csv
from tests.helpers import corpus

STILL_APPLY = ("columns", "id_column", "failure_rate", "cheapest", "skip_bad_rows")


def tree_of(data, **options):
    """Return the tree's lines, after checking that they solve to the same tree."""
    given = Options.of(**options)
    result = reading.read_with_table(data.encode() if isinstance(data, str) else data, given)
    answer = solver.solve(result.wires, given.cheapest)
    tree = tree_csv(result, answer)

    same_options = Options.of(**{name: options.get(name) for name in STILL_APPLY})
    wires = reading.read(tree, same_options)
    again = solver.solve(wires, given.cheapest)
    assert len(wires) == len(again.survivors) == len(answer.survivors)
    assert (again.cost, again.place_count) == (answer.cost, answer.place_count)
    assert tree.startswith("\ufeff".encode())
    return tree.decode("utf-8-sig").splitlines()


def test_the_survivors_come_in_the_files_sequence_with_all_their_columns():
    text = "Survey\nid;from;to;km;note\nL1;A;B;4,5;old\nL2;B;C;9;\nL3;C;;1;\nL4;A;C;1.200,25;a, b\n"
    assert tree_of(text, skip_bad_rows=True) == ["id,from,to,km,note", "L2,B,C,9,", 'L4,A,C,1200.25,"a, b"']
    assert tree_of(text, skip_bad_rows=True, cheapest=True)[1:] == ["L1,A,B,4.5,old", "L2,B,C,9,"]


@pytest.mark.parametrize(
    ("text", "options", "lines"),
    [
        ("2\n1 2 5 3\n1 2 5 4\n", {}, ["from,to,reliability,cost", "1,2,5,4"]),
        ("A,B,0.1,3\nA,B,0.2,4", {"failure_rate": True}, ["from,to,failure rate,cost", "A,B,0.1,3"]),
        ("7,A,B,x\n8,A,B,y\n", {"columns": "2,3,1"}, ["weight,from,to,column 4", "8,A,B,y"]),
        ("L1,A,B,3\nL2,A,B,4\n", {"id_column": 1}, ["column 1,from,to,weight", "L2,A,B,4"]),
        (",A,B,C\nA,0,2,3\nB,2,0,4\nC,3,4,0\n", {}, ["from,to,weight", "A,C,3", "B,C,4"]),
        ("0 0 -1\n0 0 4\n-1 4 0\n", {"missing": -1}, ["from,to,weight", "1,2,0", "2,3,4"]),
        ("p sp 2 2\na 1 2 5\na 2 1 6\n", {}, ["marker,from,to,weight", "a,2,1,6"]),
        ('[{"a":1,"b":2,"w":2.50},{"a":1,"b":2,"w":1,"x":[]}]', {}, ["a,b,w,x", "1,2,2.50,"]),
    ],
)
def test_each_form_gets_a_header(text, options, lines):
    assert tree_of(text, **options) == lines


@pytest.mark.parametrize("text", ["0,1,5\n2,0,4\n1,3,0\n", "a,b,km\nA,B,1\nB,C,3\nB,A,0\nC,D,0\n"])
def test_a_square_tree_is_not_read_as_a_matrix(text):
    assert len(tree_of(text)) == 4


def test_our_own_csv_keeps_its_sequence_and_is_escaped_once():
    text = "wire,from,to,reliability,cost,survives\n2,'=A,B,1,1,no\n3,'=A,B,5,2,yes\n1,B,1.000,1,3,yes\n"
    assert tree_of(text)[1:] == ["3,'=A,B,5,2,yes", "1,B,1.000,1,3,yes"]


def test_no_cell_runs_as_a_formula():
    assert tree_of("a,b,w,=x\n=A,'=A,-2,@y\n-3,+49,-1,-7\n") == [
        "a,b,w,'=x",
        "'=A,''=A,-2,'@y",
        "-3,'+49,-1,-7",
    ]


def test_a_number_that_ends_in_its_point_stays_a_number():
    assert tree_of("a,b,w\nA,B,-5.\nB,C,-2.e30\n")[1:] == ["A,B,-5.", "B,C,-2.e30"]


def test_places_stay_as_alike_and_as_different_as_they_were():
    assert tree_of("2\n007 2 1 1\n7 +3 1 1\n")[1:] == ["7,2,1,1", "7,3,1,1"]
    assert tree_of("a;b;w\n1;1.000;5\n1.000;2.0;6\n")[1:] == ["1,'1.000,5", "'1.000,2.0,6"]


@pytest.mark.parametrize("start", ["# 4", "#", "// x", "% y", "```", "[]", "{}"])
def test_no_line_is_taken_for_a_comment_or_for_json(start):
    wires = [{start: start, "from": "A", "to": to, "weight": 1} for to in "BC"]
    rows = list(csv.reader(io.StringIO("\n".join(tree_of(json.dumps(wires))))))
    assert [row[0] for row in rows] == [start] * 3


@pytest.mark.parametrize(
    ("text", "options", "header"),
    [
        ("n,from,to,km\n1,A,B,5\n2,A,B,4\n3,B,C,7\n", {}, "n,from,to,weight (km)"),
        ("km,from,to\n1,A,B\n9,A,B\n2,B,C\n", {"cheapest": True}, "weight (km),from,to"),
        ("Title\n0,1,2\nA,B,3\n", {"header": 2}, "from (0),to (1),weight (2)"),
    ],
)
def test_the_header_names_the_roles_if_the_tree_would_not_show_them(text, options, header):
    assert tree_of(text, **options)[0] == header


def test_batches_without_a_survivor_add_no_line(monkeypatch):
    monkeypatch.setattr(input_columns, "BATCH_CELLS", 1)
    assert tree_of("A,B,1\nA,B,2\nA,B,0\nB,C,1\n") == ["from,to,weight", "A,B,2", "B,C,1"]


def test_short_rows_under_a_very_wide_header_are_not_filled_up_without_end():
    with pytest.raises(InputError, match="the tree would be past the limit of 134,217,728 cells"):
        tree_of("a,b,r,p" + ",x" * 5000 + "".join(f"\n0,{place},3,4" for place in range(1, 30_000)))


def test_the_tree_of_a_file_of_any_form_solves_to_itself():
    solved = 0
    for number in range(200):
        data, options = corpus.file_number(number)
        options |= {"skip_bad_rows": True, "cheapest": number % 2 == 0}
        try:
            reading.read(data, Options.of(**options))
        except InputError:
            continue
        tree_of(data, **options)
        solved += 1
    assert solved > 120

"""No spreadsheet runs a user's text, at whichever delimiter it splits our CSV files."""

import csv
import io
import json
import random
import re

import pytest

import electrician
from electrician import reading
from electrician.common.options import Options
from electrician.writing.explanation import explanation_csv
from electrician.writing.export import answer_csv
from tests.helpers.reading import read, rows_of

PIECES = [*"=+-@\uff1d;;\t\n'\" ,", "x", "1"]


def as_json(names):
    """Return a wire from each of these places, with its name in a further column too."""
    wires = [{"from": name, "to": "end", "r": 1, "p": 2, "note": name} for name in names]
    return json.dumps(wires).encode()


def solved(data):
    wires = read(data)
    return answer_csv(wires, electrician.solve(wires))


def explained(data):
    return explanation_csv(reading.read_with_table(data, Options()), cheapest=False)


def random_names(seed):
    chance = random.Random(seed)
    return ["".join(chance.choices(PIECES, k=chance.randint(1, 6))) + "x" for _ in range(200)]


@pytest.mark.parametrize("write", [solved, explained])
@pytest.mark.parametrize(
    ("name", "written"),
    [
        ("x;=1+1;", "x;'=1+1;"),
        ("x\t@A1", "x\t'@A1"),
        ("x\n=1+1", "x\n'=1+1"),
        ("x; =1+1", "x;' =1+1"),
        ("=1;'+2", "'=1;''+2"),
        ("x;y=1", "x;y=1"),
    ],
)
def test_a_formula_after_a_delimiter_gets_an_apostrophe(write, name, written):
    _, row = csv.reader(io.StringIO(write(as_json([name])).decode("utf-8-sig")))
    assert written in row


@pytest.mark.parametrize("write", [solved, explained])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_no_cell_starts_with_a_sign_under_any_delimiter(write, delimiter):
    text = write(as_json(random_names(seed=1))).decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
    assert [cell for cell in cells if re.match(" *[-=+@\uff1d]", cell)] == []


@pytest.mark.parametrize("seed", range(5))
def test_our_own_csv_reads_back_to_the_same_names(seed):
    data = as_json(random_names(seed))
    assert rows_of(read(solved(data))) == rows_of(read(data))


def test_a_csv_of_an_earlier_release_keeps_its_places_apart():
    """Those releases escaped only the start of a cell."""
    text = "wire,from,to,reliability,cost,survives\n1,x;=1,'=B,1,2,yes\n2,x;'=1,'=B,3,4,yes\n"
    assert rows_of(read(text)) == [("x;=1", "=B", "1", "2"), ("x;'=1", "=B", "3", "4")]

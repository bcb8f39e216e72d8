"""A distance matrix gives the pairs a < b, whatever it comes in."""

import json
import random
from itertools import combinations

import numpy as np
import pandas
import polars
import pytest
import scipy.sparse

import electrician
from electrician import reading
from electrician.common.options import Options
from tests.helpers.reading import brief, exact, read, refusal, rows_of
from tests.helpers.sheets import workbook

SQUARE = [[0, 2, 3, 6], [2, 0, 4, 8], [3, 4, 0, 0], [6, 8, 0, 0]]
PAIRS = [(0, 1, "2"), (0, 2, "3"), (0, 3, "6"), (1, 2, "4"), (1, 3, "8")]
LABELS = list("ABCD")
TEXT = "0 2 3 6\n2 0 4 8\n3 4 0 0\n6 8 0 0\n"


def wires_between(places):
    return [(places[a], places[b], weight, weight) for a, b, weight in PAIRS]


def generated(number):
    """A matrix as text, its options and its wires. Every trait varies with every other."""
    rng = random.Random(number)
    side = rng.choice([3, 4, 5, 9])
    separator = rng.choice(" ,;\t")
    heading = rng.choice(["none", "count", "names", "names without a corner", "names at the side", "numbers"])
    has_labels = heading not in ("none", "count")
    has_top_labels = has_labels and not heading.endswith("side")
    missing = rng.choice([None, None, None, "-1", "999", "x"])
    gap = missing or rng.choice(["0", "0.0", "-", "inf"] + [""] * (has_top_labels and separator != " "))
    diagonal = rng.choice([gap, gap, "1"]) if has_labels or side > 4 or missing else gap
    half = rng.choice(["both", "both", "upper", "lower"])
    places = [f"P{place}" if heading.startswith("names") else str(place + 1) for place in range(side)]
    if heading == "numbers":
        places = [str(101 + 2 * place) for place in range(side)]
    pairs = [(a, b) for a, b in combinations(range(side), 2) if b == a + 1 or rng.random() < 0.7]
    weights = {pair: rng.choice([str(rng.randint(1, 99)), f"{rng.randint(1, 9)}.5"]) for pair in pairs}
    if missing or (gap == "inf" and (half != "both" or len(pairs) < side * (side - 1) / 2)):
        weights[1, 2] = "0"

    rows = [[diagonal if a == b else gap for b in range(side)] for a in range(side)]
    for (a, b), weight in weights.items():
        rows[a][b] = gap if half == "lower" else weight
        rows[b][a] = gap if half == "upper" else weight
    if has_labels:
        rows = [[place, *row] for place, row in zip(places, rows, strict=True)]
    if has_top_labels:
        corner = [] if heading.endswith("corner") or separator == " " else [rng.choice(["", "km"])]
        rows.insert(0, corner + places)
    if heading == "count":
        rows.insert(0, [str(side)])
    text = "".join(separator.join(row) + "\n" for row in rows)
    return text, missing, [(places[a], places[b], weight, weight) for (a, b), weight in weights.items()]


def test_every_way_of_writing_one_gives_its_pairs():
    for number in range(600):
        text, missing, wires = generated(number)
        found = read(text, missing=missing)
        assert rows_of(found) == wires, text
        warnings = [note for note in found.notes[1:] if "0 means no wire" not in note]
        assert "matrix" in found.notes[0] and not warnings, text


@pytest.mark.parametrize(
    "source",
    [
        "4\n" + TEXT,
        "0\n2 0\n3 4 0\n6 8 0 0",
        "\n".join(" ".join(f"{cell:.18e}" for cell in row) for row in SQUARE),
        json.dumps(SQUARE),
        workbook(Notes=[["Read me"]], Distances=SQUARE),
        SQUARE,
        np.array(SQUARE),
        np.where(SQUARE, SQUARE, np.inf),
        np.triu(SQUARE).astype(np.float32),
        pandas.DataFrame(SQUARE),
        scipy.sparse.csr_array(SQUARE),
        scipy.sparse.dok_array(np.array(SQUARE)),
        scipy.sparse.lil_matrix(np.tril(SQUARE)),
        scipy.sparse.coo_array(([2, 3, 6, 4, 5, 3], ([1, 0, 3, 1, 1, 1], [0, 2, 0, 2, 3, 3])), shape=(4, 4)),
        scipy.sparse.bsr_array(np.array(SQUARE), blocksize=(2, 2)),
        scipy.sparse.csr_array(SQUARE + np.eye(4)),
    ],
    ids=lambda source: type(source).__name__,
)
def test_without_labels_the_places_count_from_1(source):
    assert exact(read(source)) == [(a, b, int(r), int(p)) for a, b, r, p in wires_between("1234")]


@pytest.mark.parametrize(
    "source",
    [
        pandas.DataFrame(SQUARE, LABELS, LABELS),
        pandas.DataFrame(SQUARE, LABELS, LABELS).to_csv(),
        pandas.DataFrame(SQUARE, LABELS, LABELS).to_csv(index=False),
        pandas.DataFrame(SQUARE, LABELS, LABELS).to_json(),
        polars.DataFrame(SQUARE, LABELS, orient="row"),
        workbook(
            S=[
                ["Distances"],
                ["", *LABELS],
                *([name, *row] for name, row in zip(LABELS, SQUARE, strict=True)),
            ]
        ),
    ],
    ids=lambda source: type(source).__name__,
)
def test_labels_are_the_places(source):
    assert rows_of(read(source)) == wires_between(LABELS)


def test_the_cheapest_order_leaves_the_minimum_spanning_tree():
    assert electrician.solve(np.array(SQUARE)).cost == 18
    assert electrician.solve(np.array(SQUARE), cheapest=True).cost == 11


def test_columns_or_strict_make_it_a_list():
    assert read(TEXT).notes[0].endswith("if each row is a wire, use --columns 1,2,3,4")
    assert rows_of(read(TEXT, columns="1,2,3,4"))[1] == ("2", "0", "4", "8")
    assert "outside the classic limits" in str(refusal("4\n" + TEXT, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3 4\n2 3 5 6\n3 4 7 8\n4 1 2 2",
        "from,to,weight\n0,1,2\n1,0,3\n2,3,0",
        "0 1 2 3\n1 0 4 5\n2 4 0 6",
    ],
    ids=brief,
)
def test_a_list_that_is_nearly_one_stays_a_list(text):
    assert "matrix" not in " ".join(read(text).notes)


def test_a_small_square_that_is_not_symmetric_stays_a_list_with_a_note():
    wires = read(TEXT.replace("6 8", "6 9"))
    assert len(wires) == 4
    assert "not symmetric: from '2' to '4' is '8', but from '4' to '2' is '9'" in wires.notes[-1]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (",A,B,C\nA,0,2,3\nB,5,0,4\nC,3,1,0", "line 3: this matrix is not symmetric: from 'A' to 'B' is '2'"),
        (",A,B,C\nA,0,2,3\nB,2,0,x\nC,3,x,0", "line 3: in this matrix, from 'B' to 'C' is 'x', which is not"),
        (",A,B,C\nA,1,2,3\nB,2,5,4\nC,3,4,1", "line 3: in this matrix, from 'B' to 'B' is '5'"),
        (",A,B,C\nA,0,0,0\nB,0,0,0\nC,0,0,0", "nothing but gaps"),
        (
            pandas.DataFrame([[0, 1, 2], [3, 0, 4], [2, 4, 0]], LABELS[:3], LABELS[:3]),
            "matrix is not symmetric",
        ),
        (np.arange(25).reshape(5, 5) * (1 - np.eye(5)), "matrix is not symmetric: from '1' to '2'"),
        (scipy.sparse.csr_array([[0, 1], [2, 0]]), "from 1 to 2 is 1, but from 2 to 1 is 2"),
        (scipy.sparse.csr_array([[0, 1, 2]]), "must be square"),
        (scipy.sparse.csr_array([[0, 1], [1, 7]]), "both ends are at place '2'"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_faulty_one_is_refused_as_a_matrix(source, message):
    assert message in str(refusal(source))


def test_labels_are_the_same_however_their_accents_are_composed():
    assert len(read(",A,B,Küche\nA,0,2,3\nB,2,0,4\nKu\u0308che,3,4,0")) == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",a,b,c\nA,0,2,3\nB,2,0,4\nC,3,4,0", "label 1 is 'a' along the top and 'A' at the side"),
        (",A,C,B\nA,0,3,2\nB,2,4,0\nC,3,0,4", "label 2 is 'C' along the top and 'B' at the side"),
        (",A,B,C\nA,0,2,3\nB,2,0,4\nC,3,4,0\nTotal,5,6,7", "label 4 is missing along the top and 'Total'"),
        (",A,B,C,Sum\nA,0,2,3,5\nB,2,0,4,6\nC,3,4,0,7", "label 4 is 'Sum' along the top and missing"),
    ],
    ids=brief,
)
def test_labels_that_differ_are_named_and_no_columns_are_guessed(text, message):
    refused = refusal(text)
    assert message in refused.message
    is_symmetric_square = text.startswith(",a")
    assert refused.advice.options == ({"matrix": True} if is_symmetric_square else {"columns": None})


def test_places_that_are_named_like_the_columns_make_no_matrix():
    assert rows_of(read("a,b,c\nB,A,2\nC,B,3")) == [("B", "A", "2", "2"), ("C", "B", "3", "3")]


WITH_ZERO = np.array([[0, 0, 5, np.inf], [0, 0, 6, np.inf], [5, 6, 0, 2], [np.inf, np.inf, 2, 0]])
WITH_MINUS_ONE = np.where(np.isinf(WITH_ZERO), -1, WITH_ZERO).astype(int)
STORED_ZERO = scipy.sparse.csr_array(([0, 5, 6, 2], ([0, 0, 1, 2], [1, 2, 2, 3])), shape=(4, 4))


@pytest.mark.parametrize(
    ("source", "missing"),
    [
        (WITH_ZERO, None),
        (WITH_ZERO.tolist(), None),
        (np.triu(WITH_ZERO).astype(np.float32), None),
        (STORED_ZERO, None),
        (STORED_ZERO.T, None),
        (WITH_MINUS_ONE, -1),
        (pandas.DataFrame(WITH_MINUS_ONE).astype({0: float}), "-1.0"),
        (pandas.DataFrame(WITH_ZERO).replace(np.inf, np.nan), float("nan")),
        (polars.DataFrame(WITH_MINUS_ONE), -1),
        (json.dumps(WITH_MINUS_ONE.tolist()), -1),
        (workbook(S=WITH_MINUS_ONE.tolist()), -1),
        ("\n".join(" ".join(f"{cell:.18e}" for cell in row) for row in WITH_MINUS_ONE), -1),
        ("\n".join(" ".join(f"{cell:.2f}" for cell in row) for row in WITH_MINUS_ONE), -1),
    ],
    ids=lambda value: type(value).__name__,
)
def test_zero_is_a_weight_where_something_else_means_no_wire(source, missing):
    wires = read(source, missing=missing)
    assert (len(wires), electrician.solve(wires, cheapest=True).cost) == (4, 7)
    assert "0 means no wire" not in wires.notes[0]


def test_a_note_says_when_zero_meant_no_wire_and_offers_to_keep_it():
    (note,) = read("A B C D\n" + TEXT).notes
    assert "0 means no wire, for 1 pair of places" in note
    assert len(read("A B C D\n" + TEXT, **note.advice.options)) == 6
    assert read(TEXT).notes[1].endswith("if 0 is a weight, use --missing none")
    assert "0 means no wire" not in read("A B C\n0 1 2\n0 0 3\n0 0 0").notes[0]
    assert "0 means no wire" not in read("0 1 2\n1 0 3\n2 3 0").notes[0]
    assert len(read(WITH_ZERO, missing=0)) == len(read(STORED_ZERO, missing=0)) == 3


def test_a_sparse_side_of_stored_zeros_is_the_empty_side():
    both_sides = scipy.sparse.csr_array(([4, 0, 3, 0], ([0, 1, 1, 2], [1, 0, 2, 1])))
    assert electrician.solve(both_sides).cost == 7


def test_one_negative_number_draws_the_offer_of_missing():
    assert read(WITH_MINUS_ONE).notes[-1].endswith("use electrician.read(…, missing=-1)")
    assert read("0 -1.5 2\n-1.5 0 3\n2 3 0").notes[1].advice.options == {"missing": "-1.5"}
    assert len(read("0 -1 -2\n-1 0 3\n-2 3 0").notes) == 1


def test_a_small_square_without_gaps_on_its_diagonal_is_a_list():
    square = "1 2 3 4\n2 1 5 6\n3 5 1 7\n4 6 7 1\n"
    assert read(square).notes[1].endswith("if it is a matrix, use --matrix")
    assert (len(read(square)), len(read(square, missing=0)), len(read(square, matrix=True))) == (4, 6, 6)
    assert len(read("source,target,km\n1,2,3\n2,1,4\n3,4,1")) == 3
    for classic in read("4\n" + square), reading.read_with_table(f"4\n{square}".encode(), Options()).wires:
        assert (len(classic), classic.notes) == (4, ())


def test_integers_stay_exact_beside_doubles():
    big = 2**60 + 1
    frame = pandas.DataFrame({"A": [0, big, 1], "B": [big, 0, 0], "C": [1.0, 0.0, 0.0]}, index=list("ABC"))
    assert electrician.solve(frame).cost == big + 1
    assert "not symmetric" in str(refusal(f",A,B,C\nA,0,{10**30},1\nB,{10**30 + 1},0,1\nC,1,1,0"))


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("A,B,1\nB,C,2", {"missing": -1}, "this table of 2 rows and 3 columns is not a matrix"),
        (TEXT.replace("6 8", "6 9"), {"missing": -1}, "this matrix is not symmetric"),
        (TEXT, {"missing": -1, "columns": "1,2,3"}, "give only one of them"),
        (",A,B,C\nA,0,2,x\nB,2,0,4\nC,x,4,0", {}, 'if that means no wire, use --missing "x"'),
    ],
    ids=brief,
)
def test_refusals_that_concern_missing(source, options, message):
    assert message in str(refusal(source, **options))


def test_a_chosen_header_gives_the_labels():
    text = pandas.DataFrame(SQUARE).to_csv(index=False)
    assert rows_of(read("Survey,2024\n" + text, header=2)) == wires_between("0123")


@pytest.mark.parametrize("side", [2001, 2005])
def test_a_matrix_past_the_limit_is_told_the_limit(side):
    refused = refusal(np.ones((side, side), dtype=np.int8))
    assert refused.code == "too_large" and "the limit is 2,000 by 2,000" in refused.message


def test_the_note_offers_to_read_labels_as_weights():
    text = ",79,131,150\n79,,241,71\n131,241,,277\n150,71,277,\n"
    assert "--header 0" in read(text).notes[0]
    assert electrician.solve(read(text)).cost == 518
    assert electrician.solve(read(text, header=0)).cost == 668
    assert "--header" not in read(text, header=1).notes[0]
    assert "--header" not in read(",1,2,3\n1,,241,71\n2,241,,277\n3,71,277,\n").notes[0]


def test_a_chosen_header_makes_unsorted_numbers_labels():
    wires = read(",10,20,11\n10,,4,6\n20,4,,1\n11,6,1,\n", header=1)
    assert [row[:3] for row in rows_of(wires)] == [("10", "20", "4"), ("10", "11", "6"), ("20", "11", "1")]


@pytest.mark.parametrize("delimiter", [",", "\t"])
def test_labels_on_top_may_end_in_a_delimiter(delimiter):
    text = "".join(delimiter.join([*map(str, row), "\n"]) for row in [LABELS, *SQUARE])
    assert rows_of(read(text)) == wires_between(LABELS)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        (" A  B\tC\nA 0\n\nB 5  0\nC \t2 \t7\t0\n", 3),
        ("  \tDam Mill \tQuarry Hall\n Dam NaN\n Mill\t2 \tNaN\n Quarry  5 1 NaN\n Hall\t1 2  NaN NaN\n", 5),
    ],
    ids=brief,
)
def test_a_triangle_that_mixes_tabs_and_spaces(text, count):
    assert len(read(text)) == count

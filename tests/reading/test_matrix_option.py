"""The option `matrix` reads what detection cannot, and notes and refusals offer it."""

import json

import numpy as np
import pandas
import pytest

from electrician import InputError
from tests.helpers.reading import brief, read, refusal, rows_of
from tests.helpers.sheets import workbook

WEIGHTS = ["6", "4", "7", "9", "5", "8"]
ROWS = [[0, 6, 4, 7], [6, 0, 9, 5], [4, 9, 0, 8], [7, 5, 8, 0]]
COVARIANCES = np.array(ROWS) + np.diag([11, 12, 13, 14])
NUMBERED = [[0, 1, 2, 3, 4], *([number, *row] for number, row in enumerate(ROWS, 1))]


def text(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def offered(source):
    """The options of the refusal, or of the note that offers `matrix`."""
    try:
        notes = read(source).notes
    except InputError as refused:
        return refused.advice.options
    (note,) = (note for note in notes if "--matrix" in note)
    return note.advice.options


@pytest.mark.parametrize(
    ("source", "first_place"),
    [
        (text(NUMBERED), "1"),
        ("Distances\n\n" + text(NUMBERED), "1"),
        (json.dumps(NUMBERED), "1"),
        (workbook(S=[["Distances"], *NUMBERED]), "1"),
        (text(NUMBERED).replace(",0", ",99"), "1"),
        (text([[10, 25, 31, 47], *ROWS]), "10"),
        (text([[10 * number, *row] for number, row in enumerate(ROWS, 1)]), "10"),
        ("10,25,31,47\n\n6\n4,9\n7,5,8\n", "10"),
        (text([[4, 4], *ROWS]), "1"),
        (text(COVARIANCES), "1"),
        (pandas.DataFrame(COVARIANCES, list("ABCD"), list("ABCD")).to_csv(), "A"),
        (pandas.DataFrame(COVARIANCES, columns=list("WXYZ")).to_csv(index=False), "W"),
        (pandas.DataFrame(ROWS, ["a x", "b x", "c x", "d x"], ["a.x", "b.x", "c.x", "d.x"]).to_csv(), "a x"),
        (pandas.DataFrame(ROWS, [1, 2, 3, 4], ["V1", "V2", "V3", "V4"]).to_csv(), "1"),
        (text([list("ABCD"), *COVARIANCES]), "A"),
        (text([list("uvwx"), *ROWS]), "u"),
    ],
    ids=brief,
)
def test_following_the_offer_gives_the_matrix(source, first_place):
    wires = rows_of(read(source, **offered(source)))
    assert [wire[2] for wire in wires] == WEIGHTS
    assert wires[0][0] == first_place


@pytest.mark.parametrize("source", ["0,5\n5,0", ",A,B\nA,1,5\nB,5,2", "A\t0\nB\t5\t0"], ids=brief)
def test_two_places_are_enough(source):
    assert [wire[2] for wire in rows_of(read(source, matrix=True))] == ["5"]


def test_a_title_is_not_taken_for_a_place_though_the_diagonal_is_not_examined():
    source = "Covariances,,,,,\n" + text(
        [name, *row, ""] for name, row in zip("ABCD", COVARIANCES, strict=True)
    )
    assert [wire[2] for wire in rows_of(read(source, matrix=True))] == WEIGHTS


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("1,2,3\n4,5,6\n7,8,9", {}, "not symmetric: from '1' to '2' is '2', but from '2' to '1' is '4'"),
        ("A,B,1\nB,C,2\nC,D,3\nD,E,4\nE,F,5", {}, "this table of 5 rows and 3 columns is not a matrix"),
        (text([[10, 25, 31, 47], *ROWS]), {}, "use --matrix --header 1"),
        (text(ROWS), {"columns": "1,2,3"}, "matrix is for a matrix and columns for a list"),
    ],
    ids=brief,
)
def test_refusals(source, options, message):
    assert message in str(refusal(source, matrix=True, **options))


def test_totals_on_both_sides_get_no_offer():
    refused = refusal(",A,B,C,Total\nA,0,5,7,12\nB,5,0,3,8\nC,7,3,0,10\nTotal,12,8,10,30")
    assert (refused.hint, refused.advice) == ("remove the totals", None)


def test_a_classic_file_gets_no_offer():
    assert read("4\n" + text(COVARIANCES).replace(",", " ")).notes == ()


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (np.arange(1, 26).reshape(5, 5), "not symmetric: from '1' to '2' is '2', but from '2' to '1' is '6'"),
        (np.diag(np.arange(1, 6)) + 1, "from '2' to '2' is '3', but from '1' to '1' is '2'"),
        (text(NUMBERED).replace("9", "x"), "if that means no wire, use --missing"),
    ],
    ids=["not symmetric", "diagonal", "text"],
)
def test_a_square_that_fails_as_a_matrix_is_not_said_to_lack_a_header(source, message):
    assert message in str(refusal(source))
    assert "header" not in str(refusal(source))


def test_a_square_list_still_gets_the_question_for_its_columns():
    assert refusal(np.arange(1, 26).reshape(5, 5)).code == "choose_columns"
    assert "no header" in str(refusal(text([f"P{row}", f"Q{row}", 1, 2, 3] for row in range(5))))

"""The option `id_column` says which column names the wires."""

import pytest

from electrician import InputError, reading, solve
from electrician.common.options import Options

ROADS = b"Road,from,to,km\nHigh Street,A,B,4\n,B,C,3\nHigh Street,A,C,9\n"


def read(data, **options):
    return reading.read_with_ids(data, Options.of(**options))


@pytest.mark.parametrize("choice", ["Road", "road", 1, "#1"])
def test_any_column_can_name_the_wires_even_with_empty_and_repeated_cells(choice):
    wires, header, ids = read(ROADS, id_column=choice)
    assert (header, list(ids)) == ("Road", ["High Street", "", "High Street"])
    assert "id 'Road'" in wires.notes[0]


def test_the_choice_wins_over_the_detected_column():
    data = b"id,Road,from,to,km\n1,High,A,B,4\n2,Low,B,C,3\n"
    assert list(read(data).ids) == ["1", "2"]
    assert list(read(data, id_column="Road").ids) == ["High", "Low"]


@pytest.mark.parametrize(
    ("data", "choice", "header"),
    [(b"71 1 2 4\n72 2 3 3\n", 1, "column 1"), (b"from,to,cable,km\nA,B,71,4\nB,C,72,3\n", "cable", "cable")],
)
def test_the_ids_are_not_taken_for_a_place_or_a_weight(data, choice, header):
    found = read(data, id_column=choice)
    assert (found.id_header, list(found.ids), solve(found.wires).cost) == (header, ["71", "72"], 7)


def test_an_unknown_column_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r"no column is called 'Street'.*Road, from, to, km"):
        read(ROADS, id_column="Street")


def test_a_matrix_says_that_it_has_no_ids():
    found = read(b"0,1,2\n1,0,3\n2,3,0\n", id_column=1)
    assert found.ids is None
    assert "the id column '1' was not used: a matrix has no such column" in found.wires.notes


@pytest.mark.parametrize(("second", "cause"), [("L1", "'L1' is repeated"), ("", "one of its cells is empty")])
def test_a_note_says_why_a_column_of_ids_was_not_used(second, cause):
    data = f"id,from,to,km\nL1,A,B,4\n{second},B,C,3\n".encode()
    note = read(data).wires.notes[-1]
    assert cause in note
    assert list(read(data, **note.advice.options).ids) == ["L1", second]

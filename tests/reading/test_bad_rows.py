import pytest

from tests.helpers.reading import HEAD, TWO, brief, read, refusal, rows_of

GOOD = "A,B,1,2\n" * 8


def test_a_refusal_counts_the_other_bad_rows_and_names_the_option():
    alike = refusal("from,to,amps,cost\n" + GOOD + "A,B,,2\n" * 3, columns="1,2,3,4")
    assert str(alike) == (
        "line 10: the reliability in column 'amps' is empty, as in 2 more rows; "
        "--skip-bad-rows leaves them out"
    )
    mixed = refusal(HEAD + "A,A,1,2\n" + GOOD + "A,B,x,2\n")
    assert str(mixed).startswith("line 2: both ends are at place 'A', and 1 more row is bad; --skip")


@pytest.mark.parametrize(
    "bad",
    ["X,Y,,9", "X,Y,9,n/a", "X,X,9,9", ",Y,9,9", "#N/A,Y,9,9", "X,Y,9", "X,Y,9,9,50", "X,Y,9,1e9999"],
)
def test_each_kind_of_bad_row_is_left_out_and_the_wires_are_numbered_without_it(bad):
    wires = read(f"{HEAD}A,B,1,2\n{bad}\nB,C,3,4\n", skip_bad_rows=True)
    assert rows_of(wires) == TWO
    assert wires.notes[1].startswith("left out 1 bad row: line 3 (")
    assert len(wires.a.texts) == 3


@pytest.mark.parametrize(
    "source",
    [
        "3\nA B 1 2\nX X 9 9\nB C 3 4",
        '[["A","B",1,2],["X","Y",null,9],["B","C",3,4]]',
        [("A", "B", 1, 2), ("X", "Y", float("nan"), 9), ("B", "C", 3, 4)],
        "A;B;1;$2\nX;Y;;$9,5\nB;C;3;$4.0",
    ],
    ids=brief,
)
def test_every_source_skips_and_a_bad_row_has_no_say_in_the_rest(source):
    assert rows_of(read(source, skip_bad_rows=True)) == TWO


def test_the_note_gives_the_count_and_the_first_lines():
    note = read(HEAD + GOOD + "A,B,,2\n" * 5, skip_bad_rows=True).notes[1]
    assert note == "left out 5 bad rows: line 10 (the reliability is empty), line 11, line 12, and 2 more"


def test_if_most_rows_are_bad_the_column_is_doubted():
    refused = refusal(HEAD + "A,B,1,2\n" + "A,B,high,2\n" * 2, skip_bad_rows=True)
    assert str(refused).endswith("too many to leave out; if a column is the wrong one, use --columns")


def test_what_is_unclear_is_not_skipped():
    assert "another decimal mark" in str(refusal("A;B;1;1.5\nB;C;1;2,5\nC;D;1;1.5", skip_bad_rows=True))
    assert "the count announces 4 wires" in str(refusal("4\n1 2 3 4\n2 2 3 4\n3 4 5 6", skip_bad_rows=True))

"""The separator follows from the table's structure."""

import pytest

from electrician import InputError
from tests.helpers.reading import TWO, brief, exact, read, refusal, rows_of
from tests.helpers.tables import table_number

TABLES = range(500)
DOUBT = "can also be split at"


def has_one_width_by_chance(text):
    """Runs of tabs in such a table are empty cells."""
    rows = [line for line in text.splitlines() if "\t" in line.strip()]
    return len({row.count("\t") for row in rows}) == 1 and "\t\t" in "".join(rows)


def test_under_a_header_every_table_is_read_rightly():
    for number in TABLES:
        table = table_number(number, has_header=True)
        if has_one_width_by_chance(table.text):
            continue
        wires = read(table.text)
        assert exact(wires) == table.wires, table.text
        assert DOUBT not in " ".join(wires.notes), table.text


def test_without_a_header_a_table_is_read_rightly_or_its_doubt_is_named():
    right = 0
    for number in TABLES:
        table = table_number(number, has_header=False)
        try:
            wires = read(table.text)
        except InputError as refused:
            assert refused.line or refused.code == "choose_columns", table.text
            continue
        is_right = exact(wires) == table.wires
        assert is_right or DOUBT in " ".join(wires.notes), table.text
        right += is_right
    assert right > 0.95 * len(TABLES)


@pytest.mark.parametrize(
    "text",
    [
        "A#B#1#2\nB#C#3#4",
        "A:B:1,0:2,0\nB:C:3,0:4,0",
        "A;B;1,0;2,0\nB;C;3,0;4,0",
        "A B 1,0 2,0\nB C 3,0 4,0",
        "A B 1 2\nB\tC\t3\t4",
        "A\t\tB\t1\t2\nB\t\tC\t3\t4",
        "from,\tto,\treliability,\tcost\nA,\tB,\t1,\t2\nB,\tC,\t3,\t4",
        'A\t;\t"B"\t;\t1\t;\t2\n\t"B";C;3;4',
        "A ,B ,1 ,2\nB ,C ,3 ,4",
        "From\tTo\tRel\tCost\nA\t\tB\t1\t2\nB\t\tC\t3\t4",
        "from\tto\tnote\tr\tp\nA\tB\t\t1\t2\nB\tC\tnew\t3\t4",
        "from\tto\tnote\tr\tp\n1\tA\tB\t\t1\t2\n2\tB\tC\t\t3\t4",
        "A B\t1\t2\nB C\t3\t4",
        "from\tto\tr\tp\nA B 1 2\nB\tC\t3\t4",
        "from,to,r,p,tags\nA,B,1,2,a;b;c;d;e;f\nB,C,3,4,a;b;c;d;e;f",
        "Network plan 2024\n# from to reliability cost\nA B 1 2\nB C 3 4",
    ],
    ids=brief,
)
def test_the_same_two_wires(text):
    assert rows_of(read(text)) == TWO


@pytest.mark.parametrize(
    "text",
    [
        "A B\t1\nB\tC\t2\nC\t\tD\t4",
        "A B\t1\nB\tC\t2\nC\tD\t4",
        "A\tB\t1\nB\t\tC  2\nC \tD\t\t4",
        "from\tto\tweight\tnote\nA\t\tB\t1\t\nB\tC\t\t\t2\tto be checked\nC\tD\t4\t\t",
    ],
    ids=brief,
)
def test_tabs_that_are_mixed_with_spaces_or_line_up_an_optional_column(text):
    assert [row[:3] for row in rows_of(read(text))] == [("A", "B", "1"), ("B", "C", "2"), ("C", "D", "4")]


def test_a_refusal_of_uneven_tabs_offers_spaces():
    text = "from\tto\tr\tp\tlast check\nA\tB\t1 2\nB\tC 3\t\t\t4\tin May"
    assert "--delimiter space" in str(refusal(text))
    assert rows_of(read(text, delimiter="space")) == TWO


@pytest.mark.parametrize("text", ["Bus 1,Bus 2,5", "A;B;1,5;2,5", "A B 0,9 23,7", "1\t2\t3\t4"])
def test_a_clean_table_draws_no_doubt(text):
    assert len(read(text).notes) == 1


def test_two_clean_readings_draw_a_note():
    wires = read("Dam\tBus 2\t17\nMill\tBus 3\t4")
    assert rows_of(wires)[0] == ("Dam", "Bus 2", "17", "17")
    assert f"{DOUBT} spaces" in wires.notes[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A B 0,9 23,7\nA A 0,8 3,5\nB C 0,7 1,5", "line 2: both ends are at place 'A'"),
        ("Bus 1,Bus 2,5\nBus 1,Bus 1,4\nBus 2,Bus 3,6", "line 2: both ends are at place 'Bus 1'"),
        ("7;A;B;1,5;2,5\n8;B;C;1,5;2,5", "there are 5 columns and no header"),
        ("A\tB\t1\t8.575\nB\tC\t1\t4.722", "may be grouped digits"),
    ],
    ids=brief,
)
def test_a_fault_does_not_hand_the_table_to_another_separator(text, message):
    assert message in str(refusal(text))

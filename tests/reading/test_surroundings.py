"""What stands around a table changes nothing, whatever the table and the delimiter."""

import random

import pytest

from tests.helpers.reading import brief, read, refusal, rows_of
from tests.helpers.sheets import workbook

pytestmark = pytest.mark.usefixtures("decoder_in_process")

TABLES = {
    "list with known names": "from to weight/A B 5/A C 7/B C 3",
    "list with one unknown name": "src dst km/A B 5/A C 7/B C 3",
    "list with two values": "a b r p/A B 5 1/A C 7 2/B C 3 4",
    "two joined lists": "src dst km/A B 5/src dst km/A C 7/B C 3",
    "list without a header": "A B 5/A C 7/B C 3",
    "classic wires": "1 2 5 1/1 3 7 2/2 3 3 4",
    "matrix without labels": "0 5 7/5 0 3/7 3 0",
    "matrix with labels on top": "X Y Z/0 5 7/5 0 3/7 3 0",
    "matrix with labels at the side": "A 0 5 7/B 5 0 3/C 7 3 0",
    "matrix with both": "km A B C/A 0 5 7/B 5 0 3/C 7 3 0",
    "lower triangle": "A 0/B 5 0/C 7 3 0",
    "lower triangle of dashes": "A -/B 5 -/C 7 3 -",
    "lower triangle without labels": "0/5 0/7 3 0",
    "upper triangle": "A 0 5 7/B 0 0 3/C 0 0 0",
}
TITLES = [[], ["Distances"], ["Distances in km"], ["# by hand"], ["North grid", "", "Draft", "Do not copy"]]
REMARKS = [
    [],
    ["Source: survey"],
    ["", "Source: survey of 2024"],
    ["Notes:", "all of these are rough estimates"],
]


def surrounded(rng, rows, may_have_header):
    """A text, or the rows of a sheet."""
    delimiter = rng.choice([",", ";", "\t", "|", " ", "workbook"])
    left, right = ([""] * rng.choice([0, 0, 1, 2]) * (delimiter != " ") for _ in range(2))
    titles = [title for title in rng.choice(TITLES) if delimiter != "workbook" or "#" not in title]
    if may_have_header and delimiter == " ":  # three words would be a header of unknown names
        titles = [title for title in titles if len(title.split()) != 3]
    width = len(left + max(rows, key=len) + right)
    lines = [[title] for title in titles] + [left + row for row in rows]
    lines += [[remark] for remark in rng.choice(REMARKS)]
    if delimiter == "workbook":
        return lines
    if right or (delimiter != " " and rng.random() < 0.3):
        lines = [line + [""] * (width - len(line)) for line in lines]
    return "".join(delimiter.join(line) + "\n" for line in lines)


@pytest.mark.parametrize("name", TABLES)
def test_titles_remarks_and_empty_columns_change_nothing(name):
    clean = TABLES[name].replace("/", "\n")
    wires = rows_of(read(clean))
    assert [wire[2] for wire in wires] == ["5", "7", "3"]
    rng = random.Random(name)
    may_have_header = "without" in name or name == "classic wires"
    for _ in range(40):
        source = surrounded(rng, [line.split() for line in clean.splitlines()], may_have_header)
        if isinstance(source, str):
            assert rows_of(read(source)) == wires, source
        elif rng.random() < 0.2:  # a workbook is slow to write
            assert rows_of(read(workbook(S=source))) == wires, source


@pytest.mark.parametrize("table", ["list without a header", "matrix with both"])
def test_what_was_skipped_is_named(table):
    notes = " ".join(read("Distances\n" + TABLES[table].replace("/", "\n") + "\nSource: survey").notes)
    assert "line 1 'Distances'" in notes and "'Source: survey'" in notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A,B,4\nsrc,dst,km\nB,C,3", "line 1: 'A B 4' stands above the header but looks like a wire"),
        ("A B 4\nsrc dst km\nB C 3", "line 1: 'A B 4' stands above the header but looks like a wire"),
        ("A B 4\nB C 3\nC D", "line 3: expected 3 values"),
        ("A B 4\nB C 3\nC D x", "line 3: the weight 'x' is not a number"),
        ("A,B,4\nB,C,3\nC,D,1\nD;E;5", "line 4: expected 3 values"),
        ("1 2 7\nfrom to km\n2 4 5", "line 1: '1 2 7' stands above the header"),
        ("A,B,2000\nfrom,to,km\nB,C,4", "line 1: 'A B 2000' stands above the header"),
        ("src,dst,km\nA,B,1\nSRC,DST,KM\nC,D,5\nD,E,6", "line 3: the weight 'KM'"),
        ("A B 3\nB C 4\nNew York Boston 1950", "line 3: expected 3 values"),
        ("A,B,3\nB,C,4\nNew York;Boston;5", "line 3: expected 3 values"),
        ("Dam Mill 2000\nMill Farm unknown\nB C 4\nC D 5", "line 2: the weight 'unknown'"),
        (";B;2;4", "line 1: the first place is empty"),
    ],
    ids=brief,
)
def test_a_wire_is_not_skipped_as_a_title_or_a_remark(text, message):
    assert message in str(refusal(text))


@pytest.mark.parametrize("delimiter", " ,")
@pytest.mark.parametrize("title", ["Survey of 2024", "Survey no 7", "Version 1 2"])
def test_a_title_that_ends_in_a_number_is_skipped_above_a_header(title, delimiter):
    assert len(read(f"{title}\nsrc dst km\n1 2 4\n2 3 3".replace(" ", delimiter))) == 2


@pytest.mark.parametrize(
    "text",
    [
        "Table 1\n0 5 7\n5 0 3\n7 3 0",
        "Year,2024\n,A,B,C\nA,0,5,7\nB,5,0,3\nC,7,3,0",
        "Distances 2024\nA 0\nB 5 0\nC 7 3 0",
        ",A,B,C\nA,0,5,7\nB,5,0,3\nC,7,3,0\nAll in km, by road",
    ],
    ids=brief,
)
def test_a_title_or_a_remark_of_two_cells_beside_a_matrix(text):
    assert [wire[2] for wire in rows_of(read(text))] == ["5", "7", "3"]


@pytest.mark.parametrize("text", ['A B 3 1\n"Site: North" B 5 7', "1 2 1200\nDam Mill 2000"], ids=brief)
def test_a_last_wire_that_resembles_a_remark_is_read(text):
    assert len(read(text)) == 2


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("from\tto\trel\tcost\tyear\nA\tB\t5\t1\nB\tC\t\t4\t1998\nC\tD\t6\t2", None),
        ("A\tB\t5\t\t9\nB\tC\t\t4\t8\nC\tD\t6\t\t7", "1,2,3"),
    ],
    ids=brief,
)
def test_a_missing_value_between_tabs_is_not_closed_up(text, columns):
    assert [wire[2] for wire in rows_of(read(text, columns=columns, skip_bad_rows=True))] == ["5", "6"]


@pytest.mark.parametrize("text", ["Distances\nA\nB,5\nC,7,3", "Distances,,,\nA,,,\nB,5,,\nC,7,3,"], ids=brief)
def test_a_title_above_a_triangle_without_a_diagonal(text):
    assert [row[:3] for row in rows_of(read(text))] == [("A", "B", "5"), ("A", "C", "7"), ("B", "C", "3")]


@pytest.mark.parametrize(
    "text", ["Similarity\nA,1\nB,0.5,1\nC,0.2,0.3,1", "Km\nA,,,,\nB,5,,,\nC,7,3,,"], ids=brief
)
def test_a_title_that_cannot_be_told_from_a_place_gets_a_warning(text):
    wires = read(text)
    assert wires.notes[-1].startswith("line 1 was read as a place, though it may be a title")


def test_positions_count_the_empty_columns():
    text = ",,A,B,4\n,,B,C,3\n"
    assert read(text).columns == ("3", "4", "5", "5")
    assert rows_of(read(text, columns="3,4,5")) == rows_of(read(text))


@pytest.mark.parametrize(
    "text",
    [
        "u\t\tv\t\trel\t\tcost\n0\t\tA\t\tB\t\t1\t\t2\n1\t\tB\t\tC\t\t3\t\t4",
        "\tu\tv\trel\tcost\t\n\t1\tA\tB\t1\t2\t\n\t2\tB\tC\t3\t4\t",
        "a\tb\tr\tp\n1\tA\tB\t1\t2\t\n2\tB\tC\t3\t4\t",
        "a;b;r;p\n1;A;B;1;2\na;b;r;p\n2;B;C;3;4",
        "\tfrom\tto\treliability cost\n\tA\tB 1\t2\n\tB C 3 4",
        '"Node 1"\t"Node 2" \trel \t"Cost (€)"\nA B 1 \t2\nB\tC  3\t4',
        "from\tto\trel\tcost\n\tA\tB\t1\t2\nB\tC\t3\t4",
        "| from | to | rel | cost |\n|---|---|---|---|\n  | A | B | 1 | 2 |\n| B | C | 3 | 4 |",
        "Node A\t\tNode B\t\trel\tcost\tnote\nA\t\t\tB\t\t\t1\t2\nB\t\t\tC\t\t\t3\t4",
    ],
    ids=brief,
)
def test_row_names_indentation_and_mixed_blanks(text):
    assert rows_of(read(text)) == [("A", "B", "1", "2"), ("B", "C", "3", "4")]


def test_tabs_that_would_make_a_value_a_place_are_taken_for_blanks():
    assert rows_of(read("E C\t31.9\t27\nC\t\tE  668\t18")) == [
        ("E", "C", "31.9", "27"),
        ("C", "E", "668", "18"),
    ]

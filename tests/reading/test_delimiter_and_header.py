"""The options that overrule what the reader would guess, and the messages that offer them."""

import pytest

import electrician
from electrician import reading
from electrician.common.options import Options
from tests.helpers.reading import HEAD, ROWS, TWO, brief, read, refusal, rows_of
from tests.helpers.sheets import workbook

WIRES = "A,B,1,2\nB,C,3,4\n"
LONG_PREAMBLE = 'he said "stop; now|\n' * 150


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (WIRES.replace(",", "~"), {"delimiter": "~"}),
        (WIRES.replace(",", "§"), {"delimiter": "§"}),
        (WIRES.replace(",", "\t"), {"delimiter": "TAB"}),
        (WIRES.replace(",", "  "), {"delimiter": "space"}),
        ("sep=;\n" + WIRES, {"delimiter": ","}),
        ("Survey,2024,7,12\n\n" + HEAD + WIRES, {"header": 3}),
        ("sep=~\nSurvey\n" + (HEAD + WIRES).replace(",", "~"), {"header": 3}),
        (LONG_PREAMBLE + HEAD + WIRES, {"header": "151"}),
        ("Survey\n# from,to,r,p\n" + WIRES, {"header": 2}),
        ("0,1,2,3\n" + WIRES, {"header": 1}),
        (",0,1,2,3\n0,A,B,1,2\n1,B,C,3,4", {"header": 1}),
        ("X,Y,5,7\n" + WIRES, {"header": 1, "columns": "X,Y,5,7"}),
        (WIRES, {"header": 0}),
        (workbook(S=[["Survey", 2024, 7, 12], [], *ROWS]), {"header": 3}),
        ([["Survey", 2024, 7, 12], *ROWS], {"header": 2}),
    ],
    ids=brief,
)
def test_the_options_give_the_wires_and_no_doubt(source, options):
    wires = read(source, **options)
    assert (rows_of(wires), len(wires.notes)) == (TWO, 1)


def test_a_chosen_tab_keeps_its_empty_cells():
    assert "5 columns" in str(refusal("A\t\tB\t1\t2\nB\tC\t3\t4", delimiter="tab"))


def test_with_no_header_a_row_of_words_is_a_bad_wire():
    assert "line 1: the reliability 'reliability' is not a number" in str(refusal(HEAD + WIRES, header=0))


@pytest.mark.parametrize("line", [2, 9])
def test_the_line_of_the_header_must_hold_something(line):
    assert f"there is no header on line {line}" in str(refusal("Survey\n\n" + HEAD + WIRES, header=line))


@pytest.mark.parametrize(
    ("text", "offer"),
    [
        ((HEAD + WIRES).replace(",", "~"), "use --delimiter"),
        ("Old Mill~New Dam~5~3\nNew Dam~Top Farm~5~2", "use --delimiter"),
        ("Survey,2024,7,12\n" + HEAD + WIRES, "use --header 2"),
        ("Survey\n" * 101 + HEAD + WIRES * 100, "use --header"),
        ("from,to,5,7\nto,via,5,8", "use --header 0"),
        ("from,to,5,7", "use --header 0"),
        (",0,1,2\n0,A,B,4\n1,B,C,3", "use --header 1"),
        ("0,1,2,3,4\nA,B,4,1,1\nB,C,3,1,1", "use --header 1"),
    ],
    ids=brief,
)
def test_a_refusal_offers_the_option(text, offer):
    assert offer in str(refusal(text))


@pytest.mark.parametrize(
    ("text", "columns", "advice"),
    [
        ("0,1,2\nA,B,4\nB,C,3", None, {"header": 1}),
        (",0,1,2\n0,A,B,4\n1,B,C,3", "2,3,4", {"header": 1}),
        ("0,1,2,3,4,5\nA,B,4,1,1,1", "1,2,3", {"header": 1}),
        ("x,y,z\nA,B,3", "1,2,3", {"header": 0}),
        ("Dam\tBus 2\t17\nMill\tBus 3\t4", None, {"delimiter": "space"}),
    ],
    ids=brief,
)
def test_a_note_offers_the_option(text, columns, advice):
    assert read(text, columns=columns).notes[1].advice.options == advice


def test_an_option_that_cannot_apply_draws_a_note():
    notes = read('[{"a": 1, "b": 2, "w": 3}]', delimiter=";", header=0).notes
    assert ["was not used" in note for note in notes] == [False, True, True]


def test_the_preview_says_what_was_guessed_even_for_one_column():
    preview = reading.preview(("Survey\n" + HEAD + WIRES).replace(",", "\t").encode(), Options())
    assert (preview.delimiter, preview.header, preview.lines) == ("tab", 2, (3, 4))
    assert reading.preview(b"A~B~1~2", Options()).rows[0][0] == "A~B~1~2"


@pytest.mark.parametrize(
    ("options", "ending"),
    [
        ({}, "This is the maximum spanning tree; --cheapest gives the minimum"),
        ({"cheapest": True}, "This is the minimum spanning tree"),
        ({"failure_rate": True}, "This is the minimum spanning tree"),
    ],
)
def test_the_first_note_says_which_spanning_tree_it_is(options, ending):
    assert read("A,B,4\nB,C,3", **options).notes[0].endswith(ending)


def test_the_library_words_that_note_in_python():
    assert "electrician.solve(…, cheapest=True) gives the minimum" in electrician.read(b"A,B,4").notes[0]


@pytest.mark.parametrize(
    ("text", "columns", "wire"),
    [
        ("0,1,2\nA,B,4", "1,2,3", ("A", "B", "4", "4")),
        ("0,1,2,3\nA,B,4,5", "1,2,3,4", ("A", "B", "4", "5")),
        ("from,to,1,2\nA,B,3,9", "from,to,1,#3", ("A", "B", "3", "3")),
        ("0,1,2\nA,B,4", "0,1,2", ("A", "B", "4", "4")),
        ("0,1,2,3\nA,B,C,5", "1,2,3", ("B", "C", "5", "5")),
    ],
    ids=brief,
)
def test_numbers_are_all_positions_if_as_headers_two_would_take_one_column(text, columns, wire):
    assert rows_of(read(text, header=1, columns=columns)) == [wire]


def test_a_suggestion_has_no_number_that_could_be_a_header_or_a_position():
    refused = refusal("1,0,km,year\nA,B,4,1998\nB,C,3,2001", header=1)
    assert refused.advice.options == {"columns": "#1,#2,km"}

"""The sheet is the one that the layout can read."""

import pytest

from tests.helpers.reading import ROWS, TWO, read, refusal, rows_of
from tests.helpers.sheets import WRITERS, Tab, workbook

pytestmark = pytest.mark.usefixtures("decoder_in_process")

NODES = [["City", "Region", "Latitude", "Longitude"], ["A", "North", 50.1, 8.1], ["B", "North", 50.2, 8.3]]
SUMMARY = [["Total", "km", 55], ["Mean", "km", 11]]
LENGTHS = [["from", "to", "weight"], ["X", "Y", 5]]
UNCLEAR = [["Line", "Node A", "Node Z", "kV", "Length"], ["L1", "A", "B", 1, 2], ["L2", "B", "C", 3, 4]]


@pytest.mark.parametrize("other", [NODES, SUMMARY, LENGTHS, UNCLEAR, [ROWS[0]]])
def test_the_sheet_with_both_values_comes_first(other):
    assert rows_of(read(workbook(Other=other, Wires=ROWS))) == TWO


@pytest.mark.parametrize("other", [NODES, SUMMARY])
def test_failing_that_the_question_is_about_the_sheet_with_a_pair_of_places(other):
    assert refusal(workbook(Other=other, Links=UNCLEAR)).choices == UNCLEAR[0]


def test_chosen_columns_find_their_sheet():
    data = workbook(Nodes=NODES, Links=UNCLEAR)
    assert rows_of(read(data, columns="Node A,Node Z,kV,Length")) == TWO
    assert rows_of(read(data, columns="2,3,4,5")) == TWO


def test_a_fault_in_the_values_does_not_hand_the_choice_to_another_sheet():
    faulty = [ROWS[0], ["A", "B", "high", 2]]
    assert "the reliability 'high'" in str(refusal(workbook(Summary=SUMMARY, Wires=faulty)))


def test_of_several_sheets_the_first_that_names_its_places_is_suggested():
    refused = refusal(workbook(Bare=ROWS[1:], Named=ROWS, Also=ROWS))
    assert refused.choices == ["Bare", "Named", "Also"]
    assert str(refused).endswith('--sheet "Named" chooses one')


@pytest.mark.parametrize("rows", [NODES, SUMMARY, ROWS[1:]])
def test_without_a_pair_of_places_the_sheets_are_only_listed(rows):
    refused = refusal(workbook(First=rows, Second=rows))
    assert (refused.code, refused.choices) == ("choose_sheet", ["First", "Second"])
    assert str(refused).endswith("the sheets: First, Second; --sheet chooses one")


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("line", [3, 150])
def test_a_chosen_header_finds_its_sheet(write, line):
    above = [["X", "Y", 7, number] for number in range(line - 1)]
    rows = [*above, *ROWS, ["", "D", 5, 6]]
    wires = Tab(rows, "Wires", merges=[(line + 1, 0, line + 2, 0)])
    data = write(Tab(SUMMARY, "Summary"), Tab(NODES * 60, "Nodes"), wires)
    assert rows_of(read(data, header=line)) == [*TWO, ("B", "D", "5", "6")]


def test_without_a_header_the_sheet_of_bare_wires_is_chosen():
    assert rows_of(read(workbook(Summary=SUMMARY, Wires=ROWS[1:]), header=0)) == TWO


def test_a_header_below_the_end_of_every_sheet():
    refused = refusal(workbook(Summary=SUMMARY, Wires=ROWS), header=999_999_999)
    assert str(refused) == "there is no header on line 999999999: every sheet ends above it"

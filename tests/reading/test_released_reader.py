"""What a release read, this one reads the same, and what it refused is still refused."""

from pathlib import Path

import pytest

from tests.helpers import corpus

RELEASED = Path(__file__).with_name("released")
PARTS = 4

# The files on which a release was at fault. test_forms.py has the right wires for each kind.
TITLE_CHOSE_THE_SEPARATOR = {16, 424, 626, 705, 716, 909, 1109, 1251, 1339}
TOTAL_TAKEN_FOR_A_WIRE = {37, 109, 1512}
JSON_HEADER_TAKEN_FOR_A_WIRE = {1066, 1167, 1412, 1661}
QUOTED_WIRE_TAKEN_FOR_A_COMMENT = {392, 1206}
REFUSED_POSITIONS_UNDER_A_SHORT_HEADER = {836, 977}
REFUSED_A_TOTAL_BETWEEN_TABS = {1322}
CORRECTED = {
    "1.0": REFUSED_POSITIONS_UNDER_A_SHORT_HEADER
    | REFUSED_A_TOTAL_BETWEEN_TABS
    | TITLE_CHOSE_THE_SEPARATOR
    | TOTAL_TAKEN_FOR_A_WIRE
    | JSON_HEADER_TAKEN_FOR_A_WIRE
    | QUOTED_WIRE_TAKEN_FOR_A_COMMENT,
    "1.1": REFUSED_POSITIONS_UNDER_A_SHORT_HEADER | REFUSED_A_TOTAL_BETWEEN_TABS | {909},  # 909: a title
    "1.2": REFUSED_A_TOTAL_BETWEEN_TABS,
}


def gist(outcome):
    """A file with several faults may be refused for another of them."""
    return "refused" if " " in outcome else outcome


@pytest.mark.slow
@pytest.mark.usefixtures("decoder_in_process")
@pytest.mark.parametrize("part", range(PARTS))
def test_the_same_outcome(part):
    numbers = range(part, corpus.SIZE, PARTS)
    found = {number: gist(corpus.outcome(*corpus.file_number(number))) for number in numbers}
    for release, corrected in CORRECTED.items():
        outcomes = (RELEASED / f"{release}.txt").read_text().splitlines()
        changed = {number for number in numbers if found[number] != gist(outcomes[number])}
        assert changed == corrected & set(numbers), release
        assert "refused" not in {found[number] for number in changed}

"""A generated file that any release solved rightly keeps its answer.

released/solved.txt has a line for each release, with the numbers of the files that it solved. To add the
line of the version in the checkout, run `python -m tests.reading.test_released_answers`. Never remove one.
"""

import hashlib
from pathlib import Path

import pytest

import electrician
from tests.helpers.generated_files import file_number

RECORD = Path(__file__).with_name("released") / "solved.txt"
FILE_COUNT = 2000
PARTS = 4


def is_solved(number):
    case = file_number(number)
    try:
        answer = electrician.solve(electrician.read(case.data), cheapest=case.cheapest)
    except electrician.InputError:
        return False
    return (answer.cost, len(answer.order)) == (case.cost, case.wire_count)


def solved_by_release():
    lines = [line.split() for line in RECORD.read_text(encoding="ascii").splitlines()]
    return {release: set(map(int, numbers)) for release, *numbers in lines}


@pytest.mark.parametrize("part", range(PARTS))
def test_no_file_has_lost_its_answer(part):
    solved = sorted(set().union(*solved_by_release().values()))
    lost = {number: file_number(number).data for number in solved[part::PARTS] if not is_solved(number)}
    assert lost == {}


def test_the_record_has_this_release():
    assert electrician.__version__ in solved_by_release()


def test_the_generator_still_gives_the_recorded_files():
    files = b"".join(file_number(number).data for number in range(FILE_COUNT))
    assert hashlib.sha256(files).hexdigest()[:16] == "7ce4048f6769b1c2"


if __name__ == "__main__":
    with RECORD.open("a", encoding="ascii", newline="\n") as record:
        print(electrician.__version__, *filter(is_solved, range(FILE_COUNT)), file=record)

"""The verdict in three parts: the result, the cause and the fix."""

from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given

from electrician.core import diagnosis, verdict
from electrician.core.diagnosis import diagnose
from electrician.writing.verdict_parts import as_text, verdict_parts
from tests.helpers.examples import examples
from tests.helpers.soldering import SAMPLE, ordered_lists, questions, wires_of

INVALID = "This order does not hold each wire exactly once."
ONLY_THE_CLAIM = "The order is optimal, and only the claimed cost is wrong."


def parts(rows, order, claimed=None, cheapest=False):
    found = diagnose(wires_of(rows), np.array(order), claimed, cheapest)
    return list(map(as_text, verdict_parts(found)))


def test_a_right_answer_has_a_result_alone():
    assert parts(SAMPLE, [2, 3, 1, 4], claimed=5) == ["This order leaves 5, the best possible.", "", ""]
    assert parts(SAMPLE, [1, 3, 2, 4], cheapest=True) == ["This order leaves 4, the least possible.", "", ""]


def test_a_losing_order_gets_one_exchange_and_the_count_of_all():
    rows = [(1, 2, 1, 1000), (1, 2, 1, 5000), (3, 4, 1, 1), (3, 4, 1, 2), (5, 6, 1, 2), (5, 6, 1, 1)]
    assert parts(rows, [1, 2, 3, 4, 5, 6], cheapest=True) == [
        "This order leaves 5,003, which is 4,001 above the least, 1,002.",
        "It burns wire 3 at step 4, and keeps wire 4 instead. They cost 1 and 2. "
        "In all, it burns 2 wires that a best order keeps.",
        "Move wire 4 to just before wire 3, and the cost becomes 5,002.",
    ]


def test_a_long_list_gets_its_cause_without_the_step(monkeypatch):
    monkeypatch.setattr(diagnosis, "MAX_BURN_WIRES", 3)
    assert parts(SAMPLE, [1, 2, 3, 4])[1].startswith("It burns wire 1, and keeps wire 2 instead.")


@examples(100)
@given(ordered_lists(), questions)
def test_the_fix_is_the_move_that_the_message_gives(case, question):
    rows, order = case
    tied = wires_of([(a, b, 1, cost) for a, b, _, cost in rows], question)
    found = diagnose(tied, np.array(order), cheapest=question.cheapest)
    message = verdict.verdict_of(found).message
    fix = as_text(verdict_parts(found).fix)
    assert fix.lower().partition(". ")[0].rstrip(".") == message.partition("survives: ")[2]
    assert ("reverse" in fix) == ("reversed" in message)


def test_a_wrong_claim_is_shown_exactly():
    assert parts([(1, 2, 1, "1000.0001")], [1], Decimal("1000.0002")) == [
        "This order leaves 1,000.0001, the best possible. The answer claims 1,000.0002, not 1,000.0001.",
        ONLY_THE_CLAIM,
        "Give the cost as 1000.0001.",
    ]


def test_an_overflow_is_named():
    assert parts([(1, 2, 1, 3 * 10**9)], [1], claimed=-1294967296)[1:] == [
        f"{ONLY_THE_CLAIM} The claim looks like a 32-bit overflow.",
        "Give the cost as 3000000000. Sum the costs in a 64-bit type.",
    ]


@pytest.mark.parametrize(
    ("order", "cause", "fix"),
    [
        (
            [1, 2, 2, 4],
            "Wire 2 is repeated, at steps 2 and 3; wire 3 is missing.",
            "List each wire once, 4 in all.",
        ),
        (
            [0, 1, 2, 3],
            "It numbers the wires from 0, and not from 1.",
            "Add 1 to each number. Then the order leaves 4, which is 1 below the best, 5.",
        ),
        (
            [3, 1, 4],
            "Only the survivors are listed.",
            "Put the other wires before them. Then the order leaves 5, the best possible.",
        ),
    ],
)
def test_an_invalid_order_has_three_parts_too(order, cause, fix):
    assert parts(SAMPLE, order) == [INVALID, cause, fix]

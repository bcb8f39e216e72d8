import doctest
import re
from collections import Counter
from decimal import Decimal
from itertools import permutations
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import electrician
from electrician.core import diagnosis
from electrician.core import verdict as judging
from electrician.core.diagnosis import Fix
from tests.helpers.examples import examples
from tests.helpers.soldering import (
    CLASSIC,
    QUESTIONS,
    SAMPLE,
    as_stated,
    ordered_lists,
    questions,
    solder,
    wires_of,
)


def followed(message, rows, order):
    """The order after doing just what the message says, and the name of that move."""
    order = list(order)
    if past := re.search(r"move wire (\d+) to just (before|after) wire (\d+),", message):
        moved, fixed = int(past[1]), int(past[3])
        order.remove(moved)
        order.insert(order.index(fixed) + (past[2] == "after"), moved)
        return order, "survivor_earlier" if past[2] == "before" else "burned_later"
    to_the_end = re.search(r"move wire (\d+) and every survivor but wire (\d+) to the end,", message)
    burned, survivor = map(int, to_the_end.groups())
    last = ({*order} - {*solder(rows, order)[1], survivor}) | {burned}
    return sorted(order, key=last.__contains__), "survivors_last"


def assert_the_advice_helps(rows, order, question=CLASSIC):
    verdict = electrician.check(wires_of(rows, question), order, question.cheapest)
    assert bool(verdict.fix) == bool(verdict.move) == bool(verdict.lost_count) != verdict.optimal
    if verdict.optimal:
        return verdict
    rows = as_stated(rows, question)
    burns = solder(rows, order)[1]
    fix = verdict.fix
    assert fix.burned in burns and fix.survivor not in burns
    assert fix.step == (burns[fix.burned] if len(rows) <= diagnosis.MAX_BURN_WIRES else None)
    assert (verdict.cycle is None) == (fix.step is None)
    assert re.search(
        rf"wire {fix.burned} \S+ \S+ burns.* wire {fix.survivor} \S+ \S+ survives", verdict.message
    )

    better, move = followed(verdict.message, rows, order)
    cost = solder(rows, better)[0]
    assert cost < verdict.cost if question.cheapest else cost > verdict.cost
    assert verdict.message.endswith(f", and the cost becomes {cost}")
    assert verdict.move == move
    assert ("reversed" in verdict.message) == (solder(rows, order[::-1])[0] == verdict.best)
    return verdict


@examples(300)
@given(ordered_lists(), questions, st.booleans(), st.booleans())
def test_doing_just_what_the_verdict_says_helps(case, question, all_tied, without_steps):
    rows, order = case
    if all_tied:
        rows = [(a, b, 1, p) for a, b, _, p in rows]
    with mock.patch.object(diagnosis, "MAX_BURN_WIRES", 0 if without_steps else len(rows)):
        assert_the_advice_helps(rows, order, question)


@examples(200)
@given(ordered_lists(), questions)
def test_the_losing_cycle_is_one_cycle_and_loses_by_itself(case, question):
    rows, order = case
    rows = [(a, b, r % 2, p) for a, b, r, p in rows]  # many ties, so that many orders lose
    verdict = electrician.check(wires_of(rows, question), order, question.cheapest)
    assert (verdict.cycle is None) == verdict.optimal
    if verdict.optimal:
        return
    assert list(verdict.cycle) == [wire for wire in order if wire in verdict.cycle]
    alone = [rows[wire - 1] for wire in verdict.cycle]
    assert set(Counter(place for row in alone for place in row[:2]).values()) == {2}

    own = electrician.check(wires_of(alone, question), range(1, len(alone) + 1), question.cheapest)
    assert verdict.cycle[own.fix.burned - 1] == verdict.fix.burned
    assert verdict.fix.survivor in verdict.cycle
    assert len(own.cycle) == len(alone)


def test_of_two_ways_to_swap_a_pair_the_one_that_helps_is_named():
    rows = [(4, 1, 1, 3), (2, 4, 1, 4), (3, 1, 1, 1), (5, 2, 3, 4), (3, 1, 1, 7), (5, 4, 1, 9), (3, 5, 2, 4)]
    verdict = assert_the_advice_helps(rows, [7, 3, 2, 5, 6, 4, 1])
    assert verdict.message.endswith("move wire 1 to just before wire 5, and the cost becomes 24")


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize(
    ("rows", "move"),
    [
        ([(1, 2, 1, 2), (1, 2, 1, 1)], "survivor_earlier"),
        ([(1, 2, 1, 2), (1, 2, 1, 0), (1, 2, 1, 1)], "burned_later"),
        ([(1, 3, 1, 2), (2, 3, 1, 3), (1, 2, 1, 0), (1, 2, 1, 1)], "survivors_last"),
    ],
)
def test_each_move_is_given_where_it_is_needed(rows, move, question):
    rows = [(a, b, r, -p if question.cheapest else p) for a, b, r, p in rows]
    assert assert_the_advice_helps(rows, list(range(1, len(rows) + 1)), question).move == move


@examples(60)
@given(ordered_lists(most=5, places=4), questions)
def test_the_lost_wires_are_counted_against_the_nearest_best_order(case, question):
    rows, order = case
    verdict = electrician.check(wires_of(rows, question), order, question.cheapest)
    rows = as_stated(rows, question)
    burned = solder(rows, order)[1].keys()
    outcomes = [solder(rows, other) for other in permutations(order)]
    lost = min(len(burned - burns.keys()) for cost, burns, _ in outcomes if cost == verdict.best)
    assert verdict.lost_count == lost
    assert (f"it burns {lost} wire" in verdict.message) == (lost > 0)


@examples(100)
@given(ordered_lists(most=6, places=4), questions, st.integers(1, 4))
def test_a_list_of_survivors_alone_is_recognised(case, question, length):
    rows, order = case
    others, listed = order[:-length], order[-length:]
    verdict = electrician.check(wires_of(rows, question), listed, question.cheapest)
    cost, burns, _ = solder(as_stated(rows, question), order)
    are_the_survivors = bool(others) and burns.keys() == set(others)
    hint = f"only the survivors are listed; with the other wires before them, cost {cost} is"
    assert (hint in verdict.message) == ("only the survivors" in verdict.message) == are_the_survivors
    assert not (others and verdict.optimal)


@pytest.mark.parametrize(
    ("ids", "burned", "survivor"),
    [
        (["A27", "A25-1", "x", "y"], "wire A27", "wire A25-1"),
        (["1", "2", "3", "4"], "wire 1", "wire 2"),
        (["2", "1", "3", "4"], "wire 2 (number 1)", "wire 1 (number 2)"),
        (["Main line", "\x1b[2J{0}\n", "x", "y"], "wire 'Main line'", r"wire '\x1b[2J{0}\n'"),
        (["", "L", "L", "y"], "wire number 1", "wire L (number 2)"),
        (["x" * 500, "B", "C", "D"], f"wire {'x' * 39}… (number 1)", "wire B"),
    ],
)
def test_wires_are_named_by_their_own_ids(ids, burned, survivor):
    def check(order):
        return judging.check(wires_of(SAMPLE), order, ids=ids)

    assert f"survives: move {survivor} to just before {burned}," in check([1, 2, 3, 4]).message
    assert check([1, 2, 3, 4]).fix == Fix(burned=1, survivor=2, step=3)
    assert check([1, 1, 3, 4]).message == f"{burned} is repeated, at steps 1 and 2; {survivor} is missing"


def test_a_wires_number_follows_its_id_unless_they_are_the_same():
    message = judging.check(wires_of(SAMPLE), [1, 2, 3, 4], ids=["1", "L9", "3", "4"]).message
    assert "wire 1 (cost 3) burns at step 3 and wire L9 (number 2, cost 2) survives" in message


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ([1, 2, 2, 4], "wire 2 is repeated, at steps 2 and 3; wire 3 is missing"),
        ([1, 2, 3], "wire 4 is missing; the order has 3 wires, not 4"),
        ([], "wire 1 is missing; the order has 0 wires, not 4"),
        ([0, 1, 2, 4], "wire 0 at step 1 is out of range: the wires are numbered 1 to 4"),
        ([1, 2, 3, 2**70], f"wire {2**70} at step 4 is out of range: the wires are numbered 1 to 4"),
    ],
)
def test_an_order_must_hold_each_wire_once(order, message):
    assert electrician.check(SAMPLE, order) == electrician.Verdict(False, None, 5, message)
    with pytest.raises(electrician.InputError, match=message):
        electrician.burns(SAMPLE, order)


@pytest.mark.parametrize(
    "order", ["1 2 3 4", [1, 2, 3, 4.5], [1, 2, 3, True], None, np.array(4), np.eye(4, dtype=int)]
)
def test_an_order_must_be_whole_numbers(order):
    with pytest.raises(electrician.InputError, match="wire number"):
        electrician.check(SAMPLE, order)


@pytest.mark.parametrize(
    ("order", "cheapest", "message"),
    [
        ([2, 3, 1, 4], False, "cost 5 is the best possible"),
        ([1, 3, 2, 4], True, "cost 4 is the least possible"),
        (
            [1, 2, 3, 4],
            False,
            "cost 4 is below the best, 5, by 1; reversed, the order would be optimal; "
            "it burns 1 wire that a best order keeps; "
            "wire 1 (cost 3) burns at step 3 and wire 2 (cost 2) survives: "
            "move wire 2 to just before wire 1, and the cost becomes 5",
        ),
        (
            [2, 3, 1, 4],
            True,
            "cost 5 is above the least, 4, by 1; reversed, the order would be optimal; "
            "it burns 1 wire that a best order keeps; "
            "wire 2 (cost 2) burns at step 3 and wire 1 (cost 3) survives: "
            "move wire 1 to just before wire 2, and the cost becomes 4",
        ),
    ],
)
def test_the_words_suit_the_question(order, cheapest, message):
    assert electrician.check(SAMPLE, order, cheapest=cheapest).message == message


def test_the_gap_is_exact():
    rows = [(1, 2, 1, "1e40"), (1, 2, 1, "0.1")]
    assert electrician.check(rows, [1, 2]).gap == Decimal("9" * 40 + ".9")


def test_a_long_list_gets_its_fix_without_the_step(monkeypatch):
    monkeypatch.setattr(diagnosis, "MAX_BURN_WIRES", 3)
    verdict = electrician.check(SAMPLE, [1, 2, 3, 4])
    assert verdict.fix == Fix(burned=1, survivor=2, step=None)
    assert "burns and wire 2" in verdict.message


@pytest.mark.parametrize(("order", "is_optimal"), [([2, 3, 1, 4], True), ([1, 2, 3, 4], False)])
def test_a_wrong_claim_is_told_from_a_wrong_order(order, is_optimal):
    verdict = judging.check(wires_of(SAMPLE), order, claimed=Decimal(6))
    assert not verdict.optimal
    assert ("only the claimed cost is wrong" in verdict.message) == is_optimal


@pytest.mark.parametrize(
    ("cost", "claimed", "overflows"),
    [
        (3 * 10**9, -1294967296, True),
        (7 * 10**9, -1589934592, True),
        (7 * 10**9, 2705032704, True),
        (5 * 10**9, 705032704, True),
        (-3 * 10**9, 1294967296, True),
        (5 * 10**9, 705032705, False),
        (5, 5 + 2**32, False),
        (10**10, 10**10 - 2**32, False),
        ("5000000000.5", 705032704, False),
    ],
)
def test_a_cost_cut_to_32_bits_is_recognised(cost, claimed, overflows):
    message = judging.check(wires_of([(1, 2, 1, cost)]), [1], Decimal(claimed)).message
    assert f"claims cost {claimed}, but its order gives {cost}" in message
    assert ("32-bit overflow" in message) == overflows


@pytest.mark.parametrize(
    ("order", "fares"),
    [([1, 2, 0, 3], "cost 5 is the best possible"), ([0, 1, 2, 3], "cost 4 is below the best, 5, by 1")],
)
def test_an_order_counted_from_0_is_wrong_and_judged_as_it_was_meant(order, fares):
    fault = f"wire 0 at step {order.index(0) + 1} is out of range: the wires are numbered 1 to 4"
    verdict = electrician.check(SAMPLE, order)
    assert (verdict.optimal, verdict.cost, verdict.gap, verdict.fix) == (False, None, None, None)
    assert verdict.message.startswith(f"{fault}, and this order is counted from 0")
    assert f"with 1 added to each number, {fares}" in verdict.message
    with pytest.raises(electrician.InputError, match="counted from 0"):
        electrician.burns(SAMPLE, order)


def test_the_example_in_the_verdicts_docstring_runs():
    results = doctest.testmod(judging)
    assert results.attempted and not results.failed

"""Orders that are written in the file's own ids. None of this needs a store."""

import json
import random

import pytest

from electrician.common.errors import InputError
from electrician.common.options import Options
from electrician.http.page import draft, soldering
from electrician.http.page.checking import check_draft
from electrician.http.page.order_view import OrderView
from electrician.http.page.overview import whole_order

WORDS = ["A1", "A2", "A25-1"]
SPACED = ["Line 1", "Line 2", "Line 1 b"]
SHUFFLED = ["3", "1", "2"]
OPTIONS = Options(id_column="Road")


def parallel_wires(ids):
    """These cost 10, 20, 30 and so on, and the last soldered stands."""
    rows = [{"Road": own, "from": "A", "to": "B", "r": 1, "p": 10 * n} for n, own in enumerate(ids, 1)]
    return json.dumps(rows).encode()


def checked(ids, answer, in_ids=True):
    data = answer if isinstance(answer, bytes) else answer.encode()
    return check_draft(parallel_wires(ids), data, in_ids, OPTIONS)


def copied(ids):
    """What the button "Copy order" gives."""
    reading = draft.read(parallel_wires(ids), OPTIONS)
    best = soldering.simulate_best_order(reading.wires, False)
    return whole_order(OrderView(reading.wires, reading.ids(), best))


@pytest.mark.parametrize(
    ("ids", "answer"),
    [
        (WORDS, "A25-1 A1 A2"),
        (WORDS, "20\nA25-1 A1 A2\n"),
        (WORDS, "[20, 'A25-1', 'A1', 'A2']"),
        (WORDS, "Road\r\nA25-1\r\nA1\r\nA2\r\n".encode("utf-16")),
        (SPACED, "Line 1 b\nLine 1\nLine 2"),
        (SPACED, "Line 1 b, Line 1, Line 2"),
        (SPACED, "20\nLine 1 b\tLine 1\tLine 2"),
        (["a, b", "a", "b"], 'b\n"a, b"\na'),
        (["10", "20", "30"], "30 10 20"),
        (["10", "20", "30"], "20\n30 10 20"),
        (["0", "1", "2"], "2 0 1"),
        (SHUFFLED, "2 3 1"),
        (SHUFFLED, "20\n2 3 1"),
        (SHUFFLED, "20\nRoad\n2\n3\n1"),
    ],
)
def test_each_spelling_is_the_same_order(ids, answer):
    reply = checked(ids, answer)
    assert reply["verdict"]["cost"] == 20
    in_numbers = checked(ids, "20\n3 1 2", in_ids=False)
    assert (reply["verdict"], reply["test"]) == (in_numbers["verdict"], in_numbers["test"])


def test_what_copy_gives_is_optimal_with_or_without_the_cost():
    pick = random.Random(34)
    pieces = ["1", "2", "3", "10", "30", "Cable", "Road", "é", *" \t\n\xa0,;[]'\"-."]
    for _ in range(150):
        texts = ("".join(pick.choices(pieces, k=pick.randint(1, 3))) for _ in range(pick.randint(1, 4)))
        ids = list({" ".join(text.split()): text for text in texts}.values())
        order, cost = copied(ids), 10 * len(ids)
        for answer in order, f"{cost}\n{order}", f"{cost} {order}":
            assert checked(ids, answer, in_ids=None)["verdict"]["optimal"], (ids, answer)


def test_a_claimed_cost_is_still_judged():
    assert checked(WORDS, "30\nA1 A2 A25-1")["verdict"]["optimal"]
    assert not checked(WORDS, "31\nA1 A2 A25-1")["verdict"]["optimal"]


def test_an_id_too_many_is_not_taken_for_a_cost():
    assert "wire A1 is repeated" in checked(WORDS, "A1 A1 A2 A25-1")["verdict"]["message"]


def test_the_choice_alone_decides_and_the_reply_says_which_it_was():
    as_ids, as_numbers = (checked(SHUFFLED, "30\n1 2 3", in_ids) for in_ids in (True, False))
    assert (as_ids["verdict"]["cost"], as_numbers["verdict"]["cost"]) == (10, 30)
    assert as_ids["note"].startswith("Read as the ids in the column 'Road'. For a downloaded answer")
    assert as_numbers["note"].startswith("Read as wire numbers")
    assert check_draft(b"1 2 3 4", b"1", None, Options())["note"] is None


def test_ids_that_repeat_are_not_the_default_and_stay_in_the_small_test():
    reply = checked(["M1", "M1", ""], "3 2 1", in_ids=None)
    assert reply["note"].startswith("Read as wire numbers")
    test = reply["test"]
    assert draft.read(test["text"].encode(), Options.of(**test["options"])).id_header == "id"


@pytest.mark.parametrize(
    ("ids", "answer", "message"),
    [
        (WORDS, "A1 A9 A2", "step 2 of the order: 'A9' is not an id in the column 'Road'"),
        (WORDS, "30\n1 2 3", "choose “Wire numbers”"),
        (SPACED, "Line 1 b Line 1 Line 2", "if ids hold spaces, put one on each line"),
        (["L0", "L7", "L7"], "L0 L7", "2 wires have the id 'L7'"),
        (WORDS, " ", "the answer is empty"),
        (WORDS, "30", "no order follows the cost"),
    ],
)
def test_what_names_no_one_wire_is_refused(ids, answer, message):
    with pytest.raises(InputError, match=message):
        checked(ids, answer)


def test_an_order_in_ids_needs_ids():
    with pytest.raises(InputError, match="these wires have none"):
        check_draft(b"1 2 3 4", b"1", True, Options())


@pytest.mark.parametrize("header", ["id", "Cable"])
@pytest.mark.parametrize(("added", "cause"), [("C1", "2 wires have the id 'C1'"), ("", "wire 3 has no id")])
def test_an_edit_that_spoils_the_ids_is_named_as_the_cause(header, added, cause):
    text = f"Owner,{header},from,to,r,p\nJo,C1,A,B,1,5\nJo,C2,B,C,1,6\nJo,{added},C,D,1,7\n"
    with pytest.raises(InputError, match=f"{cause} in the column '{header}'"):
        check_draft(text.encode(), b"C2 C1", True, Options())

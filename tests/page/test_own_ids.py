"""Orders that are written in the file's own ids."""

import json

import pytest

from tests.helpers.calls import http

WORDS = ["A1", "A2", "A25-1"]
SPACED = ["Line 1", "Line 2", "Line 1 b"]
SHUFFLED = ["3", "1", "2"]


def checked(function, ids, answer):
    """Of three parallel wires that cost 10, 20 and 30, the last soldered stands."""
    rows = [{"id": own, "from": "A", "to": "B", "r": 1, "p": 10 * n} for n, own in enumerate(ids, 1)]
    solution = function({"wires": json.dumps(rows)})["id"]
    return http(function).post(f"/api/page/solutions/{solution}/orders", data=answer).json


@pytest.mark.parametrize(
    ("ids", "answer"),
    [
        (WORDS, "A25-1 A1 A2"),
        (WORDS, "3 1 2"),
        (WORDS, "20\nA25-1 A1 A2\n"),
        (WORDS, "['A25-1', 'A1', 'A2']"),
        (WORDS, "id\r\nA25-1\r\nA1\r\nA2\r\n".encode("utf-16")),
        (SPACED, "Line 1 b\nLine 1\nLine 2"),
        (SPACED, "Line 1 b, Line 1, Line 2"),
        (SPACED, "20\nLine 1 b\tLine 1\tLine 2"),
        (["a, b", "a", "b"], 'b\n"a, b"\na'),
        (["10", "20", "30"], "30 10 20"),
        (["10", "20", "30"], "20\n30 10 20"),
        (["10", "20", "30"], "20\n3 1 2"),
        (["0", "1", "2"], "2 0 1"),
        (SHUFFLED, "2 3 1"),
        (SHUFFLED, "20\n3 1 2"),
        (SHUFFLED, "id\n2\n3\n1"),
    ],
)
def test_each_spelling_is_the_same_order(function, ids, answer):
    reply = checked(function, ids, answer)
    assert reply["verdict"]["cost"] == 20
    in_numbers = checked(function, ids, "20\n3 1 2")
    assert (reply["verdict"], reply["test"]) == (in_numbers["verdict"], in_numbers["test"])


def test_a_claimed_cost_is_still_judged(function):
    assert checked(function, WORDS, "30\nA1 A2 A25-1")["verdict"]["optimal"]
    assert not checked(function, WORDS, "31\nA1 A2 A25-1")["verdict"]["optimal"]


def test_where_ids_could_be_wire_numbers_the_reply_says_which_were_read(function):
    assert checked(function, SHUFFLED, "20\n3 1 2")["note"].startswith("Read as wire numbers.")
    assert checked(function, SHUFFLED, "3 1 2")["note"].startswith("Read as the ids in the column 'id'. For")
    assert checked(function, SHUFFLED, "id 3 1 2")["note"] == "Read as the ids in the column 'id'."
    for ids in WORDS, ["1", "2", "3"]:
        assert checked(function, ids, "3 1 2")["note"] is None


@pytest.mark.parametrize(
    ("ids", "answer", "message"),
    [
        (WORDS, "A1 A9 A2", "step 2 of the order: 'A9' is not an id in the column 'id'"),
        (SPACED, "Line 1 b Line 1 Line 2", "if ids hold spaces, put one on each line"),
        ([*map("L{}".format, range(120)), "L7"], "L0 L7", "2 wires have the id 'L7'"),
        (WORDS, " ", "the answer is empty"),
    ],
)
def test_what_names_no_one_wire_is_refused(function, ids, answer, message):
    assert message in checked(function, ids, answer)["error"]["message"]

"""The options, by every entry point."""

import json

import pytest
import requests

from electrician.common.options import Options
from electrician.service.option_fields import options_in
from tests.helpers.calls import SAMPLE, another_instance, http, keys, objects, refusal, s3_event

ROWS = [[10, 20, 5, 3], [20, 11, 5, 2], [10, 11, 7, 1], [1, 2, 1, 1]]
TABLE = "from,to,reliability,cost\nA,B,5,30\nB,C,5,20\nA,C,7,1\n"

# For each option, a file and its answer. Without the option, TABLE gives 31 and the last file is refused.
CASES = {
    "failure_rate": (TABLE, b"50\n3 1 2\n"),
    "cheapest": (TABLE, b"21\n1 3 2\n"),
    "skip_bad_rows": (TABLE.replace("B,C", "B,D,,9\nB,C"), b"31\n2 3 1\n"),
}


def by_query(function, s3, text, field, value="true"):
    return http(function).post(f"/api/solutions?{field}={value}", data=text).json


def by_event(function, s3, text, field, value=True):
    return function({"wires": text, field: value})


def by_metadata(function, s3, text, field, value="true"):
    s3.put_object(Bucket="wires", Key="inbox/a", Body=text, Metadata={field: str(value)})
    function(s3_event("inbox/a"))
    (entry,) = http(function).get("/api/solutions").json["items"]
    assert objects(s3, "outbox/") == {"outbox/a.answer.txt": requests.get(entry["links"]["answer"]).content}
    return entry


@pytest.mark.parametrize("way_in", [by_query, by_event, by_metadata])
@pytest.mark.parametrize("field", ["failure-rate", "skip_bad_rows", "cheapest"])
def test_an_option_is_used_stored_and_used_again_for_a_check(function, s3, way_in, field):
    option = field.replace("-", "_")
    text, answer = CASES[option]
    solution = way_in(function, s3, text, field)
    assert requests.get(solution["links"]["answer"]).content == answer
    assert [name for name, value in solution["options"].items() if value] == [option]
    assert solution["columns"] == ["from", "to", "reliability", "cost"]
    later = http(another_instance(function))
    assert later.post(f"/api/solutions/{solution['id']}/check", data=answer).json["optimal"]


@pytest.mark.parametrize("way_in", [by_query, by_event, by_metadata])
@pytest.mark.parametrize(
    ("field", "value", "text"),
    [
        ("delimiter", "~", "A~B~5~7\nB~C~5~8"),
        ("missing", "-1", "0 7 -1\n7 0 8\n-1 8 0"),
        ("header", 0, "from,to,5,7\nto,via,5,8"),
    ],
)
def test_an_option_with_a_value_is_used_stored_and_used_again(function, s3, way_in, field, value, text):
    solution = way_in(function, s3, text, field, value)
    assert (solution["cost"], solution["options"][field]) == (15, value)
    assert another_instance(function)({"id": solution["id"], "order": [1, 2]})["best"] == 15


def test_the_header_counts_the_rows_of_an_event(function):
    assert function({"wires": [[0, 1, 2, 3], *ROWS], "header": 1})["cost"] == 5


def test_both_spellings_give_the_same_options():
    expected = Options(failure_rate=True, skip_bad_rows=True)
    assert options_in({"failure_rate": "true", "skip-bad-rows": "true", "other": "x"}) == expected
    assert options_in({"failure-rate": "1", "failure_rate": "1", "skip_bad_rows": "1"}) == expected


def test_one_weight_and_cheapest_is_the_lightest_forest_in_a_check_too(function):
    solution = function({"wires": "A B 5\nB C 9\nA C 7\n", "cheapest": True})
    assert (solution["cost"], solution["options"]["failure_rate"]) == (12, False)
    function({"id": solution["id"], "prepare": True})
    verdict = another_instance(function)({"id": solution["id"], "order": [3, 2, 1]})
    assert (verdict["optimal"], verdict["best"]) == (True, 12)


def test_only_a_solution_with_one_weight_says_so(function):
    files = ["A B 5\nB C 9", "0 7 1\n7 0 8\n1 8 0", SAMPLE, TABLE]
    assert [function({"wires": text}).get("has_one_weight") for text in files] == [True, True, None, None]


def test_a_dearer_order_is_above_the_least(function):
    solution = function({"wires": TABLE, "cheapest": True})
    verdict = function({"id": solution["id"], "order": [2, 3, 1]})
    assert (verdict["optimal"], verdict["cost"], verdict["best"], verdict["gap"]) == (False, 31, 21, 10)


@pytest.mark.parametrize(
    ("rows", "options", "cost", "order", "stored"),
    [
        (ROWS, {"failure_rate": True}, 6, [3, 4, 1, 2], SAMPLE),
        (ROWS, {"cheapest": True, "strict": True}, 4, [1, 3, 2, 4], SAMPLE),
        (ROWS, {"skip_bad_rows": True}, 5, [2, 3, 1, 4], SAMPLE),
        ([[1, 2, 0, -3], [1, 2, 4, 9]], {"failure_rate": True}, -3, [2, 1], "2\n1 2 0 -3\n1 2 4 9\n"),
        ([[7, 7, 1, 1], *ROWS], {"skip_bad_rows": True}, 5, [2, 3, 1, 4], None),
        ([*ROWS, [1, 9, None, 1]], {"skip_bad_rows": True}, 5, [2, 3, 1, 4], None),
    ],
)
def test_rows_of_integers_keep_their_own_values(function, rows, options, cost, order, stored):
    solution = function({"wires": rows, **options})
    assert (solution["cost"], solution["order"]) == (cost, order)
    assert requests.get(solution["links"]["source"]).text == (stored or json.dumps(rows))
    assert function({"id": solution["id"], "order": order})["optimal"]


@pytest.mark.parametrize(
    ("event", "released_id"),
    [
        ({"wires": SAMPLE}, "bdc4a7e9b8b121dbe365b6242d11ad22"),
        ({"wires": ROWS, **dict.fromkeys(CASES, False)}, "bdc4a7e9b8b121dbe365b6242d11ad22"),
        ({"wires": ROWS, "strict": True}, "9f4d4581e9431e72608d94a4e2d10535"),
        ({"wires": [["A", "B", 1, 0.5]]}, "8986f8420fde81878ff107cea4d688d0"),
        (
            {"wires": "x,y,z,ü\nA,B,1,2", "columns": "x,y,z,ü", "sheet": "S"},
            "ea1c07b6111fc29a464d9f9588c357d4",
        ),
    ],
)
def test_without_a_new_option_the_id_is_that_of_release_1_0(function, event, released_id):
    assert function(event)["id"] == released_id


def test_each_option_makes_a_solution_of_its_own(function):
    ids = {function({"wires": SAMPLE, option: True})["id"] for option in CASES}
    assert len(ids | {function({"wires": SAMPLE})["id"]}) == 4


@pytest.mark.parametrize("query", ["cheapest=maybe", "failure-rate=2", "failure_rate=1&failure-rate=0"])
def test_an_unclear_option_is_refused(function, s3, query):
    reply = http(function).post(f"/api/solutions?{query}", data=SAMPLE)
    assert (refusal(reply), keys(s3)) == ((400, "bad_request"), [])

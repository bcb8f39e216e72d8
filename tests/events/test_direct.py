import json
import logging
import subprocess
import sys

import pytest
import requests

from benchmarks import shapes
from electrician import reading
from electrician.common import limits
from electrician.handler import handler
from tests.helpers.calls import ANSWER, SAMPLE, before_each_call, keys

SWITCHES = "strict", "failure_rate", "skip_bad_rows", "cheapest"
ROWS = [[10, 20, 5, 3], [20, 11, 5, 2], [10, 11, 7, 1], [1, 2, 1, 1]]


def test_the_handler_solves_stores_and_fetches(s3, monkeypatch):
    monkeypatch.setenv("ELECTRICIAN_BUCKET", "wires")
    solution = handler({"wires": SAMPLE, "name": "sample.txt"}, None)
    links, solution_id, created = solution.pop("links"), solution.pop("id"), solution.pop("created")
    counts = {"wire_count": 4, "place_count": 5, "survivor_count": 3, "component_count": 2}
    assert solution.pop("is_new")
    assert solution == {
        "name": "sample.txt",
        **counts,
        "cost": 5,
        "cost_text": "5",
        "order": [2, 3, 1, 4],
        "notes": [],
        "columns": ["1", "2", "3", "4"],
        "options": {"columns": None, "sheet": None} | dict.fromkeys(SWITCHES, False),
    }
    assert requests.get(links["source"]).text == SAMPLE
    assert requests.get(links["answer"]).content == ANSWER
    assert links["answer"].startswith("https://wires.s3.")
    assert "X-Amz-Signature" in links["answer"]
    again = handler({"id": solution_id}, None)
    assert again == solution | {"id": solution_id, "created": created, "links": again["links"]}


@pytest.mark.parametrize(
    ("event", "cost"),
    [
        ({"wires": ROWS, "strict": True}, "5"),
        ({"wires": [["A", "B", 1, 0.1], ["B", "C", "1", "0.2"]]}, "0.3"),
        ({"wires": [[1, 2, 3, 10**30]]}, str(10**30)),
        ({"wires": [{"x": 1, "y": 2, "q": 3, "m": 4}], "columns": ["x", "y", "q", "m"]}, "4"),
        ({"wires": ROWS, "columns": "1,2,4,3"}, "11"),
    ],
)
def test_rows(function, event, cost):
    assert function(event)["cost_text"] == cost


def test_an_order_is_judged(function):
    verdict = function({"id": function({"wires": SAMPLE})["id"], "order": [1, 2, 3, 4]})
    assert "move wire 2 to just before wire 1" in verdict.pop("message")
    assert verdict.pop("fix") == {"burned": 1, "survivor": 2, "step": 3}
    assert (verdict.pop("move"), verdict.pop("lost_count")) == ("survivor_earlier", 1)
    assert verdict.pop("cycle") == [1, 2, 3]
    assert (verdict.pop("gap"), verdict.pop("gap_text")) == (1, "1")
    assert verdict == {"optimal": False, "cost": 4, "cost_text": "4", "best": 5, "best_text": "5"}


def test_an_upload_is_solved_and_a_long_order_is_left_to_the_link(function, s3):
    s3.put_object(
        Bucket="wires", Key="uploads/big.txt", Body=shapes.classic(shapes.make(shapes.sparse, 200_001))
    )
    solution = function({"key": "uploads/big.txt"})
    assert (solution["name"], solution["order"]) == ("big.txt", None)
    assert len(requests.get(solution["links"]["answer"]).text.split()) == 200_002


def test_an_upload_past_the_limit_is_not_read(function, s3, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 10)
    s3.put_object(Bucket="wires", Key="uploads/big", Body=SAMPLE)
    before_each_call(function, lambda operation, _: calls.append(operation))
    calls = []
    assert function({"key": "uploads/big"})["error"]["code"] == "too_large"
    assert calls == ["HeadObject"]


@pytest.mark.parametrize(
    ("event", "code", "message"),
    [
        ({"wires": "2\n1 2 3 4\n2 3 x 5"}, "bad_input", "line 3: the reliability 'x' is not a number"),
        ({"wires": "K\ufffdche,B,1,2"}, "bad_input", "lost characters"),
        ({"wires": "\ud800"}, "bad_input", "lost characters"),
        ({"wires": []}, "bad_input", "empty"),
        ({"wires": [[1, 1, 2, 3]]}, "bad_input", "wire 1: both ends"),
        ({"wires": [[1, 2, True, 3]]}, "bad_input", "wire 1: the reliability"),
        ({"wires": [1, 2, 3, 4]}, "bad_input", "wire 1: expected a list of 4 values"),
        ({"wires": [[1, 2, 0, 3]], "strict": True}, "bad_input", "classic limits"),
        ({"wires": "x,y,z,w\nA,B,1,2"}, "choose_columns", "x, y, z, w"),
        ({"wires": 4}, "bad_request", "wires must be"),
        ({"wires": SAMPLE, "colums": "1,2,3,4"}, "bad_request", "'colums' does not go with 'wires'"),
        ({"wires": SAMPLE, "strict": "maybe"}, "bad_request", "strict must be"),
        ({"wires": SAMPLE, "name": 3}, "bad_request", "name must be"),
        ({"wires": SAMPLE, "id": "x"}, "bad_request", "one of"),
        ([], "bad_request", "one of"),
        (None, "bad_request", "one of"),
        ({"id": "0" * 32}, "not_found", "no solution"),
        ({"id": "x", "explain": "yes"}, "bad_request", "explain must be true or false"),
        ({"id": "x", "explain": True, "order": [1]}, "bad_request", "only one of"),
        ({"id": "x", "losses": True}, "bad_request", 'needs "explain": true'),
        ({"id": "x", "explain": True, "losses": 1}, "bad_request", "losses must be true or false"),
        ({"id": "x", "cheapest": True}, "bad_request", "'cheapest' does not go with 'id'"),
        ({"id": "x", "delete": True, "prepare": True}, "bad_request", "only one of"),
        ({"id": "x", "delete": "false"}, "bad_request", "delete must be true or false"),
        ({"id": "0" * 32, "delete": True}, "not_found", "no solution"),
        ({"list": False}, "bad_request", "list must be true"),
        ({"list": True, "limit": 0}, "bad_request", "limit must be"),
        ({"list": True, "limit": True}, "bad_request", "limit must be"),
        ({"list": True, "after": "x"}, "bad_request", "after must be"),
        ({"list": True, "name": 3}, "bad_request", "name must be"),
        ({"list": True, "delete": True}, "bad_request", "'delete' does not go with 'list'"),
        ({"upload": True, "name": "x"}, "bad_request", "takes: no other field"),
        ({"id": "../x"}, "not_found", "no solution"),
        ({"key": "uploads/none"}, "not_found", "no upload"),
        ({"key": "inbox/a"}, "bad_request", "under uploads/"),
        ({"key": "uploads/../inbox/a"}, "bad_request", "under uploads/"),
    ],
    ids=ascii,
)
def test_a_refusal_is_returned_and_logged_and_stores_nothing(function, s3, caplog, event, code, message):
    error = function(event)["error"]
    assert error["code"] == code
    assert message in error["message"]
    assert [record.outcome for record in caplog.records] == [code]
    assert keys(s3) == []


HALF = "x\ud83d"
ODD_ROW = {HALF: 1, "y": 2, "q": 3, "m": 4}


@pytest.mark.parametrize(
    ("event", "field"),
    [
        ({"wires": [ODD_ROW]}, "error"),
        ({"wires": [ODD_ROW], "columns": list(ODD_ROW)}, "options"),
        ({"wires": SAMPLE, "sheet": HALF}, "options"),
    ],
    ids=["choices", "columns", "sheet"],
)
def test_half_a_surrogate_pair_is_replaced_anywhere_in_a_reply(function, event, field):
    reply = function(event)
    as_the_runtime_sends_it = json.dumps(reply, ensure_ascii=False).encode()
    assert "x\ufffd" in str(json.loads(as_the_runtime_sends_it)[field])


def test_a_whole_surrogate_pair_is_kept(function):
    assert function(json.loads('{"wires": "1 2 3 4", "name": "\\ud83d\\udd0c"}'))["name"] == "🔌"


def test_a_fault_of_ours_shows_no_trace_and_logs_no_content(function, monkeypatch, caplog):
    monkeypatch.setattr(reading, "read", lambda data, *_: int(data))
    with caplog.at_level(logging.INFO):
        assert function({"wires": "a secret"})["error"]["code"] == "internal"
    assert "ValueError" in caplog.text
    assert "secret" not in caplog.text


@pytest.mark.slow
def test_a_direct_event_loads_only_what_it_needs():
    script = f"""if True:
        import sys
        from benchmarks.instant_s3 import InstantS3
        from electrician.handler import Function, Store
        print(Function(Store(InstantS3().bucket), print)({{"wires": {SAMPLE!r}}})["cost"], *sys.modules)
    """
    cost, *modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert cost == "5"
    assert not {"flask", "moto", "python_calamine", "electrician.reading.pipeline"} & set(modules)

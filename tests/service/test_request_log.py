"""The one log line of each request."""

import logging
import re

import pytest

from electrician import reading
from electrician.common.errors import Refusal
from electrician.local.runtime import Context
from tests.helpers.calls import SAMPLE, fail_calls, http, objects, request_records, s3_event

CONTEXT = Context("the-request")
UNKNOWN = "0" * 32


@pytest.fixture
def logged(caplog):
    """Gives some fields of each line that was written since the last call."""

    def take(*fields):
        lines = [tuple(getattr(record, field) for field in fields) for record in request_records(caplog)]
        caplog.clear()
        return lines

    return take


def test_a_direct_event_gets_one_line_with_its_action(function, logged):
    id = function({"wires": SAMPLE}, CONTEXT)["id"]
    ((duration, *line),) = logged("duration_ms", "levelname", "request_id", "source", "action", "wire_count")
    assert duration > 0
    assert line == ["INFO", "the-request", "direct", "solve", 4]
    for event, line in [
        ({"id": id}, ("fetch", "ok", id, 4)),
        ({"id": id, "order": [1]}, ("check", "ok", id, 4)),
        ({"id": id, "explain": True}, ("explain", "ok", id, 4)),
        ({"id": id, "tree": True}, ("tree", "ok", id, 4)),
        ({"id": id, "prepare": True}, ("prepare", "ok", id, 4)),
        ({"list": True}, ("list", "ok", None, None)),
        ({"upload": True}, ("upload", "ok", None, None)),
        ({"id": id, "delete": True}, ("delete", "ok", id, None)),
        ({"id": id}, ("fetch", "not_found", id, None)),
        ({"wires": "", "colums": 1}, ("solve", "bad_request", None, None)),
        ("nonsense", (None, "bad_request", None, None)),
    ]:
        function(event)
        assert logged("action", "outcome", "solution_id", "wire_count") == [line]


def test_an_http_request_gets_one_line_with_its_action(function, logged):
    id = function({"wires": SAMPLE})["id"]
    logged()
    for request, line in {
        "POST /api/solutions": ("solve", "bad_input", None),
        "GET /api/solutions": ("list", "ok", None),
        f"GET /api/solutions/{id}": ("fetch", "ok", id),
        f"POST /api/solutions/{UNKNOWN}/check": ("check", "not_found", UNKNOWN),
        f"GET /api/solutions/{id}/explanation": ("explain", "ok", id),
        f"GET /api/solutions/{id}/tree": ("tree", "ok", id),
        "POST /api/uploads": ("upload", "ok", None),
        f"GET /api/page/solutions/{id}/overview": ("page", "ok", id),
        "GET /": ("page", "ok", None),
        "GET /favicon.ico": ("page", "not_found", None),
        "GET /api/nothing": (None, "not_found", None),
        "PUT /api/uploads": (None, "bad_request", None),
        f"DELETE /api/solutions/{id}": ("delete", "ok", id),
    }.items():
        method, path = request.split()
        http(function).open(path, method=method)
        assert logged("source", "action", "outcome", "solution_id") == [("http", *line)]


def test_an_s3_event_gets_a_line_for_each_file_and_says_why_it_skips_one(function, s3, logged):
    s3.put_object(Bucket="wires", Key="inbox/good", Body=SAMPLE)
    s3.put_object(Bucket="wires", Key="inbox/bad", Body="")
    events = [s3_event(f"inbox/{name}") for name in ("good", "good", "bad", "gone", "folder/")]
    events += [s3_event("inbox/good", bucket="other"), s3_event("uploads/good")]
    assert function({"Records": [event["Records"][0] for event in events]}, CONTEXT) == {"files": 3}
    assert logged("source", "action", "request_id", "outcome", "wire_count", "reason") == [
        ("s3", "solve", "the-request", *line)
        for line in [
            ("ok", 4, None),
            ("bad_input", None, None),
            ("not_found", None, "the file is no longer in the inbox"),
            ("bad_request", None, "the key is a folder"),
            ("bad_request", None, "the record is from another bucket than ELECTRICIAN_BUCKET"),
            ("bad_request", None, "the key is not under inbox/"),
        ]
    ]


def test_an_error_has_the_request_id_of_its_line_by_every_way_in(function, s3, logged):
    s3.put_object(Bucket="wires", Key="inbox/a", Body="")
    function(s3_event("inbox/a"), CONTEXT)
    assert b'"request_id": "the-request"' in objects(s3)["outbox/a.error.json"]
    assert function({"wires": ""}, CONTEXT)["error"]["request_id"] == "the-request"
    assert "request_id" not in function({"wires": ""})["error"]
    over_http = http(function).get("/api/nothing").json["error"]["request_id"]
    assert logged("request_id") == [("the-request",), ("the-request",), (None,), (over_http,)]


@pytest.mark.parametrize("outcome", ["ok", "bad_input", "internal", "unavailable"])
def test_keys_links_names_and_content_stay_out_whatever_the_outcome(
    function, s3, monkeypatch, caplog, outcome
):
    text = "Vault,B,1,Vault" if outcome == "bad_input" else "Vault,B,1,2"
    for key in "uploads/Vault", "inbox/Vault":
        s3.put_object(Bucket="wires", Key=key, Body=text, Metadata={"Vault": "Vault", "shet": "Vault"})
    if outcome == "internal":
        monkeypatch.setattr(reading, "read", lambda data, *_: int(data))
    fail_calls(function, lambda *_: outcome == "unavailable")

    with caplog.at_level(logging.INFO):
        http(function).post("/api/solutions?name=Vault", data=text, headers={"Authorization": "Bearer Vault"})
        for event in {"wires": text, "name": "Vault"}, {"key": "uploads/Vault"}, s3_event("inbox/Vault"):
            try:
                function(event)
            except Refusal as raised:  # Lambda logs this too
                assert "Vault" not in str(raised)
        assert [record.outcome for record in request_records(caplog)] == [outcome] * 4
        for path in "/Vault", "/api/solutions/Vault", "/api/solutions?name=Vault":
            http(function).get(path)
    assert not re.search("Vault|Signature", str([vars(record) for record in caplog.records]))

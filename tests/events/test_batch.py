import json
from datetime import timedelta

import pytest
from botocore.exceptions import ClientError, EndpointConnectionError
from moto.core import DEFAULT_ACCOUNT_ID
from moto.s3 import s3_backends

from electrician import reading, service
from electrician.common.errors import Refusal
from tests.helpers.calls import (
    ANSWER,
    SAMPLE,
    another_instance,
    before_each_call,
    keys,
    listed,
    objects,
    request_records,
    s3_event,
)

KEY = "inbox/a folder/ü+50%.txt"
GOOD, BAD = "outbox/a folder/ü+50%.txt.answer.txt", "outbox/a folder/ü+50%.txt.error.json"
WHOLE = "outbox/a folder/ü+50%.txt.answer.json"


def put(s3, body, **options):
    s3.put_object(Bucket="wires", Key=KEY, Body=body, **options)


def test_each_version_of_a_file_leaves_only_its_own_result(function, s3):
    for body, key in ("1\n1 2 x 4", BAD), (SAMPLE, GOOD), ("", BAD):
        put(s3, body)
        for _ in range(2):
            function(s3_event(KEY))
        assert keys(s3, "outbox/") == [key]
    assert json.loads(objects(s3)[BAD]) == {
        "error": {"code": "bad_input", "message": "the file is empty", "line": None}
    }
    assert len(keys(s3, "v1/history/")) == 1


def test_reading_options_come_from_the_metadata(function, s3):
    put(s3, "x,y,z,w\nA,B,1,2", Metadata={"columns": "x,y,w,z"})
    function(s3_event(KEY))
    assert objects(s3, "outbox/") == {GOOD: b"1\n1\n"}


def test_the_outbox_can_hold_the_reply_of_a_direct_event(function, s3):
    text = "A,B,1,2\nB,C,1,x"
    put(s3, text, Metadata={"result": "json", "skip-bad-rows": "true"})
    function(s3_event(KEY))
    direct = function({"wires": text, "skip_bad_rows": True})
    del direct["links"]
    assert len(direct["notes"]) == 2
    assert json.loads(objects(s3)[WHOLE]) == direct | {"is_new": True}


def test_changing_the_kind_of_result_leaves_one_result_and_one_solution(function, s3):
    solution_id = function({"wires": SAMPLE})["id"]
    for result, key in ("json", WHOLE), ("", GOOD), ("JSON", WHOLE), ("xml", BAD), ("text", GOOD):
        put(s3, SAMPLE, Metadata={"result": result} if result else {})
        function(s3_event(KEY))
        assert keys(s3, "outbox/") == [key]
        metadata = s3.head_object(Bucket="wires", Key=key)["Metadata"]
        assert metadata.get("id") == (None if key == BAD else solution_id)
    assert listed(function) == [solution_id]


def test_a_name_that_leaves_room_only_for_the_shorter_results_gets_one_of_those(function, s3):
    path = "x" * (1024 - len("outbox/.answer.txt"))
    for metadata, suffix in ({}, ".answer.txt"), ({"result": "json"}, ".error.json"):
        s3.put_object(Bucket="wires", Key=f"inbox/{path}", Body=SAMPLE, Metadata=metadata)
        function(s3_event(f"inbox/{path}"))
        assert keys(s3, "outbox/") == [f"outbox/{path}{suffix}"]


@pytest.mark.parametrize(
    ("old", "metadata"), [("not wires", {}), ("1 2 3 4", {}), (SAMPLE, {"result": "json"})]
)
def test_a_slow_run_does_not_undo_the_result_of_a_corrected_file(function, s3, caplog, old, metadata):
    put(s3, old, Metadata=metadata)
    corrections = [SAMPLE]

    def overtake(operation, key):
        if operation == "PutObject" and key.startswith("outbox/") and corrections:
            put(s3, corrections.pop())
            function(s3_event(KEY))

    before_each_call(function, overtake)
    function(s3_event(KEY))
    assert (objects(s3, "outbox/"), corrections) == ({GOOD: ANSWER}, [])
    assert [(record.outcome, record.wire_count) for record in request_records(caplog)] == [("ok", 4)] * 2


class Killed(BaseException):
    """As when Lambda ends a run, none of our code catches it."""


def kill(*_):
    raise Killed


@pytest.mark.parametrize("earlier", [SAMPLE, "not wires"])
def test_a_run_that_is_ended_leaves_no_earlier_result_for_any_of_its_files(
    function, s3, monkeypatch, earlier
):
    both = {"Records": s3_event(KEY)["Records"] + s3_event("inbox/second")["Records"]}

    def send(body):
        for key in KEY, "inbox/second":
            s3.put_object(Bucket="wires", Key=key, Body=body)
        function(both)

    send(earlier)
    assert len(keys(s3, "outbox/")) == 2
    monkeypatch.setattr(reading, "read", kill)
    with pytest.raises(Killed):
        send("1 2 3 4")
    assert keys(s3, "outbox/") == []


def test_a_run_that_is_ended_on_a_newer_file_leaves_no_answer_to_the_older(function, s3, monkeypatch):
    def replace_the_file(operation, key):
        if operation == "PutObject" and key == GOOD:
            put(s3, "1 2 3 4")
            monkeypatch.setattr(reading, "read", kill)

    put(s3, SAMPLE)
    before_each_call(function, replace_the_file)
    with pytest.raises(Killed):
        function(s3_event(KEY))
    assert keys(s3, "outbox/") == []


def results_after_a_killed_run(function, s3, monkeypatch):
    monkeypatch.setattr(service, "submit", kill)
    with pytest.raises(Killed):
        function(s3_event(KEY))
    return objects(s3, "outbox/")


@pytest.mark.parametrize(
    ("metadata", "left"),
    [
        ({}, {GOOD: ANSWER}),
        ({"author": "me"}, {GOOD: ANSWER}),
        ({"cheapest": "true"}, {}),
        ({"result": "json"}, {}),
        ({"failure-rate": "true"}, {}),
    ],
)
def test_the_same_content_keeps_its_answer_unless_its_options_change(
    function, s3, monkeypatch, metadata, left
):
    put(s3, SAMPLE)
    function(s3_event(KEY))
    put(s3, SAMPLE, Metadata=metadata)
    assert results_after_a_killed_run(function, s3, monkeypatch) == left


def test_a_file_that_is_removed_during_a_repeated_event_keeps_its_answer(function, s3):
    def remove_the_file(operation, key):
        if (operation, key) == ("GetObject", KEY):
            s3.delete_object(Bucket="wires", Key=KEY)

    put(s3, SAMPLE)
    function(s3_event(KEY))
    before_each_call(function, remove_the_file)
    with pytest.raises(Refusal, match="try again"):
        function(s3_event(KEY))
    function(s3_event(KEY))
    assert objects(s3, "outbox/") == {GOOD: ANSWER}


@pytest.mark.parametrize(("seconds_later", "left"), [(1, {GOOD: ANSWER}), (0, {}), (-1, {})])
def test_a_result_of_an_earlier_release_stays_only_if_it_is_newer_than_the_file(
    function, s3, monkeypatch, seconds_later, left
):
    put(s3, SAMPLE)
    s3.put_object(Bucket="wires", Key=GOOD, Body=ANSWER)
    stored = s3_backends[DEFAULT_ACCOUNT_ID]["aws"].get_bucket("wires").keys
    stored[GOOD].last_modified = stored[KEY].last_modified + timedelta(seconds=seconds_later)
    assert results_after_a_killed_run(function, s3, monkeypatch) == left


def test_of_two_runs_on_a_new_file_the_slower_does_not_remove_the_answer_of_the_faster(
    function, s3, monkeypatch
):
    faster = another_instance(function)

    def overtake(operation, key):
        if (operation, key) == ("DeleteObject", GOOD):
            faster(s3_event(KEY))
            monkeypatch.setattr(service, "submit", kill)

    put(s3, "1 2 3 4")
    function(s3_event(KEY))
    put(s3, SAMPLE)
    before_each_call(function, overtake)
    with pytest.raises(Killed):
        function(s3_event(KEY))
    assert objects(s3, "outbox/") == {GOOD: ANSWER}


def test_an_answer_replaces_an_internal_error_and_is_not_replaced_by_one(function, s3, monkeypatch):
    put(s3, SAMPLE)
    working = service.submit
    for submit, key in (lambda *_: 1 / 0, BAD), (working, GOOD), (lambda *_: 1 / 0, GOOD):
        monkeypatch.setattr(service, "submit", submit)
        function(s3_event(KEY))
        assert keys(s3, "outbox/") == [key]


def test_a_role_that_may_not_read_the_outbox_still_leaves_only_the_latest_result(function, s3):
    def deny(operation, key):
        if operation == "HeadObject" and key.startswith("outbox/"):
            raise ClientError({"Error": {"Code": "403"}}, operation)

    before_each_call(function, deny)
    for body, key in (SAMPLE, GOOD), ("", BAD), (SAMPLE, GOOD):
        put(s3, body)
        function(s3_event(KEY))
        assert keys(s3, "outbox/") == [key]


def test_a_repeated_event_stores_a_deleted_solution_again(function, s3):
    put(s3, SAMPLE)
    function(s3_event(KEY))
    (solution_id,) = listed(function)
    service.delete(function.store, solution_id)
    function(s3_event(KEY))
    assert listed(function) == [solution_id]


def test_a_late_event_for_a_removed_file_leaves_its_answer(function, s3):
    put(s3, SAMPLE)
    function(s3_event(KEY))
    s3.delete_object(Bucket="wires", Key=KEY)
    function(s3_event(KEY))
    assert objects(s3, "outbox/") == {GOOD: ANSWER}


def test_a_failure_of_s3_raises_for_a_retry_and_is_no_error_in_the_outbox(function, s3):
    def fail(_, key):
        if key.startswith("v1/"):
            raise EndpointConnectionError(endpoint_url="s3")

    put(s3, SAMPLE)
    before_each_call(function, fail)
    with pytest.raises(Refusal, match="try again"):
        function(s3_event(KEY))
    assert keys(s3, "outbox/") == []


@pytest.mark.parametrize(
    ("key", "bucket"),
    [(GOOD, "wires"), ("inbox/folder/", "wires"), (KEY, "other"), ("inbox/" + "x" * 1018, "wires")],
)
def test_other_events_write_nothing(function, s3, key, bucket):
    s3.put_object(Bucket="wires", Key=key, Body=SAMPLE)
    assert "error" not in function(s3_event(key, bucket))
    assert "error" not in function(s3_event("inbox/since removed"))
    assert keys(s3) == [key]


@pytest.mark.parametrize("malformed", [{"s3": {}}, {"s3": {"bucket": {"name": "wires"}, "object": 1}}, None])
def test_a_malformed_record_is_a_bad_request(function, malformed):
    error = function({"Records": [*s3_event(KEY)["Records"], malformed]})["error"]
    assert (error["code"], "s3.object.key" in error["message"]) == ("bad_request", True)

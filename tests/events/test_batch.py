import json

import pytest
from botocore.exceptions import EndpointConnectionError

from electrician import reading
from electrician.common.errors import Refusal
from tests.helpers.calls import ANSWER, SAMPLE, before_each_call, keys, objects, s3_event

KEY = "inbox/a folder/ü+50%.txt"
GOOD, BAD = "outbox/a folder/ü+50%.txt.answer.txt", "outbox/a folder/ü+50%.txt.error.json"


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


@pytest.mark.parametrize("old", ["not wires", "1 2 3 4"])
def test_a_slow_run_does_not_undo_the_result_of_a_corrected_file(function, s3, old):
    put(s3, old)
    corrections = [SAMPLE]

    def overtake(operation, key):
        if operation == "PutObject" and key.startswith("outbox/") and corrections:
            put(s3, corrections.pop())
            function(s3_event(KEY))

    before_each_call(function, overtake)
    function(s3_event(KEY))
    assert (objects(s3, "outbox/"), corrections) == ({GOOD: ANSWER}, [])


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

"""A hung S3 gets our own 503 before the gateway gives up. The clock is the test's, so nothing waits."""

import itertools
from types import SimpleNamespace

import pytest
from botocore.exceptions import ConnectionClosedError, ReadTimeoutError

from electrician.common.errors import Refusal
from electrician.handler import Function
from electrician.storage import deadline
from electrician.storage.bucket import CONFIG, Bucket
from electrician.storage.store import Store
from tests.helpers.calls import SAMPLE, http, refusal

GATEWAY_SECONDS = 30


class SlowS3:
    def __init__(self, monkeypatch):
        self.seconds = 0
        self.seconds_to_answer = 0
        self.hangs_on = lambda request: False
        self.unanswered = 0
        self.closes_on = lambda request: False
        monkeypatch.setattr(deadline, "time", SimpleNamespace(monotonic=lambda: self.seconds))
        bucket = Bucket.from_environment("wires")
        bucket.client.meta.events.register("before-send.s3", self._send)
        self.function = Function(Store(bucket), authorize=lambda _: None)

    def _send(self, request, **_):
        if self.closes_on(request):
            raise ConnectionClosedError(endpoint_url="s3")
        if self.hangs_on(request):
            self.seconds += CONFIG.connect_timeout + CONFIG.read_timeout
            self.unanswered += 1
            raise ReadTimeoutError(endpoint_url="s3")
        self.seconds += self.seconds_to_answer


@pytest.fixture
def slow(s3, monkeypatch):
    return SlowS3(monkeypatch)


@pytest.mark.parametrize("key", ["record.json", "source"], ids=["alone", "side by side"])
def test_a_hung_call_is_given_up_in_time(slow, key):
    slow.hangs_on = lambda request: request.url.endswith(key)
    assert refusal(http(slow.function).post("/api/solutions", data=SAMPLE)) == (503, "unavailable")
    assert slow.seconds < GATEWAY_SECONDS
    slow.hangs_on = lambda request: False
    assert http(slow.function).post("/api/solutions", data=SAMPLE).status_code == 201


def test_a_call_that_was_given_up_keeps_later_ones_from_starting(slow):
    solution_id = slow.function({"wires": SAMPLE})["id"]
    slow.hangs_on = lambda request: "/cache/" in request.url  # whose failure is not the request's
    reply = http(slow.function).post(f"/api/solutions/{solution_id}/check", data="1 2 3 4")
    assert refusal(reply) == (503, "unavailable")
    assert slow.seconds < GATEWAY_SECONDS


@pytest.mark.parametrize("closed_attempt", [1, 2], ids=["early", "late"])
def test_a_closed_connection_does_not_cut_a_slow_request_short(slow, closed_attempt):
    attempts = itertools.count(1)
    slow.closes_on = lambda request: next(attempts) == closed_attempt
    slow.seconds_to_answer = 15
    assert http(slow.function).post("/api/solutions", data=SAMPLE).status_code == 201


def test_a_lost_attempt_is_retried_and_then_forgotten(slow):
    slow.seconds_to_answer = 2
    slow.hangs_on = lambda request: slow.unanswered == 0
    assert http(slow.function).post("/api/solutions", data=SAMPLE).status_code == 201


def test_a_request_that_is_only_slow_is_finished(slow):
    slow.seconds_to_answer = 20
    assert http(slow.function).post("/api/solutions", data=SAMPLE).status_code == 201


def test_an_event_keeps_all_its_attempts(slow):
    slow.hangs_on = lambda request: True
    with pytest.raises(Refusal, match="try again"):
        slow.function({"wires": SAMPLE})
    assert slow.unanswered == 3

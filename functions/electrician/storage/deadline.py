"""A deadline for S3 retries, so that we return 503 before API Gateway's 30 s limit.

Without it, boto3 would retry one timed-out call for over 30 s. The deadline applies only after a timeout.
A request that is merely slow runs to its end, because what it stores or caches makes the next one fast.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from botocore.exceptions import BotoCoreError, ConnectTimeoutError, ReadTimeoutError

if TYPE_CHECKING:
    from mypy_boto3_s3 import S3Client

LAST_ATTEMPT_SECONDS = 14
"""API Gateway's 30 s, minus one attempt's timeouts and the pause after it."""


class DeadlineExceeded(BotoCoreError):
    """It is too late to start another attempt. boto3 does not retry this error."""


@dataclass
class _Request:
    started: float
    unanswered_calls: set[object] = field(default_factory=set)
    """The calls that have timed out, and have not succeeded since."""


_current: ContextVar[_Request | None] = ContextVar("request", default=None)


@contextmanager
def request_deadline() -> Iterator[None]:
    """Set a deadline LAST_ATTEMPT_SECONDS from now. It applies while a timed-out call is unanswered."""
    token = _current.set(_Request(started=time.monotonic()))
    try:
        yield
    finally:
        _current.reset(token)


def enforce_on(client: "S3Client") -> None:
    client.meta.events.register("before-send.s3", _refuse_late_attempt)
    client.meta.events.register("response-received.s3", _record_outcome)


def _refuse_late_attempt(**_: Any) -> None:
    request = _current.get()
    if request is None or not request.unanswered_calls:
        return
    if time.monotonic() - request.started > LAST_ATTEMPT_SECONDS:
        raise DeadlineExceeded


def _record_outcome(context: dict[str, Any], exception: Exception | None, **_: Any) -> None:
    """Track the calls that time out. A closed or refused connection fails at once, so it does not count."""
    request = _current.get()
    if request is None:
        return
    call = context.setdefault("electrician_call", object())  # a call's attempts share one context
    if isinstance(exception, ConnectTimeoutError | ReadTimeoutError):
        request.unanswered_calls.add(call)
    elif exception is None:
        request.unanswered_calls.discard(call)

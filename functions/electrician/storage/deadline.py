"""How long an HTTP request waits for an S3 that does not answer.

boto3 alone would spend over 30 s on one call, and the gateway would then reply in our place. A request
that is only slow is never cut short: what it stores or caches makes the next one quick.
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
"""The gateway's 30 s, less one attempt's time-outs and the pause after it."""


class DeadlineExceeded(BotoCoreError):
    """boto3 does not retry this."""


@dataclass
class _Request:
    started: float
    unanswered_calls: set[object] = field(default_factory=set)
    """Those that have timed out, and have had no answer since."""


_current: ContextVar[_Request | None] = ContextVar("request", default=None)


@contextmanager
def request_deadline() -> Iterator[None]:
    """While S3 leaves a call unanswered, no attempt starts later than LAST_ATTEMPT_SECONDS from now."""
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
    """A connection that was closed or refused is no silence: it fails at once, so a retry costs little."""
    request = _current.get()
    if request is None:
        return
    call = context.setdefault("electrician_call", object())  # a call's attempts share one context
    if isinstance(exception, ConnectTimeoutError | ReadTimeoutError):
        request.unanswered_calls.add(call)
    elif exception is None:
        request.unanswered_calls.discard(call)

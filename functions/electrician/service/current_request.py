"""What is known about the request that is being served. Its log line and its reply's notes come from here."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass
class Request:
    """One invocation, or one file of an S3 event. docs/api.md describes the fields that are logged."""

    request_id: str | None = None
    source: str | None = None
    action: str | None = None
    outcome: str = "ok"
    solution_id: str | None = None
    wire_count: int | None = None
    reason: str | None = None
    """Why a record of an S3 event was skipped."""
    notes: list[str] = field(default_factory=list)
    """What the caller sent that was ignored. These go into the reply, and are never stored."""
    started: float = field(default_factory=time.perf_counter)


_current: ContextVar[Request | None] = ContextVar("current_request", default=None)


def get() -> Request:
    """Return the current request. If a use case is called outside of one, nobody reads what it notes."""
    return _current.get() or Request()


@contextmanager
def serving(request: Request) -> Iterator[None]:
    token = _current.set(request)
    try:
        yield
    finally:
        _current.reset(token)


def replace_with(request: Request) -> None:
    """Make another request the current one, until the enclosing `serving` ends."""
    _current.set(request)

"""Write the one log line of each request. It holds no key, link, file name or file content."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ..common.errors import Refusal, plural
from . import current_request
from .current_request import Request

FIELDS = ("request_id", "source", "action", "outcome", "solution_id", "wire_count", "reason")

log = logging.getLogger("electrician.requests")


@contextmanager
def logged(source: str, context: object) -> Iterator[None]:
    """Serve a request, and write its line however it ends. `context` is Lambda's, or None."""
    request_id = getattr(context, "aws_request_id", None)
    with current_request.serving(Request(request_id, source)):
        try:
            yield
        except BaseException as error:
            current_request.get().outcome = error.code if isinstance(error, Refusal) else "internal"
            raise
        finally:
            _write(current_request.get())


def start_next_line() -> None:
    """Write the current line now, and start another for the next file of the same invocation."""
    finished = current_request.get()
    _write(finished)
    current_request.replace_with(Request(finished.request_id, finished.source, finished.action))


def restart_line() -> None:
    """Forget the outcome, the solution and the notes, because the file has changed and is solved again."""
    old = current_request.get()
    current_request.replace_with(Request(old.request_id, old.source, old.action, started=old.started))


def _write(request: Request) -> None:
    duration_ms = round((time.perf_counter() - request.started) * 1000, 1)
    fields = {name: getattr(request, name) for name in FIELDS}
    log.info(_message(request, duration_ms), extra=fields | {"duration_ms": duration_ms})


def _message(request: Request, duration_ms: float) -> str:
    """Return the fields as one readable line, for a log that shows only the message."""
    parts = [f"{request.source} {request.action or 'request'}: {request.outcome} in {duration_ms:,.0f} ms"]
    if request.reason:
        parts.append(f"skipped because {request.reason}")
    if request.wire_count is not None:
        parts.append(plural(request.wire_count, "wire"))
    if request.solution_id:
        parts.append(f"solution {request.solution_id}")
    if request.request_id:
        parts.append(f"request {request.request_id}")
    return ", ".join(parts)

"""Run the function once, and report its reply or its error as Lambda does."""

import json
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

MAX_PAYLOAD = 6 * 2**20

Handler = Callable[[Any, Any], dict[str, Any]]


@dataclass(frozen=True)
class Context:
    """The part of Lambda's context object that the function reads."""

    aws_request_id: str = field(default_factory=lambda: str(uuid.uuid4()))


@dataclass(frozen=True)
class Outcome:
    payload: bytes
    failed: bool = False


def run(handler: Handler, event: Any, context: Context | None = None) -> Outcome:
    context = context or Context()
    try:
        return _call_handler(handler, event, context)
    except UnicodeEncodeError:  # a lone surrogate, which makes the real runtime exit
        message = "the runtime exited: it cannot encode the reply as UTF-8"
        return _failure("Runtime.ExitError", message, context)


def _call_handler(handler: Handler, event: Any, context: Context) -> Outcome:
    try:
        reply = handler(event, context)
    except Exception as error:
        return _failure(type(error).__name__, str(error), context)
    try:
        text = _as_json(reply)
    except (TypeError, ValueError) as error:
        return _failure("Runtime.MarshalError", f"Unable to marshal response: {error}", context)
    payload = text.encode()
    if len(payload) > MAX_PAYLOAD:
        message = f"the reply is larger than {MAX_PAYLOAD} bytes"
        return _failure("Function.ResponseSizeTooLarge", message, context)
    return Outcome(payload)


def _failure(kind: str, message: str, context: Context) -> Outcome:
    error = {"errorMessage": message, "errorType": kind, "requestId": context.aws_request_id}
    return Outcome(_as_json(error).encode(), failed=True)


def _as_json(value: Any) -> str:
    """Encode as Lambda's runtime has done since Python 3.12, without escaping non-ASCII characters."""
    return json.dumps(value, ensure_ascii=False)

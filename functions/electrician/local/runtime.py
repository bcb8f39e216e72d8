"""Running the function once, and reporting its reply or its error as Lambda does."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

MAX_PAYLOAD = 6 * 2**20

Handler = Callable[[Any, Any], dict[str, Any]]


@dataclass(frozen=True)
class Outcome:
    payload: bytes
    failed: bool = False


def run(handler: Handler, event: Any) -> Outcome:
    try:
        return _call_handler(handler, event)
    except UnicodeEncodeError:  # a lone surrogate, which makes the real runtime exit
        return _failure("Runtime.ExitError", "the runtime exited: it cannot encode the reply as UTF-8")


def _call_handler(handler: Handler, event: Any) -> Outcome:
    try:
        reply = handler(event, None)
    except Exception as error:
        return _failure(type(error).__name__, str(error))
    try:
        text = _as_json(reply)
    except (TypeError, ValueError) as error:
        return _failure("Runtime.MarshalError", f"Unable to marshal response: {error}")
    payload = text.encode()
    if len(payload) > MAX_PAYLOAD:
        return _failure("Function.ResponseSizeTooLarge", f"the reply is larger than {MAX_PAYLOAD} bytes")
    return Outcome(payload)


def _failure(kind: str, message: str) -> Outcome:
    return Outcome(_as_json({"errorMessage": message, "errorType": kind}).encode(), failed=True)


def _as_json(value: Any) -> str:
    """Encode as Lambda's runtime has done since Python 3.12, without escaping non-ASCII characters."""
    return json.dumps(value, ensure_ascii=False)

"""Turn any exception into an error reply."""

import logging
import traceback

from ..common.errors import Refusal
from . import Json, current_request

log = logging.getLogger(__name__)


def refusal_for(error: Exception) -> Refusal:
    """Return the error's refusal. A bug is logged by its type and line numbers, never a user's text."""
    if isinstance(error, Refusal):
        return error
    innermost_first = reversed(traceback.extract_tb(error.__traceback__))
    locations = " < ".join(f"{frame.name}:{frame.lineno}" for frame in innermost_first)
    log.error("internal: %s at %s", type(error).__name__, locations)
    return Refusal("internal", "something went wrong inside Electrician; the function's log says where")


def error_reply(refusal: Refusal) -> Json:
    """Make the refusal the outcome of the current request, and return its error object."""
    request = current_request.get()
    request.outcome = refusal.code
    reply = refusal.as_json()
    if request.request_id:
        reply["error"]["request_id"] = request.request_id
    return reply


def error_reply_or_raise(error: Exception) -> Json:
    """Return the error object for a direct or an S3 event. Raise `unavailable`, so that Lambda retries."""
    refusal = refusal_for(error)
    if refusal.code == "unavailable":
        raise refusal
    return error_reply(refusal)

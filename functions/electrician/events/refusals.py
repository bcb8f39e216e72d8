"""Turning any exception into an error reply and a line in the log."""

import logging
import traceback

from ..common.errors import Refusal

log = logging.getLogger(__name__)


def refusal_for(error: Exception) -> Refusal:
    """Log the error and return its refusal. The log gets codes and line numbers, never a user's text."""
    if isinstance(error, Refusal):
        log.info("refused: %s", error.code)
        return error
    innermost_first = reversed(traceback.extract_tb(error.__traceback__))
    locations = " < ".join(f"{frame.name}:{frame.lineno}" for frame in innermost_first)
    log.error("internal: %s at %s", type(error).__name__, locations)
    return Refusal("internal", "something went wrong inside Electrician; the function's log says where")

"""Collect the limits that the page is given, so that it offers nothing beyond them."""

from ...common.limits import MAX_BYTES
from ...core.replay import MAX_BURN_WIRES
from ...service import MAX_EXPLAINED_WIRES
from . import draft
from .replay import drawing

MAX_REQUEST_BYTES = 4_000_000
"""A body of this size fits Lambda's 6 MiB in base64, with room for the rest of the event."""

LIMITS = {
    "file_bytes": MAX_BYTES,
    "request_bytes": MAX_REQUEST_BYTES,
    "edited_bytes": draft.MAX_BYTES,
    "edited_wires": draft.MAX_WIRES,
    "drawn_wires": drawing.MAX_WHOLE,
    "replayed_wires": MAX_BURN_WIRES,
    "explained_wires": MAX_EXPLAINED_WIRES,
}

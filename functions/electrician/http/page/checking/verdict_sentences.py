"""Write a verdict's three parts as sentences for the page, with links to their wires and steps."""

from collections.abc import Sequence

from ....core.diagnosis import Diagnosis, InvalidOrder
from ....service import Json
from ....writing.verdict_parts import CostMention, Piece, StepMention, WireMention, piece_text, verdict_parts
from ..order_view import MAX_BRIEF_TEXT
from ..shortening import IdShortener


def verdict_sentences(
    diagnosis: Diagnosis | InvalidOrder, ids: Sequence[str] | None, is_order_in_ids: bool
) -> Json:
    """Return the result, the cause and the fix, each in the form that replay/sentences.py describes."""

    def as_json(piece: Piece) -> str | Json:
        match piece:
            case WireMention(number):
                return {"text": _wire_name(number, ids, is_order_in_ids), "wire": number}
            case StepMention(step):
                return {"text": piece_text(piece), "step": step}
            case CostMention(exact):
                return {"cost": exact}
            case _:
                return piece

    parts = verdict_parts(diagnosis)._asdict()
    return {name: list(map(as_json, pieces)) for name, pieces in parts.items()}


def _wire_name(number: int, ids: Sequence[str] | None, is_order_in_ids: bool) -> str:
    """Name a wire by its id. Add its number if the user needs that to find it in their order."""
    if ids is None or ids[number - 1] == str(number):
        return f"wire {number}"
    file_id = ids[number - 1]
    if not file_id:
        return f"wire number {number}"
    shown = IdShortener(ids).shorten(file_id, MAX_BRIEF_TEXT)
    is_as_in_order = is_order_in_ids and shown == file_id
    return f"wire {shown}" if is_as_in_order else f"wire {shown} (number {number})"

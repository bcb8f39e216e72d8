"""Notes on what a caller sent that was not used.

Most unknown names get none, because programs add fields of their own, such as `_=123` and `mtime`.
"""

from collections.abc import Collection, Iterable
from difflib import get_close_matches
from typing import Any

from ..common.errors import quote
from ..common.notes import details_of
from ..common.options import OPTIONS
from . import current_request

SIMILARITY = 0.75
"""By difflib's ratio, `cheap` is close to `cheapest`, and `limit` is not close to `delimiter`."""
MAX_NOTES = 20


def note(what: str, why: str) -> None:
    notes = current_request.get().notes
    if len(notes) < MAX_NOTES:
        notes.append(f"{what} was ignored; {why}")


def note_misspelled(kind: str, names: Iterable[str], known: Collection[str]) -> None:
    """Note each name that is not known, but is close to a known one. `kind` is what a message calls them."""
    spellings = {*known, *(name.replace("_", "-") for name in known)}
    for name in names:
        meant = None if name in spellings else _closest(name, known)
        if meant:
            noun = "option" if meant in OPTIONS else kind
            note(f"the {kind} {quote(name)}", f"the {noun} is called {meant}")


def note_misplaced(kind: str, names: Iterable[str], known: Collection[str], why: str) -> None:
    """Note each name that is close or equal to a known one, which counts only somewhere else."""
    for name in names:
        meant = _closest(name, known)
        if meant:
            note(f"the {kind} {quote(name)}", f"{meant} {why}")


def with_notes(reply: dict[str, Any]) -> dict[str, Any]:
    """Return the reply with the current request's notes after its own."""
    notes = current_request.get().notes
    if not notes:
        return reply
    return reply | {
        "notes": [*reply.get("notes", []), *notes],
        "note_details": [*reply.get("note_details", []), *details_of(notes)],
    }


def _closest(name: str, known: Collection[str]) -> str | None:
    matches = get_close_matches(name.lower().replace("-", "_"), known, n=1, cutoff=SIMILARITY)
    return matches[0] if matches else None

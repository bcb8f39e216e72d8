"""Notes are texts. One that is more than a doubt also knows its kind, and the options that would help."""

from collections.abc import Iterable
from typing import Any, Literal, Self

from .advice import Advice, Door, as_flags

NoteKind = Literal["reading", "left_out", "doubt"]
"""How the file was read, which bad rows were left out, or anything else."""


class Note(str):
    fact: str
    """The text without the advice."""
    kind: NoteKind
    advice: Advice | None

    def __new__(cls, fact: str, kind: NoteKind = "doubt", advice: Advice | None = None) -> Self:
        note = super().__new__(cls, fact + (advice.worded(as_flags) if advice else ""))
        note.fact = fact
        note.kind = kind
        note.advice = advice
        return note


def worded_for(door: Door, notes: Iterable[str]) -> tuple[str, ...]:
    """As plain texts."""
    return tuple(
        note.fact + (note.advice.worded(door) if note.advice else "") for note in map(_as_note, notes)
    )


def details_of(notes: Iterable[str]) -> list[dict[str, Any]]:
    """As JSON, for a page that has controls in place of flags."""
    return [
        {"kind": note.kind, "fact": note.fact, "advice": note.advice.as_json() if note.advice else None}
        for note in map(_as_note, notes)
    ]


def _as_note(text: str) -> Note:
    return text if isinstance(text, Note) else Note(text)

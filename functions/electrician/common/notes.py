"""A note is a string that says how a file was read, or warns about it. It may carry a kind and advice."""

from collections.abc import Iterable
from typing import Any, Literal, Self

from .advice import Advice, OptionFormatter, as_flags, with_advice

NoteKind = Literal["reading", "left_out", "doubt"]
"""How the file was read, which bad rows were left out, or any other warning. These names are stored."""


class Note(str):
    fact: str
    """The text without the advice."""
    kind: NoteKind
    advice: Advice | None
    text_advice: Advice | None
    """This comes before `advice`, and only in the text, since the page has a control for it."""

    def __new__(
        cls,
        fact: str,
        kind: NoteKind = "doubt",
        advice: Advice | None = None,
        text_advice: Advice | None = None,
    ) -> Self:
        note = super().__new__(cls, with_advice(fact, as_flags, text_advice, advice))
        note.fact = fact
        note.kind = kind
        note.advice = advice
        note.text_advice = text_advice
        return note


def format_notes(format_options: OptionFormatter, notes: Iterable[str]) -> tuple[str, ...]:
    """Return the notes as plain strings, with their advice formatted for one entry point."""
    return tuple(
        with_advice(note.fact, format_options, note.text_advice, note.advice) for note in map(_as_note, notes)
    )


def details_of(notes: Iterable[str]) -> list[dict[str, Any]]:
    """Return the notes as JSON, for the page, which shows buttons in place of flags."""
    return [
        {"kind": note.kind, "fact": note.fact, "advice": note.advice.as_json() if note.advice else None}
        for note in map(_as_note, notes)
    ]


def _as_note(text: str) -> Note:
    return text if isinstance(text, Note) else Note(text)

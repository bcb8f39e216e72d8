"""Recover the kind and the advice of notes that releases 1.0 and 1.1 stored as plain strings.

Matching on their wording is safe, because it is already stored and can never change.
"""

from ..common.advice import Advice
from ..common.notes import Note

READING_STARTS = ("read as ", "not the classic format: read ")
WARNING_STARTS = ("read as a wire, though ", "read as the rest of a quoted value ")
ADVICE_BY_ENDING = {
    "; --failure-rate makes them burn": Advice({"failure_rate": True}),
    "; if it is only a marker, use --columns 2,3,4,4": Advice({"columns": "2,3,4,4"}, "it is only a marker"),
    "; if that is a place, use --columns 1,2,3,4": Advice({"columns": "1,2,3,4"}, "that is a place"),
}


def parse_legacy_note(text: str) -> Note:
    if text.startswith(READING_STARTS) and not text.startswith(WARNING_STARTS):
        return Note(text, "reading")
    if text.startswith("left out "):
        return Note(text, "left_out")
    for ending, advice in ADVICE_BY_ENDING.items():
        if text.endswith(ending):
            return Note(text.removesuffix(ending), advice=advice)
    return Note(text)

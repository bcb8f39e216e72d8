"""A solution's record, and its form in record.json."""

import hashlib
import json
import math
import re
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, TypeVar

from ..common.errors import Refusal
from ..common.notes import details_of
from ..common.options import Options
from . import key_layout
from .legacy_notes import parse_legacy_note

T = TypeVar("T")
FORMAT = 1
REVISION_OF_1_0 = 1
COUNTS = ("wire_count", "place_count", "survivor_count")
OPTIONS_OF_1_0 = ("columns", "sheet", "strict")
OPTIONS_OF_1_1 = ("failure_rate", "skip_bad_rows", "cheapest")
"""Stored ids depend on these two lists, so they never change. A new option needs no entry here."""
ASCII_PUNCTUATION = re.compile(r"[^A-Za-z0-9._\x80-\U0010ffff-]+")
MAX_DOWNLOAD_NAME_BYTES = 200
"""File systems allow 255, and a download adds a suffix such as `.explanation.csv`."""


class State(StrEnum):
    PENDING = "pending"
    """The solution's files are being written."""
    READY = "ready"
    """This is the only state in which a solution is visible."""
    DELETING = "deleting"
    """The solution's files are being removed."""


@dataclass(frozen=True)
class Record:
    id: str
    name: str
    options: Options
    revision: int
    """The revision of the reader that produced the answer."""
    summary: dict[str, Any] = field(compare=False)
    """The counts, `cost`, `cost_text`, `notes` and `columns`, as in a solution's JSON."""
    state: State = State.PENDING
    stamp: str = field(default_factory=key_layout.new_stamp)
    """The reversed time of creation. A file that is deleted and sent again gets a new stamp."""
    earlier_costs: tuple[str, ...] = ()
    """The exact cost of each answer that has been replaced by a different one, oldest first."""
    note_details: list[dict[str, Any]] = field(default_factory=list, compare=False)
    """For each note, its kind and its advice. Releases 1.0 and 1.1 stored none."""

    @property
    def detailed_notes(self) -> list[dict[str, Any]]:
        return self.note_details or details_of(map(parse_legacy_note, self.summary["notes"]))

    @property
    def created(self) -> str:
        return key_layout.time_of(self.stamp).strftime("%Y-%m-%dT%H:%M:%SZ")

    @property
    def wire_count(self) -> int:
        return int(self.summary["wire_count"])

    @property
    def has_one_weight(self) -> bool:
        """Return whether one value is both reliability and cost, as in a maximum or minimum spanning tree."""
        columns = self.summary["columns"] or self.options.columns
        if not columns:  # it is a matrix, or else release 1.0 solved it, which stored no columns
            return self.revision > REVISION_OF_1_0
        value_columns = set(columns[2:])
        return len(value_columns) == 1

    @property
    def download_name(self) -> str:
        """Return the name, made safe for any file system. It keeps its script and its extension."""
        last_part = re.split(r"[/\\]", self.name)[-1]
        printable = "".join(char if char.isprintable() else " " for char in last_part)
        safe = ASCII_PUNCTUATION.sub("_", printable)
        short = safe[-100:].encode()[-MAX_DOWNLOAD_NAME_BYTES:].decode(errors="ignore")
        stem, dot, extension = short.rstrip("._-").rpartition(".")
        if not dot:
            return extension.lstrip("_-") or "wires"
        return f"{stem.lstrip('._-') or 'wires'}.{extension}"

    @property
    def folder(self) -> str:
        return f"{key_layout.solution_folder(self.id)}{self.stamp}/"

    @property
    def source_key(self) -> str:
        return f"{self.folder}source"

    @property
    def answer_key(self) -> str:
        return f"{self.folder}answer-{self.revision}.txt"

    @property
    def history_key(self) -> str:
        return key_layout.history_key(self.id, self.stamp)


class Damaged(Refusal):
    """An object of a solution is lost or damaged."""

    def __init__(self, solution_id: str, part: str) -> None:
        hint = "send its file again to repair it, or delete it"
        super().__init__("damaged", f"the {part} of solution {solution_id} is lost or damaged; {hint}")


class LaterFormat(Refusal):
    def __init__(self, solution_id: str, found: float) -> None:
        super().__init__(
            "later_format",
            f"solution {solution_id} is stored in format {found}, and this release knows only format "
            f"{FORMAT}, so it is left as it is; upgrade Electrician to open, replace or delete it",
        )


def id_of(source: bytes, options: Options) -> str:
    """Hash the file and its options. A later option counts only when set, so adding one changes no id."""
    given = options.given()
    settings: list[object] = [getattr(options, name) for name in OPTIONS_OF_1_0]
    if given.keys() & set(OPTIONS_OF_1_1):
        settings += [getattr(options, name) for name in OPTIONS_OF_1_1]
    later = given.keys() - {*OPTIONS_OF_1_0, *OPTIONS_OF_1_1}
    settings += [[name, given[name]] for name in sorted(later)]
    digest = hashlib.sha256(json.dumps(settings).encode() + b"\n")
    digest.update(source)
    return digest.hexdigest()[:32]


def encode(record: Record) -> bytes:
    fields = {"format": FORMAT, **vars(record)}
    fields["summary"] = dict(record.summary)
    always_stored = {name: getattr(record.options, name) for name in OPTIONS_OF_1_0}
    fields["options"] = always_stored | record.options.given()
    fields["summary"].pop("component_count", None)  # it follows from the other counts
    for name in "earlier_costs", "note_details":
        value = fields.pop(name)
        if value:  # the summary is the only place where release 1.0 accepts an unknown field
            fields["summary"][name] = value
    return json.dumps(fields).encode()


def decode(solution_id: str, body: bytes) -> Record:
    """Parse a record, ignoring unknown fields. Raise LaterFormat, or Damaged for any other problem."""
    try:
        fields = _typed(json.loads(body), dict)
        stored_format = fields["format"]
        if _is_number(stored_format) and stored_format > FORMAT:
            raise LaterFormat(solution_id, stored_format)
        _require(_typed(stored_format, int) == FORMAT)
        _require(fields["id"] == solution_id)
        _require(key_layout.STAMP.fullmatch(_typed(fields["stamp"], str)) is not None)
        summary = _typed(fields["summary"], dict)
        return Record(
            id=solution_id,
            name=_typed(fields["name"], str),
            options=Options.among(_typed(fields["options"], dict)),
            revision=_count(fields["revision"]),
            summary=_summary(summary),
            state=State(fields["state"]),
            stamp=fields["stamp"],
            earlier_costs=tuple(_texts(summary.get("earlier_costs", []))),
            note_details=_note_details(summary.get("note_details", [])),
        )
    except (KeyError, ValueError, RecursionError):
        raise Damaged(solution_id, "record") from None


def _summary(fields: dict[str, Any]) -> dict[str, Any]:
    _require(_is_number(fields["cost"]))
    columns = fields.get("columns")  # release 1.0 did not store them
    counts = {name: _count(fields[name]) for name in COUNTS}
    return {
        **counts,
        "component_count": counts["place_count"] - counts["survivor_count"],
        "cost": fields["cost"],
        "cost_text": _typed(fields["cost_text"], str),
        "notes": _texts(fields["notes"]),
        "columns": None if columns is None else _texts(columns),
    }


def _note_details(value: object) -> list[dict[str, Any]]:
    details = [_typed(one, dict) for one in _typed(value, list)]
    _require(all(type(one["fact"]) is str and type(one["kind"]) is str for one in details))
    return details


def _is_number(value: object) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    return type(value) is int


def _count(value: object) -> int:
    count = _typed(value, int)
    _require(count >= 1)
    return count


def _texts(value: object) -> list[str]:
    return [_typed(text, str) for text in _typed(value, list)]


def _typed(value: Any, kind: type[T]) -> T:
    if type(value) is not kind:
        raise ValueError(f"expected {kind.__name__}")
    return value


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError("not as it was written")

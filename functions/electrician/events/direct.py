"""Handle direct events, which `aws lambda invoke` sends."""

import json
import re
from collections.abc import Iterable
from itertools import chain
from typing import Any

from .. import service
from ..common.errors import InputError, Refusal, quote
from ..common.options import OPTIONS, Options
from ..service import Json, current_request
from ..service.option_fields import HYPHENATED, options_in
from ..storage.store import Store

FIELDS = {
    "wires": {"name", *OPTIONS},
    "key": {"name", *OPTIONS},
    "id": {"order", "explain", "losses", "tree", "prepare", "delete"},
    "list": {"limit", "after", "name"},
    "upload": set(),
}
"""For each field that selects a kind of event, the other fields that the event may have."""
ID_SWITCHES = ("explain", "tree", "prepare", "delete")
"""The switches that select what is done with a stored solution. Each is also the name of its action."""

LOST_CHARACTER = re.compile("[\ufffd\ud800-\udfff]")


def handle(store: Store, event: Any) -> Json:
    kind = _kind_of(event)
    action = _action_of(kind, event)
    current_request.get().action = action
    _refuse_other_fields(kind, event)
    match action:
        case "solve":
            return _solve(store, event)
        case "list":
            return service.history(store, _limit(event), _text(event, "after"), _text(event, "name"))
        case "upload":
            return service.upload_form(store)
        case _:
            return _handle_id_event(store, action, event)


def _kind_of(event: Any) -> str:
    kinds = FIELDS.keys() & event.keys() if isinstance(event, dict) else set()
    if len(kinds) != 1:
        raise Refusal("bad_request", f"the event must be an object with one of {_listed(FIELDS)}")
    kind: str = kinds.pop()
    return kind


def _action_of(kind: str, event: Json) -> str:
    """Return what the event asks for, in the words of the log."""
    if kind in ("wires", "key"):
        return "solve"
    if kind == "id":
        return _id_action_of(event)
    if event[kind] is not True:
        raise Refusal("bad_request", f"{kind} must be true")
    return kind


def _id_action_of(event: Json) -> str:
    actions = [switch for switch in ID_SWITCHES if _switch(event, switch)]
    if event.get("order") is not None:
        actions.append("check")
    if len(actions) > 1:
        raise Refusal("bad_request", f"an event takes only one of {_listed(['order', *ID_SWITCHES])}")
    return actions[0] if actions else "fetch"


def _refuse_other_fields(kind: str, event: Json) -> None:
    for field in event:
        if field != kind and HYPHENATED.get(field, field) not in FIELDS[kind]:
            known = ", ".join(sorted(FIELDS[kind])) or "no other field"
            raise Refusal(
                "bad_request", f"{quote(str(field))} does not go with {kind!r}, which takes: {known}"
            )


def _listed(fields: Iterable[str]) -> str:
    *others, last = map(json.dumps, fields)
    return f"{', '.join(others)} and {last}"


def _solve(store: Store, event: Json) -> Json:
    options = options_in(event)
    name = _text(event, "name")
    if "key" in event:
        file = service.uploaded_file(store, _text(event, "key"))
    else:
        file = service.SentFile(_file_of(event["wires"], options), name=None)
    submitted = service.submit(store, file.data, name or file.name, options)
    return service.submitted_solution(store, submitted)


def _handle_id_event(store: Store, action: str, event: Json) -> Json:
    solution_id = _text(event, "id")
    losses = _switch(event, "losses")
    if losses and action != "explain":
        raise Refusal("bad_request", '"losses" adds to the explanation, so it needs "explain": true')
    if action == "delete":  # without `find`, since a damaged solution can be deleted too
        service.delete(store, solution_id)
        return {"deleted": True}
    record = service.find(store, solution_id)
    match action:
        case "check":
            return service.check(store, record, event["order"])
        case "explain":
            return {"url": service.explanation_link(store, record, losses=losses)}
        case "tree":
            return {"url": service.tree_link(store, record)}
        case "prepare":
            service.prepare(store, record)
            return {"prepared": True}
        case _:
            return service.solution(store, record)


def _limit(event: Json) -> int:
    limit = event.get("limit")
    if limit is None:
        return service.PAGE_SIZE
    if type(limit) is not int or limit < 1:
        raise Refusal("bad_request", "limit must be a whole number from 1")
    return limit


def _text(event: Json, field: str) -> str:
    value = event.get(field)
    if not isinstance(value, str | None):
        raise Refusal("bad_request", f"{field} must be a string")
    return value or ""


def _switch(event: Json, field: str) -> bool:
    value = event.get(field)
    if not isinstance(value, bool | None):
        raise Refusal("bad_request", f"{field} must be true or false")
    return bool(value)


def _file_of(wires: object, options: Options) -> bytes:
    """Convert the event's wires to a file, which is what gets solved and stored."""
    if isinstance(wires, str):
        return _require_undamaged(wires).encode()
    if not isinstance(wires, list):
        raise Refusal("bad_request", "wires must be the text of a file, or a list of rows")
    if not options.describes_table and _are_classic_rows(wires):
        return _classic_file(wires)
    return json.dumps(wires).encode()


def _require_undamaged(text: str) -> str:
    damage = None if text.isascii() else LOST_CHARACTER.search(text)
    if damage:
        hint = 'copy the file to uploads/ and invoke with "key"'
        line = text.count("\n", 0, damage.start()) + 1
        raise InputError(f"the text lost characters before it arrived; {hint}", line)
    return text


def _are_classic_rows(rows: list[Any]) -> bool:
    """Return whether all rows are four integers and valid. A bad row stays JSON, to keep its row number."""
    are_wires = all(isinstance(row, list) and len(row) == 4 and row[0] != row[1] for row in rows)
    if not are_wires:
        return False
    value_types = set(map(type, chain.from_iterable(rows)))
    return value_types == {int}


def _classic_file(rows: list[list[int]]) -> bytes:
    template = "%d %d %d %d\n" * len(rows)
    lines = template % tuple(chain.from_iterable(rows))
    return f"{len(rows)}\n{lines}".encode()

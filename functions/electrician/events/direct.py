"""Handling direct events, which `aws lambda invoke` sends."""

import json
import re
from itertools import chain
from typing import Any

from .. import service
from ..common.errors import InputError, Refusal, quote
from ..common.options import OPTIONS, Options
from ..service import Json
from ..storage.store import Store
from .option_fields import HYPHENATED, options_in

FIELDS = {
    "wires": {"name", *OPTIONS},
    "key": {"name", *OPTIONS},
    "id": {"order", "explain", "losses", "prepare"},
}
"""For each field that selects a kind of event, the other fields that the event may have."""

LOST_CHARACTER = re.compile("[\ufffd\ud800-\udfff]")


def handle(store: Store, event: Any) -> Json:
    kind = _kind_of(event)
    if kind == "id":
        return _handle_id_event(store, event)
    options = options_in(event)
    name = _text(event, "name")
    if kind == "key":
        key = _text(event, "key")
        data = store.uploads.read(key)
        name = name or key.rpartition("/")[2]
    else:
        data = _file_of(event["wires"], options)
    submitted = service.submit(store, data, name, options)
    return service.solution(store, submitted.record, submitted.order)


def _kind_of(event: Any) -> str:
    kinds = FIELDS.keys() & event.keys() if isinstance(event, dict) else set()
    if len(kinds) != 1:
        raise Refusal("bad_request", 'the event must be an object with one of "wires", "key" and "id"')
    kind: str = kinds.pop()
    for field in event:
        if field != kind and HYPHENATED.get(field, field) not in FIELDS[kind]:
            known = ", ".join(sorted(FIELDS[kind]))
            raise Refusal(
                "bad_request", f"{quote(str(field))} does not go with {kind!r}, which takes: {known}"
            )
    return kind


def _handle_id_event(store: Store, event: Json) -> Json:
    has_order = event.get("order") is not None
    explain = _switch(event, "explain")
    prepare = _switch(event, "prepare")
    if [has_order, explain, prepare].count(True) > 1:
        raise Refusal("bad_request", 'an event takes only one of "order", "explain" and "prepare"')
    losses = _switch(event, "losses")
    if losses and not explain:
        raise Refusal("bad_request", '"losses" adds to the explanation, so it needs "explain": true')
    record = service.find(store, _text(event, "id"))
    if has_order:
        return service.check(store, record, event["order"])
    if explain:
        return {"url": service.explanation_link(store, record, losses=losses)}
    if prepare:
        service.prepare(store, record)
        return {"prepared": True}
    return service.solution(store, record)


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
        advice = 'copy the file to uploads/ and invoke with "key"'
        line = text.count("\n", 0, damage.start()) + 1
        raise InputError(f"the text lost characters before it arrived; {advice}", line)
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

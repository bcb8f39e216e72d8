"""Solving a file and storing it, and finding, listing and deleting what is stored."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from .. import reading
from ..common import revision
from ..common.arrays import Ints
from ..common.errors import InputError, Refusal, quote, shorten
from ..common.limits import check_size
from ..common.notes import details_of
from ..common.options import Options
from ..core import solver
from ..storage.record import Damaged, Record, id_of
from ..storage.store import Deleted, Store
from ..writing import answers
from . import rereading, stored_answers

Json = dict[str, Any]
MAX_NAME = 200
DEFAULT_NAME = "wires.txt"
UNPRINTABLE = re.compile("[\0-\x1f\x7f\ud800-\udfff]")
PAGE_SIZE = 20
MAX_PAGE_SIZE = 100


class _Sent(NamedTuple):
    id: str
    data: bytes
    name: str
    options: Options


@dataclass(frozen=True, eq=False)
class Submitted:
    record: Record
    is_new: bool
    order: Ints
    answer: bytes


def submit(store: Store, data: bytes, name: str | None, options: Options) -> Submitted:
    """Solve a file and store it. Sending it again mends its solution, and brings it up to date."""
    check_size(len(data))
    store.cache.make_room()
    sent = _Sent(id_of(data, options), data, _fit_to_show(name), options)
    submitted = _mend_and_reuse(store, sent)
    if submitted is None:
        submitted = _solve_and_save(store, sent)
    store.finish_interrupted_deletes()
    return submitted


def _mend_and_reuse(store: Store, sent: _Sent) -> Submitted | None:
    """The file's stored solution, with its source put back if that was lost.

    None if the file has to be solved: it is new, its record or answer is damaged, or an older reader read it.
    """
    with suppress(Damaged, Deleted):
        record = store.find(sent.id)
        if record is None:
            return None
        if record.options != sent.options:  # the id covers the options, so the record is damaged
            return None
        store.restore(record, sent.data)
        if record.revision >= revision.REVISION:
            answer = stored_answers.load(store, record)
            return Submitted(record, is_new=False, order=answer.order, answer=answer.text)
    return None


def _solve_and_save(store: Store, sent: _Sent) -> Submitted:
    """A refusal by the reader comes before any write, so it leaves a stored solution as it is."""
    wires = reading.read(sent.data, sent.options)
    answer = solver.solve(wires, sent.options.cheapest)
    columns = None if wires.columns is None else list(wires.columns)
    summary = answers.summary(wires, answer) | {"columns": columns}
    details = details_of(wires.notes)
    record = Record(sent.id, sent.name, sent.options, revision.REVISION, summary, note_details=details)
    text = answers.answer_text(answer)
    saved = store.save(record, sent.data, text, stored_answers.is_intact)
    return Submitted(saved.record, saved.is_new, answer.order, text)


def solve_again(store: Store, record: Record, options: Options) -> Submitted:
    """Submit the stored file under its name. With the same options, that brings a solution up to date."""
    data = store.source(record)
    if rereading.is_past_budget(record, data):
        advice = 'copy it to uploads/ and invoke the function with {"key": "uploads/…"}'
        raise Refusal("too_large", f"this file takes too long to solve over HTTP; {advice}")
    return submit(store, data, record.name, options)


def find(store: Store, solution_id: str) -> Record:
    record = store.find(solution_id)
    if record is None:
        raise _unknown(solution_id)
    return record


def solution(store: Store, record: Record, order: Ints | None = None) -> Json:
    """The solution as JSON. Without `order`, the stored one is fetched."""
    if record.wire_count > answers.MAX_JSON_ORDER:
        return _entry(store, record) | {"order": None}
    if order is None:
        try:
            order = stored_answers.load(store, record).order
        except Damaged:
            mended = _solve_for_lost_answer(store, record)
            return solution(store, mended.record, mended.order)
    return _entry(store, record) | {"order": order.tolist()}


def _solve_for_lost_answer(store: Store, record: Record) -> Submitted:
    try:
        return solve_again(store, record, record.options)
    except InputError:
        raise Damaged(record.id, "answer") from None


def history(store: Store, limit: int, after: str) -> Json:
    page = store.history(min(limit, MAX_PAGE_SIZE), after)
    return {"items": [_entry(store, record) for record in page.records], "next": page.next}


def delete(store: Store, solution_id: str) -> None:
    if not store.delete(solution_id):
        raise _unknown(solution_id)


def _entry(store: Store, record: Record) -> Json:
    """A solution's JSON, less its order."""
    replacements = list(map(_replacement_note, record.earlier_costs))
    details = [*details_of(replacements), *record.detailed_notes]
    return {
        "id": record.id,
        "name": record.name,
        "created": record.created,
        **record.summary,
        "notes": [*replacements, *record.summary["notes"]],
        **({"note_details": details} if details else {}),
        "options": record.options.as_json(),
        "links": store.links(record),
    }


def _replacement_note(earlier_cost: str) -> str:
    return f"solving the file again changed the answer; the earlier one had cost {earlier_cost}"


def _fit_to_show(name: str | None) -> str:
    short = shorten((name or "").strip(), MAX_NAME)
    return UNPRINTABLE.sub("\ufffd", short) or DEFAULT_NAME


def _unknown(solution_id: str) -> Refusal:
    return Refusal("not_found", f"there is no solution {quote(solution_id)}")

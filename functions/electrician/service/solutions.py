"""Solve a file and store it, and find, list and delete what is stored."""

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
from ..storage.key_layout import ID
from ..storage.record import Damaged, Record, id_of
from ..storage.store import Deleted, Store
from ..writing import answers
from . import current_request, files, rereading, stored_answers

Json = dict[str, Any]
MAX_NAME = 200
DEFAULT_NAME = "wires.txt"
UNPRINTABLE = re.compile("[\0-\x1f\x7f\ud800-\udfff]")
PAGE_SIZE = 20
MAX_PAGE_SIZE = 100


class _Submission(NamedTuple):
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
    """Solve a file and store it. Sending it again repairs its solution, and brings it up to date."""
    check_size(len(data))
    files.make_room(store)
    submission = _Submission(id_of(data, options), data, _display_name(name), options)
    submitted = _repair_and_reuse(store, submission)
    if submitted is None:
        submitted = _solve_and_save(store, submission)
    _log_solution(submitted.record)
    store.finish_interrupted_deletes()
    return submitted


def _repair_and_reuse(store: Store, submission: _Submission) -> Submitted | None:
    """Return the file's stored solution, after repairing its source if necessary.

    Return None if the file must be solved: it is new, its record or answer is damaged, or an older reader
    read it.
    """
    with suppress(Damaged, Deleted):
        record = store.find(submission.id)
        if record is None:
            return None
        if record.options != submission.options:  # the id covers the options, so the record is damaged
            return None
        store.repair_source(record, submission.data)
        if record.revision >= revision.REVISION:
            answer = stored_answers.load(store, record)
            return Submitted(record, is_new=False, order=answer.order, answer=answer.text)
    return None


def _solve_and_save(store: Store, submission: _Submission) -> Submitted:
    """Solve the file and save it. If the reader refuses the file, nothing is written."""
    wires = reading.read(submission.data, submission.options)
    answer = solver.solve(wires, submission.options.cheapest)
    columns = None if wires.columns is None else list(wires.columns)
    summary = answers.summary(wires, answer) | {"columns": columns}
    details = details_of(wires.notes)
    record = Record(
        submission.id, submission.name, submission.options, revision.REVISION, summary, note_details=details
    )
    text = answers.answer_text(answer)
    saved = store.save(record, submission.data, text, stored_answers.is_intact)
    return Submitted(saved.record, saved.is_new, answer.order, text)


def solve_again(store: Store, record: Record, options: Options) -> Submitted:
    """Submit the stored file under its name. With the same options, that brings a solution up to date."""
    data = files.stored_file(store, record)
    if rereading.exceeds_budget(record, data):
        hint = 'copy it to uploads/ and invoke the function with {"key": "uploads/…"}'
        raise Refusal("too_large", f"this file takes too long to solve over HTTP; {hint}")
    return submit(store, data, record.name, options)


def find(store: Store, solution_id: str) -> Record:
    _log_id(solution_id)
    record = store.find(solution_id)
    if record is None:
        raise _not_found(solution_id)
    _log_solution(record)
    return record


def submitted_solution(store: Store, submitted: Submitted) -> Json:
    """Return the reply to a submitted file: its solution, and whether that was not stored before."""
    return solution(store, submitted.record, submitted.order) | {"is_new": submitted.is_new}


def solution(store: Store, record: Record, order: Ints | None = None) -> Json:
    """Return the solution as JSON. Without `order`, load the stored one, and repair it if it is damaged."""
    if record.wire_count > answers.MAX_JSON_ORDER:
        return _json_without_order(store, record) | {"order": None}
    if order is None:
        try:
            order = stored_answers.load(store, record).order
        except Damaged:
            repaired = _solve_for_lost_answer(store, record)
            return solution(store, repaired.record, repaired.order)
    return _json_without_order(store, record) | {"order": order.tolist()}


def _solve_for_lost_answer(store: Store, record: Record) -> Submitted:
    try:
        return solve_again(store, record, record.options)
    except InputError:
        raise Damaged(record.id, "answer") from None


def history(store: Store, limit: int, after: str, name: str = "") -> Json:
    """Return a page of the solutions whose name contains `name`, whatever the letter case."""
    page = store.history(min(limit, MAX_PAGE_SIZE), after, name)
    return {"items": [_json_without_order(store, record) for record in page.records], "next": page.next}


def delete(store: Store, solution_id: str) -> None:
    _log_id(solution_id)
    if not store.delete(solution_id):
        raise _not_found(solution_id)


def _log_id(solution_id: str) -> None:
    if ID.fullmatch(solution_id):  # anything else is a user's text
        current_request.get().solution_id = solution_id


def _log_solution(record: Record) -> None:
    request = current_request.get()
    request.solution_id = record.id
    request.wire_count = record.wire_count


def _json_without_order(store: Store, record: Record) -> Json:
    replacements = list(map(_replacement_note, record.earlier_costs))
    details = [*details_of(replacements), *record.detailed_notes]
    return {
        "id": record.id,
        "name": record.name,
        "created": record.created,
        **record.summary,
        "notes": [*replacements, *record.summary["notes"]],
        **({"note_details": details} if details else {}),
        **({"has_one_weight": True} if record.has_one_weight else {}),
        "options": record.options.as_json(),
        "links": store.links(record),
    }


def _replacement_note(earlier_cost: str) -> str:
    return f"solving the file again changed the answer; the earlier one had cost {earlier_cost}"


def _display_name(name: str | None) -> str:
    short = shorten((name or "").strip(), MAX_NAME)
    return UNPRINTABLE.sub("\ufffd", short) or DEFAULT_NAME


def _not_found(solution_id: str) -> Refusal:
    return Refusal("not_found", f"there is no solution {quote(solution_id)}")

"""Handle S3 events: each file under inbox/ gets its answer or its error under outbox/."""

import json
import logging
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import unquote_plus

from .. import service
from ..common.errors import Refusal, quote
from ..common.surrogates import replace_surrogates
from ..service import Json, current_request, ignored, request_log
from ..service.option_fields import options_in
from ..service.refusals import error_reply_or_raise
from ..storage.bucket import CONFLICT_ATTEMPTS, Head, too_many_conflicts
from ..storage.key_layout import INBOX
from ..storage.store import Store
from ..storage.transfers import INBOX_METADATA, Result, ResultKind, fingerprint, result_key_fits

ANSWER_KINDS = {"text": ResultKind.TEXT, "json": ResultKind.JSON}
"""The values of the metadata `result`."""
MAX_NOTES_METADATA = 1000  # S3 allows 2 KB of metadata in all

log = logging.getLogger(__name__)


class _Change(NamedTuple):
    """What one record of the event says."""

    bucket: str
    key: str
    is_removal: bool

    @property
    def path(self) -> str:
        return self.key.removeprefix(INBOX)


class _Skipped(NamedTuple):
    reason: str
    outcome: str = "bad_request"


def handle(store: Store, records: list[Any]) -> Json:
    """Process the inbox files that are named in an S3 event's `Records`. Each gets a line in the log."""
    current_request.get().action = "solve"
    changes = list(dict.fromkeys(map(_change_in, records)))
    # Lambda kills a run without warning when it runs out of time or memory. So all earlier results are
    # removed before any file is solved. Otherwise an old result could be mistaken for the new file's.
    files = [_prepare(store, change) for change in changes]
    for position, (change, file) in enumerate(zip(changes, files, strict=True)):
        if position > 0:
            request_log.start_next_line()
        if isinstance(file, _Skipped):
            current_request.get().reason = file.reason
            current_request.get().outcome = file.outcome
        else:
            _process_file(store, change.path, file)
    return {"files": sum(_why_not_an_inbox_file(store, change) is None for change in changes)}


def _change_in(record: object) -> _Change:
    match record:
        case {"s3": {"bucket": {"name": str(bucket)}, "object": {"key": str(key)}}, **others}:
            is_removal = "ObjectRemoved" in str(others.get("eventName"))
            return _Change(bucket, unquote_plus(key), is_removal)
    raise Refusal("bad_request", "each record of an S3 event needs s3.bucket.name and s3.object.key")


def _why_not_an_inbox_file(store: Store, change: _Change) -> str | None:
    if change.bucket != store.bucket.name:
        return "the record is from another bucket than ELECTRICIAN_BUCKET"
    if not change.key.startswith(INBOX):
        return f"the key is not under {INBOX}"
    if change.key.endswith("/"):
        return "the key is a folder"
    if change.is_removal:
        return "the record is about a removed object"
    return None


def _prepare(store: Store, change: _Change) -> Head | _Skipped:
    """Remove the results of the file's earlier versions, and return its current version."""
    reason = _why_not_an_inbox_file(store, change)
    if reason:
        return _Skipped(reason)
    if not result_key_fits(change.path, ResultKind.ERROR):
        return _Skipped("the key leaves no room for the name of its result")
    head = store.inbox.head(change.path)
    if head is None:
        store.bucket.require_exists()
        return _Skipped("the file is no longer in the inbox", outcome="not_found")
    store.inbox.remove_stale_results(change.path, head)
    return head


def _process_file(store: Store, path: str, head: Head) -> None:
    """Write the result for the file's current version, whichever version the event was about.

    Events can be repeated and out of order, and a slow run can overwrite the result of a newer one.
    So each run checks the file again after writing, and starts over if it has changed.
    """
    for _ in range(CONFLICT_ATTEMPTS):
        store.inbox.write_result(path, head, _result(store, path, head))
        latest = store.inbox.head(path)
        if latest is None or fingerprint(latest) == fingerprint(head):
            return
        store.inbox.remove_stale_results(path, latest)
        request_log.restart_line()
        head = latest
    raise too_many_conflicts()


def _result(store: Store, path: str, head: Head) -> Result:
    ignored.note_misspelled("metadata", head.metadata, INBOX_METADATA)
    try:
        return _answer(store, path, head)
    except Exception as error:
        return Result(ResultKind.ERROR, _json_body(error_reply_or_raise(error)), metadata={})


def _answer(store: Store, path: str, head: Head) -> Result:
    kind = _answer_kind(path, head.metadata)
    options = options_in(head.metadata)
    submitted = service.submit(store, store.inbox.read(path, head), path, options)
    metadata = {"id": submitted.record.id}
    if kind is ResultKind.JSON:
        reply = service.submitted_solution(store, submitted)
        del reply["links"]  # they would expire
        return Result(kind, _json_body(reply), metadata)
    notes = ". ".join(current_request.get().notes)
    if notes:  # the two lines have no room for them
        log.warning("%s", notes)
        metadata["notes"] = notes.encode("ascii", "replace").decode()[:MAX_NOTES_METADATA]
    return Result(kind, submitted.answer, metadata)


def _answer_kind(path: str, metadata: Mapping[str, str]) -> ResultKind:
    wanted = metadata.get("result") or "text"
    kind = ANSWER_KINDS.get(wanted.lower())
    if kind is None:
        raise Refusal("bad_request", f"the metadata result must be json or text, not {quote(wanted)}")
    if not result_key_fits(path, kind):
        raise Refusal("bad_request", f"the file's name leaves no room for {kind} in an S3 key; shorten it")
    return kind


def _json_body(reply: Json) -> bytes:
    return json.dumps(replace_surrogates(ignored.with_notes(reply))).encode()

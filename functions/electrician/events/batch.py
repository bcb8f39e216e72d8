"""Handling S3 events: each file under inbox/ gets its answer or its error under outbox/."""

import logging
from typing import Any
from urllib.parse import unquote_plus

from .. import service
from ..common.errors import Refusal
from ..storage.bucket import CONFLICT_ATTEMPTS, Head, too_many_conflicts
from ..storage.key_layout import INBOX
from ..storage.store import Store
from ..storage.transfers import fingerprint
from .option_fields import options_in
from .refusals import refusal_for

log = logging.getLogger(__name__)


def handle(store: Store, records: list[dict[str, Any]]) -> service.Json:
    """Process the inbox files that are named in an S3 event's `Records`."""
    paths = _inbox_paths(store.bucket.name, records)
    heads = _remove_stale_results(store, paths)
    for path, head in heads.items():
        _process_file(store, path, head)
    return {"files": len(paths)}


def _inbox_paths(bucket_name: str, records: list[dict[str, Any]]) -> list[str]:
    """Return the paths of the files that were written to our inbox, without duplicates."""
    paths = []
    for record in records:
        bucket, key = _bucket_and_key(record)
        is_in_our_inbox = bucket == bucket_name and key.startswith(INBOX)
        is_folder = key.endswith("/")
        was_removed = "ObjectRemoved" in record.get("eventName", "")
        if is_in_our_inbox and not is_folder and not was_removed:
            paths.append(key.removeprefix(INBOX))
    return list(dict.fromkeys(paths))


def _bucket_and_key(record: object) -> tuple[str, str]:
    match record:
        case {"s3": {"bucket": {"name": str(bucket)}, "object": {"key": str(key)}}}:
            return bucket, unquote_plus(key)
    raise Refusal("bad_request", "each record of an S3 event needs s3.bucket.name and s3.object.key")


def _remove_stale_results(store: Store, paths: list[str]) -> dict[str, Head]:
    """Remove the results of each file's earlier versions, and return the files to answer.

    Lambda kills a run without warning when it runs out of time or memory. So this comes before any other
    work. Otherwise an old result could be mistaken for the new file's.
    """
    heads = {}
    for path in paths:
        if not store.inbox.result_key_fits(path):
            log.warning("skipped an inbox key that leaves no room for the name of its answer")
            continue
        head = store.inbox.head(path)
        if head is not None:
            store.inbox.remove_stale_results(path, head)
            heads[path] = head
    return heads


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
        head = latest
    raise too_many_conflicts()


def _result(store: Store, path: str, head: Head) -> bytes | Refusal:
    try:
        options = options_in(head.metadata)
        data = store.inbox.read(path, head)
        return service.submit(store, data, path, options).answer
    except Exception as error:
        refusal = refusal_for(error)
        if refusal.code == "unavailable":  # the file is not at fault, so let Lambda retry
            raise
        return refusal

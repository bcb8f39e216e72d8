"""The files in the bucket that belong to no solution: uploads, the inbox and the outbox."""

import hashlib
import json
import uuid
from contextlib import suppress
from enum import StrEnum
from functools import partial
from typing import Any, NamedTuple

from ..common.errors import Refusal, quote
from ..common.limits import MAX_BYTES, check_size
from ..common.options import OPTIONS
from .bucket import (
    TEXT_CONTENT_TYPE,
    AccessDenied,
    Bucket,
    Conflict,
    Head,
    Object,
    run_concurrently,
    too_many_conflicts,
)
from .key_layout import INBOX, MAX_KEY_BYTES, OUTBOX, UPLOADS

FINGERPRINT = "fingerprint"
"""The S3 metadata by which a result in the outbox names the file that it belongs to."""
INBOX_METADATA = (*OPTIONS, "result")
"""The S3 metadata of an inbox file that decides its result."""


class ResultKind(StrEnum):
    """The kinds of result in the outbox, by the end of their keys. A file has one result at a time."""

    TEXT = ".answer.txt"
    JSON = ".answer.json"
    ERROR = ".error.json"


class Result(NamedTuple):
    kind: ResultKind
    body: bytes
    metadata: dict[str, str]


class Uploads:
    def __init__(self, bucket: Bucket) -> None:
        self.bucket = bucket

    def new_form(self) -> dict[str, Any]:
        """Return a presigned POST, and the key at which it will store the file."""
        key = UPLOADS + uuid.uuid4().hex
        return {"key": key, **self.bucket.upload_form(key, MAX_BYTES)}

    def read(self, key: str) -> Object:
        if not _is_upload_key(key):
            raise Refusal("bad_request", f"key must name an object under {UPLOADS}, not {quote(key)}")
        head = self.bucket.head(key)
        if head is None:
            self.bucket.require_exists()
            raise Refusal("not_found", f"there is no upload {quote(key)}; uploads expire after a day")
        return _read_within_limit(self.bucket, key, head)


class Inbox:
    """The files under inbox/ and their results under outbox/. A `path` is a key without `inbox/`.

    The role of release 1.2 may not read the outbox, and a stack update replaces the code before the role.
    While reading is denied, every existing result counts as stale.
    """

    def __init__(self, bucket: Bucket) -> None:
        self.bucket = bucket

    def head(self, path: str) -> Head | None:
        return self.bucket.head(INBOX + path)

    def read(self, path: str, head: Head) -> bytes:
        return _read_within_limit(self.bucket, INBOX + path, head).body

    def write_result(self, path: str, file: Head, result: Result) -> None:
        """Put the file's answer or error in the outbox. An error never replaces this file's own answer."""
        key = _result_key(path, result.kind)
        other_keys = [other for other in _result_keys(path) if other != key]
        is_error = result.kind is ResultKind.ERROR
        if is_error and any(self._holds_result_of(file, answer_key) for answer_key in other_keys):
            return
        content_type = TEXT_CONTENT_TYPE if result.kind is ResultKind.TEXT else "application/json"
        metadata = result.metadata | {FINGERPRINT: fingerprint(file)}
        self.bucket.put(key, result.body, content_type, Metadata=metadata)
        if not is_error:
            run_concurrently(*(partial(self.bucket.delete, other) for other in other_keys))

    def remove_stale_results(self, path: str, file: Head) -> None:
        """Remove an answer or an error that belongs to other content or other metadata than the file's."""
        run_concurrently(*(partial(self._remove_if_stale, key, file) for key in _result_keys(path)))

    def _holds_result_of(self, file: Head, key: str) -> bool:
        try:
            result = self.bucket.head(key)
        except AccessDenied:
            return False
        return result is not None and _is_result_of(file, result)

    def _remove_if_stale(self, key: str, file: Head) -> None:
        try:
            result = self.bucket.head(key)
        except AccessDenied:
            self.bucket.delete(key)
            return
        if result is not None and not _is_result_of(file, result):
            with suppress(Conflict):  # another run has just replaced or removed it
                self.bucket.delete(key, IfMatch=result.etag)


def fingerprint(file: Head) -> str:
    """Return a hash of an inbox file's content, options and `result`. Its other metadata does not count."""
    used = {name: value for name, value in file.metadata.items() if name.replace("-", "_") in INBOX_METADATA}
    return hashlib.sha256(json.dumps([file.etag, used], sort_keys=True).encode()).hexdigest()


def _is_result_of(file: Head, result: Head) -> bool:
    if FINGERPRINT in result.metadata:
        return result.metadata[FINGERPRINT] == fingerprint(file)
    # Releases up to 1.2 wrote no fingerprint. S3 gives whole seconds, and a tie counts as stale.
    return result.modified > file.modified


def result_key_fits(path: str, kind: ResultKind) -> bool:
    """Return whether the key of a file's result is within S3's limit on length."""
    return len(_result_key(path, kind).encode()) <= MAX_KEY_BYTES


def _result_key(path: str, kind: ResultKind) -> str:
    return f"{OUTBOX}{path}{kind}"


def _result_keys(path: str) -> list[str]:
    return [_result_key(path, kind) for kind in ResultKind if result_key_fits(path, kind)]


def _is_upload_key(key: str) -> bool:
    is_valid = key.isprintable() and len(key.encode()) <= MAX_KEY_BYTES
    has_odd_part = any(part in ("", ".", "..") for part in key.split("/"))
    return key.startswith(UPLOADS) and is_valid and not has_odd_part


def _read_within_limit(bucket: Bucket, key: str, head: Head) -> Object:
    """Read exactly the version that `head` describes, since a larger file could have replaced it."""
    check_size(head.size)
    found = bucket.get(key, IfMatch=head.etag)
    if found is None:
        raise too_many_conflicts()
    return found

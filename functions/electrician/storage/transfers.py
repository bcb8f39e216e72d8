"""Files that pass through the bucket and belong to no solution: uploads, and the inbox with its outbox."""

import json
import uuid
from functools import partial
from typing import Any

from ..common.errors import Refusal, quote
from ..common.limits import MAX_BYTES, check_size
from .bucket import TEXT, Bucket, Head, busy, together
from .key_layout import INBOX, MAX_KEY_BYTES, OUTBOX, UPLOADS


class Uploads:
    def __init__(self, bucket: Bucket) -> None:
        self.bucket = bucket

    def new_form(self) -> dict[str, Any]:
        """A presigned POST, and the key at which its file will be."""
        key = UPLOADS + uuid.uuid4().hex
        return {"key": key, **self.bucket.upload_form(key, MAX_BYTES)}

    def read(self, key: str) -> bytes:
        if not _is_upload_key(key):
            raise Refusal("bad_request", f"key must name an object under {UPLOADS}, not {quote(key)}")
        head = self.bucket.head(key)
        if head is None:
            raise Refusal("not_found", f"there is no upload {quote(key)}; uploads expire after a day")
        return _read_within_limit(self.bucket, key, head)


class Inbox:
    """A `path` is a key less `inbox/`."""

    def __init__(self, bucket: Bucket) -> None:
        self.bucket = bucket

    def head(self, path: str) -> Head | None:
        return self.bucket.head(INBOX + path)

    def read(self, path: str, head: Head) -> bytes:
        return _read_within_limit(self.bucket, INBOX + path, head)

    def can_answer(self, path: str) -> bool:
        """Whether the path leaves room in a key for the name of its result."""
        return len(_answer_key(path).encode()) <= MAX_KEY_BYTES

    def deliver(self, path: str, result: bytes | Refusal) -> None:
        """Put an answer or an error in the outbox."""
        if isinstance(result, Refusal):
            self.bucket.put(_error_key(path), json.dumps(result.as_json()).encode(), "application/json")
        else:
            self.bucket.put(_answer_key(path), result, TEXT)

    def withdraw(self, path: str) -> None:
        """Take the answer or the error out of the outbox."""
        together(
            partial(self.bucket.delete, _answer_key(path)),
            partial(self.bucket.delete, _error_key(path)),
        )


def _answer_key(path: str) -> str:
    return f"{OUTBOX}{path}.answer.txt"


def _error_key(path: str) -> str:
    return f"{OUTBOX}{path}.error.json"


def _is_upload_key(key: str) -> bool:
    is_valid = key.isprintable() and len(key.encode()) <= MAX_KEY_BYTES
    has_odd_part = any(part in ("", ".", "..") for part in key.split("/"))
    return key.startswith(UPLOADS) and is_valid and not has_odd_part


def _read_within_limit(bucket: Bucket, key: str, head: Head) -> bytes:
    """The very object that `head` describes: a larger one could have taken its place."""
    check_size(head.size)
    found = bucket.get(key, IfMatch=head.etag)
    if found is None:
        raise busy()
    return found.body

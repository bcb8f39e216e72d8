"""The S3 calls that the store needs. A failed call raises the refusal `unavailable`, which can be retried."""

import logging
import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from contextvars import copy_context
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar
from urllib.parse import quote, urlsplit

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from urllib3.exceptions import HTTPError

from ..common.errors import Refusal
from . import deadline

if TYPE_CHECKING:
    from mypy_boto3_s3 import S3Client

T = TypeVar("T")
THREADS = 20  # enough to read a page of the history at once
CONFLICT_ATTEMPTS = 8  # how often a conditional write is tried while other writers win the race
LINK_SECONDS = 15 * 60
TEXT_CONTENT_TYPE = "text/plain; charset=utf-8"
CONFLICT_CODES = ("NoSuchKey", "404", "PreconditionFailed", "412", "ConditionalRequestConflict")
DENIED_CODES = ("AccessDenied", "403")
CONFIG = Config(
    signature_version="s3v4",
    connect_timeout=3,
    read_timeout=10,
    retries={"mode": "standard", "total_max_attempts": 3},
    max_pool_connections=THREADS,
)

log = logging.getLogger(__name__)
_pool = ThreadPoolExecutor(THREADS)


class Conflict(Exception):
    """A conditional call failed, because another writer changed or removed the object."""


class AccessDenied(Refusal):
    """The function's role does not allow a call. Users see it as any other failure of S3."""


def too_many_conflicts() -> Refusal:
    return Refusal("unavailable", "others keep changing this just now; try again")


class Head(NamedTuple):
    size: int
    etag: str
    metadata: Mapping[str, str]
    modified: datetime


class Object(NamedTuple):
    body: bytes
    etag: str
    metadata: Mapping[str, str]


class Listing(NamedTuple):
    names: Sequence[str]
    """The keys without their prefix."""
    has_more: bool


def run_concurrently(*calls: Callable[[], T]) -> list[T]:
    """Run independent calls on a thread pool. If one fails, raise its error after all have finished."""
    futures = [_pool.submit(copy_context().run, call) for call in calls]  # the context has the deadline
    wait(futures)
    return [future.result() for future in futures]


@contextmanager
def _translate_errors(action: str, bucket_name: str) -> Iterator[None]:
    """Translate boto3's errors into Conflict, or into the refusal `unavailable`."""
    try:
        yield
    except (ClientError, BotoCoreError, HTTPError) as error:  # urllib3's can come from reading a body
        cause = type(error).__name__
        if isinstance(error, ClientError):
            cause = error.response.get("Error", {}).get("Code", cause)
        if cause in CONFLICT_CODES:
            raise Conflict from None
        log.warning("S3 %s failed: %s", action, cause)
        if cause == "NoSuchBucket":
            hint = "create it, or set ELECTRICIAN_BUCKET to the right name"
            raise Refusal("unavailable", f"the bucket {bucket_name!r} does not exist; {hint}") from None
        error_type = AccessDenied if cause in DENIED_CODES else Refusal
        raise error_type("unavailable", "the store did not answer; nothing is lost, so try again") from None


def _in_lower_case(metadata: Mapping[str, str]) -> dict[str, str]:
    return {name.lower(): value for name, value in metadata.items()}


def _disposition(file_name: str) -> str:
    """Return a Content-Disposition by RFC 6266: an ASCII name, and the full one if it differs."""
    ascii_name = re.sub(r"_*[^A-Za-z0-9._-]+_*", "_", file_name)
    header = f'attachment; filename="{ascii_name}"'
    if ascii_name == file_name:
        return header
    return f"{header}; filename*=UTF-8''{quote(file_name, safe='')}"


@dataclass(frozen=True)
class Bucket:
    """One S3 bucket. Extra keyword arguments, such as the condition `IfMatch`, are passed to boto3."""

    client: "S3Client"
    name: str

    @classmethod
    def from_environment(cls, name: str) -> "Bucket":
        # On AWS, a link to a new bucket redirects unless the bucket is in its host name.
        custom_endpoint = os.environ.get("AWS_ENDPOINT_URL_S3") or os.environ.get("AWS_ENDPOINT_URL")
        style = Config(s3={"addressing_style": "path" if custom_endpoint else "virtual"})
        client = boto3.Session().client("s3", config=CONFIG.merge(style))
        deadline.enforce_on(client)
        return cls(client, name)

    def head(self, key: str) -> Head | None:
        try:
            with _translate_errors("HeadObject", self.name):
                reply = self.client.head_object(Bucket=self.name, Key=key)
        except Conflict:
            return None
        metadata = _in_lower_case(reply["Metadata"])
        return Head(reply["ContentLength"], reply["ETag"], metadata, reply["LastModified"])

    def get(self, key: str, **arguments: Any) -> Object | None:
        """Return the object, or None if it does not exist or a condition fails."""
        try:
            with _translate_errors("GetObject", self.name):
                reply = self.client.get_object(Bucket=self.name, Key=key, **arguments)
                body = reply["Body"].read()
        except Conflict:
            return None
        return Object(body, reply["ETag"], _in_lower_case(reply.get("Metadata", {})))

    def put(
        self, key: str, body: bytes, content_type: str = "application/octet-stream", **arguments: Any
    ) -> str:
        """Write an object and return its new ETag. Raise Conflict if a condition fails."""
        with _translate_errors("PutObject", self.name):
            reply = self.client.put_object(
                Bucket=self.name, Key=key, Body=body, ContentType=content_type, **arguments
            )
        return reply["ETag"]

    def delete(self, key: str, **arguments: Any) -> None:
        with _translate_errors("DeleteObject", self.name):
            self.client.delete_object(Bucket=self.name, Key=key, **arguments)

    def require_exists(self) -> None:
        """Raise `unavailable` if the bucket does not exist. To `head`, that looks like a missing key."""
        self.list("", max_keys=1)

    def all_keys(self, prefix: str) -> Sequence[str]:
        listing = self.list(prefix)
        names = [*listing.names]
        while listing.has_more:
            listing = self.list(prefix, after=names[-1])
            names += listing.names
        return [prefix + name for name in names]

    def list(self, prefix: str, after: str = "", max_keys: int = 1000) -> Listing:
        with _translate_errors("ListObjectsV2", self.name):
            reply = self.client.list_objects_v2(
                Bucket=self.name, Prefix=prefix, StartAfter=prefix + after, MaxKeys=max_keys
            )
        names = [entry["Key"].removeprefix(prefix) for entry in reply.get("Contents", [])]
        return Listing(names, has_more=bool(names) and reply["IsTruncated"])

    def download_link(self, key: str, file_name: str) -> str:
        """Return a presigned download URL."""
        wanted = {"Bucket": self.name, "Key": key, "ResponseContentDisposition": _disposition(file_name)}
        with _translate_errors("presigning", self.name):
            return self.client.generate_presigned_url("get_object", wanted, ExpiresIn=LINK_SECONDS)

    def upload_form(self, key: str, max_bytes: int) -> dict[str, Any]:
        size = ["content-length-range", 0, max_bytes]
        with _translate_errors("presigning", self.name):
            return self.client.generate_presigned_post(
                self.name, key, Conditions=[size], ExpiresIn=LINK_SECONDS
            )

    @cached_property
    def origin(self) -> str:
        """Return the origin that a browser uses for uploads and downloads."""
        url = urlsplit(self.upload_form("uploads/", 0)["url"])
        return f"{url.scheme}://{url.netloc}"

"""A durable S3 built on moto. Each change is on disk before the reply, and an inbox write sends an event."""

import io
import logging
import threading
import time
from contextlib import suppress
from functools import partial
from typing import IO, Any
from urllib.parse import quote_plus
from xml.sax.saxutils import escape

from moto.moto_server.werkzeug_app import BackendRequest, create_backend_app
from werkzeug import Request, Response

from ..storage.key_layout import CACHE, UPLOADS
from . import NAME, REGION
from .disk import Disk, DiskError, DiskFull, PendingEvent
from .event_queue import INBOX_RETRIES, Delivery, EventQueue
from .key_table import KeyTable

DAY = 24 * 3600
EXPIRY_DAYS = {UPLOADS: 1, CACHE: 7}  # as in template.yaml

log = logging.getLogger(__name__)


def s3_error(status: int, code: str, message: str) -> Response:
    body = f"<Error><Code>{code}</Code><Message>{escape(message)}</Message></Error>"
    return Response(body, status, mimetype="application/xml")


class _RequestInMemory(BackendRequest):
    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        """Buffer an uploaded file in memory and not in a temporary file, since the disk may be full."""
        return io.BytesIO()


class LocalS3:
    def __init__(self, disk: Disk, events: EventQueue) -> None:
        self.disk = disk
        self.events = events
        self.is_closed = False
        self.lock = threading.Lock()  # moto's conditional writes are not atomic
        self.moto = create_backend_app("s3")
        self.moto.request_class = _RequestInMemory
        self.moto.config["PROPAGATE_EXCEPTIONS"] = True  # so that our caller gets a DiskError
        self.keys = KeyTable(disk)
        self._enqueue(disk.pending_events())
        for prefix, days in EXPIRY_DAYS.items():
            with suppress(DiskFull):  # what is stored can still be read and backed up
                self.keys.expire(prefix, before=time.time() - days * DAY)

    def __call__(self, request: Request) -> Response:
        try:
            return self.handle(request)
        except DiskFull as error:
            return s3_error(507, "InsufficientStorage", self.log_error(error))
        except DiskError as error:
            return s3_error(500, "InternalError", self.log_error(error))
        except KeyError as error:
            if error.args != (request.args.get("uploadId"),):
                raise
            return s3_error(404, "NoSuchUpload", "there is no such multipart upload; none outlasts a restart")

    def handle(self, request: Request) -> Response:
        """Pass a request to moto and save its changes. If this raises DiskError, nothing has changed."""
        request.environ["RAW_URI"] = request.environ["REQUEST_URI"]  # otherwise moto decodes a key twice
        with self.lock:
            if self.is_closed:
                return s3_error(403, "AccessDenied", "the server is stopping")  # clients do not retry a 403
            try:
                return Response.from_app(self.moto, request.environ, buffered=True)
            finally:
                self._enqueue(self.keys.save())

    def log_error(self, error: DiskError) -> str:
        """Log the error's cause and hint, and return that message."""
        message = error.full_message(self.disk.folder)
        log.error(message)
        return message

    def close(self) -> None:
        """Wait for the current call, and close the disk. Later calls are refused."""
        with self.lock:
            self.is_closed = True
            self.disk.close()

    def _enqueue(self, pending_events: list[PendingEvent]) -> None:
        for pending_event in pending_events:
            remove_event = partial(self._remove_event, pending_event)
            self.events.put(Delivery(_event_of(pending_event.key), INBOX_RETRIES, on_success=remove_event))

    def _remove_event(self, pending_event: PendingEvent) -> None:
        with self.lock:
            self.disk.remove_event(pending_event)


def _event_of(key: str) -> dict[str, Any]:
    record = {
        "eventSource": "aws:s3",
        "eventName": "ObjectCreated:Put",
        "awsRegion": REGION,
        "s3": {"bucket": {"name": NAME}, "object": {"key": quote_plus(key, safe="/")}},
    }
    return {"Records": [record]}

"""moto as S3, made durable: each change is on disk before the reply, and a write to the inbox is an event."""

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
from .disk import Disk, DiskError, NoRoom, Notice
from .event_queue import PATIENT_RETRIES, Delivery, EventQueue
from .key_table import Keys

DAY = 24 * 3600
EXPIRY_DAYS = {UPLOADS: 1, CACHE: 7}  # as in template.yaml

log = logging.getLogger(__name__)


def s3_error(status: int, code: str, message: str) -> Response:
    body = f"<Error><Code>{code}</Code><Message>{escape(message)}</Message></Error>"
    return Response(body, status, mimetype="application/xml")


class _RequestInMemory(BackendRequest):
    def _get_file_stream(self, *_: Any, **__: Any) -> IO[bytes]:
        """A form's file goes to no temporary file, since the disk may be full."""
        return io.BytesIO()


class LocalS3:
    def __init__(self, disk: Disk, events: EventQueue) -> None:
        self.disk = disk
        self.events = events
        self.is_closed = False
        self.lock = threading.Lock()  # moto's conditional writes are not atomic
        self.moto = create_backend_app("s3")
        self.moto.request_class = _RequestInMemory
        self.moto.config["PROPAGATE_EXCEPTIONS"] = True  # a DiskError is for our caller
        self.keys = Keys(disk)
        self._announce(disk.notices())
        for prefix, days in EXPIRY_DAYS.items():
            with suppress(NoRoom):  # what is stored can still be read and backed up
                self.keys.expire(prefix, before=time.time() - days * DAY)

    def __call__(self, request: Request) -> Response:
        try:
            return self.answer(request)
        except NoRoom as error:
            return s3_error(507, "InsufficientStorage", self.report(error))
        except DiskError as error:
            return s3_error(500, "InternalError", self.report(error))

    def answer(self, request: Request) -> Response:
        """Raises DiskError, and has then changed nothing."""
        request.environ["RAW_URI"] = request.environ["REQUEST_URI"]  # or moto decodes a key twice
        with self.lock:
            if self.is_closed:
                return s3_error(403, "AccessDenied", "the server is stopping")  # not a status to retry
            try:
                return Response.from_app(self.moto, request.environ, buffered=True)
            finally:
                self._announce(self.keys.save())

    def report(self, error: DiskError) -> str:
        """Logs the cause and what to do, and gives the same for the caller."""
        message = error.explained(self.disk.folder)
        log.error(message)
        return message

    def close(self) -> None:
        """Waits for the call in progress. Later calls are refused."""
        with self.lock:
            self.is_closed = True
            self.disk.close()

    def _announce(self, notices: list[Notice]) -> None:
        for notice in notices:
            forget = partial(self._forget, notice)
            self.events.put(Delivery(_event_of(notice.key), PATIENT_RETRIES, when_handled=forget))

    def _forget(self, notice: Notice) -> None:
        with self.lock:
            self.disk.forget(notice)


def _event_of(key: str) -> dict[str, Any]:
    record = {
        "eventSource": "aws:s3",
        "eventName": "ObjectCreated:Put",
        "awsRegion": REGION,
        "s3": {"bucket": {"name": NAME}, "object": {"key": quote_plus(key, safe="/")}},
    }
    return {"Records": [record]}

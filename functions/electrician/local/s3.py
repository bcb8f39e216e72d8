"""moto as S3, made durable: each change is on disk before the reply, and a write to the inbox is an event."""

import logging
import threading
import time
from functools import partial
from typing import Any
from urllib.parse import quote_plus
from xml.sax.saxutils import escape

from moto.moto_server.werkzeug_app import create_backend_app
from werkzeug import Request, Response

from ..storage.key_layout import CACHE, UPLOADS
from . import NAME, REGION
from .disk import Disk, DiskError, Notice
from .event_queue import PATIENT_RETRIES, Delivery, EventQueue
from .key_table import Keys

DAY = 24 * 3600
EXPIRY_DAYS = {UPLOADS: 1, CACHE: 7}  # as in template.yaml

log = logging.getLogger(__name__)


def s3_error(status: int, code: str, message: str) -> Response:
    body = f"<Error><Code>{code}</Code><Message>{escape(message)}</Message></Error>"
    return Response(body, status, mimetype="application/xml")


class LocalS3:
    def __init__(self, disk: Disk, events: EventQueue) -> None:
        self.disk = disk
        self.events = events
        self.is_closed = False
        self.lock = threading.Lock()  # moto's conditional writes are not atomic
        self.moto = create_backend_app("s3")
        self.moto.register_error_handler(DiskError, _disk_failure)
        self.keys = Keys(disk)
        self._announce(disk.notices())
        for prefix, days in EXPIRY_DAYS.items():
            self.keys.expire(prefix, before=time.time() - days * DAY)

    def __call__(self, request: Request) -> Response:
        request.environ["RAW_URI"] = request.environ["REQUEST_URI"]  # or moto decodes a key twice
        with self.lock:
            if self.is_closed:
                return s3_error(403, "AccessDenied", "the server is stopping")  # not a status to retry
            response = Response.from_app(self.moto, request.environ, buffered=True)
            try:
                self._announce(self.keys.save())
            except DiskError as error:
                return _disk_failure(error)
        return response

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


def _disk_failure(error: DiskError) -> Response:
    message = f"the data folder cannot be used: {error}"
    log.error(message)
    return s3_error(500, "InternalError", message)

"""Connect the emulators and the function behind one web server."""

import logging
import re
import socket
import sys
from typing import Any

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import create_server
from werkzeug import Request

from ..handler import Function
from ..storage.store import Store
from . import NAME
from .disk import Disk
from .event_queue import EventQueue
from .memory_release import MemoryReleaser
from .router import Router
from .s3 import LocalS3
from .s3_client import local_bucket

THREADS = 16
METADATA_NAME = re.compile(rb"(?<=\r\n)x-amz-meta-[\w-]+:", re.IGNORECASE)


class _Parser(HTTPRequestParser):
    def parse_header(self, header_plus: bytes) -> None:
        """Replace underscores in S3 metadata names, or waitress would drop the option `failure_rate`."""
        hyphenated = METADATA_NAME.sub(lambda name: name[0].replace(b"_", b"-"), header_plus)
        super().parse_header(hyphenated)


class _Channel(HTTPChannel):
    parser_class = _Parser

    def send_continue(self) -> None:
        """Send 100 Continue but keep `completed`, or the AWS CLI's upload of an empty file hangs."""
        assert self.request
        completed = self.request.completed
        super().send_continue()
        self.request.completed = completed


def _web_server(app: Any, listener: socket.socket) -> Any:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server: Any = create_server(
        app,
        sockets=[listener],
        threads=THREADS,
        ident=NAME,
        inbuf_overflow=sys.maxsize,  # keep bodies in memory, since the disk may be full
        outbuf_overflow=sys.maxsize,
    )
    server.channel_class = _Channel
    return server


class System:
    def __init__(self, listener: socket.socket, disk: Disk) -> None:
        """Build the system. Raise DiskError if the stored data cannot be loaded."""
        port = listener.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        self.releaser = MemoryReleaser()
        self.events = EventQueue()
        self.s3 = LocalS3(disk, self.events)
        store = Store(local_bucket(self.s3, self.url))
        self.function = Function(store, authorize=lambda _: None)  # only the local API needs no key
        router = Router(port, self.function, self.s3, self.events)
        app = Request.application(self.releaser.wrap(router))
        self.web_server = _web_server(app, listener)

    def run(self) -> None:
        """Serve until a KeyboardInterrupt, and then close the disk."""
        try:
            self.releaser.start()
            self.events.start(self.releaser.wrap(self.function))
            self.web_server.run()
        finally:
            logging.disable()  # interrupted work resumes at the next start, so its errors are not logged
            self.s3.close()

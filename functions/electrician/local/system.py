"""The stand-ins and the function, joined up behind one web server."""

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
        """waitress drops a header with an underscore in its name, and the option `failure_rate` with it."""
        hyphenated = METADATA_NAME.sub(lambda name: name[0].replace(b"_", b"-"), header_plus)
        super().parse_header(hyphenated)


class _Channel(HTTPChannel):
    parser_class = _Parser

    def send_continue(self) -> None:
        """Without this, waitress waits for ever for the body of an empty file from the AWS CLI."""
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
        inbuf_overflow=sys.maxsize,  # bodies go to no temporary file, since the disk may be full
        outbuf_overflow=sys.maxsize,
    )
    server.channel_class = _Channel
    return server


class System:
    def __init__(self, listener: socket.socket, disk: Disk) -> None:
        """Raises DiskError if what is stored cannot be loaded."""
        port = listener.getsockname()[1]
        self.url = f"http://127.0.0.1:{port}"
        self.releaser = MemoryReleaser()
        self.events = EventQueue()
        self.s3 = LocalS3(disk, self.events)
        store = Store(local_bucket(self.s3, self.url))
        self.function = Function(store, authorize=lambda _: None)  # the one place where the API is open
        router = Router(port, self.function, self.s3, self.events)
        app = Request.application(self.releaser.wrap(router))
        self.web_server = _web_server(app, listener)

    def run(self) -> None:
        """Serves until a KeyboardInterrupt, and closes the disk."""
        try:
            self.releaser.start()
            self.events.start(self.releaser.wrap(self.function))
            self.web_server.run()
        finally:
            logging.disable()  # work that is cut short is taken up at the next start, so it is no fault
            self.s3.close()

"""Lambda: the Invoke API, its payload limits and its queue of asynchronous events."""

import json
import queue
import re
import threading
import time
from collections.abc import Callable
from typing import Any

from werkzeug import Request, Response

from . import NAME, REGION

MAX_PAYLOAD = 6 * 2**20
MAX_ASYNC_PAYLOAD = 2**20
RETRY_SECONDS = (1, 2)  # Lambda also retries twice, but after minutes
WORKERS = 2
PATH = re.compile("/2015-03-31/functions/([^/]+)/invocations")
OUR_NAME = re.compile(rf"(?:(?:arn:aws:lambda:[\w-]+:)?\d{{12}}:function:)?{NAME}(?::\$LATEST)?")

Handler = Callable[[Any, Any], dict[str, Any]]


def run(handler: Handler, event: Any) -> tuple[bytes, bool]:
    """The reply's payload, and whether the function failed."""
    try:
        reply = json.dumps(handler(event, None)).encode()
        if len(reply) <= MAX_PAYLOAD:
            return reply, False
        kind, message = "Function.ResponseSizeTooLarge", f"the reply is larger than {MAX_PAYLOAD} bytes"
    except Exception as error:
        kind, message = type(error).__name__, str(error)
    return json.dumps({"errorMessage": message, "errorType": kind}).encode(), True


class EventQueue:
    def __init__(self) -> None:
        self.waiting: queue.SimpleQueue[tuple[Any, Callable[[], None]]] = queue.SimpleQueue()

    def put(self, event: Any, done: Callable[[], None] = lambda: None) -> None:
        self.waiting.put((event, done))

    def start(self, handler: Handler) -> None:
        for _ in range(WORKERS):
            threading.Thread(target=self._work, args=[handler], daemon=True).start()

    def _work(self, handler: Handler) -> None:
        while True:
            event, done = self.waiting.get()
            for delay in (0, *RETRY_SECONDS):
                time.sleep(delay)
                # An event that was cut short by the server's exit is delivered again at the next start.
                if not run(handler, event)[1] and threading.main_thread().is_alive():
                    done()
                    break


def invoke(request: Request, handler: Handler, events: EventQueue) -> Response:
    path = PATH.fullmatch(request.path)
    if not path or request.method != "POST":
        return _error(404, "UnknownOperationException", "the local system offers Invoke and nothing else")
    if not OUR_NAME.fullmatch(path[1]) or request.args.get("Qualifier", "$LATEST") != "$LATEST":
        arn = f"arn:aws:lambda:{REGION}:123456789012:function:{path[1]}"
        return _error(404, "ResourceNotFoundException", f"Function not found: {arn}")
    kind = request.headers.get("X-Amz-Invocation-Type", "RequestResponse")
    if kind not in ("RequestResponse", "Event", "DryRun"):
        return _error(
            400, "InvalidParameterValueException", "the type must be RequestResponse, Event or DryRun"
        )
    limit = MAX_ASYNC_PAYLOAD if kind == "Event" else MAX_PAYLOAD
    if (request.content_length or 0) > limit:
        advice = 'copy the file to uploads/ and invoke with "key"'
        return _error(
            413, "RequestTooLargeException", f"Request must be smaller than {limit} bytes: {advice}"
        )
    try:
        event = json.loads(request.get_data() or b"{}")
    except (ValueError, RecursionError) as error:
        return _error(
            400, "InvalidRequestContentException", f"Could not parse request body into json: {error}"
        )
    if kind == "DryRun":
        return Response(status=204)
    if kind == "Event":
        events.put(event)
        return Response(status=202)
    reply, failed = run(handler, event)
    headers = {"X-Amz-Executed-Version": "$LATEST"} | (
        {"X-Amz-Function-Error": "Unhandled"} if failed else {}
    )
    return Response(reply, headers=headers, mimetype="application/json")


def _error(status: int, kind: str, message: str) -> Response:
    body = json.dumps({"Type": "User", "message": message})
    return Response(body, status, {"X-Amzn-ErrorType": kind}, mimetype="application/json")

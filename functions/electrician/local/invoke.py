"""An emulator of Lambda's Invoke API, with its errors and payload limits."""

import base64
import json
import re
from typing import Any

from werkzeug import Request, Response

from . import NAME, REGION, invocation_log
from .event_queue import Delivery, EventQueue
from .runtime import MAX_PAYLOAD, Context, Handler, run

PATH = re.compile("/2015-03-31/functions/[^/]+/invocations")
OUR_NAME = re.compile(rf"(?:(?:arn:aws:lambda:[\w-]+:)?\d{{12}}:function:)?{NAME}(?::\$LATEST)?")
PAYLOAD_LIMITS = {"RequestResponse": MAX_PAYLOAD, "Event": 2**20, "DryRun": MAX_PAYLOAD}
LOG_TAIL_BYTES = 4096


def is_invocation(request: Request) -> bool:
    return request.method == "POST" and bool(PATH.fullmatch(request.path))


def invoke(request: Request, handler: Handler, events: EventQueue) -> Response:
    kind = request.headers.get("X-Amz-Invocation-Type", "RequestResponse")
    error_response = _request_error(request, kind)
    if error_response:
        return error_response
    try:
        event = json.loads(request.get_data() or b"{}")
    except (ValueError, RecursionError) as error:
        message = f"Could not parse request body into json: {error}"
        return _error(400, "InvalidRequestContentException", message)

    if kind == "DryRun":
        return Response(status=204)
    if kind == "Event":
        events.put(Delivery(event))
        return Response(status=202)
    return _run_now(handler, event, wants_log=request.headers.get("X-Amz-Log-Type") == "Tail")


def _run_now(handler: Handler, event: Any, wants_log: bool) -> Response:
    context = Context()
    with invocation_log.collecting() as records:
        outcome = run(handler, event, context)
    headers = {"X-Amz-Executed-Version": "$LATEST", "X-Amzn-RequestId": context.aws_request_id}
    if wants_log:
        log = "".join(invocation_log.as_json_line(record, context.aws_request_id) for record in records)
        headers["X-Amz-Log-Result"] = base64.b64encode(log.encode()[-LOG_TAIL_BYTES:]).decode()
    if outcome.failed:
        headers["X-Amz-Function-Error"] = "Unhandled"
    return Response(outcome.payload, headers=headers, mimetype="application/json")


def _request_error(request: Request, kind: str) -> Response | None:
    function = request.path.split("/")[-2]
    version = request.args.get("Qualifier", "$LATEST")
    if not OUR_NAME.fullmatch(function) or version != "$LATEST":
        arn = f"arn:aws:lambda:{REGION}:123456789012:function:{function}"
        return _error(404, "ResourceNotFoundException", f"Function not found: {arn}")

    if kind not in PAYLOAD_LIMITS:
        message = "the type must be RequestResponse, Event or DryRun"
        return _error(400, "InvalidParameterValueException", message)

    limit = PAYLOAD_LIMITS[kind]
    if (request.content_length or 0) > limit:
        hint = 'copy the file to uploads/ and invoke with "key"'
        message = f"Request must be smaller than {limit} bytes: {hint}"
        return _error(413, "RequestTooLargeException", message)
    return None


def _error(status: int, kind: str, message: str) -> Response:
    body = json.dumps({"Type": "User", "message": message})
    return Response(body, status, {"X-Amzn-ErrorType": kind}, mimetype="application/json")

"""An emulator of API Gateway. It turns a request into a payload 2.0 event, and the reply into a response."""

import base64
import json
import time
import uuid
from typing import Any
from urllib.parse import quote

from werkzeug import Request, Response

from .runtime import MAX_PAYLOAD, Handler, run

TEXT_TYPES = ("text/", "application/json", "application/javascript", "application/xml")


def forward(request: Request, handler: Handler) -> Response:
    if (request.content_length or 0) > MAX_PAYLOAD:
        return _too_large()
    event = event_of(request)
    if len(json.dumps(event)) > MAX_PAYLOAD:  # a body grows as it is encoded
        return _too_large()

    outcome = run(handler, event)
    if outcome.failed:
        return _gateway_error(500, "Internal Server Error")
    reply = json.loads(outcome.payload)
    if "statusCode" not in reply:  # as on AWS, the whole reply is then the body of a success
        return Response(outcome.payload, 200, mimetype="application/json")
    body = base64.b64decode(reply["body"]) if reply.get("isBase64Encoded") else reply["body"]
    return Response(body, reply["statusCode"], reply["headers"])


def event_of(request: Request) -> dict[str, Any]:
    http = {
        "method": request.method,
        "path": request.path,
        "protocol": "HTTP/1.1",
        "sourceIp": request.remote_addr or "127.0.0.1",
        "userAgent": request.user_agent.string,
    }
    context = {
        "http": http,
        "requestId": str(uuid.uuid4()),
        "stage": "$default",
        "timeEpoch": time.time_ns() // 10**6,
    }
    event = {
        "version": "2.0",
        "routeKey": "$default",
        "rawPath": request.path,  # decoded, as on AWS
        "rawQueryString": quote(request.query_string, safe="%&=+,;/"),
        "headers": {name.lower(): value for name, value in request.headers},
        "requestContext": context,
        "isBase64Encoded": False,
    }
    body = request.get_data()
    if not body:
        return event
    if request.mimetype.startswith(TEXT_TYPES):  # as on AWS, this damages what is not UTF-8
        return event | {"body": body.decode(errors="replace")}
    return event | {"body": base64.b64encode(body).decode(), "isBase64Encoded": True}


def _too_large() -> Response:
    return _gateway_error(413, "Request Entity Too Large")


def _gateway_error(status: int, message: str) -> Response:
    return Response(json.dumps({"message": message}), status, mimetype="application/json")

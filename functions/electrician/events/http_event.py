"""Passing API Gateway's event to the Flask app, through apig-wsgi."""

import json
import string
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

from apig_wsgi import make_lambda_handler
from flask import Flask

from ..common import budget
from ..common.errors import Refusal
from ..service import Json
from ..storage.deadline import request_deadline
from .api import error_response
from .surrogates import replace_surrogates


def http_handler(app: Flask) -> Callable[[Json, Any], Json]:
    serve = make_lambda_handler(app)

    def handle(event: Json, context: Any) -> Json:
        try:
            with request_deadline(), budget.over_http():
                return dict(serve(_for_wsgi(event), context))
        except Exception as error:  # without a `statusCode`, API Gateway would send the error as a 200
            body, status, headers = error_response(error)
            headers = headers | {"Content-Type": "application/json"}
            return {"statusCode": status, "headers": headers, "body": json.dumps(body)}

    return handle


def _for_wsgi(event: Json) -> Json:
    """Return the event as apig-wsgi needs it. One that was written by hand may lack what we do not use."""
    match replace_surrogates(event):  # `sent_file` refuses a body with U+FFFD
        case {"rawPath": str(path), "requestContext": {"http": {"method": str()} as http}} as sent:
            return sent | {
                "rawPath": quote(path),  # API Gateway has decoded it, and apig-wsgi decodes it again
                "rawQueryString": quote(sent.get("rawQueryString") or "", safe=string.punctuation),
                "headers": sent.get("headers") or {},
                "body": sent.get("body") or "",
                "requestContext": {"http": {"sourceIp": "", "protocol": "HTTP/1.1"} | http},
            }
    raise Refusal("bad_request", "an HTTP event needs rawPath and requestContext.http.method")

"""Pass API Gateway's event to the Flask app, through apig-wsgi."""

import json
import string
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

from apig_wsgi import make_lambda_handler
from flask import Flask

from ..common import budget
from ..common.errors import Refusal
from ..common.surrogates import replace_surrogates
from ..service import Json
from ..storage.deadline import request_deadline
from .api import error_response

DEFAULTS: Json = {"rawQueryString": "", "headers": {}, "body": ""}
HTTP_DEFAULTS = {"sourceIp": "", "protocol": "HTTP/1.1"}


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
    """Return the event as apig-wsgi needs it. One that was written by hand may lack some fields."""
    given = {name: value for name, value in event.items() if value is not None}
    complete: Json = DEFAULTS | replace_surrogates(given)  # `sent_file` refuses a body with U+FFFD
    match complete:
        case {
            "rawPath": str(path),
            "rawQueryString": str(query),
            "headers": dict(),
            "body": str(),
            "requestContext": {"http": {"method": str()} as http},
        }:
            return complete | {
                "rawPath": quote(path),  # API Gateway has decoded it, and apig-wsgi decodes it again
                "rawQueryString": quote(query, safe=string.punctuation),
                "requestContext": {"http": HTTP_DEFAULTS | http},
            }
    strings = "rawPath, requestContext.http.method, and any rawQueryString and body"
    raise Refusal("bad_request", f"in an HTTP event, {strings} must be strings, and any headers an object")

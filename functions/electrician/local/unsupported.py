"""Refuse the AWS calls that the local server does not offer, in a form that their clients can read.

No status here is one that an SDK retries.
"""

import json
import re

from werkzeug import Request, Response

from .s3 import s3_error

MESSAGE = "the local server does not offer this call; it offers Lambda's Invoke, and the objects in S3"
SIGNED_SERVICE = re.compile(r"Credential=[^,]*/(?P<service>[\w-]+)/aws4_request")
API_VERSION = re.compile(r"/\d{4}-\d\d-\d\d/")

S3_SUBRESOURCES = {
    "GET": {
        *("acl", "attributes", "location", "tagging", "uploads"),
        *("cors", "encryption", "lifecycle", "notification", "policy", "versioning"),
    },
    "POST": {"delete", "uploads"},
}
"""The subresources that work, by method. moto takes some of the others for a plain read, write or delete."""
S3_LISTING_PARAMETERS = {"prefix", "delimiter", "marker", "start-after", "key-marker", "upload-id-marker"}
"""These parameters can be empty, and then look like subresources."""


def is_for_another_service(request: Request) -> bool:
    """Return whether an SDK's request is not for S3. An unsigned one shows that only by its path."""
    signature = SIGNED_SERVICE.search(request.headers.get("Authorization", ""))
    if signature:
        return signature["service"] != "s3"
    is_rpc = request.method == "POST" and request.path == "/"
    return is_rpc or bool(API_VERSION.match(request.path))


def is_unsupported_in_s3(request: Request) -> bool:
    subresources = {name for name, value in request.args.items() if not value} - S3_LISTING_PARAMETERS
    return not subresources <= S3_SUBRESOURCES.get(request.method, set())


def s3_refusal() -> Response:
    return s3_error(501, "NotImplemented", MESSAGE)


def refusal(request: Request) -> Response:
    """Return the error in XML for the services that take a form, such as STS, and else in JSON."""
    code = "UnknownOperationException"
    if request.mimetype == "application/x-www-form-urlencoded":
        error = f"<Error><Type>Sender</Type><Code>{code}</Code><Message>{MESSAGE}</Message></Error>"
        return Response(f"<ErrorResponse>{error}</ErrorResponse>", 404, mimetype="text/xml")
    body = json.dumps({"__type": code, "message": MESSAGE})
    return Response(body, 404, {"X-Amzn-ErrorType": code}, mimetype="application/json")

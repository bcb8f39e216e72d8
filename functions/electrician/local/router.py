"""Refuse requests from other web sites, and route the rest to the right emulator."""

import json
from dataclasses import dataclass

from werkzeug import Request, Response

from ..common.errors import Refusal
from . import NAME, REGION, unsupported
from .event_queue import EventQueue
from .gateway import forward
from .invoke import invoke, is_invocation
from .runtime import Handler
from .s3 import LocalS3, s3_error

# An S3 object is untrusted content on the page's own origin, so it must never run as part of the page.
SANDBOX_HEADERS = {
    "Content-Security-Policy": "sandbox; default-src 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
DUMMY_AUTHORIZATION = f"AWS4-HMAC-SHA256 Credential=local/20000101/{REGION}/s3/aws4_request"
SDK_HEADERS = ("amz-sdk-invocation-id", "x-amz-content-sha256")
SDK_AGENTS = ("aws-cli/", "aws-sdk-", "Boto3/", "Botocore/")


@dataclass(frozen=True)
class Router:
    port: int
    handler: Handler
    s3: LocalS3
    events: EventQueue

    def __call__(self, request: Request) -> Response:
        if self._is_foreign(request):
            hint = f"use http://{self._own_hosts()[0]}"
            refusal = Refusal("unauthorized", f"a foreign Host or Origin is refused; {hint}")
            return Response(json.dumps(refusal.as_json()), 403, mimetype="application/json")

        if is_invocation(request):
            return invoke(request, self.handler, self.events)
        first_segment = request.path.split("/")[1]
        is_aws_call = _is_from_sdk(request) and first_segment != "api"
        if is_aws_call and unsupported.is_for_another_service(request):
            return unsupported.refusal(request)
        if is_aws_call or first_segment == NAME:
            return _sandboxed(self._forward_to_s3(request), request.origin)
        return forward(request, self.handler)

    def _own_hosts(self) -> list[str]:
        port = "" if self.port == 80 else f":{self.port}"
        return [f"127.0.0.1{port}", f"localhost{port}"]

    def _is_foreign(self, request: Request) -> bool:
        """Detect a request from another site: by Host for DNS rebinding, and by Origin for CSRF."""
        hosts = self._own_hosts()
        is_own_host = request.headers.get("Host", "").lower() in hosts
        is_own_origin = request.origin is None or request.origin in [f"http://{host}" for host in hosts]
        return not (is_own_host and is_own_origin)

    def _forward_to_s3(self, request: Request) -> Response:
        if request.method == "OPTIONS":  # the page is open as localhost, and links name 127.0.0.1
            return Response(headers={"Access-Control-Allow-Methods": "GET, POST"})

        is_from_sdk = _is_from_sdk(request)
        is_signed = b"Signature=" in request.query_string or "Authorization" in request.headers
        is_on_bucket = "/" not in request.path.strip("/")
        is_form = is_on_bucket and request.method == "POST" and request.mimetype == "multipart/form-data"
        if not (is_from_sdk or is_signed or is_form):
            return s3_error(403, "AccessDenied", "use the AWS CLI, an SDK or a presigned link")
        if is_on_bucket and request.method in ("PUT", "DELETE"):
            return s3_error(403, "AccessDenied", f"the local system has the one bucket {NAME}, as it is")
        if unsupported.is_unsupported_in_s3(request):
            return unsupported.s3_refusal()

        if is_from_sdk:  # moto would refuse to let an unsigned request read or overwrite an object
            request.environ.setdefault("HTTP_AUTHORIZATION", DUMMY_AUTHORIZATION)
        return _without_cors(self.s3(request))


def _is_from_sdk(request: Request) -> bool:
    """Detect an AWS SDK by its headers, or by its user agent, since unsigned CLI v2 requests lack them."""
    has_sdk_header = any(name in request.headers for name in SDK_HEADERS)
    return has_sdk_header or request.user_agent.string.startswith(SDK_AGENTS)


def _without_cors(response: Response) -> Response:
    """Remove moto's CORS headers, which allow every origin."""
    for name in list(response.headers.keys()):
        if name.lower().startswith("access-control-"):
            del response.headers[name]
    return response


def _sandboxed(response: Response, own_origin: str | None) -> Response:
    response.headers.update(SANDBOX_HEADERS)
    response.headers["Vary"] = "Origin"
    if own_origin:
        response.access_control_allow_origin = own_origin
    return response

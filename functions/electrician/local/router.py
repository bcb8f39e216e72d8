"""Who may use the local port, and which stand-in answers."""

import json
from dataclasses import dataclass

from werkzeug import Request, Response

from ..core.errors import Refusal
from . import NAME, REGION
from .gateway import forward
from .invoke import EventQueue, Handler, invoke
from .s3 import LocalS3, s3_error

# An object is anyone's content, served from the page's own origin: it must never run as part of the page.
INERT = {
    "Content-Security-Policy": "sandbox; default-src 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
SIGNED = f"AWS4-HMAC-SHA256 Credential=local/20000101/{REGION}/s3/aws4_request"


@dataclass(frozen=True)
class Router:
    port: int
    handler: Handler
    s3: LocalS3
    events: EventQueue

    def __call__(self, request: Request) -> Response:
        # Any web page can make a browser call this port. Host stops DNS rebinding, and Origin the rest.
        hosts = [name + ("" if self.port == 80 else f":{self.port}") for name in ("127.0.0.1", "localhost")]
        origins = [None, *(f"http://{host}" for host in hosts)]
        if request.headers.get("Host", "").lower() not in hosts or request.origin not in origins:
            refusal = Refusal("unauthorized", f"a foreign Host or Origin is refused; use http://{hosts[0]}")
            return Response(json.dumps(refusal.as_json()), 403, mimetype="application/json")
        from_sdk = "amz-sdk-invocation-id" in request.headers or "x-amz-content-sha256" in request.headers
        first = request.path.split("/")[1]
        if first == "2015-03-31":
            return invoke(request, self.handler, self.events)
        if first == NAME or (from_sdk and first != "api"):
            return self._s3(request, from_sdk)
        return forward(request, self.handler)

    def _s3(self, request: Request, from_sdk: bool) -> Response:
        on_bucket = "/" not in request.path.strip("/")
        signed = b"Signature=" in request.query_string or "Authorization" in request.headers
        form = on_bucket and request.method == "POST" and request.mimetype == "multipart/form-data"
        if request.method == "OPTIONS":  # the page is open as localhost, and links name 127.0.0.1
            response = Response(headers={"Access-Control-Allow-Methods": "GET, POST"})
        elif not (from_sdk or signed or form):
            response = s3_error(403, "AccessDenied", "use the AWS CLI, an SDK or a presigned link")
        elif on_bucket and request.method in ("PUT", "DELETE"):
            response = s3_error(403, "AccessDenied", f"the local system has the one bucket {NAME}, as it is")
        else:
            if from_sdk:  # moto would treat `--no-sign-request` as a stranger, who may not read or overwrite
                request.environ.setdefault("HTTP_AUTHORIZATION", SIGNED)
            response = self.s3(request)
            for name in [name for name, _ in response.headers if name.lower().startswith("access-control-")]:
                del response.headers[name]
        response.headers.update(INERT | {"Vary": "Origin"})
        if request.origin:
            response.access_control_allow_origin = request.origin
        return response

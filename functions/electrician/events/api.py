"""The public HTTP routes, and the status of each error code. docs/openapi.yaml describes them."""

from collections.abc import Callable
from typing import Any

from apig_wsgi import make_lambda_handler
from flask import Blueprint, Flask, Response, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from .. import service
from ..common import budget
from ..common.errors import Refusal, quote
from ..http_request import query_bool, query_int, sent_file
from ..service import Json
from ..storage.deadline import request_deadline
from ..storage.store import Store
from .option_fields import options_in
from .refusals import refusal_for
from .surrogates import replace_surrogates

STATUS = {
    "bad_input": 400,
    "bad_request": 400,
    "choose_columns": 400,
    "choose_sheet": 400,
    "unauthorized": 401,
    "not_found": 404,
    "outdated": 409,
    "damaged": 409,
    "later_format": 409,
    "too_large": 413,
    "internal": 500,
    "unavailable": 503,
}
HEADERS = {"unauthorized": {"WWW-Authenticate": "Bearer"}, "unavailable": {"Retry-After": "1"}}


def http_handler(app: Flask) -> Callable[[Json, Any], Json]:
    serve = make_lambda_handler(app)

    def handle(event: Json, context: Any) -> Json:
        body = replace_surrogates(event.get("body") or "")  # `sent_file` refuses a body with U+FFFD
        with request_deadline(), budget.over_http():
            return dict(serve(event | {"body": body}, context))

    return handle


def create_app(store: Store, authorize: Callable[[str], None], page: Blueprint) -> Flask:
    """Create the Flask app of the public routes and the page's, which share the key check and the errors."""
    app = Flask(__name__, static_folder=None)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.url_map.merge_slashes = False
    app.config.update(MAX_FORM_MEMORY_SIZE=None, PROVIDE_AUTOMATIC_OPTIONS=False)
    app.register_blueprint(page)
    app.register_error_handler(Exception, _error_response)

    @app.before_request
    def require_access_key() -> None:
        if request.path == "/api" or request.path.startswith("/api/"):
            authorize(request.headers.get("Authorization", ""))

    @app.after_request
    def add_security_headers(response: Response) -> Response:
        response.headers.setdefault("Cache-Control", "no-store")
        response.headers.update({"X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin"})
        return response

    @app.post("/api/solutions")
    def submit() -> ResponseReturnValue:
        options = options_in(request.args)
        file = sent_file(store)
        name = request.args.get("name") or file.name
        submitted = service.submit(store, file.data, name, options)
        status = 201 if submitted.is_new else 200
        headers = {"Location": f"/api/solutions/{submitted.record.id}"}
        return service.solution(store, submitted.record, submitted.order), status, headers

    @app.get("/api/solutions")
    def history() -> Json:
        limit = query_int("limit", service.PAGE_SIZE)
        return service.history(store, limit, request.args.get("after", ""))

    @app.get("/api/solutions/<id>")
    def fetch(id: str) -> Json:
        return service.solution(store, service.find(store, id))

    @app.delete("/api/solutions/<id>")
    def delete(id: str) -> ResponseReturnValue:
        service.delete(store, id)
        return "", 204

    @app.post("/api/solutions/<id>/check")
    def check(id: str) -> Json:
        record = service.find(store, id)
        return service.check(store, record, sent_file(store).data)

    @app.get("/api/solutions/<id>/explanation")
    def explanation(id: str) -> Json:
        losses = query_bool("losses")
        return {"url": service.explanation_link(store, service.find(store, id), losses)}

    @app.post("/api/uploads")
    def upload() -> Json:
        return store.uploads.new_form()

    return app


def _error_response(error: Exception) -> ResponseReturnValue:
    if isinstance(error, MethodNotAllowed):
        allowed = ", ".join(sorted(error.valid_methods or ()))
        message = f"this route takes {allowed}, not {quote(request.method)}"
        refusal = refusal_for(Refusal("bad_request", message))
        return refusal.as_json(), 405, {"Allow": allowed}
    if isinstance(error, HTTPException):
        error = _as_refusal(error)
    refusal = refusal_for(error)
    return refusal.as_json(), STATUS[refusal.code], HEADERS.get(refusal.code, {})


def _as_refusal(error: HTTPException) -> Refusal:
    if error.code == 404:
        return Refusal("not_found", f"there is nothing at {quote(request.path)}")
    code = "too_large" if error.code == 413 else "bad_request"
    return Refusal(code, str(error.description))

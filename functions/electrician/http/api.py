"""The public HTTP routes, and the status of each error code. docs/openapi.yaml describes them."""

import json
from collections.abc import Callable

from flask import Blueprint, Flask, Response, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from .. import service
from ..common.errors import Refusal, quote
from ..common.options import OPTIONS
from ..service import Json, current_request, ignored
from ..service.option_fields import options_in
from ..service.refusals import error_reply, refusal_for
from ..storage.store import Store
from .request import query_bool, query_int, sent_file

PARAMETERS = {
    "solve": ["name", "key", *OPTIONS],
    "list": ["limit", "after", "name"],
    "fetch": [],
    "delete": [],
    "check": ["key"],
    "explain": ["losses"],
    "tree": [],
    "upload": [],
}
"""The query parameters of each public route. A route's endpoint is also its action in the log."""
SWITCHES = {"losses", *(name for name, option in OPTIONS.items() if option.metavar is None)}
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


def create_app(store: Store, authorize: Callable[[str], None], page: Blueprint) -> Flask:
    """Create the Flask app of the public routes and the page's, which share the key check and the errors."""
    app = Flask(__name__, static_folder=None)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.url_map.merge_slashes = False
    app.config.update(MAX_FORM_MEMORY_SIZE=None, PROVIDE_AUTOMATIC_OPTIONS=False)
    app.register_blueprint(page)
    _add_public_routes(app, store)

    def require_access_key() -> None:
        if _is_api_request():
            authorize(request.headers.get("Authorization", ""))

    app.before_request(_name_the_action)
    app.before_request(require_access_key)
    app.before_request(_note_unused_parameters)
    app.after_request(_add_notes)
    app.after_request(_add_security_headers)
    app.register_error_handler(Exception, error_response)
    return app


def _add_public_routes(app: Flask, store: Store) -> None:
    @app.post("/api/solutions")
    def solve() -> ResponseReturnValue:
        options = options_in(request.args)
        file = sent_file(store)
        name = request.args.get("name") or file.name
        submitted = service.submit(store, file.data, name, options)
        status = 201 if submitted.is_new else 200
        headers = {"Location": f"/api/solutions/{submitted.record.id}"}
        return service.submitted_solution(store, submitted), status, headers

    @app.get("/api/solutions", endpoint="list")
    def history() -> Json:
        limit = query_int("limit", service.PAGE_SIZE)
        return service.history(store, limit, request.args.get("after", ""), request.args.get("name", ""))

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
    def explain(id: str) -> Json:
        losses = query_bool("losses")
        return {"url": service.explanation_link(store, service.find(store, id), losses)}

    @app.get("/api/solutions/<id>/tree")
    def tree(id: str) -> Json:
        return {"url": service.tree_link(store, service.find(store, id))}

    @app.post("/api/uploads")
    def upload() -> Json:
        return service.upload_form(store)


def _is_api_request() -> bool:
    return request.path == "/api" or request.path.startswith("/api/")


def _name_the_action() -> None:
    """Tell the log what is asked for. An API request that matches no route has no action."""
    is_for_the_page = request.blueprint is not None or not _is_api_request()
    current_request.get().action = "page" if is_for_the_page else request.endpoint


def _note_unused_parameters() -> None:
    if request.endpoint not in PARAMETERS:
        return
    known = PARAMETERS[request.endpoint]
    ignored.note_misspelled("parameter", request.args, known)
    if request.endpoint != "solve":
        why = "applies only when a file is solved, and is then stored with the solution"
        ignored.note_misplaced("parameter", request.args, OPTIONS, why)
    for spelling, values in request.args.lists():
        name = spelling.replace("-", "_")
        if name in known and len(set(values)) > 1:
            ignored.note(f"a further value of {name}", f"the first, {quote(values[0])}, was used")
        elif name in known and name in SWITCHES and not values[0]:
            ignored.note(f"the parameter {quote(spelling)}", f"it needs a value, so write {name}=true")


def _add_notes(response: Response) -> Response:
    if current_request.get().notes and response.is_json:
        response.set_data(json.dumps(ignored.with_notes(response.get_json())))
    return response


def _add_security_headers(response: Response) -> Response:
    response.headers.setdefault("Cache-Control", "no-store")
    response.headers.update({"X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin"})
    return response


def error_response(error: Exception) -> tuple[Json, int, dict[str, str]]:
    """Return the body, the status and the headers for any exception."""
    if isinstance(error, MethodNotAllowed):
        allowed = ", ".join(sorted(error.valid_methods or ()))
        message = f"this route takes {allowed}, not {quote(request.method)}"
        return error_reply(Refusal("bad_request", message)), 405, {"Allow": allowed}
    if isinstance(error, HTTPException):
        error = _as_refusal(error)
    refusal = refusal_for(error)
    return error_reply(refusal), STATUS[refusal.code], HEADERS.get(refusal.code, {})


def _as_refusal(error: HTTPException) -> Refusal:
    if error.code == 404:
        return Refusal("not_found", f"there is nothing at {quote(request.path)}")
    code = "too_large" if error.code == 413 else "bad_request"
    return Refusal(code, str(error.description))

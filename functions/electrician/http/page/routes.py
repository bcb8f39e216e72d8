"""Define the page's internal routes. The types of their replies are in web/api/types.ts."""

from flask import Blueprint, Response, request
from werkzeug.routing import BaseConverter

from ... import service
from ...common.errors import Refusal
from ...common.options import Options
from ...service import Json
from ...storage.store import Store
from ..request import query_int, sent_file
from . import checking, draft, static_files, stored_solution
from .order_view import OrderView
from .preview import preview
from .replay import drawing, sentences, steps
from .table.routes import add_table_routes

SOLUTION = "/api/page/solutions/<id>"
MAX_STEPS = 100


class _FileName(BaseConverter):
    regex = r"[^/]+\.\w+"


def page_routes(store: Store) -> Blueprint:
    routes = Blueprint("page", __name__)
    routes.record_once(lambda state: state.app.url_map.converters.update(file=_FileName))

    @routes.get("/")
    @routes.get("/<file:name>")
    def static_file(name: str = "index.html") -> Response:
        return static_files.serve(name, store.bucket.origin)

    _add_solving_routes(routes, store)
    _add_detail_routes(routes, store)
    return routes


def _is_order_in_ids() -> bool | None:
    """Return what the query's `naming` says of the order, or None if it is not given."""
    naming = request.args.get("naming")
    if naming not in (None, "ids", "numbers"):
        raise Refusal("bad_request", "naming must be ids or numbers")
    return None if naming is None else naming == "ids"


def _add_solving_routes(routes: Blueprint, store: Store) -> None:
    """Add the routes to preview, edit and solve again. Those that read anew take options in the query."""

    @routes.post("/api/page/preview")
    def preview_sent() -> Json:
        return preview(sent_file(store).data, Options.among(request.args))

    @routes.get(f"{SOLUTION}/preview")
    def preview_stored(id: str) -> Json:
        source = service.stored_file(store, service.find(store, id))
        return preview(source, Options.among(request.args))

    @routes.post(f"{SOLUTION}/again")
    def solve_again(id: str) -> Json:
        done = service.solve_again(store, service.find(store, id), Options.among(request.args))
        return service.solution(store, done.record, done.order)

    @routes.get(f"{SOLUTION}/text")
    def text_to_edit(id: str) -> Json:
        return stored_solution.text_to_edit(store, service.find(store, id))

    @routes.post("/api/page/draft")
    def solve_draft() -> Json:
        return draft.solve(request.get_data(), Options.among(request.args))

    @routes.post("/api/page/draft/orders")
    def check_draft() -> Json:
        match request.get_json(force=True, silent=True):
            case {"text": str(text), "answer": str(answer)}:
                data, order = text.encode(errors="replace"), answer.encode(errors="replace")
                return checking.check_draft(data, order, _is_order_in_ids(), Options.among(request.args))
        raise Refusal("bad_request", "send a JSON object with the strings 'text' and 'answer'")


def _add_detail_routes(routes: Blueprint, store: Store) -> None:
    """Add the routes that show a stored solution. `?order=TOKEN` selects a checked order."""

    def view_of(solution_id: str) -> OrderView:
        return stored_solution.load_view(store, service.find(store, solution_id), request.args.get("order"))

    @routes.get(f"{SOLUTION}/overview")
    def overview(id: str) -> Json:
        return stored_solution.cached_overview(store, service.find(store, id))

    @routes.get(f"{SOLUTION}/order")
    def order_in_ids(id: str) -> Json:
        return {"url": stored_solution.order_link(store, service.find(store, id))}

    @routes.get(f"{SOLUTION}/csv")
    def csv(id: str) -> Json:
        return {"url": stored_solution.csv_link(store, service.find(store, id))}

    @routes.post(f"{SOLUTION}/orders")
    def check_order(id: str) -> Json:
        record = service.find(store, id)
        return stored_solution.check_order(store, record, sent_file(store).data, _is_order_in_ids())

    @routes.get(f"{SOLUTION}/orders/<token>")
    def cached_verdict(id: str, token: str) -> Json:
        return stored_solution.cached_verdict(store, service.find(store, id), token)

    add_table_routes(routes, SOLUTION, view_of)

    @routes.get(f"{SOLUTION}/wires/<int:wire_number>")
    def selected_wire(id: str, wire_number: int) -> Json:
        view = view_of(id)
        wire = view.index_of(wire_number)
        return view.describe_wire(wire) | sentences.reason(view, wire)

    @routes.get(f"{SOLUTION}/drawing")
    def network(id: str) -> Json:
        view = view_of(id)
        if "step" in request.args:
            return drawing.cycle_at(view, query_int("step", 1))
        if "around" in request.args:
            wire = view.index_of(query_int("around", 1))
            return drawing.around_wire(view, wire, with_rival="with_rival" in request.args)
        return drawing.whole_network(view)

    @routes.get(f"{SOLUTION}/steps")
    def replay(id: str) -> Json:
        view = view_of(id)
        items = steps.replay_steps(view, query_int("start", 1), query_int("count", 100, most=MAX_STEPS))
        return {"total": len(view.wires), "items": items}

    @routes.get(f"{SOLUTION}/short-circuit")
    def next_short_circuit(id: str) -> Json:
        return {"step": steps.short_circuit_after(view_of(id), query_int("after", 1))}

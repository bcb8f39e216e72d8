"""Define the routes of the table of wires. Their replies' types are in web/details/listing.ts."""

from collections.abc import Callable

import numpy as np
from flask import Blueprint, request

from ....common.arrays import Ints
from ....service import Json
from ...request import query_int
from ..order_view import OrderView
from .search import SearchResult, search_wires
from .sorting import sorted_rows

MAX_ROWS = 500


def add_table_routes(routes: Blueprint, solution_path: str, view_of: Callable[[str], OrderView]) -> None:
    """Add the routes. Each takes the table's `search`, `only` and `sort` in the query."""

    @routes.get(f"{solution_path}/wires")
    def table(id: str) -> Json:
        view = view_of(id)
        found = _search(view)
        rows = _sort(view, found.wires)
        first = query_int("start", 1) - 1
        count = query_int("count", 200, most=MAX_ROWS)
        items = view.table_rows(rows[first : first + count])
        return {"total": len(rows), "hidden_count": found.hidden_count, "items": items}

    @routes.get(f"{solution_path}/wires/<int:wire_number>/row")
    def row_of_wire(id: str, wire_number: int) -> Json:
        """Return the wire's row in the table, from 1, or None if the table does not list it."""
        view = view_of(id)
        rows = _sort(view, _search(view).wires)
        positions = np.flatnonzero(rows == view.index_of(wire_number))
        return {"row": int(positions[0]) + 1 if len(positions) else None}


def _search(view: OrderView) -> SearchResult:
    return search_wires(view, request.args.get("search", ""), request.args.get("only", ""))


def _sort(view: OrderView, rows: Ints) -> Ints:
    sort = request.args.get("sort")
    return sorted_rows(view, rows, sort) if sort else rows

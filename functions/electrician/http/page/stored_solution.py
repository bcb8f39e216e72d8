"""Derive the page's data from a stored solution. It is made on demand and cached, and is safe to lose."""

import hashlib
import re
from collections.abc import Sequence
from typing import Any

from ... import service
from ...common.errors import Refusal
from ...core import solver
from ...core.wires import Wires
from ...service import Json
from ...service.packing import pack_json, unpack_json
from ...storage.record import Record
from ...storage.store import Store
from ...writing.export import answer_csv
from . import checking, draft, soldering
from .draft import editing
from .order_view import OrderView, are_unique
from .overview import overview, whole_order
from .soldering import Soldering

TOKEN = re.compile("[0-9a-f]{32}")


def load_view(store: Store, record: Record, token: str | None) -> OrderView:
    """Load the solution in the best order, or in the order for which `check_order` gave the token."""
    wires = service.wires_of(store, record)
    file_ids = service.ids_of(store, record)
    order = _checked_order(store, record, token) if token else _best_order(store, record, wires)
    if file_ids is None:
        return OrderView(wires, None, order)
    return OrderView(wires, file_ids.ids, order, _has_unique_ids(store, record, file_ids.ids))


def cached_overview(store: Store, record: Record) -> Json:
    file_ids = service.ids_of(store, record)

    def make() -> dict[str, Any]:
        id_header = file_ids.header if file_ids else None
        reply = overview(load_view(store, record, None), id_header, record.options.cheapest)
        return {"reply": pack_json(reply)}

    reply: Json = unpack_json(store.cache.arrays(record, "page-overview-2", make)["reply"])
    return reply


def order_link(store: Store, record: Record) -> str:
    """Return a link to the order in the file's own ids, which can be too long for a reply."""

    def make() -> bytes:
        return whole_order(load_view(store, record, None)).encode()

    return store.cache.link(record, "page-order", ".order.txt", make)


def check_order(store: Store, record: Record, answer: bytes, in_ids: bool | None) -> Json:
    """Judge an order, and return the verdict with a token by which both can be loaded again."""
    wires = service.wires_of(store, record)
    file_ids = service.ids_of(store, record)
    reply, view = checking.check_answer(wires, file_ids, answer, in_ids, record.options.cheapest)
    packed = pack_json(reply)
    digest = hashlib.sha256(packed.tobytes())
    arrays = {"reply": packed}
    if view:
        digest.update(view.soldering.order.tobytes())
        arrays |= vars(view.soldering)
    token = digest.hexdigest()[:32]
    store.cache.save_arrays(record, _cache_name(token), arrays)
    return _unpack_reply(arrays, token)


def cached_verdict(store: Store, record: Record, token: str) -> Json:
    return _unpack_reply(_cached_check(store, record, token), token)


def csv_link(store: Store, record: Record) -> str:
    def make() -> bytes:
        wires = service.wires_of(store, record)
        return answer_csv(wires, solver.solve(wires, record.options.cheapest))

    return store.cache.link(record, "page-csv", ".solution.csv", make)


def text_to_edit(store: Store, record: Record) -> Json:
    draft.check_wire_count(record.wire_count)
    file_ids = service.ids_of(store, record)
    wires = service.wires_of(store, record)
    return editing.text_to_edit(service.stored_file(store, record), record.options, wires, file_ids)


def _has_unique_ids(store: Store, record: Record, ids: Sequence[str]) -> bool:
    def make() -> dict[str, Any]:
        return {"are_unique": are_unique(ids)}

    return bool(store.cache.arrays(record, "page-unique-ids", make)["are_unique"])


def _best_order(store: Store, record: Record, wires: Wires) -> Soldering:
    def make() -> dict[str, Any]:
        return vars(soldering.simulate_best_order(wires, record.options.cheapest))

    return Soldering(**store.cache.arrays(record, _cache_name("best"), make))


def _checked_order(store: Store, record: Record, token: str) -> Soldering:
    arrays = _cached_check(store, record, token)
    del arrays["reply"]
    if not arrays:
        raise Refusal("not_found", "that order does not hold each wire once, so it cannot be shown")
    return Soldering(**arrays)


def _cached_check(store: Store, record: Record, token: str) -> dict[str, Any]:
    """Load a check's reply and, if its order holds each wire once, the fields of its `Soldering`."""
    arrays = store.cache.find_arrays(record, _cache_name(token)) if TOKEN.fullmatch(token) else None
    if arrays is None:
        raise Refusal("not_found", "that order is no longer kept; check it again")
    return arrays


def _unpack_reply(arrays: dict[str, Any], token: str) -> Json:
    reply: Json = unpack_json(arrays["reply"])
    return reply | {"token": token, "order": token if "order" in arrays else None}


def _cache_name(order: str) -> str:
    """Return an order's name in the cache. Change it when `Soldering` or a check's reply changes."""
    return f"page-soldering-2-{order}"

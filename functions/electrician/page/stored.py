"""What the page derives from a stored solution. It is made on demand and cached, and is safe to lose."""

import hashlib
import re
from typing import Any

import numpy as np

from .. import service
from ..common.errors import Refusal
from ..core import solver
from ..core.wires import Wires
from ..service import Json
from ..service.packing import pack_json, unpack_json
from ..storage.record import Record
from ..storage.store import Store
from ..writing.export import answer_csv
from . import checking, draft, soldering
from .soldering import Soldering
from .view import View

TOKEN = re.compile("[0-9a-f]{32}")


def view(store: Store, record: Record, token: str | None) -> View:
    """The solution in the best order, or in the one that `check_order` gave the token for."""
    wires = service.wires_of(store, record)
    own = service.ids_of(store, record)
    order = _checked_order(store, record, token) if token else _best_order(store, record, wires)
    return View(wires, own.ids if own else None, order)


def overview(store: Store, record: Record) -> Json:
    wires = service.wires_of(store, record)
    own = service.ids_of(store, record)

    def make() -> dict[str, Any]:
        return {end: np.array(cost) for end, cost in soldering.cost_range(wires).items()}

    costs = store.cache.arrays(record, "page-range", make)
    return {
        "least": str(costs["least"]),
        "most": str(costs["most"]),
        "id_header": own.header if own else None,
        "failure_rate": wires.failure_rate,
    }


def check_order(store: Store, record: Record, answer: bytes) -> Json:
    """The verdict, with a token by which to get it again and, if it can be soldered, to show the order."""
    wires = service.wires_of(store, record)
    own = service.ids_of(store, record)
    reply, shown = checking.reply_and_view(wires, own, answer, record.options.cheapest)
    packed = pack_json(reply)
    digest = hashlib.sha256(packed.tobytes())
    arrays = {"reply": packed}
    if shown:
        digest.update(shown.soldering.order.tobytes())
        arrays |= vars(shown.soldering)
    token = digest.hexdigest()[:32]
    store.cache.save_arrays(record, _name_in_cache(token), arrays)
    return _reply_in(arrays, token)


def kept_verdict(store: Store, record: Record, token: str) -> Json:
    return _reply_in(_kept_check(store, record, token), token)


def csv_link(store: Store, record: Record) -> str:
    def make() -> bytes:
        wires = service.wires_of(store, record)
        return answer_csv(wires, solver.solve(wires, record.options.cheapest))

    return store.cache.link(record, "page-csv", ".solution.csv", make)


def text_to_edit(store: Store, record: Record) -> Json:
    draft.check_wire_count(record.wire_count)
    own = service.ids_of(store, record)
    wires = service.wires_of(store, record)
    return {"text": draft.text_of(wires, own.ids if own else None), "failure_rate": wires.failure_rate}


def _best_order(store: Store, record: Record, wires: Wires) -> Soldering:
    def make() -> dict[str, Any]:
        return vars(soldering.in_best_order(wires, record.options.cheapest))

    return Soldering(**store.cache.arrays(record, _name_in_cache("best"), make))


def _checked_order(store: Store, record: Record, token: str) -> Soldering:
    arrays = _kept_check(store, record, token)
    del arrays["reply"]
    if not arrays:
        raise Refusal("not_found", "that order does not hold each wire once, so it cannot be shown")
    return Soldering(**arrays)


def _kept_check(store: Store, record: Record, token: str) -> dict[str, Any]:
    """The reply and, for an order that can be soldered, the fields of its `Soldering`."""
    arrays = store.cache.find_arrays(record, _name_in_cache(token)) if TOKEN.fullmatch(token) else None
    if arrays is None:
        raise Refusal("not_found", "that order is no longer kept; check it again")
    return arrays


def _reply_in(arrays: dict[str, Any], token: str) -> Json:
    reply: Json = unpack_json(arrays["reply"])
    return reply | {"token": token, "order": token if "order" in arrays else None}


def _name_in_cache(order: str) -> str:
    """Change it when the fields of `Soldering`, or of the reply to a check, change."""
    return f"page-soldering-{order}"

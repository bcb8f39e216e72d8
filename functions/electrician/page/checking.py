"""Build the reply to "Check my order": the verdict, and a small test that loses in the same way."""

from .. import service
from ..common.options import Options
from ..core.wires import Wires
from ..service import Json
from ..service.packing import OwnIds
from . import draft, soldering
from .order_view import OrderView
from .own_ids import translate_ids
from .small_test import small_test
from .verdict_sentences import verdict_sentences


def check_answer(
    wires: Wires, own: OwnIds | None, answer: bytes, cheapest: bool
) -> tuple[Json, OrderView | None]:
    """Return the reply to a check and, if the order holds each wire once, a view of that order."""
    ids = own.ids if own else None
    translated = translate_ids(answer, own)
    verdict, order, diagnosis = service.judge(wires, translated.answer, cheapest, ids)
    without_cycle = {name: value for name, value in verdict.items() if name != "cycle"}  # which can be long
    is_order_in_ids = translated.answer != answer
    parts = verdict_sentences(diagnosis, ids, is_order_in_ids)
    reply: Json = {"verdict": without_cycle, "parts": parts, "test": None, "note": translated.note}
    if verdict["cost"] is None:
        return reply, None
    view = OrderView(wires, ids, soldering.simulate_order(wires, order - 1, cheapest))
    reply["test"] = small_test(view, verdict, cheapest)
    return reply, view


def check_draft(data: bytes, answer: bytes, options: Options) -> Json:
    """Judge an order for a draft. Nothing is stored, so the reply holds the order's whole replay too."""
    reading = draft.read(data, options)
    ids = reading.ids()
    own = OwnIds(reading.id_header, ids) if reading.id_header and ids else None
    reply, view = check_answer(reading.wires, own, answer, options.cheapest)
    return reply | {"details": draft.details(view) if view else None}

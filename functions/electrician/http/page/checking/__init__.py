"""Build the reply to "Check my order": the verdict, and a small test that loses in the same way."""

from .... import service
from ....common.errors import InputError, quote
from ....common.options import Options
from ....core.wires import Wires
from ....service import Json
from ....service.packing import FileIds
from .. import draft, soldering
from ..order_view import OrderView, are_unique
from .counterexample import counterexample
from .order_in_ids import read_answer_in_ids, refuse_lost_ids
from .verdict_sentences import verdict_sentences


def check_answer(
    wires: Wires, file_ids: FileIds | None, answer: bytes, in_ids: bool | None, cheapest: bool
) -> tuple[Json, OrderView | None]:
    """Return the reply to a check and, if the order holds each wire once, a view of that order.

    `in_ids` says whether the order is in the file's ids or in wire numbers. With None, it is written as
    the page shows an order: in ids if every wire has its own.
    """
    ids = file_ids.ids if file_ids else None
    if in_ids is None:
        in_ids = ids is not None and are_unique(ids)

    if not in_ids:
        judged = service.judge(wires, answer, cheapest, ids)
    elif file_ids is None:
        raise InputError("the order was given in ids, but these wires have none")
    else:
        claimed, numbers = read_answer_in_ids(answer, file_ids)
        judged = service.judge(wires, numbers, cheapest, ids, claimed)

    verdict = judged.verdict
    reply: Json = {
        "verdict": {name: value for name, value in verdict.items() if name != "cycle"},  # which can be long
        "parts": verdict_sentences(judged.diagnosis, ids, in_ids),
        "test": None,
        "note": _how_it_was_read(file_ids, in_ids, verdict["optimal"]),
    }
    if verdict["cost"] is None:
        return reply, None
    view = OrderView(wires, ids, soldering.simulate_order(wires, judged.order - 1, cheapest))
    reply["test"] = counterexample(view, verdict, cheapest)
    return reply, view


def check_draft(data: bytes, answer: bytes, in_ids: bool | None, options: Options) -> Json:
    """Judge an order for a draft. Nothing is stored, so the reply holds the order's whole replay too."""
    reading = draft.read(data, options)
    ids = reading.ids()
    file_ids = FileIds(reading.id_header, ids) if reading.id_header and ids else None
    if in_ids and file_ids is None:
        refuse_lost_ids(answer, draft.unread_columns(reading))
    reply, view = check_answer(reading.wires, file_ids, answer, in_ids, options.cheapest)
    return reply | {"details": draft.details(view) if view else None}


def _how_it_was_read(file_ids: FileIds | None, in_ids: bool, is_optimal: bool) -> str | None:
    """Say whether the order was read as ids or as wire numbers. Without ids, there is nothing to say."""
    if file_ids is None:
        return None
    if not in_ids:
        return f"Read as wire numbers, not as the ids in the column {quote(file_ids.header)}."
    note = f"Read as the ids in the column {quote(file_ids.header)}."
    return note if is_optimal else f"{note} For a downloaded answer, choose “Wire numbers”."

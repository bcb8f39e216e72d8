"""What "Check my order" shows: the verdict, where to look, and a small test that loses in the same way."""

from ..common.options import Options
from ..core import verdict
from ..service import Checked, Json
from ..service.packing import OwnIds
from ..writing import answers
from . import draft, sentences, soldering
from .own_ids import in_wire_numbers
from .small_test import small_test
from .view import View


def reply_and_view(checked: Checked, own: OwnIds | None, cheapest: bool) -> tuple[Json, View | None]:
    """There is a view of the order only if it holds each wire once."""
    judged = {name: value for name, value in checked.verdict.items() if name != "cycle"}  # which can be long
    if judged["cost"] is None:
        return {"verdict": judged, "links": [], "test": None}, None
    soldered = soldering.in_order(checked.wires, checked.order - 1, cheapest)
    view = View(checked.wires, own.ids if own else None, soldered)
    links = sentences.where_to_look(view, judged["fix"])
    return {"verdict": judged, "links": links, "test": small_test(view, checked.verdict, cheapest)}, view


def check_draft(data: bytes, answer: bytes, options: Options) -> Json:
    """Nothing is stored, so the order's whole replay comes with the verdict."""
    reading = draft.read(data, options)
    wires = reading.wires
    ids = reading.ids()
    own = OwnIds(reading.id_header, ids) if reading.id_header and ids else None
    translated = in_wire_numbers(answer, own)
    claimed, order = answers.read_answer(translated.answer, len(wires))
    judged = verdict.check(wires, order, claimed, options.cheapest, ids=ids)
    checked = Checked(answers.verdict_json(judged), wires, order)
    reply, view = reply_and_view(checked, own, options.cheapest)
    return reply | {"note": translated.note, "details": draft.details(view) if view else None}

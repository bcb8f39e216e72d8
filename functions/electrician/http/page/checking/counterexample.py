"""Turn the cycle on which an order loses into a counterexample: a small test on which it still loses."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....common.arrays import Ints
from ....common.errors import Refusal
from ....common.limits import CLASSIC_VALUE
from ....core.wires import Column, Wires
from ....service import Json
from .. import draft
from ..order_view import OrderView

COUNTING_NUMBER = re.compile("[1-9][0-9]{0,9}")


def counterexample(view: OrderView, verdict: Json, cheapest: bool) -> Json | None:
    """Return the losing cycle as a test. If it is too long for the editor, use just the fix's two wires."""
    if verdict["cycle"] is None:
        return None
    is_whole_cycle = len(verdict["cycle"]) <= draft.MAX_WIRES
    if is_whole_cycle:
        chosen = np.array(verdict["cycle"]) - 1
        ends_of = chosen
    else:
        chosen = np.array([verdict["fix"]["burned"], verdict["fix"]["survivor"]]) - 1
        ends_of = chosen[[0, 0]]
    test = Wires(
        a=_take(view.wires.a, ends_of),
        b=_take(view.wires.b, ends_of),
        reliability=_take(view.wires.reliability, chosen),
        cost=_take(view.wires.cost, chosen),
        failure_rate=view.wires.failure_rate,
    )
    ids = None if view.ids is None else [view.ids[wire] for wire in chosen.tolist()]
    actual_columns = _actual_columns(test)
    classic_columns = _classic_columns(test, cheapest)
    rows = map(" ".join, zip(*classic_columns, strict=True))
    return {
        "wire_count": len(test),
        "is_whole_cycle": is_whole_cycle,
        "text": _text_to_edit(test, ids),
        "options": {
            "failure_rate": test.failure_rate,
            "cheapest": cheapest,
            "id_column": draft.id_column_for(ids),
        },
        "classic": "\n".join([str(len(test)), *rows, ""]),
        "classic_has_actual_values": classic_columns == actual_columns,
    }


def _take(column: Column, wires: Ints) -> Column:
    return replace(column, keys=column.keys[wires])


def _text_to_edit(test: Wires, ids: Sequence[str] | None) -> str | None:
    """Return the test as text for the editor, or None if its names are too long for that."""
    try:
        return draft.to_editor_text(test, ids)
    except Refusal:
        return None


def _actual_columns(test: Wires) -> list[list[str]]:
    all_wires = np.arange(len(test))
    return [column.texts_at(all_wires) for column in (test.a, test.b, test.reliability, test.cost)]


def _classic_columns(test: Wires, cheapest: bool) -> list[list[str]]:
    """Return the columns within the classic limits, with ranks in place of any that does not fit.

    On a single cycle, the ranks alone decide which order is best.
    """
    a, b, reliability, cost = _actual_columns(test)
    if not _are_classic(a + b):
        places = _ranks(np.concatenate([test.a.keys, test.b.keys]))
        a, b = places[: len(test)], places[len(test) :]
    if test.failure_rate or not _are_classic(reliability):
        reliability = _ranks(test.reliability_keys)
    if cheapest or not _are_classic(cost):
        cost = _ranks(test.cost_keys(cheapest))
    return [a, b, reliability, cost]


def _are_classic(values: list[str]) -> bool:
    return all(COUNTING_NUMBER.fullmatch(value) and int(value) <= CLASSIC_VALUE for value in values)


def _ranks(keys: Ints) -> list[str]:
    """Rank the keys from 1, the least first. Equal keys share a rank."""
    _, ranks = np.unique(keys, return_inverse=True)
    return [str(rank + 1) for rank in ranks.tolist()]

"""Sort the table's rows by one of its columns."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....common.arrays import Ints, Mask
from ....common.errors import Refusal, quote
from ....core.replay import MAX_BURN_WIRES
from ....core.wires import Column
from ..order_view import OrderView
from ..soldering import has_replay

DIGITS = re.compile("[0-9]+")
PADDED_DIGITS = 20
SLOW_COLUMNS = ("id", "from", "to", "cost_if_lost")


def sorted_rows(view: OrderView, rows: Ints, sort: str) -> Ints:
    """Sort by the named column, descending if a minus sign comes first. Equal rows keep their order."""
    column = sort.removeprefix("-")
    if column in SLOW_COLUMNS and not has_replay(view.wires):
        raise Refusal("too_large", f"this column can be sorted for up to {MAX_BURN_WIRES:,} wires")
    _, ranks = np.unique(_sort_keys(view, column)[rows], return_inverse=True)
    if sort.startswith("-"):
        ranks = -ranks
    ranks[_empty_cells(view, column)[rows]] = len(rows)  # last in both directions, as in a spreadsheet
    return rows[np.argsort(ranks, kind="stable")]


def _empty_cells(view: OrderView, column: str) -> Mask:
    if column == "cost_if_lost":
        return ~view.soldering.standing
    if column == "id" and view.ids is not None:
        return np.array([not text for text in view.ids])
    return np.zeros(len(view.wires), dtype=bool)


def _sort_keys(view: OrderView, column: str) -> NDArray[Any]:
    wires, soldering = view.wires, view.soldering
    match column:
        case "step":
            return soldering.steps
        case "wire":
            return np.arange(len(wires))
        case "id" if view.ids is not None:
            return _natural_ranks(view.ids)
        case "fate":
            return np.where(soldering.standing, np.int64(len(wires) + 1), soldering.burned_at)
        case "from":
            return _place_keys(wires.a)
        case "to":
            return _place_keys(wires.b)
        case "reliability":
            return wires.reliability.keys
        case "cost":
            return wires.cost.keys
        case "cost_if_lost":
            return view.costs_if_lost
        case "cut_off":
            return soldering.cut_off
    raise Refusal("bad_request", f"the table has no column {quote(column)} to sort by")


def _place_keys(places: Column) -> Ints:
    return places.keys if places.texts is None else _natural_ranks(places.texts)[places.keys]


def _natural_ranks(names: Sequence[str]) -> Ints:
    """Rank the names in natural sort order, in which L2 comes before L10 and case does not count."""
    keys = [DIGITS.sub(lambda digits: digits[0].zfill(PADDED_DIGITS), name.casefold()) for name in names]
    rank_of = {key: rank for rank, key in enumerate(sorted(set(keys)))}
    return np.array([rank_of[key] for key in keys])

"""Compute what the page shows above the table: the order's start, the range of costs and two counts."""

import numpy as np

from ...common.arrays import Ints
from ...core import solver
from ...core.wires import format_decimal
from ...service import Json
from .order_view import OrderView, on_one_line
from .soldering import has_replay

ORDER_START_WIRES = 24
ORDER_START_CHARACTERS = 170


def overview(best: OrderView, id_header: str | None, cheapest: bool) -> Json:
    """Summarise the wires in their best order. The counts are None where the rivals are not computed."""
    wires, soldering = best.wires, best.soldering
    best_cost = wires.cost.total(np.flatnonzero(soldering.standing))
    worst_cost = solver.solve(wires, not cheapest).cost
    start = _order_start(best)
    has_counts = has_replay(wires)
    return {
        "least": format_decimal(min(best_cost, worst_cost)),
        "most": format_decimal(max(best_cost, worst_cost)),
        "id_header": id_header,
        "has_unique_ids": best.has_unique_ids,
        "failure_rate": wires.failure_rate,
        "has_one_weight": wires.has_one_weight,
        "isolated_place_count": wires.isolated_place_count,
        "order_start": _join_names(start, ", "),
        "order_rest_count": len(wires) - len(start),
        "order_decides_count": int(np.count_nonzero(soldering.order_decides)) if has_counts else None,
        "no_backup_count": int(np.count_nonzero(soldering.cut_off)) if has_counts else None,
    }


def whole_order(view: OrderView) -> str:
    """Return the order as text that "Check my order" reads back."""
    return _join_names(_names(view, view.soldering.order), "\n")


def _order_start(view: OrderView) -> list[str]:
    """Return the first names, and fewer of them if they are long."""
    first_wires = view.soldering.order[:ORDER_START_WIRES]
    if view.has_unique_ids:
        names = [view.id_of(wire) or "" for wire in first_wires.tolist()]
    else:
        names = _names(view, first_wires)
    while sum(map(len, names)) > ORDER_START_CHARACTERS:
        names.pop()
    return names


def _join_names(names: list[str], other_separator: str) -> str:
    """Join the names with spaces, or with the other separator if a name has white space in it."""
    has_inner_space = len("".join(names).split(maxsplit=1)) > 1
    return (other_separator if has_inner_space else " ").join(names)


def _names(view: OrderView, wires: Ints) -> list[str]:
    if view.ids is not None and view.has_unique_ids:
        return [on_one_line(view.ids[wire]) for wire in wires.tolist()]
    return [str(wire + 1) for wire in wires.tolist()]

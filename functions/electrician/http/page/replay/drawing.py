"""Choose the wires to draw: the whole network, a step's cycle, or one wire's surroundings."""

import numpy as np

from ....common.arrays import Ints
from ....common.errors import Refusal
from ....core import replay
from ....service import Json
from ..order_view import MAX_BRIEF_TEXT, OrderView
from .steps import replay_steps, shorten_cycle

MAX_WHOLE = 2000
MAX_NEIGHBOURS = 40
MAX_RIVAL_CYCLE = 150


def whole_network(view: OrderView) -> Json:
    if len(view.wires) > MAX_WHOLE:
        raise Refusal("too_large", f"a network is drawn whole up to {MAX_WHOLE:,} wires")
    return _network(view, np.arange(len(view.wires)))


def cycle_at(view: OrderView, step: int) -> Json:
    """Return the cycle that a step closes. A very long one is shortened around its two key wires."""
    found = replay_steps(view, step, 1)
    if not found or not found[0]["cycle"]:
        raise Refusal("not_found", f"step {step} closes no cycle")
    return _network(view, np.array(found[0]["cycle"]) - 1)


def around_wire(view: OrderView, wire: int, with_rival: bool) -> Json:
    """Return the wires nearest to one wire and, if asked, the cycle that it shares with its rival."""
    shown = _nearest_wires(view, wire)
    rival = view.soldering.rival_of(wire)
    if with_rival and rival is not None:
        burned = rival if view.soldering.standing[wire] else wire
        cycle = replay.cycle_among_survivors(view.wires, view.soldering.standing, burned)
        shown += shorten_cycle(cycle, [wire, rival], MAX_RIVAL_CYCLE)
    return _network(view, np.unique(shown))


def _network(view: OrderView, shown: Ints) -> Json:
    """Number the places in order of first appearance, so that equal networks get the same picture."""
    numbers: dict[int, int] = {}
    wires = view.table_rows(shown, MAX_BRIEF_TEXT)
    for wire, described in zip(shown, wires, strict=True):
        for end, column in ("a", view.wires.a), ("b", view.wires.b):
            described[end] = numbers.setdefault(int(column.keys[wire]), len(numbers))
    return {"wires": wires}


def _nearest_wires(view: OrderView, start: int) -> list[int]:
    """Search breadth first from both ends of a wire. Each round is one pass over the wires."""
    a, b = view.wires.a.keys, view.wires.b.keys
    found, newest = [start], [start]
    while newest and len(found) < MAX_NEIGHBOURS:
        places = np.concatenate([a[newest], b[newest]])
        touches = np.isin(a, places) | np.isin(b, places)
        touches[found] = False
        newest = np.flatnonzero(touches)[: MAX_NEIGHBOURS - len(found)].tolist()
        found += newest
    return found

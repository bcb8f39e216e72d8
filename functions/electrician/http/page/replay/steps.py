"""Compute the replay: each step with its cycle, the wire that burns, and the cost that then stands."""

from decimal import Decimal
from itertools import islice

import numpy as np

from ....common.errors import Refusal
from ....common.scaled import EXACT
from ....core import replay
from ....core.wires import format_decimal
from ....service import Json
from ..order_view import MAX_BRIEF_TEXT, OrderView
from ..soldering import has_replay
from .sentences import step_sentence

MAX_CYCLE = 2000
CONTEXT_WIRES = 15
"""A cycle that is too long is cut to this many wires on each side of those that must be shown."""


def replay_steps(view: OrderView, start: int, count: int) -> list[Json]:
    """Return `count` steps. This takes O(n) to start, and then the depth of the forest for each step."""
    _check_size(view)
    soldering = view.soldering
    cycles = replay.cycles(view.wires, soldering.order, soldering.burned_at, start)
    cost = _cost_before(view, start)
    items = []
    for step, cycle in enumerate(islice(cycles, count), start):
        wire = int(soldering.order[step - 1])
        burned, shown = None, cycle
        cost = EXACT.add(cost, _cost_of(view, wire))
        if cycle:
            burned = cycle[np.argmax(soldering.burned_at[cycle] == step)]
            shown = shorten_cycle(cycle, [wire, burned], MAX_CYCLE)
            cost = EXACT.subtract(cost, _cost_of(view, burned))
        items.append(
            {
                "step": step,
                "soldered": view.describe_wire(wire, MAX_BRIEF_TEXT),
                "burned": None if burned is None else burned + 1,
                "cycle": [index + 1 for index in shown],
                "cycle_length": len(cycle),
                "cost_standing": format_decimal(cost),
                "sentence": step_sentence(view, wire, cycle, burned),
            }
        )
    return items


def short_circuit_after(view: OrderView, step: int) -> int | None:
    _check_size(view)
    burned_at = view.soldering.burned_at
    later = burned_at[burned_at > step]
    return int(later.min()) if len(later) else None


def shorten_cycle(cycle: list[int], required: list[int], most: int) -> list[int]:
    """Return the whole cycle if it has at most `most` wires, or else the parts around `required`."""
    if len(cycle) <= most:
        return cycle
    centres = [cycle.index(wire) for wire in required]
    offsets = range(-CONTEXT_WIRES, CONTEXT_WIRES + 1)
    positions = {(centre + offset) % len(cycle) for centre in centres for offset in offsets}
    return [cycle[position] for position in sorted(positions)]


def _cost_before(view: OrderView, step: int) -> Decimal:
    soldering = view.soldering
    is_soldered = soldering.steps < step
    has_burned = ~soldering.standing & (soldering.burned_at < step)
    return Decimal(view.wires.cost.total(np.flatnonzero(is_soldered & ~has_burned)))


def _cost_of(view: OrderView, wire: int) -> Decimal:
    return Decimal(view.wires.cost.texts_at([wire])[0])


def _check_size(view: OrderView) -> None:
    if not has_replay(view.wires):
        raise Refusal("too_large", f"the replay is given for up to {replay.MAX_BURN_WIRES:,} wires")

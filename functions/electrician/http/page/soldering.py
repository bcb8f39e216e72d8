"""Compute what becomes of each wire in one order, as arrays that can be cached."""

from dataclasses import dataclass, replace

import numpy as np

from ...common.arrays import Ints, Mask
from ...core import replay, rivals, solver
from ...core.diagnosis import tie_break_of_nearest_best
from ...core.wires import Column, Wires


@dataclass(frozen=True, eq=False)
class Soldering:
    """The arrays hold each wire's outcome, by index. Above MAX_BURN_WIRES, the last four are all zeros."""

    order: Ints
    steps: Ints
    standing: Mask
    differs: Mask
    """Whether each wire survives here but burns in the nearest best order, or the other way round."""
    burned_at: Ints
    """The step at which each wire burns, or 0."""
    rival_numbers: Ints
    """Rivals are numbered from 1, and 0 means that there is none."""
    order_decides: Mask
    cut_off: Ints
    """How many places the loss of each wire cuts off."""

    def rival_of(self, wire: int) -> int | None:
        number = int(self.rival_numbers[wire])
        return number - 1 if number else None


def has_replay(wires: Wires) -> bool:
    return len(wires) <= replay.MAX_BURN_WIRES


def simulate_best_order(wires: Wires, cheapest: bool) -> Soldering:
    order = solver.solve(wires, cheapest).order - 1
    return _simulate(wires, order, tie_break=wires.cost_keys(cheapest))


def simulate_order(wires: Wires, order: Ints, cheapest: bool) -> Soldering:
    soldered = _simulate(wires, order, tie_break=replay.steps_of(order))
    nearest_best = replay.survivors(wires, tie_break_of_nearest_best(wires, soldered.standing, cheapest))
    return replace(soldered, differs=soldered.standing != nearest_best)


def _simulate(wires: Wires, order: Ints, tie_break: Ints) -> Soldering:
    """Simulate an order. Among equally reliable wires, it must keep the one with the greater `tie_break`."""
    steps = replay.steps_of(order)
    all_false = np.zeros(len(wires), dtype=bool)
    if not has_replay(wires):
        zeros = np.zeros(len(wires), dtype=np.int8)
        standing = replay.survivors(wires, tie_break)
        return Soldering(order, steps, standing, all_false, zeros, zeros, all_false, zeros)
    # `explain` breaks ties by cost, so with the tie-break as the cost it explains this very order.
    explained = rivals.explain(replace(wires, cost=Column(tie_break)), losses=True)
    return Soldering(
        order=order,
        steps=steps,
        standing=explained["survives"],
        differs=all_false,
        burned_at=replay.burn_steps(wires, order),
        rival_numbers=explained["rival"],
        order_decides=explained["fate"] == "depends",
        cut_off=explained["cut_off"],
    )

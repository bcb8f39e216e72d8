"""Judging an order: what it costs, and why it is not the best."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import localcontext
from typing import Literal, NamedTuple

import numpy as np

from ..common.arrays import Ints, Mask
from ..common.errors import plural
from .indexing import rank
from .orders import Order, fault_of, is_counted_from_zero, is_partial, whole_numbers, wire_name
from .replay import MAX_BURN_WIRES, burn_steps, cycle_among_survivors, steps_of, survivors
from .wires import EXACT, Number, Wires, plain

Move = Literal["survivor_earlier", "burned_later", "survivors_last"]
MOVES: dict[Move, str] = {
    "survivor_earlier": "move {survivor} to just before {burned}",
    "burned_later": "move {burned} to just after {survivor}",
    "survivors_last": "move {burned} and every survivor but {survivor} to the end",
}
"""The ways to act on a Fix. All other wires keep their order."""


@dataclass(frozen=True)
class Fix:
    """A burned wire that should take the place of a survivor. Both are wire numbers, from 1."""

    burned: int
    survivor: int
    step: int | None
    """When it burns, in a list of up to MAX_BURN_WIRES."""


@dataclass(frozen=True)
class Verdict:
    """`cost` and `gap` are None where the order does not hold each wire exactly once."""

    optimal: bool
    cost: Number | None
    best: Number
    message: str
    # These only add detail to the message, so the four fields above decide whether two verdicts are equal.
    gap: Number | None = field(default=None, compare=False)
    """How far the cost is from the best: never negative."""
    fix: Fix | None = field(default=None, compare=False)
    move: Move | None = field(default=None, compare=False)
    """How to act on `fix`, so that the cost gets better."""
    lost_count: int | None = field(default=None, compare=False)
    """How many wires burn that a best order keeps. Of several best orders, the nearest counts."""
    cycle: tuple[int, ...] | None = field(default=None, compare=False, repr=False)
    """Where `fix` loses: its burned wire and the survivors that join that wire's ends, in soldering order.

    Soldered alone in this order, they lose too. None without a fix, and above MAX_BURN_WIRES.
    """


class _Case(NamedTuple):
    """All that an order is judged by."""

    wires: Wires
    cheapest: bool
    best: Number
    claimed: Number | None
    ids: Sequence[str] | None

    def gap(self, cost: Number) -> Number:
        with localcontext(EXACT):
            return cost - self.best if self.cheapest else self.best - cost

    def cost_by(self, steps: Ints) -> Number:
        """What is left if each wire is soldered at its step."""
        return _cost(self.wires, survivors(self.wires, steps))


def check(
    wires: Wires,
    order: Order,
    claimed: Number | None = None,
    cheapest: bool = False,
    ids: Sequence[str] | None = None,
) -> Verdict:
    """Judge wire numbers in soldering order, and the cost that is claimed for them.

    Given `ids`, the file's own id of each wire, the message names wires by those.
    """
    numbers = whole_numbers(order)
    best = _cost(wires, survivors(wires, wires.worth(cheapest)))
    case = _Case(wires, cheapest, best, claimed, ids)
    fault = fault_of(numbers, len(wires), ids)
    if fault is None:
        return _judge(case, numbers - 1)
    return Verdict(False, None, best, "; ".join([fault, *_as_meant(case, numbers)]))


def tie_break_of_nearest_best(wires: Wires, standing: Mask, cheapest: bool) -> Ints:
    """It leaves the best forest that is nearest to `standing`, since equal costs favour those wires."""
    best_first = rank(wires.worth(cheapest), standing.astype(np.int64))
    return -steps_of(best_first)


def _as_meant(case: _Case, numbers: Ints) -> list[str]:
    """How an order fares that does not hold each wire once, if a common slip is the cause."""
    count = len(case.wires)
    if is_counted_from_zero(numbers, count):
        return [f"with 1 added to each number, {_judge(case, numbers).message}"]
    if is_partial(numbers, count):
        listed = np.zeros(count, dtype=bool)
        listed[numbers - 1] = True
        stand_if_soldered_last = np.array_equal(survivors(case.wires, listed.astype(np.int64)), listed)
        if stand_if_soldered_last:
            fares = _beside_best(case, _cost(case.wires, listed))
            return ["only the survivors are listed", f"with the other wires before them, {fares}"]
    return []


def _judge(case: _Case, order: Ints) -> Verdict:
    """`order` holds each wire's index, from 0, exactly once."""
    steps = steps_of(order)
    standing = survivors(case.wires, steps)
    cost = _cost(case.wires, standing)
    gap = case.gap(cost)

    faults = []
    if case.claimed is not None and case.claimed != cost:
        faults.append(_wrong_claim(case.claimed, cost))
    if not gap:
        if faults:
            faults.append("the order is optimal, and only the claimed cost is wrong")
        message = "; ".join(faults) or _beside_best(case, cost)
        return Verdict(not faults, cost, case.best, message, gap, lost_count=0)

    faults.append(_beside_best(case, cost))
    if case.cost_by(-steps) == case.best:
        faults.append("reversed, the order would be optimal")
    fix, lost_count = _find_fix(case, order, standing)
    move, moved_cost = _find_move(case, steps, standing, fix)
    faults.append(f"it burns {plural(lost_count, 'wire')} that a best order keeps")
    faults.append(_advice(case, fix, move, moved_cost))
    cycle = _losing_cycle(case.wires, steps, standing, fix)
    return Verdict(False, cost, case.best, "; ".join(faults), gap, fix, move, lost_count, cycle)


def _beside_best(case: _Case, cost: Number) -> str:
    gap = case.gap(cost)
    if not gap:
        return f"cost {plain(cost)} is the {'least' if case.cheapest else 'best'} possible"
    side = "above the least" if case.cheapest else "below the best"
    return f"cost {plain(cost)} is {side}, {plain(case.best)}, by {plain(gap)}"


def _cost(wires: Wires, standing: Mask) -> Number:
    return wires.cost.total(np.flatnonzero(standing))


def _wrong_claim(claimed: Number, cost: Number) -> str:
    fault = f"the answer claims cost {plain(claimed)}, but its order gives {plain(cost)}"
    if cost != int(cost):
        return fault
    as_unsigned = int(cost) % 2**32
    as_signed = (int(cost) + 2**31) % 2**32 - 2**31
    if claimed in (as_signed, as_unsigned):
        return f"{fault}; that looks like a 32-bit overflow, so sum the costs in a wider type"
    return fault


def _find_fix(case: _Case, order: Ints, standing: Mask) -> tuple[Fix, int]:
    """One exchange that improves an order which is not optimal, and how many would make it optimal."""
    wires = case.wires
    # The strongest wire that the nearest best forest has and this one lacks.
    merit = tie_break_of_nearest_best(wires, standing, case.cheapest)
    lacking = np.flatnonzero(survivors(wires, merit) & ~standing)
    strongest_first = rank(wires.strength[lacking], merit[lacking])
    burned = int(lacking[strongest_first[0]])

    # Added to the survivors, it pushes out the equally reliable wire of its cycle that has least merit.
    favour = np.where(standing, merit, merit.min() - 1)
    favour[burned] = merit.max() + 1
    pushed_out = standing & ~survivors(wires, favour)
    survivor = int(pushed_out.argmax())

    step = int(burn_steps(wires, order)[burned]) if len(wires) <= MAX_BURN_WIRES else None
    return Fix(burned + 1, survivor + 1, step), len(lacking)


def _losing_cycle(wires: Wires, steps: Ints, standing: Mask, fix: Fix) -> tuple[int, ...] | None:
    if len(wires) > MAX_BURN_WIRES:
        return None
    cycle = np.array(cycle_among_survivors(wires, standing, fix.burned - 1))
    in_soldering_order = cycle[steps[cycle].argsort()]
    return tuple((in_soldering_order + 1).tolist())


def _find_move(case: _Case, steps: Ints, standing: Mask, fix: Fix) -> tuple[Move, Number]:
    """A move that improves the order, and the cost after it.

    Moving one of the two wires past the other can let a third of the same reliability stand or burn instead,
    so both ways are priced. Where neither helps, the forest after the exchange goes last, which leaves it.
    """
    burned, survivor = fix.burned - 1, fix.survivor - 1
    survivor_earlier = 2 * steps
    survivor_earlier[survivor] = 2 * steps[burned] - 1
    burned_later = 2 * steps
    burned_later[burned] = 2 * steps[survivor] + 1
    costs: dict[Move, Number] = {
        "survivor_earlier": case.cost_by(survivor_earlier),
        "burned_later": case.cost_by(burned_later),
    }
    better = min(costs, key=lambda move: case.gap(costs[move]))
    if case.gap(costs[better]) < case.gap(_cost(case.wires, standing)):
        return better, costs[better]

    exchanged = standing.copy()
    exchanged[burned] = True
    exchanged[survivor] = False
    return "survivors_last", _cost(case.wires, exchanged)


def _advice(case: _Case, fix: Fix, move: Move, moved_cost: Number) -> str:
    burned_cost, survivor_cost = case.wires.cost.spell([fix.burned - 1, fix.survivor - 1])
    when = "" if fix.step is None else f" at step {fix.step}"
    burns = f"{wire_name(fix.burned, case.ids, burned_cost)} burns{when}"
    survives = f"{wire_name(fix.survivor, case.ids, survivor_cost)} survives"
    burned = wire_name(fix.burned, case.ids)
    survivor = wire_name(fix.survivor, case.ids)
    action = MOVES[move].format(burned=burned, survivor=survivor)
    return f"{burns} and {survives}: {action}, and the cost becomes {plain(moved_cost)}"

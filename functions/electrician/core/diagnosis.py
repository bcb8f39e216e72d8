"""The facts about an order: what it costs, and why it is not the best. Other modules put them into words."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import localcontext
from typing import Literal, NamedTuple

import numpy as np

from ..common.arrays import Ints, Mask
from ..common.scaled import EXACT
from .indexing import argsort_descending
from .orders import is_counted_from_zero, is_partial, permutation_error
from .replay import MAX_BURN_WIRES, burn_steps, cycle_among_survivors, steps_of, survivors
from .wires import Number, Wires

Move = Literal["survivor_earlier", "burned_later", "survivors_last"]
"""The ways to act on a Fix. All other wires keep their order."""


@dataclass(frozen=True)
class Fix:
    """A burned wire that should take the place of a survivor. Both are wire numbers, from 1."""

    burned: int
    survivor: int
    step: int | None
    """The step at which the burned wire burns. None in a list of more than MAX_BURN_WIRES."""


class Problem(NamedTuple):
    """The wires, whether the least cost is wanted, and the cost that an optimal order leaves."""

    wires: Wires
    cheapest: bool
    best: Number

    def gap(self, cost: Number) -> Number:
        """Return how much worse than the best this cost is."""
        with localcontext(EXACT):
            return cost - self.best if self.cheapest else self.best - cost

    def cost_for_steps(self, steps: Ints) -> Number:
        """Return the cost that is left if each wire is soldered at its step."""
        return _cost(self.wires, survivors(self.wires, steps))


class Improvement(NamedTuple):
    """How to improve an order that is not optimal. `Verdict` documents the fields that it shares."""

    fix: Fix
    move: Move
    cost_after_move: Number
    lost_count: int
    cycle: tuple[int, ...] | None
    is_optimal_reversed: bool


class Diagnosis(NamedTuple):
    """The facts about an order that holds each wire exactly once."""

    problem: Problem
    cost: Number
    wrong_claim: Number | None
    """The cost that the answer claims, if that is not the cost of its order."""
    improvement: Improvement | None
    """None if the order is optimal."""

    @property
    def is_claim_an_overflow(self) -> bool:
        """Tell whether the wrong claim is the true cost, cut to 32 bits."""
        if self.cost != int(self.cost):
            return False
        as_unsigned = int(self.cost) % 2**32
        as_signed = (int(self.cost) + 2**31) % 2**32 - 2**31
        return self.wrong_claim in (as_signed, as_unsigned)


class InvalidOrder(NamedTuple):
    """The facts about an order that does not hold each wire exactly once."""

    problem: Problem
    fault: str
    counted_from_one: Diagnosis | None = None
    """If the order is counted from 0: the diagnosis after adding 1 to each number."""
    cost_of_listed: Number | None = None
    """If only the survivors are listed: their cost."""


def diagnose(
    wires: Wires,
    numbers: Ints,
    claimed: Number | None = None,
    cheapest: bool = False,
    ids: Sequence[str] | None = None,
) -> Diagnosis | InvalidOrder:
    """Examine wire numbers in soldering order, and the cost that is claimed for them.

    Given `ids`, the file's own id of each wire, an invalid order's fault names wires by those.
    """
    best = _cost(wires, survivors(wires, wires.cost_keys(cheapest)))
    problem = Problem(wires, cheapest, best)
    fault = permutation_error(numbers, len(wires), ids)
    if fault is None:
        return _diagnose_valid(problem, numbers - 1, claimed)
    if is_counted_from_zero(numbers, len(wires)):
        return InvalidOrder(problem, fault, counted_from_one=_diagnose_valid(problem, numbers, claimed))
    return InvalidOrder(problem, fault, cost_of_listed=_cost_if_only_survivors(wires, numbers))


def tie_break_of_nearest_best(wires: Wires, standing: Mask, cheapest: bool) -> Ints:
    """Return a tie-break that leaves the optimal forest with the most wires in common with `standing`."""
    best_first = argsort_descending(wires.cost_keys(cheapest), standing.astype(np.int64))
    return -steps_of(best_first)


def _cost_if_only_survivors(wires: Wires, numbers: Ints) -> Number | None:
    """Return the cost of the listed wires, if exactly those would survive when soldered after all others."""
    if not is_partial(numbers, len(wires)):
        return None
    listed = np.zeros(len(wires), dtype=bool)
    listed[numbers - 1] = True
    are_the_survivors = np.array_equal(survivors(wires, listed.astype(np.int64)), listed)
    return _cost(wires, listed) if are_the_survivors else None


def _diagnose_valid(problem: Problem, order: Ints, claimed: Number | None) -> Diagnosis:
    """Examine an order that holds each wire's index, from 0, exactly once."""
    steps = steps_of(order)
    standing = survivors(problem.wires, steps)
    cost = _cost(problem.wires, standing)
    wrong_claim = None if claimed == cost else claimed
    if cost == problem.best:
        return Diagnosis(problem, cost, wrong_claim, improvement=None)

    fix, lost_count = _find_fix(problem, order, standing)
    move, cost_after_move = _find_move(problem, steps, standing, fix)
    cycle = _losing_cycle(problem.wires, steps, standing, fix)
    is_optimal_reversed = problem.cost_for_steps(-steps) == problem.best
    improvement = Improvement(fix, move, cost_after_move, lost_count, cycle, is_optimal_reversed)
    return Diagnosis(problem, cost, wrong_claim, improvement)


def _cost(wires: Wires, standing: Mask) -> Number:
    return wires.cost.total(np.flatnonzero(standing))


def _find_fix(problem: Problem, order: Ints, standing: Mask) -> tuple[Fix, int]:
    """Return one edge exchange that improves the forest, and how many exchanges would make it optimal."""
    wires = problem.wires
    # The strongest wire that the nearest best forest has and this one lacks.
    priority = tie_break_of_nearest_best(wires, standing, problem.cheapest)
    lacking = np.flatnonzero(survivors(wires, priority) & ~standing)
    strongest_first = argsort_descending(wires.reliability_keys[lacking], priority[lacking])
    burned = int(lacking[strongest_first[0]])

    # Added to the survivors, it pushes out the equally reliable wire of its cycle of lowest priority.
    tie_break = np.where(standing, priority, priority.min() - 1)
    tie_break[burned] = priority.max() + 1
    pushed_out = standing & ~survivors(wires, tie_break)
    survivor = int(pushed_out.argmax())

    step = int(burn_steps(wires, order)[burned]) if len(wires) <= MAX_BURN_WIRES else None
    return Fix(burned + 1, survivor + 1, step), len(lacking)


def _losing_cycle(wires: Wires, steps: Ints, standing: Mask, fix: Fix) -> tuple[int, ...] | None:
    if len(wires) > MAX_BURN_WIRES:
        return None
    cycle = np.array(cycle_among_survivors(wires, standing, fix.burned - 1))
    in_soldering_order = cycle[steps[cycle].argsort()]
    return tuple((in_soldering_order + 1).tolist())


def _find_move(problem: Problem, steps: Ints, standing: Mask, fix: Fix) -> tuple[Move, Number]:
    """Return a move that improves the order, and the cost after it.

    Moving one of the two wires past the other can let a third of the same reliability stand or burn instead,
    so both ways are tried. If neither helps, the wires that should survive are moved to the end.
    """
    burned, survivor = fix.burned - 1, fix.survivor - 1
    survivor_earlier = 2 * steps
    survivor_earlier[survivor] = 2 * steps[burned] - 1
    burned_later = 2 * steps
    burned_later[burned] = 2 * steps[survivor] + 1
    costs: dict[Move, Number] = {
        "survivor_earlier": problem.cost_for_steps(survivor_earlier),
        "burned_later": problem.cost_for_steps(burned_later),
    }
    better = min(costs, key=lambda move: problem.gap(costs[move]))
    if problem.gap(costs[better]) < problem.gap(_cost(problem.wires, standing)):
        return better, costs[better]

    exchanged = standing.copy()
    exchanged[burned] = True
    exchanged[survivor] = False
    return "survivors_last", _cost(problem.wires, exchanged)

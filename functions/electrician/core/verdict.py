"""The verdict on an order, with its one-line message."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..common.errors import plural
from .diagnosis import Diagnosis, Fix, Improvement, InvalidOrder, Move, Problem, diagnose
from .orders import Order, as_wire_numbers, wire_name
from .wires import Number, Wires, format_decimal

MOVES: dict[Move, str] = {
    "survivor_earlier": "move {survivor} to just before {burned}",
    "burned_later": "move {burned} to just after {survivor}",
    "survivors_last": "move {burned} and every survivor but {survivor} to the end",
}


@dataclass(frozen=True)
class Verdict:
    """The result of checking an order.

    Attributes:
        optimal: Whether the order leaves the best cost, and any cost that is claimed for it is right.
        cost: The cost that the order leaves.
        best: The cost that an optimal order leaves.
        message: The verdict in one line, as `electrician check` prints it.
        gap: How far the cost is from the best. It is never negative.
        lost_count: How many wires burn that a best order keeps. Of several best orders, the nearest counts.
        fix: A burned wire that should take the place of a survivor, and the step at which it burns.
        move: How to act on `fix`, so that the cost gets better: "survivor_earlier", "burned_later" or
            "survivors_last".
        cycle: The burned wire of `fix` and the survivors that join its ends, in soldering order. Soldered
            alone in this order, they lose too. It is None in a list of more than 200,000 wires.

    `cost`, `gap` and `lost_count` are None unless the order holds each wire exactly once.
    `fix`, `move` and `cycle` are None unless its cost is also worse than the best.

    >>> import electrician
    >>> verdict = electrician.check([("A", "B", 5, 8), ("A", "B", 5, 3)], [1, 2])
    >>> verdict.optimal, verdict.cost, verdict.best
    (False, 3, 8)
    >>> verdict.fix, verdict.move
    (Fix(burned=1, survivor=2, step=2), 'survivor_earlier')
    """

    optimal: bool
    cost: Number | None
    best: Number
    message: str
    # These only add detail to the message, so the four fields above decide whether two verdicts are equal.
    gap: Number | None = field(default=None, compare=False)
    fix: Fix | None = field(default=None, compare=False)
    move: Move | None = field(default=None, compare=False)
    lost_count: int | None = field(default=None, compare=False)
    cycle: tuple[int, ...] | None = field(default=None, compare=False, repr=False)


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
    return verdict_of(diagnose(wires, as_wire_numbers(order), claimed, cheapest, ids), ids)


def verdict_of(diagnosis: Diagnosis | InvalidOrder, ids: Sequence[str] | None = None) -> Verdict:
    problem = diagnosis.problem
    if isinstance(diagnosis, InvalidOrder):
        return Verdict(False, None, problem.best, _invalid_order_message(diagnosis, ids))

    cost = diagnosis.cost
    gap = problem.gap(cost)
    message = _message(diagnosis, ids)
    if diagnosis.improvement is None:
        return Verdict(diagnosis.wrong_claim is None, cost, problem.best, message, gap, lost_count=0)
    fix, move, _, lost_count, cycle, _ = diagnosis.improvement
    return Verdict(False, cost, problem.best, message, gap, fix, move, lost_count, cycle)


def _invalid_order_message(invalid: InvalidOrder, ids: Sequence[str] | None) -> str:
    clauses = [invalid.fault]
    if invalid.counted_from_one is not None:
        clauses.append(f"with 1 added to each number, {_message(invalid.counted_from_one, ids)}")
    if invalid.cost_of_listed is not None:
        comparison = _compared_to_best(invalid.problem, invalid.cost_of_listed)
        clauses += ["only the survivors are listed", f"with the other wires before them, {comparison}"]
    return "; ".join(clauses)


def _message(diagnosis: Diagnosis, ids: Sequence[str] | None) -> str:
    problem, cost, wrong_claim, improvement = diagnosis
    clauses = []
    if wrong_claim is not None:
        claim = format_decimal(wrong_claim)
        clauses.append(f"the answer claims cost {claim}, but its order gives {format_decimal(cost)}")
        if diagnosis.is_claim_an_overflow:
            clauses.append("that looks like a 32-bit overflow, so sum the costs in a wider type")
        if improvement is None:
            return "; ".join([*clauses, "the order is optimal, and only the claimed cost is wrong"])

    clauses.append(_compared_to_best(problem, cost))
    if improvement is not None:
        if improvement.is_optimal_reversed:
            clauses.append("reversed, the order would be optimal")
        clauses.append(f"it burns {plural(improvement.lost_count, 'wire')} that a best order keeps")
        clauses.append(_fix_clause(problem.wires, improvement, ids))
    return "; ".join(clauses)


def _compared_to_best(problem: Problem, cost: Number) -> str:
    gap = problem.gap(cost)
    if not gap:
        return f"cost {format_decimal(cost)} is the {'least' if problem.cheapest else 'best'} possible"
    side = "above the least" if problem.cheapest else "below the best"
    return f"cost {format_decimal(cost)} is {side}, {format_decimal(problem.best)}, by {format_decimal(gap)}"


def _fix_clause(wires: Wires, improvement: Improvement, ids: Sequence[str] | None) -> str:
    fix = improvement.fix
    burned_cost, survivor_cost = wires.cost.texts_at([fix.burned - 1, fix.survivor - 1])
    when = "" if fix.step is None else f" at step {fix.step}"
    burns = f"{wire_name(fix.burned, ids, burned_cost)} burns{when}"
    survives = f"{wire_name(fix.survivor, ids, survivor_cost)} survives"
    burned = wire_name(fix.burned, ids)
    survivor = wire_name(fix.survivor, ids)
    action = MOVES[improvement.move].format(burned=burned, survivor=survivor)
    new_cost = format_decimal(improvement.cost_after_move)
    return f"{burns} and {survives}: {action}, and the cost becomes {new_cost}"

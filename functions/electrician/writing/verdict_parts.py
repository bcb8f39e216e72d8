"""A verdict in three short parts, for the page and for `stress`: the result, the cause and the fix."""

import re
from decimal import Decimal
from typing import NamedTuple

from ..core.diagnosis import Diagnosis, Improvement, InvalidOrder, Problem
from ..core.verdict import MOVES
from ..core.wires import Number, Wires, format_decimal

PLACEHOLDER = re.compile(r"{(\w+)}")


class WireMention(NamedTuple):
    number: int


class StepMention(NamedTuple):
    step: int


class CostMention(NamedTuple):
    exact: str


Piece = str | WireMention | StepMention | CostMention
"""Wires, steps and costs are kept apart from the text, so that the page can link them and round them."""


class VerdictParts(NamedTuple):
    """The cause and the fix are empty if the answer is right."""

    result: list[Piece]
    cause: list[Piece]
    fix: list[Piece]


def verdict_parts(diagnosis: Diagnosis | InvalidOrder) -> VerdictParts:
    if isinstance(diagnosis, InvalidOrder):
        return _invalid_order_parts(diagnosis)

    problem, cost, wrong_claim, improvement = diagnosis
    parts = VerdictParts(["This order ", *_leaves(problem, cost)], [], [])
    if improvement is not None:
        parts.cause.extend(_cause(problem.wires, improvement))
        parts.fix.extend(_fix(improvement))
    if wrong_claim is None:
        return parts

    # The claim is never rounded, since it may differ from the cost in its last digit only.
    parts.result.append(
        f" The answer claims {_grouped(format_decimal(wrong_claim))}, not {_grouped(format_decimal(cost))}."
    )
    if improvement is None:
        parts.cause.append("The order is optimal, and only the claimed cost is wrong.")
        parts.fix.append(f"Give the cost as {format_decimal(cost)}.")
    if diagnosis.is_claim_an_overflow:
        parts.cause.append(" The claim looks like a 32-bit overflow.")
        parts.fix.append(" Sum the costs in a 64-bit type.")
    return parts


def as_text(pieces: list[Piece]) -> str:
    """Join the pieces for a terminal. Costs are grouped in thousands, and stay exact."""
    return "".join(map(piece_text, pieces))


def piece_text(piece: Piece) -> str:
    match piece:
        case WireMention(number):
            return f"wire {number}"
        case StepMention(step):
            return f"step {step:,}"
        case CostMention(exact):
            return _grouped(exact)
        case _:
            return piece


def _invalid_order_parts(invalid: InvalidOrder) -> VerdictParts:
    problem = invalid.problem
    cause = f"{invalid.fault[0].upper()}{invalid.fault[1:]}."
    fix: list[Piece] = [f"List each wire once, {len(problem.wires):,} in all."]
    if invalid.counted_from_one is not None:
        cause = "It numbers the wires from 0, and not from 1."
        fix = ["Add 1 to each number. Then the order ", *_leaves(problem, invalid.counted_from_one.cost)]
    if invalid.cost_of_listed is not None:
        cause = "Only the survivors are listed."
        fix = ["Put the other wires before them. Then the order ", *_leaves(problem, invalid.cost_of_listed)]
    return VerdictParts(["This order does not hold each wire exactly once."], [cause], fix)


def _leaves(problem: Problem, cost: Number) -> list[Piece]:
    """Return the end of a sentence that compares an order's cost with the best."""
    best_name = "least" if problem.cheapest else "best"
    if cost == problem.best:
        return ["leaves ", _cost(cost), f", the {best_name} possible."]
    side = "above" if problem.cheapest else "below"
    gap = _cost(problem.gap(cost))
    return [
        "leaves ",
        _cost(cost),
        ", which is ",
        gap,
        f" {side} the {best_name}, ",
        _cost(problem.best),
        ".",
    ]


def _cause(wires: Wires, improvement: Improvement) -> list[Piece]:
    fix = improvement.fix
    burned_cost, survivor_cost = map(CostMention, wires.cost.texts_at([fix.burned - 1, fix.survivor - 1]))
    pieces: list[Piece] = ["It burns ", WireMention(fix.burned)]
    if fix.step is not None:
        pieces += [" at ", StepMention(fix.step)]
    pieces += [", and keeps ", WireMention(fix.survivor), " instead."]
    pieces += [" They cost ", burned_cost, " and ", survivor_cost, "."]
    if improvement.lost_count > 1:
        pieces.append(f" In all, it burns {improvement.lost_count:,} wires that a best order keeps.")
    return pieces


def _fix(improvement: Improvement) -> list[Piece]:
    fix = improvement.fix
    wires = {"burned": WireMention(fix.burned), "survivor": WireMention(fix.survivor)}
    words = PLACEHOLDER.split(MOVES[improvement.move].capitalize())
    pieces: list[Piece] = [wires.get(word, word) for word in words if word]
    pieces += [", and the cost becomes ", _cost(improvement.cost_after_move), "."]
    if improvement.is_optimal_reversed:
        pieces.append(" Or reverse the order, which makes it optimal.")
    return pieces


def _cost(cost: Number) -> CostMention:
    return CostMention(format_decimal(cost))


def _grouped(exact: str) -> str:
    return format(Decimal(exact), ",f")

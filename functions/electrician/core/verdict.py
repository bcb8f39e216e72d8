"""Judging an order: what it costs, and why it is not the best."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .errors import InputError, plural, quote, shorten
from .indexing import rank
from .replay import MAX_BURN_WIRES, burn_steps, steps_of, survivors
from .wires import Ints, Mask, Number, Wires, plain

Order = Iterable[int] | Ints


@dataclass(frozen=True)
class Verdict:
    """`cost` is None where the order does not hold each wire exactly once."""

    optimal: bool
    cost: Number | None
    best: Number
    message: str


def check(wires: Wires, order: Order, claimed: Number | None = None) -> Verdict:
    """Judge wire numbers in soldering order, and the cost that is claimed for them."""
    numbers = whole_numbers(order)
    best = wires.cost.total(np.flatnonzero(survivors(wires, wires.cost.keys)))
    if fault := fault_of(numbers, len(wires)):
        return Verdict(False, None, best, fault)
    indices = numbers - 1
    standing = survivors(wires, steps_of(indices))
    cost = wires.cost.total(np.flatnonzero(standing))
    faults = []
    if claimed is not None and claimed != cost:
        faults.append(f"the answer claims cost {plain(claimed)}, but its order gives {plain(cost)}")
    if cost != best:
        faults.append(f"cost {plain(cost)} is below the best, {plain(best)}")
        faults.append(_fix(wires, indices, standing, cost))
    return Verdict(not faults, cost, best, "; ".join(faults) or f"cost {plain(cost)} is the best possible")


def whole_numbers(order: Order) -> Ints:
    """The order as an array: of Python integers, if one of them is too wide for 64 bits."""
    if isinstance(order, np.ndarray) and order.ndim == 1 and order.dtype.kind == "i":
        return order.astype(np.int64, copy=False)
    if isinstance(order, str | bytes | dict) or not isinstance(order, Iterable):
        raise InputError("the order must be a list of wire numbers")
    numbers = list(order)
    for step, number in enumerate(numbers, 1):
        if type(number) is not int and not isinstance(number, np.integer):
            raise InputError(f"step {step} of the order: {quote(str(number))} is not a wire number")
    try:
        return np.array(numbers, dtype=np.int64)
    except OverflowError:
        return np.array(numbers, dtype=object)


def fault_of(numbers: Ints, count: int) -> str | None:
    """Why `numbers` are not 1 to `count` in some order, if they are not."""
    outside = np.flatnonzero((numbers < 1) | (numbers > count))
    if len(outside):
        wire = shorten(plain(int(numbers[outside[0]])))
        return f"wire {wire} at step {outside[0] + 1} is out of range: the wires are numbered 1 to {count}"
    times = np.bincount(numbers, minlength=count + 1)[1:]
    faults = []
    if times.max() > 1:
        first, second = np.flatnonzero(numbers == times.argmax() + 1)[:2] + 1
        faults.append(f"wire {times.argmax() + 1} is repeated, at steps {first} and {second}")
    if times.min() == 0:
        faults.append(f"wire {times.argmin() + 1} is missing")
    if len(numbers) != count:
        faults.append(f"the order has {plural(len(numbers), 'wire')}, not {count:,}")
    return "; ".join(faults) or None


def _fix(wires: Wires, order: Ints, standing: Mask, cost: Number) -> str:
    """One change that raises the cost: a burned wire takes the place of a cheaper survivor."""
    # The strongest wire that a best forest has and this one lacks. Equal costs favour this forest.
    merit = -steps_of(rank(wires.cost.keys, standing.astype(np.int64)))
    lacking = np.flatnonzero(survivors(wires, merit) & ~standing)
    dear = int(lacking[rank(wires.reliability.keys[lacking], merit[lacking])[0]])
    # Added to the survivors, it pushes out the cheapest equally reliable wire of its cycle.
    favour = np.where(standing, merit, merit.min() - 1)
    favour[dear] = 0
    cheap = int(np.flatnonzero(standing & ~survivors(wires, favour))[0])

    when = f" at step {burn_steps(wires, order)[dear]}" if len(wires) <= MAX_BURN_WIRES else ""
    dear_cost, cheap_cost = wires.cost.spell([dear, cheap])
    fix = (
        f"wire {dear + 1} (cost {dear_cost}) burns{when} and wire {cheap + 1} (cost {cheap_cost}) "
        f"survives: solder {cheap + 1} before {dear + 1}"
    )
    # That move alone can let a third wire of the same reliability take the place.
    moved = 2 * steps_of(order)
    moved[cheap] = moved[dear] - 1
    if wires.cost.total(np.flatnonzero(survivors(wires, moved))) > cost:
        return fix
    return f"{fix}, with the other burned wires before both and the other survivors after"

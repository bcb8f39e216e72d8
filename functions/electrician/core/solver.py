"""The best soldering order.

Whatever the order, the survivors are the maximum spanning forest under (reliability, step). An order
can only break ties in reliability, so the best it can do is the maximum forest under (reliability,
cost). Soldering that forest last lets it win every tie. docs/architecture.md has the proof.
"""

from dataclasses import dataclass

import numpy as np

from .indexing import number_places, rank
from .wires import Ints, Mask, Number, Wires


@dataclass(frozen=True, eq=False)
class Answer:
    """`order` and `survivors` hold wire numbers, from 1, and are read-only."""

    cost: Number
    order: Ints
    survivors: Ints
    place_count: int


def solve(wires: Wires) -> Answer:
    """The doomed wires, then the survivors, each group from the strongest down. O(n log n)."""
    a, b, place_count = number_places(wires)
    ranking = rank(wires.reliability.keys, wires.cost.keys)
    kept = spanning_forest(a.take(ranking), b.take(ranking), place_count)
    doomed, survivors = ranking.compress(~kept), ranking.compress(kept)
    order = np.concatenate([doomed, survivors]) + 1
    order.flags.writeable = False
    return Answer(wires.cost.total(survivors), order, order[len(doomed) :], place_count)


def spanning_forest(a: Ints, b: Ints, place_count: int) -> Mask:
    """The wires that Kruskal's algorithm keeps, given strongest first, with places below `place_count`.

    These are Borůvka's rounds, which suit whole arrays: each group of places keeps its strongest wire
    to the outside and merges with the group beyond it. A round at least halves the number of groups.
    """
    kept = np.zeros(len(a), dtype=bool)
    wire = np.arange(len(a), dtype=np.int32)
    while len(wire):
        # Each group picks its strongest wire. A group that has none left picks the spare last slot.
        position = np.arange(len(wire), dtype=np.int32)
        pick = np.full(place_count, len(wire), dtype=np.int32)
        np.minimum.at(pick, a, position)
        np.minimum.at(pick, b, position)
        is_picked = np.zeros(len(wire) + 1, dtype=bool)
        is_picked[pick] = True
        picked = np.flatnonzero(is_picked[:-1])
        kept[wire.take(picked)] = True

        # A picked wire leads to the stronger pick of its two ends. All wires that lead to the same
        # root make up one new group.
        index = np.zeros(len(wire) + 1, dtype=np.int32)
        index[picked] = position[: len(picked)]
        pick = index.take(pick)
        root = _roots(np.minimum(pick.take(a.take(picked)), pick.take(b.take(picked))))
        number = np.cumsum(root == position[: len(picked)], dtype=np.int32) - 1
        group, place_count = number.take(root).take(pick), int(number[-1]) + 1

        # Only wires between different groups stay in play.
        a, b = group.take(a), group.take(b)
        between = np.flatnonzero(a != b)
        a, b, wire = a.take(between), b.take(between), wire.take(between)
    return kept


def _roots(parent: Ints) -> Ints:
    """The end of each chain of parents, found by doubling the stride."""
    while not np.array_equal(grandparent := parent.take(parent), parent):
        parent = grandparent
    return parent

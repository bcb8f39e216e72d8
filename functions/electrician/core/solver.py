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
    counting = np.arange(max(len(a), place_count), dtype=np.int32)
    wire, groups = counting[: len(a)], counting[:place_count]
    while len(wire):
        # Each group keeps its strongest wire, which is its first. A group that has none left is finished.
        first = np.full(len(groups), len(wire), dtype=np.int32)
        np.minimum.at(first, a, counting[: len(wire)])
        np.minimum.at(first, b, counting[: len(wire)])
        unfinished = first < len(wire)
        kept[wire.take(first.compress(unfinished))] = True

        # It points to the other end of that wire. Of two that point to each other, the lesser is a root.
        parent = groups ^ (a ^ b).take(first, mode="clip") * unfinished
        is_root = (parent.take(parent) == groups) & (groups <= parent)
        roots = np.flatnonzero(is_root)
        parent[roots] = roots

        # All that lead to the same root make up one new group.
        number = np.cumsum(is_root & unfinished, dtype=np.int32) - 1
        merged, groups = number.take(_roots(parent)), counting[: number[-1] + 1]

        # Only wires between different groups stay in play.
        a, b = merged.take(a), merged.take(b)
        between = np.flatnonzero(a != b)
        a, b, wire = a.take(between), b.take(between), wire.take(between)
    return kept


def _roots(parent: Ints) -> Ints:
    """The end of each chain of parents, found by lengthening the stride."""
    while ((grandparent := parent.take(parent)) != parent).any():
        parent = grandparent.take(grandparent)
    return parent

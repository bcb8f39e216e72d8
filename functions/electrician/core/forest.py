"""Find the maximum spanning forest of a wire list, with Borůvka's algorithm."""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints, Mask
from .indexing import argsort_descending, number_places
from .wires import Wires


@dataclass(frozen=True, eq=False)
class Forest:
    """All wires, sorted from the best down, and which of them are in the forest. Arrays are in that order."""

    ranking: Ints
    """The index of each wire."""
    a: Ints
    b: Ints
    """Its two places, numbered from 0."""
    kept: Mask
    place_count: int


def maximum_spanning_forest(wires: Wires, tie_break: Ints | None) -> Forest:
    """Find the forest by reliability, and then by the greater `tie_break`. O(n log n)."""
    a, b, place_count = number_places(wires)
    ranking = (
        argsort_descending(wires.reliability_keys)
        if tie_break is None
        else argsort_descending(wires.reliability_keys, tie_break)
    )
    a, b = a.take(ranking), b.take(ranking)
    return Forest(ranking, a, b, spanning_forest(a, b, place_count), place_count)


def spanning_forest(a: Ints, b: Ints, place_count: int) -> Mask:
    """Mark the wires that Kruskal's algorithm keeps. The wires are sorted best first.

    These are Borůvka's rounds, which suit whole arrays. At first each place is a group of its own, and
    a round at least halves the number of groups. `a` and `b` hold the groups that each wire joins.
    """
    kept = np.zeros(len(a), dtype=bool)
    counting = np.arange(max(len(a), place_count), dtype=np.int32)  # made once, and sliced
    active = counting[: len(a)]
    groups = counting[:place_count]
    while len(active):
        # Each group keeps its strongest wire. A group that has no wire left is finished.
        best_wire = _first_wires(a, b, counting[: len(a)], len(groups))
        unfinished = best_wire < len(active)
        kept[active.take(best_wire.compress(unfinished))] = True

        # It merges with the group at the other end of that wire.
        neighbour = _other_ends(groups, a, b, best_wire, unfinished)
        merged, group_count = _merge(groups, neighbour)
        groups = counting[:group_count]
        a, b = merged.take(a), merged.take(b)

        # Only wires between different groups stay in play.
        between = np.flatnonzero(a != b)
        a, b, active = a.take(between), b.take(between), active.take(between)
    return kept


def _first_wires(a: Ints, b: Ints, positions: Ints, group_count: int) -> Ints:
    """Return the position of the first wire at each group, or the number of wires where there is none."""
    first = np.full(group_count, len(a), dtype=np.int32)
    np.minimum.at(first, a, positions)
    np.minimum.at(first, b, positions)
    return first


def _other_ends(groups: Ints, a: Ints, b: Ints, chosen: Ints, unfinished: Mask) -> Ints:
    """Return for each group the one at the other end of its chosen wire, or itself if it is finished.

    One end of a wire, xor both ends, is the other end. That is quicker than choosing with np.where.
    """
    both_ends = (a ^ b).take(chosen, mode="clip")
    both_ends *= unfinished
    return groups ^ both_ends


def _merge(groups: Ints, neighbour: Ints) -> tuple[Ints, int]:
    """Return the new group of each unfinished group, and the number of new groups. Overwrites `neighbour`.

    Every chain of choices ends in two groups that chose each other. The lesser of them is its root.
    """
    is_mutual = neighbour.take(neighbour) == groups
    is_root = is_mutual & (groups < neighbour)
    roots = np.flatnonzero(is_root)
    neighbour[roots] = roots
    new_number = np.cumsum(is_root, dtype=np.int32) - 1
    return new_number.take(_chain_ends(neighbour)), len(roots)


def _chain_ends(parent: Ints) -> Ints:
    """Return the root of each chain of parents, found by pointer jumping."""
    while True:
        grandparent = parent.take(parent)
        if (grandparent == parent).all():
            return parent
        parent = grandparent.take(grandparent)

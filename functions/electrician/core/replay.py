"""What happens when wires are soldered in a given order.

Here an order is an array that holds each wire's index, from 0, exactly once.
"""

from collections.abc import Iterator

import numpy as np

from ..common.arrays import Ints, Mask
from .forest import strongest_forest
from .indexing import number_places, rank
from .rooted import NO_WIRE, root_forest
from .wires import Wires

MAX_BURN_WIRES = 200_000
"""Verdicts and the page give burn steps up to this size: they take a Python loop over the wires."""

NO_LINK = 0
"""The strength of a root's link."""


def steps_of(order: Ints) -> Ints:
    """The step, from 1, at which each wire is soldered."""
    steps = np.empty(len(order), dtype=np.int64)
    steps[order] = np.arange(1, len(order) + 1)
    return steps


def survivors(wires: Wires, tie_break: Ints) -> Mask:
    """Which wires stand in the end if the greater `tie_break` wins among equally reliable ones."""
    forest = strongest_forest(wires, tie_break)
    standing = np.zeros(len(wires), dtype=bool)
    standing[forest.ranking] = forest.kept
    return standing


def burn_steps(wires: Wires, order: Ints) -> Ints:
    """The step at which each wire burns, or 0 if it survives. Near-linear time.

    This is a union-find whose links carry the strength of a wire: two places are joined by wires
    stronger than some value exactly if they are joined by such links. A new link displaces a weaker
    one, which moves up in turn, until one joins two trees or finds its ends already joined, and burns.
    Links point to the place with the greater number, and numbering at random keeps the trees shallow.
    """
    a, b, place_count = number_places(wires)
    shuffled = np.random.default_rng(462).permutation(place_count)
    weakest_first = rank(wires.strength, steps_of(order))[::-1]
    strengths = steps_of(weakest_first)  # from 1, and no two alike
    parent = list(range(place_count))
    link = [NO_LINK] * place_count
    burned_at = [0] * (len(wires) + 1)  # by strength

    def climb(place: int, strength: int) -> int:
        """As far up as links stronger than `strength` lead."""
        while link[place] > strength:
            while link[parent[place]] > link[place]:  # a shortcut that joins the same places
                parent[place] = parent[parent[place]]
            place = parent[place]
        return place

    starts = shuffled[a[order]].tolist()
    ends = shuffled[b[order]].tolist()
    soldered = zip(starts, ends, strengths[order].tolist(), strict=True)
    for step, (u, v, strength) in enumerate(soldered, 1):
        while strength != NO_LINK:
            u = climb(u, strength)
            v = climb(v, strength)
            if u == v:
                burned_at[strength] = step
                break
            if u > v:
                u, v = v, u
            # The new link goes from u to v. The one that it displaces goes on, between v and its old parent.
            old_parent, old_link = parent[u], link[u]
            parent[u], link[u] = v, strength
            u, strength = old_parent, old_link
    return np.array(burned_at)[strengths]


def cycles(wires: Wires, order: Ints, burned_at: Ints, first: int) -> Iterator[list[int]]:
    """For each step from `first` on, the wires of the cycle that it closes, or an empty list.

    O(n log n) to start, then the depth of the standing forest for each step.
    """
    a, b, place_count = number_places(wires)
    soldered = order[: first - 1]
    still_stands = (burned_at[soldered] == 0) | (burned_at[soldered] >= first)
    rooted = root_forest(a, b, soldered[still_stands], place_count)
    parent, parent_wire = rooted.parent, rooted.parent_wire
    for step, wire in enumerate(map(int, order[first - 1 :]), first):
        start, end = int(a[wire]), int(b[wire])
        # With one end as the root of its tree, the way up from the other end is the way between them.
        _make_root(parent, parent_wire, start)
        path, root = _path_to_root(parent, parent_wire, end)
        cycle = [wire, *path] if root == start else []

        burned = next((on_cycle for on_cycle in cycle if burned_at[on_cycle] == step), None)
        if burned is not None and burned != wire:
            child = path[burned]
            parent[child], parent_wire[child] = child, NO_WIRE
        if burned != wire:
            parent[start], parent_wire[start] = end, wire
        yield cycle


def cycle_among_survivors(wires: Wires, standing: Mask, burned: int) -> list[int]:
    """A wire that burned, and the standing wires that join its ends. O(n log n)."""
    a, b, place_count = number_places(wires)
    rooted = root_forest(a, b, np.flatnonzero(standing), place_count)
    _make_root(rooted.parent, rooted.parent_wire, int(a[burned]))
    path, _ = _path_to_root(rooted.parent, rooted.parent_wire, int(b[burned]))
    return [burned, *path]


def _make_root(parent: list[int], parent_wire: list[int], place: int) -> None:
    """Reverse the links from the place up to its root."""
    new_parent, new_wire = place, NO_WIRE
    while True:
        old_parent, old_wire = parent[place], parent_wire[place]
        parent[place], parent_wire[place] = new_parent, new_wire
        if old_wire == NO_WIRE:
            return
        new_parent, new_wire = place, old_wire
        place = old_parent


def _path_to_root(parent: list[int], parent_wire: list[int], place: int) -> tuple[dict[int, int], int]:
    """The wires from the place up to its root, each with the place below it, and that root."""
    path = {}
    while parent_wire[place] != NO_WIRE:
        path[parent_wire[place]] = place
        place = parent[place]
    return path, place

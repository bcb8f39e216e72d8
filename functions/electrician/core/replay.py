"""Simulate a given soldering order: which wires burn, at which step, and on which cycle.

Here an order is an array that holds each wire's index, from 0, exactly once.
"""

from collections.abc import Iterator

import numpy as np

from ..common.arrays import Ints, Mask
from .forest import maximum_spanning_forest
from .indexing import argsort_descending, number_places
from .rooted import NO_WIRE, root_forest
from .wires import Wires

MAX_BURN_WIRES = 200_000
"""Verdicts and the page give burn steps only up to this size, since they need a Python loop."""

NO_LINK = 0
"""The strength of a root's link."""


def steps_of(order: Ints) -> Ints:
    """Return the step, from 1, at which each wire is soldered. This is the inverse permutation."""
    steps = np.empty(len(order), dtype=np.int64)
    steps[order] = np.arange(1, len(order) + 1)
    return steps


def survivors(wires: Wires, tie_break: Ints) -> Mask:
    """Return which wires survive if the greater `tie_break` wins among equally reliable ones."""
    forest = maximum_spanning_forest(wires, tie_break)
    standing = np.zeros(len(wires), dtype=bool)
    standing[forest.ranking] = forest.kept
    return standing


def burn_steps(wires: Wires, order: Ints) -> Ints:
    """Return the step at which each wire burns, or 0 if it survives. This takes near-linear time.

    This is an incremental maximum spanning forest, kept in a union-find whose links carry a wire's strength.
    Its invariant: wires stronger than a value connect two places exactly if links stronger than it do.

    A new link displaces a weaker one, which is then inserted higher up. This repeats until a link joins
    two trees, or until its ends are already connected, in which case its wire burns. Links point to the
    place with the greater number. Places are numbered at random, which keeps the trees shallow.
    """
    a, b, place_count = number_places(wires)
    shuffled = np.random.default_rng(462).permutation(place_count)
    weakest_first = argsort_descending(wires.reliability_keys, steps_of(order))[::-1]
    strengths = steps_of(weakest_first)  # from 1, and no two alike
    parent = list(range(place_count))
    link = [NO_LINK] * place_count
    burned_at = [0] * (len(wires) + 1)  # by strength

    def climb(place: int, strength: int) -> int:
        """Return the highest place that can be reached by links stronger than `strength`."""
        while link[place] > strength:
            while link[parent[place]] > link[place]:  # path compression that keeps the invariant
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
            # The new link goes from u to v. The displaced one is inserted next, from v to the old parent.
            old_parent, old_link = parent[u], link[u]
            parent[u], link[u] = v, strength
            u, strength = old_parent, old_link
    return np.array(burned_at)[strengths]


def cycles(wires: Wires, order: Ints, burned_at: Ints, first: int) -> Iterator[list[int]]:
    """For each step from `first` on, yield the wires of the cycle that it closes, or an empty list.

    Starting takes O(n log n). Each step then takes time proportional to the depth of the forest.
    """
    a, b, place_count = number_places(wires)
    soldered = order[: first - 1]
    still_stands = (burned_at[soldered] == 0) | (burned_at[soldered] >= first)
    rooted = root_forest(a, b, soldered[still_stands], place_count)
    parent, parent_wire = rooted.parent, rooted.parent_wire
    for step, wire in enumerate(map(int, order[first - 1 :]), first):
        start, end = int(a[wire]), int(b[wire])
        # With one end as the root of its tree, the other end's path to the root connects the two.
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
    """Return a burned wire and the path of survivors between its ends. O(n log n)."""
    a, b, place_count = number_places(wires)
    rooted = root_forest(a, b, np.flatnonzero(standing), place_count)
    _make_root(rooted.parent, rooted.parent_wire, int(a[burned]))
    path, _ = _path_to_root(rooted.parent, rooted.parent_wire, int(b[burned]))
    return [burned, *path]


def _make_root(parent: list[int], parent_wire: list[int], place: int) -> None:
    """Make the place the root of its tree, by reversing the links on its path to the old root."""
    new_parent, new_wire = place, NO_WIRE
    while True:
        old_parent, old_wire = parent[place], parent_wire[place]
        parent[place], parent_wire[place] = new_parent, new_wire
        if old_wire == NO_WIRE:
            return
        new_parent, new_wire = place, old_wire
        place = old_parent


def _path_to_root(parent: list[int], parent_wire: list[int], place: int) -> tuple[dict[int, int], int]:
    """Return the path from the place to its root, as {wire: its child end}, and that root."""
    path = {}
    while parent_wire[place] != NO_WIRE:
        path[parent_wire[place]] = place
        place = parent[place]
    return path, place

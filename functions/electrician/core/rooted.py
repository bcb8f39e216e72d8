"""Rooting a forest: each tree gets a root, and every other place gets a parent."""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints

NO_WIRE = -1


@dataclass(frozen=True)
class Rooted:
    """The first three lists are indexed by place. A root is its own parent, and has NO_WIRE up."""

    above: list[int]
    wire_up: list[int]
    depth: list[int]
    top_down: list[int]
    """The places that have a wire, a tree at a time, and each after its parent."""


def root(a: Ints, b: Ints, members: Ints, place_count: int) -> Rooted:
    """Root the forest of the wires `members` by breadth-first search. Wire w joins `a[w]` and `b[w]`."""
    near = np.concatenate([a[members], b[members]])
    far = np.concatenate([b[members], a[members]])
    by_place = near.argsort()
    degrees = np.bincount(near)
    # The wires at place p, and their far ends, are at starts[p] up to starts[p + 1].
    starts = [0, *degrees.cumsum().tolist()]
    neighbours = far[by_place].tolist()
    wires = np.tile(members, 2)[by_place].tolist()

    above = list(range(place_count))
    wire_up = [NO_WIRE] * place_count
    depth = [0] * place_count
    top_down = []
    for top in np.flatnonzero(degrees).tolist():
        is_reached = above[top] != top
        if is_reached:
            continue
        queue = [top]
        for place in queue:
            for at in range(starts[place], starts[place + 1]):
                below = neighbours[at]
                if below != above[place]:
                    above[below] = place
                    wire_up[below] = wires[at]
                    depth[below] = depth[place] + 1
                    queue.append(below)
        top_down += queue
    return Rooted(above, wire_up, depth, top_down)

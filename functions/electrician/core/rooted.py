"""Root a forest: each tree gets a root, and every other place gets a parent."""

from typing import NamedTuple

import numpy as np

from ..common.arrays import Ints

NO_WIRE = -1


class RootedForest(NamedTuple):
    """A forest as lists indexed by place. A root is its own parent, and its `parent_wire` is NO_WIRE."""

    parent: list[int]
    parent_wire: list[int]
    depth: list[int]
    bfs_order: list[int]
    """The places that have a wire, one tree after another, and each place after its parent."""


def root_forest(a: Ints, b: Ints, members: Ints, place_count: int) -> RootedForest:
    """Root the forest of the wires `members` by breadth-first search. Wire w joins `a[w]` and `b[w]`."""
    near = np.concatenate([a[members], b[members]])
    far = np.concatenate([b[members], a[members]])
    by_place = near.argsort()
    degrees = np.bincount(near)
    # The wires at place p, and their far ends, are at starts[p] up to starts[p + 1].
    starts = [0, *degrees.cumsum().tolist()]
    neighbours = far[by_place].tolist()
    wires = np.tile(members, 2)[by_place].tolist()

    parent = list(range(place_count))
    parent_wire = [NO_WIRE] * place_count
    depth = [0] * place_count
    bfs_order = []
    for root in np.flatnonzero(degrees).tolist():
        is_reached = parent[root] != root
        if is_reached:
            continue
        queue = [root]
        for place in queue:
            for at in range(starts[place], starts[place + 1]):
                child = neighbours[at]
                if child != parent[place]:
                    parent[child] = place
                    parent_wire[child] = wires[at]
                    depth[child] = depth[place] + 1
                    queue.append(child)
        bfs_order += queue
    return RootedForest(parent, parent_wire, depth, bfs_order)

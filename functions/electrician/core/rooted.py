"""A forest with each tree hanging from one of its places. A wire goes by its rank, as in `Forest`."""

from dataclasses import dataclass

import numpy as np

from .forest import Forest

NO_WIRE = -1


@dataclass(frozen=True)
class Rooted:
    """The first three lists go by place. A root is above itself, and has NO_WIRE up."""

    above: list[int]
    wire_up: list[int]
    depth: list[int]
    top_down: list[int]
    """All places, a tree at a time, and each after the one above it."""


def root(forest: Forest) -> Rooted:
    """Breadth first from each place that has not been reached yet."""
    survivors = np.flatnonzero(forest.kept)
    near = np.concatenate([forest.a[survivors], forest.b[survivors]])
    far = np.concatenate([forest.b[survivors], forest.a[survivors]])
    by_place = near.argsort()
    # The wires at place p, and their far ends, are at starts[p] up to starts[p + 1].
    starts = [0, *np.bincount(near).cumsum().tolist()]
    neighbours = far[by_place].tolist()
    wires = np.tile(survivors, 2)[by_place].tolist()

    above = list(range(forest.place_count))
    wire_up = [NO_WIRE] * forest.place_count
    depth = [0] * forest.place_count
    top_down = []
    for top in range(forest.place_count):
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

"""Why each wire survives or burns: its rival and its fate.

This is the sensitivity analysis of a spanning forest:

- A burned wire's rival is the last-ranked survivor on its cycle (the bottleneck edge of that path).
- A survivor's rival is its replacement edge: the first-ranked burned wire whose cycle passes through it.

An order only breaks ties in reliability. So a wire's fate depends on the order exactly if the wire and its
rival are equally reliable.

In this file a wire is identified by its rank, from 0. A lower number means a stronger wire.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..common.arrays import Ints, Mask
from .forest import Forest
from .losses import costs_if_lost, smaller_sides
from .replay import steps_of
from .rooted import NO_WIRE, RootedForest, root_forest
from .solver import answer_of, best_forest
from .wires import Wires

Explanation = dict[str, NDArray[Any]]
"""Named columns with one entry for each wire. `electrician.explain` describes them."""


def explain(wires: Wires, cheapest: bool = False, losses: bool = False) -> Explanation:
    """Return the columns that `electrician.explain` documents, in O(n log n) time."""
    forest = best_forest(wires, cheapest)
    rooted = root_forest(forest.a, forest.b, np.flatnonzero(forest.kept), forest.place_count)
    rivals_by_rank = np.empty(len(wires), dtype=np.int64)
    rivals_by_rank[~forest.kept] = _rivals_of_burned(forest)
    rivals_by_rank[forest.kept] = _rivals_of_survivors(forest, rooted)

    ranks = steps_of(forest.ranking) - 1
    survives = forest.kept[ranks]
    rival_ranks = rivals_by_rank[ranks]
    has_rival = rival_ranks != NO_WIRE
    rivals = forest.ranking[rival_ranks]

    strength = wires.reliability_keys
    fates = np.where(survives, "always", "never").astype("U7")
    fates[has_rival & (strength[rivals] == strength)] = "depends"
    explained: Explanation = {
        "wire": np.arange(1, len(wires) + 1),
        "step": steps_of(answer_of(wires, forest).order - 1),
        "survives": survives,
        "fate": fates,
        "rival": np.where(has_rival, rivals + 1, 0),
    }
    if losses:
        explained["cost_if_lost"] = costs_if_lost(wires.cost, survives, explained["rival"])
        explained["cut_off"] = np.where(has_rival, 0, smaller_sides(rooted, len(wires))[ranks])
    return explained


def _wires_among(forest: Forest, chosen: Mask) -> Iterator[tuple[int, int, int]]:
    """Return the rank and both places of each chosen wire, strongest first."""
    ranks = np.flatnonzero(chosen)
    return zip(ranks.tolist(), forest.a[ranks].tolist(), forest.b[ranks].tolist(), strict=True)


def _rivals_of_burned(forest: Forest) -> Ints:
    """For each burned wire, return the survivor that first connected its two places.

    Links closer to a root were made later. So both ends climb, always by the earlier link, and the last link
    climbed before they meet is the one that joined them. All wires climb at once, O(log n) times.
    """
    parent, link = _union_history(forest)
    u, v = forest.a[~forest.kept], forest.b[~forest.kept]
    rivals = np.empty(len(u), dtype=np.int64)
    climbing = np.arange(len(u))
    while len(climbing):
        u_climbs = link[u] < link[v]
        climber = np.where(u_climbs, u, v)
        waiting = np.where(u_climbs, v, u)
        rivals[climbing] = link[climber]
        reached = parent[climber]
        apart = reached != waiting
        u, v, climbing = reached[apart], waiting[apart], climbing[apart]
    return rivals


def _union_history(forest: Forest) -> tuple[Ints, Ints]:
    """Build a union-find of the survivors, strongest first. Return each place's parent and its link.

    A link is labelled with the wire that made it, and a root's label is greater than all others. There is no
    path compression, so the links keep their history. Union by size keeps the trees O(log n) deep.
    """
    parent = list(range(forest.place_count))
    link = [len(forest.kept)] * forest.place_count
    size = [1] * forest.place_count
    for wire, u, v in _wires_among(forest, forest.kept):
        while parent[u] != u:
            u = parent[u]
        while parent[v] != v:
            v = parent[v]
        if size[u] > size[v]:
            u, v = v, u
        parent[u] = v
        link[u] = wire
        size[v] += size[u]
    return np.array(parent), np.array(link)


def _rivals_of_survivors(forest: Forest, rooted: RootedForest) -> Ints:
    """For each survivor, return the strongest burned wire whose cycle passes through it, or NO_WIRE.

    Burned wires are taken strongest first. Each becomes the rival of the survivors on its path that have
    none yet. A union-find with path halving skips the others, so each survivor is visited once.
    """
    parent, parent_wire, depth = rooted.parent, rooted.parent_wire, rooted.depth
    rivals = [NO_WIRE] * len(forest.kept)
    leader = list(range(forest.place_count))

    def find(place: int) -> int:
        while leader[place] != place:
            leader[place] = leader[leader[place]]
            place = leader[place]
        return place

    for wire, u, v in _wires_among(forest, ~forest.kept):
        u, v = find(u), find(v)
        while u != v:
            if depth[u] < depth[v]:
                u, v = v, u
            rivals[parent_wire[u]] = wire
            leader[u] = parent[u]
            u = find(u)
    return np.array(rivals)[forest.kept]

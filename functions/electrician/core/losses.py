"""The effect of losing one wire: the new cost, and the number of places that are cut off.

Losing a burned wire changes nothing. A lost survivor is replaced by its rival, and nothing else changes.
A survivor without a rival is a bridge, and losing it splits its tree in two.
"""

from decimal import Decimal, localcontext
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..common.arrays import Ints, Mask
from ..common.scaled import EXACT
from .rooted import NO_WIRE, RootedForest
from .wires import Column


def costs_if_lost(cost: Column, survives: Mask, rival_numbers: Ints) -> NDArray[Any]:
    """Return the exact cost of the best order without each wire. Rivals count from 1, and 0 means none.

    Whole costs give int64, or Python's integers if sums could outgrow that. Other costs give Decimals.
    """
    survivors = np.flatnonzero(survives)
    replaced = np.flatnonzero(survives & (rival_numbers != 0))
    with localcontext(EXACT):
        survivor_costs = _summands(cost, survivors)
        costs = np.full(len(survives), survivor_costs.sum(), dtype=survivor_costs.dtype)
        costs[survivors] -= survivor_costs
        costs[replaced] += _summands(cost, rival_numbers[replaced] - 1)
        is_scaled = cost.texts is None and cost.decimals > 0
        return costs.astype(object) * Decimal(1).scaleb(-cost.decimals) if is_scaled else costs


def _summands(column: Column, rows: Ints) -> NDArray[Any]:
    """Return the keys, or the values if keys are only ranks, in a type in which no sum can overflow."""
    if column.texts is not None:
        decimals = map(Decimal, column.texts_at(rows))
        return np.fromiter(decimals if column.decimals else map(int, decimals), dtype=object)
    largest = max(int(column.keys.max()), -int(column.keys.min()))
    sums_fit = largest * len(column.keys) < 2**63
    return column.keys[rows].astype(np.int64 if sums_fit else object)


def smaller_sides(rooted: RootedForest, wire_count: int) -> Ints:
    """Count the places on the smaller side of each survivor, by rank. A burned wire gets 0."""
    parent = rooted.parent
    counts = [1] * len(parent)
    for place in reversed(rooted.bfs_order):
        if parent[place] != place:
            counts[parent[place]] += counts[place]

    # From here on, arrays are in breadth-first order, so each tree is one slice that starts at its root.
    bfs_order = np.array(rooted.bfs_order)
    subtree_sizes = np.array(counts)[bfs_order]
    parent_wire = np.array(rooted.parent_wire)[bfs_order]
    is_root = parent_wire == NO_WIRE
    tree_sizes = subtree_sizes[is_root]
    rest = np.repeat(tree_sizes, tree_sizes) - subtree_sizes

    sides = np.zeros(wire_count, dtype=np.int64)
    sides[parent_wire[~is_root]] = np.minimum(subtree_sizes, rest)[~is_root]
    return sides

"""The best soldering order.

Whatever the order, the survivors are the maximum spanning forest under (reliability, step). An order
can only break ties in reliability, so the best it can do is the maximum forest under (reliability,
cost). Soldering that forest last lets it win every tie. The docs have the proof.

Failure rates and the cheapest order only reverse a key: see `Wires.strength` and `Wires.worth`.
"""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints
from .forest import Forest, strongest_forest
from .wires import Number, Wires


@dataclass(frozen=True, eq=False)
class Answer:
    """`order` and `survivors` hold wire numbers, from 1, and are read-only."""

    cost: Number
    order: Ints
    survivors: Ints
    place_count: int

    @property
    def component_count(self) -> int:
        """The number of separate networks, which are the graph's connected components."""
        return self.place_count - len(self.survivors)


def solve(wires: Wires, cheapest: bool = False) -> Answer:
    """The order that leaves the most cost standing, or the least. O(n log n)."""
    return answer_of(wires, best_forest(wires, cheapest))


def best_forest(wires: Wires, cheapest: bool) -> Forest:
    """What the best order leaves standing."""
    return strongest_forest(wires, tie_break=wires.worth(cheapest))


def answer_of(wires: Wires, forest: Forest) -> Answer:
    """The doomed wires, then the survivors, each group from the strongest down."""
    burned = forest.ranking.compress(~forest.kept)
    survivors = forest.ranking.compress(forest.kept)
    order = np.concatenate([burned, survivors]) + 1
    order.flags.writeable = False
    return Answer(wires.cost.total(survivors), order, order[len(burned) :], forest.place_count)

"""Finding the best soldering order.

Whatever the order, the survivors are the maximum spanning forest under (reliability, step). An order
can only break ties in reliability, so the best it can do is the maximum forest under (reliability,
cost). Soldering that forest last lets it win every tie. docs/proofs.md has the proof.

Failure rates and the cheapest order only reverse a key: see `Wires.reliability_keys` and `Wires.cost_keys`.
"""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints
from .forest import Forest, maximum_spanning_forest
from .wires import Number, Wires


@dataclass(frozen=True, eq=False)
class Answer:
    """The best order for a list of wires, as `solve` returns it.

    Wires are numbered from 1, in the order of the input. The arrays are read-only numpy arrays.

    Attributes:
        cost: The exact total cost of the survivors. It is an int, or a Decimal if any cost has a fraction.
        order: The numbers of all wires, in the order in which to solder them.
        survivors: The numbers of the wires that do not burn, which come last in `order`. They are the
            edges of the spanning forest.
        place_count: The number of different places, which are the graph's nodes.
        component_count: The number of separate networks.

    >>> import electrician
    >>> answer = electrician.solve([(10, 20, 5, 3), (20, 11, 5, 2), (10, 11, 7, 1), (1, 2, 1, 1)])
    >>> answer.cost
    5
    >>> answer.order.tolist()
    [2, 3, 1, 4]
    >>> answer.survivors.tolist()
    [3, 1, 4]
    >>> answer.place_count, answer.component_count
    (5, 2)
    """

    cost: Number
    order: Ints
    survivors: Ints
    place_count: int

    @property
    def component_count(self) -> int:
        """The number of separate networks, which are the graph's connected components."""
        return self.place_count - len(self.survivors)


def solve(wires: Wires, cheapest: bool = False) -> Answer:
    """Return the order that leaves the most cost standing, or with `cheapest` the least. O(n log n)."""
    return answer_of(wires, best_forest(wires, cheapest))


def best_forest(wires: Wires, cheapest: bool) -> Forest:
    """Return the spanning forest that the best order leaves standing."""
    ties_cost_the_same = wires.has_one_weight
    return maximum_spanning_forest(wires, tie_break=None if ties_cost_the_same else wires.cost_keys(cheapest))


def answer_of(wires: Wires, forest: Forest) -> Answer:
    """Build the order: the wires that burn and then the survivors, each group strongest first."""
    burned = forest.ranking.compress(~forest.kept)
    survivors = forest.ranking.compress(forest.kept)
    order = np.concatenate([burned, survivors]) + 1
    order.flags.writeable = False
    return Answer(wires.cost.total(survivors), order, order[len(burned) :], forest.place_count)

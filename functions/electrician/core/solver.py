"""Find the best soldering order.

Whatever the order, the survivors are the maximum spanning forest under (reliability, step). An order
can only break ties in reliability, so the best it can do is the maximum forest under (reliability,
cost). Soldering that forest last lets it win every tie. docs/proofs.md has the proof.

Failure rates and the cheapest order only reverse a key: see `Wires.reliability_keys` and `Wires.cost_keys`.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..common.arrays import Ints
from .forest import Forest, maximum_spanning_forest
from .nodes import Nodes
from .wires import ExactNumbers, Number, Wires

Edge = tuple[Any, Any, Number]


class _Tree(NamedTuple):
    """What an answer keeps of the wires: their notes, and the survivors in the order of the input."""

    a: Ints
    b: Ints
    costs: ExactNumbers
    nodes: Nodes
    notes: tuple[str, ...]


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
        edges: The survivors as (from, to, cost), in the caller's own nodes.
        notes: Sentences on how the input was read, and warnings about it. Show them to your user.

    >>> import electrician
    >>> answer = electrician.solve([(10, 20, 5, 3), (20, 11, 5, 2), (10, 11, 7, 1), (1, 2, 1, 1)])
    >>> answer.cost
    5
    >>> answer.order.tolist()
    [2, 3, 1, 4]
    >>> answer.survivors.tolist()
    [3, 1, 4]
    >>> answer.edges
    [(10, 11, 1), (10, 20, 3), (1, 2, 1)]
    >>> answer.place_count, answer.component_count
    (5, 2)
    """

    # Programs construct an Answer from these four fields, and unpack it with astuple or vars.
    # So all else is kept in slots.
    __slots__ = ("__dict__", "__weakref__", "_edges", "_tree")

    cost: Number
    order: Ints
    survivors: Ints
    place_count: int

    @property
    def component_count(self) -> int:
        """The number of separate networks, which are the graph's connected components."""
        return self.place_count - len(self.survivors)

    @property
    def edges(self) -> list[Edge]:
        """The survivors as (from, to, cost), in the sequence of `survivors`. The costs are exact.

        A place is a graph's own node, a table's value, a matrix's label, or without labels its row from 0.
        In a file it is its text, or an int if all places are whole numbers.
        """
        edges: list[Edge] | None = getattr(self, "_edges", None)
        if edges is None:
            edges = _edges_of(getattr(self, "_tree", None), self.survivors)
            object.__setattr__(self, "_edges", edges)
        return edges

    @property
    def notes(self) -> tuple[str, ...]:
        """The notes of the wires that were solved."""
        tree: _Tree | None = getattr(self, "_tree", None)
        return () if tree is None else tree.notes

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_tree": getattr(self, "_tree", None)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)


def solve(wires: Wires, cheapest: bool = False) -> Answer:
    """Return the order that leaves the most cost standing, or with `cheapest` the least. O(n log n)."""
    return answer_of(wires, best_forest(wires, cheapest))


def solve_with_edges(wires: Wires, cheapest: bool) -> Answer:
    """Like `solve`, but keep a copy of the survivors for `edges` and `notes`, which takes more memory."""
    forest = best_forest(wires, cheapest)
    order, survivors = _order_and_survivors(forest)
    tree = _tree_of(wires, survivors - 1)
    answer = Answer(tree.costs.total(), order, survivors, forest.place_count)
    object.__setattr__(answer, "_tree", tree)
    return answer


def best_forest(wires: Wires, cheapest: bool) -> Forest:
    """Return the spanning forest that the best order leaves standing."""
    ties_cost_the_same = wires.has_one_weight
    return maximum_spanning_forest(wires, tie_break=None if ties_cost_the_same else wires.cost_keys(cheapest))


def answer_of(wires: Wires, forest: Forest) -> Answer:
    order, survivors = _order_and_survivors(forest)
    return Answer(wires.cost.total(survivors - 1), order, survivors, forest.place_count)


def _order_and_survivors(forest: Forest) -> tuple[Ints, Ints]:
    """Number the wires that burn and then the survivors, each group strongest first."""
    burned = forest.ranking.compress(~forest.kept)
    order = np.concatenate([burned, forest.ranking.compress(forest.kept)]) + 1
    order.flags.writeable = False
    return order, order[len(burned) :]


def _tree_of(wires: Wires, survivors: Ints) -> _Tree:
    """Fetch the survivors in the order of the input, which is far quicker than in their own sequence."""
    survives = np.zeros(len(wires), dtype=bool)
    survives[survivors] = True
    rows = np.flatnonzero(survives)
    return _Tree(
        wires.a.keys[rows], wires.b.keys[rows], wires.cost.numbers_at(rows), wires.nodes, wires.notes
    )


def _edges_of(tree: _Tree | None, survivors: Ints) -> list[Edge]:
    if tree is None:
        raise AttributeError("only an Answer that solve returned has edges")
    ends = tree.nodes(np.concatenate([tree.a, tree.b]))
    in_input_order = list(zip(ends[: len(tree.a)], ends[len(tree.a) :], tree.costs.tolist(), strict=True))
    positions = survivors.argsort().argsort()
    return [in_input_order[position] for position in positions.tolist()]

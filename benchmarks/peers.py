"""The same answer from other libraries, each set up as well as we know how.

All get the ranks of one argsort as weights, which makes them exact, and np.unique's place numbers.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import igraph
import networkx
import numpy as np
import rustworkx
from numpy.typing import NDArray
from scipy.sparse import csgraph, csr_array

from electrician.common.arrays import Ints
from electrician.core.wires import Number

COST_BITS = 30  # enough for the classic limit of 10^9

# A forest takes wires strongest first, and gives the positions of those that it keeps.
Forest = Callable[[Ints, Ints, int], Ints]


def scipy_forest(a: Ints, b: Ints, places: int) -> Ints:
    # scipy adds up parallel wires, so only the strongest of each pair of places may go in.
    # np.unique leaves the pairs sorted, which is the CSR layout already.
    pair_of_each = np.minimum(a, b) * places + np.maximum(a, b)
    pairs, first = np.unique(pair_of_each, return_index=True)
    low, high = np.divmod(pairs, places)
    starts = np.r_[0, np.bincount(low, minlength=places).cumsum()]
    weights = first + 1.0  # a weight of 0 would be no wire
    graph = csr_array((weights, high.astype(np.int32), starts.astype(np.int32)), shape=(places, places))
    forest = csgraph.minimum_spanning_tree(graph, overwrite=True)
    return np.asarray(forest.data, dtype=np.int64) - 1


def igraph_forest(a: Ints, b: Ints, places: int) -> Ints:
    graph = igraph.Graph(n=places, edges=zip(a.tolist(), b.tolist(), strict=True))
    return np.array(graph.spanning_tree(weights=range(len(a)), return_tree=False))


def rustworkx_forest(a: Ints, b: Ints, places: int) -> Ints:
    graph: rustworkx.PyGraph[None, int] = rustworkx.PyGraph(node_count_hint=places, edge_count_hint=len(a))
    graph.extend_from_weighted_edge_list(zip(a.tolist(), b.tolist(), range(len(a)), strict=True))
    return np.array(rustworkx.minimum_spanning_tree(graph, weight_fn=float).edges())


def networkx_forest(a: Ints, b: Ints, places: int) -> Ints:
    # A plain Graph keeps the last of parallel wires, so the strongest go in last.
    graph = networkx.Graph()
    graph.add_weighted_edges_from(zip(a[::-1].tolist(), b[::-1].tolist(), range(len(a))[::-1], strict=True))
    return np.array([data["weight"] for _, _, data in networkx.minimum_spanning_edges(graph)])


PEERS: dict[str, Forest] = {
    "scipy": scipy_forest,
    "igraph": igraph_forest,
    "rustworkx": rustworkx_forest,
    "networkx": networkx_forest,
}


@dataclass(frozen=True, eq=False)
class Solved:
    cost: Number | float
    order: Ints


def solve(forest: Forest, rows: Ints) -> Solved:
    """The cost and an optimal order."""
    ranking = rank(rows[:, 2], rows[:, 3])
    places, ends = np.unique(rows[:, :2].ravel(), return_inverse=True)
    ends = ends.reshape(-1, 2).take(ranking, axis=0)
    return solved_by(ranking, forest(ends[:, 0], ends[:, 1], len(places)), rows[:, 3])


def rank(reliability: NDArray[Any], cost: NDArray[Any]) -> Ints:
    """Strongest first. Integers share a word for numpy's fastest sort, so equal wires come in any order."""
    if reliability.dtype.kind == "f":
        return np.lexsort((-cost, -reliability))
    both_in_one_word = (reliability << COST_BITS) | cost
    return np.argsort(-both_in_one_word)


def solved_by(ranking: Ints, kept_positions: Ints, cost: NDArray[Any]) -> Solved:
    kept = np.zeros(len(ranking), dtype=bool)
    kept[kept_positions] = True
    survivors = ranking.compress(kept)
    order = np.concatenate([ranking.compress(~kept), survivors]) + 1
    return Solved(cost[survivors].sum().item(), order)

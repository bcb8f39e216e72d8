"""The same answer from other libraries, each set up as well as we know how.

All get the ranks of one argsort as weights, which makes them exact, and np.unique's place numbers.
"""

from collections.abc import Callable

import igraph
import networkx
import numpy as np
import rustworkx
from scipy.sparse import csgraph, csr_array

from electrician.core.wires import Ints

# A forest takes wires strongest first, and gives the positions of those that it keeps.
Forest = Callable[[Ints, Ints, int], Ints]


def scipy_forest(a: Ints, b: Ints, places: int) -> Ints:
    # scipy adds up parallel wires, so only the strongest of each pair of places may go in.
    # np.unique leaves the pairs sorted, which is the CSR layout already.
    pairs, first = np.unique(np.minimum(a, b) * places + np.maximum(a, b), return_index=True)
    low, high = np.divmod(pairs, places)
    starts = np.r_[0, np.bincount(low, minlength=places).cumsum()]
    graph = csr_array((first + 1.0, high.astype(np.int32), starts.astype(np.int32)), shape=(places, places))
    return np.asarray(csgraph.minimum_spanning_tree(graph, overwrite=True).data, dtype=np.int64) - 1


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


def solve(forest: Forest, rows: Ints) -> tuple[int, Ints]:
    """The cost and an optimal order. The sort is numpy's fastest, so equal wires come in any order."""
    ranking = np.argsort(-(rows[:, 2] << 30 | rows[:, 3]))
    places, ends = np.unique(rows[:, :2].ravel(), return_inverse=True)
    ends = ends.reshape(-1, 2).take(ranking, axis=0)
    kept = np.zeros(len(rows), dtype=bool)
    kept[forest(ends[:, 0], ends[:, 1], len(places))] = True
    survivors = ranking.compress(kept)
    return int(rows[survivors, 3].sum()), np.concatenate([ranking.compress(~kept), survivors]) + 1

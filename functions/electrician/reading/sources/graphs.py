"""Read graphs of networkx, igraph and rustworkx: a row for each edge, and a column for each attribute.

Each library is known by its methods, so that none is imported.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from ...common.errors import InputError
from ..table import DeclaredPlaces, Table
from ..table.grid import ColumnGetter, ColumnGrid
from .records import fields_at, keys_of, names_of

Edge = tuple[Hashable, Hashable, Mapping[Any, Any]]


def graph_table(value: Any) -> Table | None:
    """Return the table of a graph, or of networkx's edges with attributes.

    Return None for any other value.
    """
    edges = _edges_of(value)
    if edges is None:
        return None
    if not edges:
        raise InputError("the graph has no edges")
    index_of: dict[Hashable, int] = {}
    ends = np.array([index_of.setdefault(node, len(index_of)) for edge in edges for node in edge[:2]])
    a, b = ends[0::2], ends[1::2]
    labels = np.array(_labels(list(index_of)), dtype=object)
    nodes = [*index_of, *(node for node in _nodes_of(value) if node not in index_of)]
    attributes = [data for _, _, data in edges]
    keys = keys_of(attributes)
    columns: list[ColumnGetter] = [
        labels[a].tolist().__getitem__,
        labels[b].tolist().__getitem__,
        *(partial(fields_at, attributes, key) for key in keys),
    ]
    names = ("source", "target", *names_of(keys))
    places = DeclaredPlaces(len(nodes), a, b, nodes)
    return Table("a graph", ColumnGrid(len(edges), columns), places=places, names=names, is_graph=True)


def _nodes_of(value: Any) -> Iterable[Hashable]:
    """Return all nodes of a graph. A list of its edges declares none."""
    kind = type(value)
    if hasattr(kind, "is_multigraph"):
        return list(value)
    if hasattr(kind, "get_edgelist"):
        return _igraph_nodes(value).values()
    if hasattr(kind, "weighted_edge_list"):
        return _rustworkx_nodes(value).values()
    return ()


def _edges_of(value: Any) -> list[Edge] | None:
    kind = type(value)
    if hasattr(kind, "is_multigraph"):
        return list(value.edges(data=True))
    if hasattr(kind, "get_edgelist"):
        return _from_igraph(value)
    if hasattr(kind, "weighted_edge_list"):
        return _from_rustworkx(value)
    if kind.__name__.endswith("EdgeView"):  # networkx's G.edges, which in a multigraph gives the keys
        return list(value(data=True))
    if kind.__name__.endswith("EdgeDataView"):
        return _from_edge_view(value)
    if kind.__name__ == "WeightedEdgeList":
        return [(a, b, _attributes(payload)) for a, b, payload in value]
    if isinstance(value, list) and value and all(map(_has_attributes, value)):
        return [(edge[0], edge[1], edge[-1]) for edge in value]
    return None


def _from_edge_view(view: Any) -> list[Edge]:
    """Read a networkx edge view, which gives two nodes, then perhaps the key, and then perhaps the data."""
    start_of_data = 3 if getattr(view, "keys", False) is True else 2
    return [(edge[0], edge[1], _attributes(*edge[start_of_data:])) for edge in view]


def _from_igraph(graph: Any) -> list[Edge]:
    nodes = _igraph_nodes(graph)
    return [(nodes[edge.source], nodes[edge.target], edge.attributes()) for edge in graph.es]


def _from_rustworkx(graph: Any) -> list[Edge]:
    nodes = _rustworkx_nodes(graph)
    return [(nodes[a], nodes[b], _attributes(payload)) for a, b, payload in graph.weighted_edge_list()]


def _igraph_nodes(graph: Any) -> Mapping[int, Hashable]:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else [None] * graph.vcount()
    return _named_if_possible(dict(enumerate(names)))


def _rustworkx_nodes(graph: Any) -> Mapping[int, Hashable]:
    return _named_if_possible({index: graph[index] for index in graph.node_indices()})


def _named_if_possible(names: dict[int, Any]) -> Mapping[int, Hashable]:
    """Label the nodes by their names if each has a different one, and otherwise by their indices."""
    are_names = all(isinstance(name, str | int) for name in names.values())
    if are_names and len(set(names.values())) == len(names):
        return names
    return {index: index for index in names}


def _attributes(data: object = None) -> Mapping[Any, Any]:
    """Return an edge's data as a mapping. The data may also be one weight, or a reliability and a cost."""
    if isinstance(data, Mapping):
        return data
    if isinstance(data, tuple | list) and len(data) == 2:
        return {"reliability": data[0], "cost": data[1]}
    return {} if data is None else {"weight": data}


def _has_attributes(edge: object) -> bool:
    """Tell whether the value is a tuple of two nodes, perhaps a multigraph's key, and a mapping."""
    if not isinstance(edge, tuple) or len(edge) not in (3, 4):
        return False
    return isinstance(edge[0], Hashable) and isinstance(edge[1], Hashable) and isinstance(edge[-1], Mapping)


def _labels(nodes: Sequence[Hashable]) -> Sequence[object]:
    """Give each node a label that no other has. Note that 1 and "1" are two nodes."""
    if all(type(node) is int for node in nodes):
        return nodes
    texts = [str(node).strip() for node in nodes]
    uses = Counter(texts)
    are_sound = all(text and uses[text] == 1 and text.isprintable() for text in texts)
    if are_sound:
        return texts
    return [f"{node!r} (node {number})" for number, node in enumerate(nodes, 1)]

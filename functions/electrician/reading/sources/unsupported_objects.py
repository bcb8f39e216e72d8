"""Refuse, by name, the graph formats in JSON or dicts that we do not read."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from ...common.errors import InputError
from .records import LIST_KEYS, IsHeader, names_of
from .unsupported_text import ADJACENCY_LIST, are_neighbours

MAX_SAMPLED = 10_000
CYTOSCAPE = (
    "this is Cytoscape's JSON; export its edge table as CSV, "
    "or pass what networkx.cytoscape_graph makes of it to electrician.solve"
)


def refuse_unsupported_object(document: Mapping[Any, Any], is_header: IsHeader) -> None:
    kind = document.get("type")  # which may be a column, and an array is neither equal nor unequal
    if isinstance(kind, str) and kind == "FeatureCollection":
        raise InputError("this is GeoJSON; export the attribute table of its lines as CSV")
    lists = [document[key] for key in LIST_KEYS if isinstance(document.get(key), list) and document[key]]
    if lists:
        refuse_unsupported_records(lists[0], is_header)
    elif isinstance(document.get("elements"), Mapping | list) and not is_header(names_of(document)):
        raise InputError(CYTOSCAPE)
    elif {"nodes", "adjacency"} <= document.keys() or _is_adjacency(document):
        raise InputError(ADJACENCY_LIST)


def refuse_unsupported_records(records: list[Any], is_header: IsHeader) -> None:
    """Refuse Cytoscape's records, which keep the fields of each node and edge under "data"."""
    first = records[0] if records else None
    has_data = isinstance(first, Mapping) and isinstance(first.get("data"), Mapping)
    if has_data and not is_header(names_of(first or ())):
        raise InputError(CYTOSCAPE)


def _is_adjacency(document: Mapping[Any, Any]) -> bool:
    """Tell whether the mapping is an adjacency list. Lists of one length are columns, whatever they hold."""
    parts = list(document.values())
    are_lists = all(isinstance(part, list) for part in parts) and len(set(map(len, parts))) > 1
    are_mappings = all(isinstance(part, Mapping) for part in parts)
    if not (are_lists or are_mappings):
        return False
    by_place = {
        str(place): list(map(_place_of, islice(part, MAX_SAMPLED))) for place, part in document.items()
    }
    return are_neighbours(by_place)


def _place_of(neighbour: object) -> str:
    """Return the place of a neighbour, which may come in a pair with its weight."""
    return str(neighbour[0] if isinstance(neighbour, list | tuple) and neighbour else neighbour)

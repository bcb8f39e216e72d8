"""Find what each place of a Python value is to its caller: a graph's node, a frame's value or a label."""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.arrays import Ints
from ...core import nodes
from ...core.indexing import number_places
from ...core.wires import Wires
from ..layout.model import A, B, Layout
from ..table import DeclaredPlaces, Table
from ..table.cells import texts_of
from ..table.grid import ColumnGrid
from . import Converted
from .places import Given


def callers_nodes(source: Table, layout: Layout, converted: Converted) -> nodes.Nodes:
    """`source` is the table as its source gave it, before a matrix was made into a list of wires."""
    assert isinstance(source.grid, ColumnGrid)
    wires, declared = converted.wires, layout.table.places
    if declared is not None:
        return _of_declared_places(source, declared, converted)
    if converted.places_given_as == Given.NUMBERS:
        return nodes.as_integers
    if converted.places_given_as == Given.LABELS:
        if wires.a.texts is None:
            return nodes.as_strings
        return partial(nodes.as_labels, wires.a.texts)

    at_a, at_b = _first_wires(wires)
    first, second = (source.grid.columns[layout.roles[role]](slice(None)) for role in (A, B))
    objects = [*_items(first, converted.rows[at_a]), *_items(second, converted.rows[at_b])]
    return _objects(wires, at_a, at_b, objects)


def _of_declared_places(source: Table, declared: DeclaredPlaces, converted: Converted) -> nodes.Nodes:
    if declared.labels is None:
        return nodes.as_indices
    by_index = declared.labels if source.is_graph else _labels_as_given(source, declared.labels)
    at_a, at_b = _first_wires(converted.wires)
    indices = np.concatenate([declared.a[converted.rows[at_a]], declared.b[converted.rows[at_b]]])
    return _objects(converted.wires, at_a, at_b, _items(by_index, indices))


def _first_wires(wires: Wires) -> tuple[Ints, Ints]:
    """Find one wire for each place: the first that starts there, or if none does, the first that ends there.

    So spellings that were read as one place, such as 1 and "1", give one node.
    """
    a, b, place_count = number_places(wires)
    first = np.full(place_count, 2 * len(wires), dtype=np.int32)
    np.minimum.at(first, np.concatenate([a, b]), np.arange(2 * len(wires), dtype=np.int32))
    is_start = first < len(wires)
    return first[is_start], first[~is_start] - len(wires)


def _objects(wires: Wires, at_a: Ints, at_b: Ints, objects: list[object]) -> nodes.Objects:
    keys = np.concatenate([wires.a.keys[at_a], wires.b.keys[at_b]])
    return nodes.Objects(keys, np.fromiter(objects, dtype=object, count=len(objects)))


def _items(values: Sequence[object] | NDArray[Any], indices: Ints) -> list[object]:
    if isinstance(values, np.ndarray):
        return list(values[indices].tolist())
    return [values[index] for index in indices.tolist()]


def _labels_as_given(source: Table, labels: Sequence[object]) -> Sequence[object]:
    """Return the values that a matrix's labels were made from, such as the integers in a frame's index."""
    wanted = list(map(_composed, labels))
    for texts, values in _may_be_labels(source, len(labels)):
        by_text = dict(zip(map(_composed, texts), values, strict=True))
        if all(text in by_text for text in wanted):
            return [by_text[text] for text in wanted]
    return labels


def _composed(label: object) -> str:
    return unicodedata.normalize("NFC", str(label))


def _may_be_labels(source: Table, side: int) -> Iterator[tuple[Sequence[str], Sequence[object]]]:
    """Yield texts and values: the columns' names, then the first rows, and then the first columns."""
    grid = source.grid
    assert isinstance(grid, ColumnGrid)
    if source.names and source.names_as_given:
        yield source.names, source.names_as_given
    for row in range(len(grid) - side):
        cells = [column(slice(row, row + 1))[0] for column in grid.columns]
        yield texts_of(cells), cells
    for column in grid.columns[: len(grid.columns) - side + 1]:  # a triangle may lack its last column
        values = column(slice(None))
        yield texts_of(values), _items(values, np.arange(len(grid)))

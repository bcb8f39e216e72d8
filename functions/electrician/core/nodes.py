"""Turn the keys of places back into the caller's own nodes, for the edges of an answer."""

import pickle
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..common.arrays import Ints

Nodes = Callable[[Ints], list[Any]]
"""A function from keys to nodes. It holds nothing of the input but the nodes, and can be pickled."""

WHOLE_NUMBER = re.compile("0|-?[1-9][0-9]*")


def as_integers(keys: Ints) -> list[Any]:
    return list(keys.tolist())


def as_strings(keys: Ints) -> list[Any]:
    return list(map(str, keys.tolist()))


def as_indices(keys: Ints) -> list[Any]:
    """Return a matrix's rows counted from 0, as Python does. The reader counts them from 1."""
    return as_integers(keys - 1)


def as_labels(labels: Sequence[object], keys: Ints) -> list[Any]:
    nodes = list(labels)  # all at once is quicker than one by one
    return [nodes[key] for key in keys.tolist()]


def as_labels_or_integers(labels: Sequence[str], keys: Ints) -> list[Any]:
    """Return the labels, as ints if all are whole numbers, since nothing in a file has a type."""
    if not all(map(WHOLE_NUMBER.fullmatch, labels)):
        return as_labels(labels, keys)
    return as_labels([int(Decimal(label)) for label in labels], keys)  # int alone refuses thousands of digits


class Objects:
    """The node of `keys[i]` is `objects[i]`."""

    def __init__(self, keys: Ints, objects: NDArray[np.object_] | None) -> None:
        self.keys = keys
        self.objects = objects

    def __call__(self, keys: Ints) -> list[Any]:
        if self.objects is None:
            raise AttributeError("the edges were lost in pickling, since their nodes cannot be pickled")
        positions = self.keys.argsort()
        return list(self.objects[positions[np.searchsorted(self.keys, keys, sorter=positions)]])

    def __deepcopy__(self, memo: object) -> "Objects":
        return self  # a copy of a node need not be found in the caller's graph

    def __reduce__(self) -> tuple[Any, ...]:
        """Leave out nodes that cannot be pickled, so that the wires or the answer still can be."""
        try:
            pickle.dumps(self.objects)
        except Exception:  # a node's own code can raise anything
            return Objects, (self.keys, None)
        return Objects, (self.keys, self.objects)

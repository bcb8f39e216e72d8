"""Count and name the places that the input declares, but at which no wire ends."""

from dataclasses import replace

import numpy as np

from ...common.arrays import Ints
from ...common.errors import InputError, plural, quote
from ...core.indexing import number_places
from ...core.wires import Wires
from ..layout.model import Layout
from ..message_lists import join_first
from ..table import DeclaredPlaces

MAX_NAMED = 5


def with_isolated_places(wires: Wires, layout: Layout, rows: Ints) -> Wires:
    """Give the wires the count of such places, and a note on them. `rows` are the wires' rows in the grid."""
    declared, announced = layout.table.places, layout.count
    if declared is not None:
        count, names = _among_declared(declared, rows)
    elif announced is not None and announced.places is not None:
        count, names = _among_announced(announced.places, announced.line, wires)
    else:
        return wires
    if not count:
        return wires

    has, is_not = ("has", "is not") if count == 1 else ("have", "are not")
    note = f"{plural(count, 'place')} {has} no wire, and {is_not} in the tree"
    if names:
        note += f": {join_first(list(map(quote, names)), count, most=MAX_NAMED)}"
    if declared is not None and declared.labels is None:
        note += " (counted from 1)"
    return replace(wires, notes=(*wires.notes, note), isolated_place_count=count)


def _among_declared(places: DeclaredPlaces, rows: Ints) -> tuple[int, list[str]]:
    has_all_rows = len(rows) == len(places.a)
    a, b = (places.a, places.b) if has_all_rows else (places.a[rows], places.b[rows])
    wired = _distinct(a, b, places.count)
    first = _first_absent(wired, places.count)
    labels = [index + 1 if places.labels is None else places.labels[index] for index in first]
    return places.count - len(wired), list(map(str, labels))


def _among_announced(count: int, line: int, wires: Wires) -> tuple[int, list[str]]:
    """Compare the places with a file's count. They have names only if they are numbered, from 0 or from 1."""
    found = number_places(wires)[2]
    if found > count:  # only this tells two counts from a first wire that lacks its values
        raise InputError(
            f"the first count announces {plural(count, 'place')}, but the wires have {found:,}", line
        )
    a, b = wires.a.keys, wires.b.keys
    lowest, highest = int(min(a.min(), b.min())), int(max(a.max(), b.max()))
    start = 0 if lowest == 0 else 1
    are_numbered = wires.a.texts is None and start <= lowest and highest < start + count
    if found == count or not are_numbered:
        return count - found, []
    wired = _distinct(a - start, b - start, count)
    return count - found, [str(start + index) for index in _first_absent(wired, count)]


def _distinct(a: Ints, b: Ints, count: int) -> Ints:
    """Return the different indices in both arrays. All are below `count`, which may be in the billions."""
    if count > 4 * len(a):
        return np.union1d(a, b)
    is_present = np.zeros(count, dtype=bool)
    is_present[a] = is_present[b] = True
    return np.flatnonzero(is_present)


def _first_absent(present: Ints, count: int) -> list[int]:
    """Return the first indices below `count` that are not among the ascending `present`."""
    absent_before_each = present - np.arange(len(present))
    wanted = np.arange(min(count - len(present), MAX_NAMED))
    present_before = np.searchsorted(absent_before_each, wanted, side="right")
    return list((wanted + present_before).tolist())

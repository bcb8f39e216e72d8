"""The third stage converts the columns that the layout names to exact integer keys."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Ints, Mask
from ...core.wires import Wires
from ..layout.model import COST, RELIABILITY, Layout
from ..layout.rows import RowSelection
from . import warnings
from .bad_rows import BadRows, refuse_uncalculated_formulas, wrong_width_fault
from .inactive_rows import warn_inactive_rows
from .isolated_places import with_isolated_places
from .numbers import Numbers, numbers_of
from .picked import PickedColumns
from .places import Given, Places, read_places
from .wire_numbers import order_by_wire_number


@dataclass(frozen=True, eq=False)
class Converted:
    wires: Wires
    rows: Ints
    """For each wire, its row in the grid."""
    places_given_as: Given


@dataclass(frozen=True, eq=False)
class _Attempt:
    """The rows as they were read, including the bad ones."""

    picked: PickedColumns
    places: Places
    reliability: Numbers
    cost: Numbers
    bad: BadRows


def convert(layout: Layout, selection: RowSelection) -> Converted:
    rows = selection.rows
    has_wrong_width = selection.has_wrong_width
    notes: list[str] = []
    if layout.is_our_csv and not layout.options.columns:
        order, note = order_by_wire_number(layout, rows)
        notes.append(note)
        if order is not None:
            rows, has_wrong_width = rows[order], has_wrong_width[order]

    picked = PickedColumns(layout, rows)
    refuse_uncalculated_formulas(picked)
    attempt = _attempt(picked, has_wrong_width)
    # The rest is read again, since a bad row has no say in how the others are read.
    while attempt.bad:
        if not layout.options.skip_bad_rows or attempt.bad.are_most:
            raise attempt.bad.refusal()
        notes.append(attempt.bad.note())
        rows = np.delete(attempt.picked.rows, attempt.bad.indices)
        attempt = _attempt(PickedColumns(layout, rows), np.zeros(len(rows), dtype=bool))

    wires = _wires(attempt, notes)
    return Converted(with_isolated_places(wires, layout, rows), rows, attempt.places.given_as)


def _attempt(picked: PickedColumns, has_wrong_width: Mask) -> _Attempt:
    places = read_places(picked)
    reliability = numbers_of(picked, RELIABILITY)
    cost = reliability if picked.layout.has_one_weight else numbers_of(picked, COST)
    faults = [
        wrong_width_fault(picked, has_wrong_width),
        *reliability.faults(),
        *cost.faults(),
        *places.faults,
    ]
    return _Attempt(picked, places, reliability, cost, BadRows.among(picked, faults))


def _wires(attempt: _Attempt, notes_so_far: list[str]) -> Wires:
    picked, places = attempt.picked, attempt.places
    reliability_marks, cost_marks = attempt.reliability.marks(), attempt.cost.marks()
    reliability, reliability_notes = attempt.reliability.column(other_marks=cost_marks)
    if attempt.cost is attempt.reliability:
        cost, cost_notes = reliability, list[str]()
    else:
        cost, cost_notes = attempt.cost.column(other_marks=reliability_marks)
    notes = (
        *notes_so_far,
        *warnings.warn_hidden_rows(picked),
        *warn_inactive_rows(picked),
        *reliability_notes,
        *cost_notes,
        *warnings.warn_all_zeros(picked, reliability, cost),
        *warnings.warn_negative_entries(picked, cost),
        *warnings.warn_rounding_noise(picked, reliability),
        *warnings.warn_odd_places(picked, places.a),
    )
    return Wires(places.a, places.b, reliability, cost, notes)

"""The third stage: the columns that the layout names, to exact integer keys."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Ints, Mask
from ...common.errors import InputError, plural
from ...core.indexing import number_places
from ...core.wires import Wires
from ..layout.model import COST, RELIABILITY, Layout
from ..layout.rows import Selection
from . import doubts
from .bad_rows import BadRows, misshapen, refuse_uncalculated_formulas
from .numbers import Numbers, numbers_of
from .own_numbers import in_order_of_their_numbers
from .picked import Picked
from .places import Places, read_places
from .switched_off import on_rows_that_are_off


@dataclass(frozen=True, eq=False)
class Converted:
    wires: Wires
    rows: Ints
    """For each wire, its row in the grid."""


@dataclass(frozen=True, eq=False)
class _Attempt:
    """Rows as they were read, bad ones and all."""

    picked: Picked
    places: Places
    reliability: Numbers
    cost: Numbers
    bad: BadRows


def convert(layout: Layout, selection: Selection) -> Converted:
    rows = selection.rows
    is_misshapen = selection.is_misshapen
    notes: list[str] = []
    if layout.is_our_csv and not layout.options.columns:
        order, note = in_order_of_their_numbers(layout, rows)
        notes.append(note)
        if order is not None:
            rows, is_misshapen = rows[order], is_misshapen[order]

    picked = Picked(layout, rows)
    refuse_uncalculated_formulas(picked)
    attempt = _attempt(picked, is_misshapen)
    # The rest is read again, since a bad row has no say in how the others are read.
    while attempt.bad:
        if not layout.options.skip_bad_rows or attempt.bad.are_most:
            raise attempt.bad.refusal()
        notes.append(attempt.bad.note())
        rows = np.delete(attempt.picked.rows, attempt.bad.indices)
        attempt = _attempt(Picked(layout, rows), np.zeros(len(rows), dtype=bool))

    wires = _wires(attempt, notes)
    _check_count_of_places(layout, wires)
    return Converted(wires, rows)


def _attempt(picked: Picked, is_misshapen: Mask) -> _Attempt:
    places = read_places(picked)
    reliability = numbers_of(picked, RELIABILITY)
    cost = reliability if picked.layout.has_one_weight else numbers_of(picked, COST)
    faults = [misshapen(picked, is_misshapen), *reliability.faults(), *cost.faults(), *places.faults]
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
        *doubts.on_hidden_rows(picked),
        *on_rows_that_are_off(picked),
        *reliability_notes,
        *cost_notes,
        *doubts.on_zeros(picked, reliability, cost),
        *doubts.on_negative_entries(picked, cost),
        *doubts.on_rounding_noise(picked, reliability),
        *doubts.on_places(picked, places.a),
    )
    return Wires(places.a, places.b, reliability, cost, notes)


def _check_count_of_places(layout: Layout, wires: Wires) -> None:
    """It is what tells two counts from a first wire that lacks its values."""
    count = layout.count
    if count is None or count.places is None:
        return
    found = number_places(wires)[2]
    if found > count.places:
        announces = f"the first count announces {plural(count.places, 'place')}"
        raise InputError(f"{announces}, but the wires have {found:,}", count.line)

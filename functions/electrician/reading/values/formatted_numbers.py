"""Parse cells that are not simple numbers: they have a unit, groups or brackets, or are no numbers at all.

These take a Python call each, so cells that are spelled alike are looked at once.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...common import budget
from ...common.arrays import Ints, Mask
from ...common.texts import TextList
from ..table.factorize import factorize
from ..table.number_formats import UNITS, split_number

NO_UNIT = -1


@dataclass(frozen=True, eq=False)
class FormattedCells:
    rows: Ints
    spellings: Ints
    """For each of the rows, its index in `numbers`."""
    numbers: list[str]
    """The different cells, without their units and brackets."""
    units: Ints
    """For each of the rows, the index of its unit in UNITS, or NO_UNIT."""
    is_accounting: bool

    def where(self, test: Callable[[str], object]) -> Mask:
        """Mark the rows whose number passes the test."""
        passes = np.fromiter(map(bool, map(test, self.numbers)), dtype=bool)
        return passes[self.spellings]


def parse_formatted_cells(texts: TextList, rows: Ints) -> FormattedCells:
    if not len(rows):
        return FormattedCells(rows, spellings=rows, numbers=[], units=rows, is_accounting=False)
    numbering = factorize(texts.take(rows))
    budget.check_slow_wires(len(numbering.distinct), "a column with units or grouped digits")
    numbers = []
    units = []
    is_accounting = False
    for spelling in map(split_number, numbering.distinct):
        numbers.append(spelling.number)
        units.append(UNITS.index(spelling.unit) if spelling.unit else NO_UNIT)
        is_accounting = is_accounting or spelling.is_accounting
    unit_of_row = np.array(units, dtype=np.int8)[numbering.numbers]
    return FormattedCells(rows, numbering.numbers, numbers, unit_of_row, is_accounting)

"""Restore the wire numbers when our own CSV, which is in soldering order, is read back."""

import numpy as np

from ...common.arrays import Ints
from ..layout.model import Layout
from ..table.cells import as_cells
from ..table.decimals import read_decimals


def order_by_wire_number(layout: Layout, rows: Ints) -> tuple[Ints | None, str]:
    """Return the order of the rows by the column "wire", if that still holds each number once, and a note."""
    cells = as_cells(layout.table.grid.column(0, rows))
    numbers = read_decimals(cells.texts)
    are_whole = (cells.texts.lengths == numbers.digits).all() and not numbers.is_too_wide.any()
    order = numbers.mantissa.argsort()
    if are_whole and np.array_equal(numbers.mantissa[order], np.arange(1, len(rows) + 1)):
        return order, "the wires keep the numbers in the column 'wire'"
    return None, "the column 'wire' does not hold each number once, so wires are numbered by row"

"""A square with its entries, and what they say about it: its diagonal, its symmetry and its wires."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ....common.advice import Advice
from ....common.arrays import Ints, Mask
from ....common.errors import InputError, quote
from ....common.options import Options
from ...table import Table
from ...table.entries import Entries, EntryKind, Symmetry, are_equal
from ...table.rounding import is_equal_up_to_rounding
from ...table.row_checks import MIN_CELLS, filled, is_whole_number
from ..matching import has_place_names
from .candidates import SMALLEST_SIDE
from .square import Square

WIDEST_WIRE = 4


@dataclass(frozen=True, eq=False)
class Matrix:
    table: Table
    square: Square
    entries: Entries
    options: Options
    is_certain: bool
    """Whether names along both sides, or an option, show that it is meant as a matrix."""
    is_labelled_twice: bool

    @cached_property
    def kinds(self) -> Ints:
        """The kind of each entry, with gaps on the diagonal, which is ignored."""
        kinds = self.entries.kinds.astype(np.int8)
        np.fill_diagonal(kinds, EntryKind.GAP)
        return kinds

    @cached_property
    def zero_is_a_weight(self) -> bool:
        return self.options.missing is not None or bool((self.kinds == EntryKind.INFINITE).any())

    @cached_property
    def is_wire(self) -> Mask:
        return self.kinds <= (EntryKind.ZERO if self.zero_is_a_weight else EntryKind.NUMBER)

    @cached_property
    def has_upper_weights(self) -> bool:
        return bool(np.triu(self.kinds == EntryKind.NUMBER).any())

    @cached_property
    def has_lower_weights(self) -> bool:
        return bool(np.tril(self.kinds == EntryKind.NUMBER).any())

    @cached_property
    def symmetry(self) -> Symmetry:
        is_triangle = not (self.has_upper_weights and self.has_lower_weights)
        return Symmetry() if is_triangle else self.entries.compare_sides(self.is_wire)

    @property
    def has_gaps_on_diagonal(self) -> bool:
        return not np.isin(self.entries.kinds.diagonal(), [EntryKind.NUMBER, EntryKind.TEXT]).any()

    @cached_property
    def first_unequal_on_diagonal(self) -> int | None:
        if self.has_gaps_on_diagonal:
            return None
        first = self.entries.text(0, 0)
        others = range(1, self.square.side)
        return next(
            (index for index in others if not are_equal(self.entries.text(index, index), first)), None
        )

    @cached_property
    def has_equal_diagonal(self) -> bool:
        """Whether the diagonal is equal up to rounding, or has only gaps."""
        if self.first_unequal_on_diagonal is None:
            return True
        every = np.arange(self.square.side)
        are_numbers = (self.entries.kinds.diagonal() <= EntryKind.ZERO).all()
        return bool(are_numbers) and is_equal_up_to_rounding(
            self.entries.doubles(every, every), self.entries.median
        )

    @property
    def has_equal_row_ends(self) -> bool:
        """Whether the entries just below the diagonal are all the same, so that they may be the diagonal."""
        if self.square.side <= SMALLEST_SIDE:
            return False
        ends = (self.entries.text(row, row - 1) for row in range(1, self.square.side))
        return all(are_equal(one, other) for one, other in pairwise(ends))

    @property
    def starts_with_lone_label(self) -> bool:
        square = self.square
        return square.has_side_labels and not square.has_top_labels and not filled(square.first_row)

    @property
    def starts_with_wire(self) -> bool:
        """Whether the first row has enough cells for a wire. That of a lower triangle has not."""
        return len(filled(self.square.first_row)) + self.square.has_side_labels >= MIN_CELLS

    @property
    def fits_a_list(self) -> bool:
        """Whether each row is short enough to be a wire."""
        is_narrow = self.square.side + self.square.has_side_labels <= WIDEST_WIRE
        return is_narrow and not (self.is_certain or self.is_labelled_twice)

    @property
    def may_be_a_list(self) -> bool:
        """Whether it is small, and neither its diagonal, nor labels, nor fractions show it to be a matrix."""
        labels = self.square.labels
        has_labels = labels is not None and not (self.square.has_top_labels and has_place_names(labels))
        if not self.fits_a_list or self.has_gaps_on_diagonal or has_labels:
            return False
        return not self.has_fractions_for_places

    @property
    def has_fractions_for_places(self) -> bool:
        """Whether the first two columns, which hold the places of a list, have fractions."""
        rows, columns = np.nonzero(self.entries.kinds[:, :2] == EntryKind.NUMBER)
        places = self.entries.doubles(rows, columns)
        return bool((places > np.floor(places)).any())

    @property
    def first_row_counts_up(self) -> bool:
        """Whether the first row of a square without labels rises in equal steps, as numbered labels do."""
        square = self.square
        if square.labels is not None or any(square.empty_rows) or square.side <= SMALLEST_SIDE:
            return False
        cells = [cell.removesuffix(".0") for cell in square.first_row[1 : square.side]]
        if len(cells) < square.side - 1 or not all(map(is_whole_number, cells)):
            return False
        steps = {int(after) - int(before) for before, after in pairwise(cells)}
        return len(steps) == 1 and min(steps) > 0

    @cached_property
    def lines(self) -> Ints | None:
        """The line of each row, if the table has lines."""
        lines = self.table.grid.lines
        return None if lines is None else np.pad(lines[self.square.rows], self.square.empty_rows, "edge")

    @property
    def first_line(self) -> int:
        """The line of the first row of entries, as the option `header` counts."""
        return int(self.square.rows[0] + 1 if self.lines is None else self.lines[0])

    def describe(self, row: int, column: int) -> str:
        start, end = quote(self.square.place(row)), quote(self.square.place(column))
        return f"from {start} to {end} is {quote(self.entries.text(row, column))}"

    def describe_pair(self, a: int, b: int) -> str:
        return f"{self.describe(a, b)}, but {self.describe(b, a)}"

    def refusal(self, fault: str, row: int, hint: str, advice: Advice | None = None) -> InputError:
        line = None if self.lines is None else int(self.lines[row])
        return InputError(fault, line, hint=hint, advice=advice)

"""The four columns that are being read, with helpers that say where a fault is."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...common.advice import Advice
from ...common.arrays import Ints, Mask
from ...common.errors import InputError, quote
from ...common.limits import MAX_DIGITS
from ..layout.model import RELIABILITY, Layout
from ..message_lists import ROLES
from ..table.cells import Cells, Kind, Values, as_cells

FAULTS_OF_KINDS = {
    Kind.NAN: "is NaN",
    Kind.INFINITE: "is infinite",
    Kind.HUGE: f"is past the limit of {MAX_DIGITS:,} digits",
    Kind.BOOL: "must be text or a number, not bool",
}


@dataclass(frozen=True, eq=False)
class Fault:
    """One way in which rows are bad."""

    rows: Mask
    describe: Callable[[int], str]
    hint: Callable[[int], str] | None = None
    """What to change in a row, or an empty string."""


@dataclass(frozen=True, eq=False)
class PickedColumns:
    """The cells of each role in the given rows. An `index` counts from 0 among `rows`."""

    layout: Layout
    rows: Ints

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def columns(self) -> list[Values]:
        """The values of each role: the two places, the reliability and the cost."""
        grid = self.layout.table.grid
        by_position = {position: grid.column(position, self.rows) for position in set(self.layout.roles)}
        return [by_position[position] for position in self.layout.roles]

    def cell(self, index: int, role: int) -> Cells:
        return as_cells(self.columns[role].take(np.array([index])))

    def line(self, index: int) -> int | None:
        lines = self.layout.table.grid.lines
        return None if lines is None else int(lines[self.rows[index]])

    def where(self, index: int, noun: str = "wire") -> str:
        """Name a row by its line. Without lines, count records from the first wire, bad ones included."""
        line = self.line(index)
        if line is not None:
            return f"line {line}"
        return f"{noun} {self.rows[index] - self.layout.body[0].index + 1}"

    def refuse(self, index: int, fault: str, hint: str = "", advice: Advice | None = None) -> InputError:
        line = self.line(index)
        if line is None:
            fault, line = f"{self.where(index)}: {fault}", self.layout.table.only_line
        return InputError(fault, line, hint=hint, advice=advice)

    def about_cell(self, index: int, role: int, fault: str) -> str:
        """Describe a bad cell, as in "the cost 'x' in column 'price' is not a number"."""
        cell = self.cell(index, role)
        text, kind = cell.texts[0], cell.kind(0)
        if not text and kind != Kind.OTHER:
            return f"{self.column(role)} is empty"
        if kind in FAULTS_OF_KINDS:
            return f"{self.column(role)} {FAULTS_OF_KINDS[kind]}"
        if kind == Kind.OTHER:
            fault = "must be text or a number"
        return f"{self.column(role, text)} {fault}"

    def column(self, role: int, text: str = "") -> str:
        """Name a column, as in "the cost in column 'price'", with the text of a cell if one is given."""
        role_name = self.role_name(role)
        name = self.layout.name_of(self.layout.roles[role])
        words = [f"the {role_name}"]
        if text:
            words.append(quote(text))
        if name and name.lower() != role_name:
            words.append(f"in column {quote(name)}")
        return " ".join(words)

    def role_name(self, role: int) -> str:
        is_value = role >= RELIABILITY
        if is_value and self.layout.has_one_weight:
            return "weight"
        if role == RELIABILITY and self.layout.options.failure_rate:
            return "failure rate"
        return ROLES[role]

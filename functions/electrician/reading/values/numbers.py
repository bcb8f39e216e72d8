"""Read the reliability and the cost: decide which cells are numbers, and which decimal mark they use."""

import re
from dataclasses import dataclass, replace

import numpy as np

from ...common.arrays import Mask
from ...common.errors import quote
from ...common.limits import MAX_DIGITS, MAX_EXPONENT
from ...common.texts import TextList
from ...core.wires import Column
from ..table.cells import Cells, Kind
from ..table.decimals import Decimals, read_decimals
from ..table.number_formats import STYLES, UNITS, hint_on_unit, split_number, without_groups
from .formatted_numbers import NO_UNIT, parse_formatted_cells
from .keys import column_of_decimals, column_of_doubles
from .picked import Fault, PickedColumns

POINT, COMMA = ".", ","
PAST_LIMIT = f"is past the limit of {MAX_DIGITS:,} digits and an exponent of ±{MAX_EXPONENT:,}"


class TextNumbers:
    """A column of text cells, and the ways in which each can be read as a number."""

    def __init__(self, picked: PickedColumns, role: int, cells: Cells) -> None:
        self.picked = picked
        self.role = role
        self.cells = cells
        self.simple = read_decimals(cells.texts)
        self.formatted = parse_formatted_cells(cells.texts, np.flatnonzero(~self.simple.is_simple))
        self.fits = {mark: self._fit(mark) for mark in (POINT, COMMA)}
        self.is_number = (self.fits[POINT] | self.fits[COMMA]) & ~cells.are_unusable()
        self.unit = self._common_unit()

    def faults(self) -> list[Fault]:
        is_unreadable = ~self.is_number
        if not self.unit:
            is_unreadable[self.formatted.rows] |= self.formatted.units != NO_UNIT
        is_past_limit = np.zeros(len(self.cells), dtype=bool)
        is_past_limit[self.formatted.rows] = self.formatted.where(_is_past_limit)
        unreadable = replace(self._fault(is_unreadable, "is not a number"), hint=self._hint_on_unit)
        return [unreadable, self._fault(is_past_limit, PAST_LIMIT)]

    def marks(self) -> list[str]:
        """Return the decimal marks that all cells allow. The column must have no faults."""
        allowed = [mark for mark, fits in self.fits.items() if fits.all()]
        if allowed:
            return allowed
        first, second = sorted(int(fits.argmin()) for fits in self.fits.values())
        other = f"{quote(self.cells.texts[first])} ({self.picked.where(first)})"
        raise self._refuse(second, f"has another decimal mark than {other}")

    def column(self, other_marks: list[str]) -> tuple[Column, list[str]]:
        mark, notes = self._decimal_mark(other_marks)
        name = self.picked.role_name(self.role)
        if self.unit:
            notes.append(f"the {self.unit} sign of each {name} was left out")
        if self.formatted.is_accounting:
            notes.append(f"a {name} in brackets was read as negative, and a dash as 0")
        group_mark = COMMA if mark == POINT else POINT
        has_groups = (self.simple.mark == ord(group_mark)) & self.simple.is_simple & ~self._is_typed()
        if not len(self.formatted.rows) and not has_groups.any():
            return column_of_decimals(self.cells.texts, self.simple), notes
        texts = self._without_formatting(mark, has_groups)
        return column_of_decimals(texts, read_decimals(texts)), notes

    def _is_typed(self) -> Mask:
        """Mark the cells that came as numbers. They say nothing about the format of the text cells."""
        return self.cells.are(Kind.NUMBER)

    def _fit(self, mark: str) -> Mask:
        """Mark the cells that are numbers if this is the decimal mark."""
        simple = self.simple
        has_this_mark = simple.mark == ord(mark)
        if mark == COMMA:
            has_this_mark &= simple.decimals > 0
        allows_this_mark = (simple.mark == 0) | has_this_mark | _may_be_grouped(simple)
        fits: Mask = simple.is_simple & allows_this_mark
        fits[self.formatted.rows] = self.formatted.where(STYLES[mark].fullmatch)
        return fits | self._is_typed()

    def _common_unit(self) -> str:
        """Return the currency or percent sign that every number has, if there is one."""
        units = np.full(len(self.cells), NO_UNIT, dtype=np.int8)
        units[self.formatted.rows] = self.formatted.units
        of_numbers = units[self.is_number]
        first = of_numbers[0] if len(of_numbers) else NO_UNIT
        is_common = first != NO_UNIT and (of_numbers == first).all()
        return UNITS[first] if is_common else ""

    def _rows_with(self, mark: str) -> Mask:
        has_mark: Mask = self.simple.mark == ord(mark)
        has_mark[self.formatted.rows] = self.formatted.where(lambda number: mark in number)
        return has_mark & ~self._is_typed()

    def _decimal_mark(self, other_marks: list[str]) -> tuple[str, list[str]]:
        """Choose the decimal mark that the cells need, or the usual one, or else the other column's."""
        marks = self.marks()
        if len(marks) == 1:
            return marks[0], []
        has_point, has_comma = self._rows_with(POINT), self._rows_with(COMMA)
        if not (has_point | has_comma).any():
            return POINT, []

        # Every mark is followed by three digits, as in 1.234.
        index = int((has_point | has_comma).argmax())
        text = self.cells.texts[index]
        point_is_usual = self.picked.layout.table.point_is_decimal and not has_comma.any()
        if point_is_usual and POINT in other_marks:
            return POINT, self._warn_thousands(has_point)
        if len(other_marks) == 1:
            (mark,) = other_marks
            like = "as the decimal mark, like the numbers in the other column"
            return mark, [f"{self.picked.where(index)}: {quote(text)} was read with {mark!r} {like}"]
        number = split_number(text).number
        as_whole = re.sub("[.,]", "", number)
        as_fraction = re.sub("0?0$", "", number) if number.endswith("0") else f"{number}0"
        spellings = f"write {as_whole} or {as_fraction} in the file, to say which"
        raise self._refuse(index, f"may be grouped digits or a fraction; {spellings}")

    def _warn_thousands(self, has_point: Mask) -> list[str]:
        """Warn about 1.250 beside 980. As a fraction it would be written 1.25, so it may mean 1250."""
        ends_in_zero = has_point & self.simple.is_simple & (self.simple.mantissa % 10 == 0)
        formatted = self.formatted
        ends_in_zero[formatted.rows] = has_point[formatted.rows] & formatted.where(
            lambda number: number[-1] == "0"
        )
        if has_point.all() or not ends_in_zero.any():
            return []
        index = int(ends_in_zero.argmax())
        text, whole = self.cells.texts[index], self.cells.texts[int(has_point.argmin())]
        found = f"{self.picked.where(index)}: {self.picked.column(self.role, text)} was read as a fraction"
        warning = f"but beside {quote(whole)} its point may mark thousands; if so, remove the points"
        return [f"{found}, {warning}"]

    def _without_formatting(self, mark: str, has_groups: Mask) -> TextList:
        """Return the cells without units and groups."""
        texts = np.array(self.cells.texts.tolist(), dtype=object)
        texts[has_groups] = without_groups(texts[has_groups].tolist(), mark)
        ungrouped = np.array(without_groups(self.formatted.numbers, mark), dtype=object)
        came_as_text = ~self._is_typed()[self.formatted.rows]
        texts[self.formatted.rows[came_as_text]] = ungrouped[self.formatted.spellings[came_as_text]]
        return TextList.of(texts.tolist())

    def _hint_on_unit(self, index: int) -> str:
        return hint_on_unit(self.cells.texts[index])

    def _fault(self, rows: Mask, fault: str) -> Fault:
        return Fault(rows, lambda index: self.picked.about_cell(index, self.role, fault))

    def _refuse(self, index: int, fault: str) -> Exception:
        return self.picked.refuse(index, self.picked.about_cell(index, self.role, fault))


@dataclass(frozen=True, eq=False)
class ArrayNumbers:
    """A column that came as an array of numbers. It has the methods of TextNumbers, and no faults."""

    array: np.ndarray

    def faults(self) -> list[Fault]:
        return []

    def marks(self) -> list[str]:
        return [POINT, COMMA]

    def column(self, other_marks: list[str]) -> tuple[Column, list[str]]:
        holds_integers = self.array.dtype.kind == "i"
        column = Column(self.array) if holds_integers else column_of_doubles(self.array)
        return column, []


Numbers = TextNumbers | ArrayNumbers


def numbers_of(picked: PickedColumns, role: int) -> Numbers:
    values = picked.columns[role]
    return TextNumbers(picked, role, values) if isinstance(values, Cells) else ArrayNumbers(values)


def _may_be_grouped(simple: Decimals) -> Mask:
    """Find the marks that could separate thousands: three digits after, and one to three before."""
    has_that_shape: Mask = (simple.decimals == 3) & (simple.digits >= 4) & (simple.digits <= 6)
    if not has_that_shape.any():
        return has_that_shape
    return has_that_shape & ~simple.have_leading_zeros()


def _is_past_limit(number: str) -> bool:
    if len(number) > MAX_DIGITS:
        return True
    if "e" not in number and "E" not in number:
        return False
    exponent = number.lower().partition("e")[2].lstrip("+-")
    return exponent.isascii() and exponent.isdigit() and int(exponent) > MAX_EXPONENT

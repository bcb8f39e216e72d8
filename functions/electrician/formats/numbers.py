"""Reliability and cost: text to exact integer keys. Nothing here passes through a double.

A column is joined into one string, each cell between two line ends, so that a regular expression or
numpy can go through it in one call.
"""

import re
from decimal import Decimal

import numpy as np

from ..core.errors import InputError, quote
from ..core.wires import Column
from .cells import COST, RELIABILITY, ROLES, Cells, Typed
from .limits import MAX_DIGITS, MAX_EXPONENT

SPACERS = " '\u2019\u00a0\u2009\u202f"
UNITS = "$€£¥₹%"
TO_ASCII = {0x2212: "-"} | {0xFEE0 + ord(char): char for char in "0123456789+-.,"}  # minus, and full width


def _style(mark: str, group: str) -> str:
    """A number with this decimal mark. Groups are of three digits, or of two as in India."""
    threes = rf"[1-9][0-9]{{0,2}}(?:[{group}{SPACERS}][0-9]{{3}})+"
    grouped = rf"{threes}|[1-9][0-9]?(?:[{group}][0-9]{{2}})+[{group}][0-9]{{3}}"
    fraction = r"\.[0-9]*" if mark == "." else ",[0-9]+"
    return rf"[-+]?(?:(?:[0-9]+|{grouped})(?:{fraction})?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?"


STYLES = {".": _style(".", ","), ",": _style(",", ".")}
NUMBER = re.compile("|".join(STYLES.values()))
MISFIT = {mark: re.compile(rf"\n(?!{style}\n|\Z)") for mark, style in STYLES.items()}
NOT_PLAIN = re.compile(r"\n(?!-?[0-9]{1,18}(?:\.[0-9]{1,18})?\n|\Z)")


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell.strip(UNITS + SPACERS + "\t").translate(TO_ASCII)) is not None


def read_numbers(cells: Cells) -> tuple[Column, Column]:
    reliability, cost = _Numbers(cells, RELIABILITY), _Numbers(cells, COST)
    return reliability.column(cost.marks), cost.column(reliability.marks)


class _Numbers:
    """One column, and the decimal marks that all of its cells allow."""

    def __init__(self, cells: Cells, role: int) -> None:
        self.cells, self.role, self.texts = cells, role, cells.columns[role]
        self.joined = self._tidy(self.texts)
        self.plain = not NOT_PLAIN.search(self.joined)
        self.typed = Typed in set(map(type, self.texts))
        if self.typed:
            # What a typed number holds says nothing about how the text cells beside it are written.
            pairs = zip(self.texts, self.joined.split("\n")[1:], strict=False)
            self.loose = _join(
                ["0" if type(raw) is Typed and raw[-1].isdigit() else text for raw, text in pairs]
            )
        else:
            self.loose = self.joined
        self.marked = re.search("[.,]", self.loose) if "." in self.loose or "," in self.loose else None
        self.marks = [
            mark
            for mark in ".,"
            if (self.plain and (mark == "." or not self.marked)) or not MISFIT[mark].search(self.loose)
        ]
        if not self.marks or (self.typed and not self.plain and MISFIT["."].search(self._typed_only())):
            raise self._why_no_mark_fits()

    def _typed_only(self) -> str:
        return _join([text if type(text) is Typed else "0" for text in self.texts])

    def _tidy(self, texts: list[str]) -> str:
        joined = _join(texts)
        if joined.count("\n") == len(texts) + 1 and not joined.encode().translate(None, b"0123456789.,-\n"):
            return joined
        joined = _join([text.strip().replace("\n", "?") for text in texts]).translate(TO_ASCII)
        for unit in UNITS:
            if joined.count(unit) == len(texts):
                self.cells.notes.append(f"the {unit} sign of each {ROLES[self.role]} was left out")
                return re.sub(
                    rf"(?:(?<=\n)|(?<=\n-))[{unit}][ \xa0]?|[ \xa0\u202f]?[{unit}](?=\n)", "", joined
                )
        return joined

    def _why_no_mark_fits(self) -> InputError:
        for index, text in enumerate(self.joined.split("\n")[1:-1]):
            if not NUMBER.fullmatch(text):
                return self.cells.refuse_cell(index, self.role, "is not a number")
        first, second = sorted(self._index(misfit.search(self.loose)) for misfit in MISFIT.values())
        other = f"{quote(self.texts[first])} ({self.cells.where(first)})"
        return self.cells.refuse_cell(second, self.role, f"has another decimal mark than {other}")

    def _index(self, found: re.Match[str] | None) -> int:
        assert found
        return found.string.count("\n", 0, found.end()) - 1

    def _mark(self, other_marks: list[str]) -> str:
        if len(self.marks) == 1 or not self.marked:
            return self.marks[0]
        usual = self.cells.point_is_decimal and "," not in self.loose
        index = self._index(self.marked)
        text = self.texts[index].strip()
        if len(other_marks) == 1 and not (usual and other_marks == ["."]):
            self.cells.notes.append(
                f"{self.cells.where(index)}: {quote(text)} was read with {other_marks[0]!r} as the decimal "
                "mark, like the numbers in the other column"
            )
            return other_marks[0]
        if usual:
            return "."
        fixes = f"{re.sub('[.,]', '', text)} or {text}0"
        raise self.cells.refuse_cell(index, self.role, f"may be grouped digits or a fraction; write {fixes}")

    def column(self, other_marks: list[str]) -> Column:
        joined, mark = self.joined, self._mark(other_marks)
        if mark == ",":
            pairs = zip(self.texts, joined.split("\n")[1:], strict=False)
            joined = _join(
                [t if type(raw) is Typed else t.replace(".", "").replace(",", ".") for raw, t in pairs]
            )
        if mark == "," or not self.plain:
            joined = re.sub(f"[,{SPACERS}]", "", joined)
            self.plain = not NOT_PLAIN.search(joined)
        return (_scaled(joined) if self.plain else None) or self._ranked(joined.split("\n")[1:-1])

    def _ranked(self, texts: list[str]) -> Column:
        """Numbers of any width, keyed by their rank."""
        for index, text in enumerate(texts):
            exponent = text.lower().partition("e")[2]
            if len(text) > MAX_DIGITS or (exponent and abs(int(exponent)) > MAX_EXPONENT):
                limits = f"{MAX_DIGITS:,} digits and an exponent of ±{MAX_EXPONENT:,}"
                raise self.cells.refuse_cell(index, self.role, f"is past the limit of {limits}")
        values = list(map(Decimal, texts))
        order = np.array(sorted(range(len(values)), key=values.__getitem__))
        ascending = np.fromiter(values, dtype=object, count=len(values))[order]
        is_new = np.r_[True, ascending[1:] != ascending[:-1]]
        keys = np.empty(len(values), dtype=np.int64)
        keys[order] = is_new.cumsum() - 1
        fractions = any(value != value.to_integral_value() for value in values)
        return Column(keys, int(fractions), [texts[index] for index in order[is_new].tolist()])


def _join(texts: list[str]) -> str:
    return "\n" + "\n".join(texts) + "\n"


def _scaled(joined: str) -> Column | None:
    """Plain decimals as integers with a common scale, if those fit 18 digits."""
    text = joined.encode()
    chars = np.frombuffer(text, dtype=np.uint8)
    breaks, points = np.flatnonzero(chars == ord("\n")), np.flatnonzero(chars == ord("."))
    cell = np.searchsorted(breaks, points)
    decimals = np.zeros(len(breaks) - 1, dtype=np.int64)
    decimals[cell - 1] = breaks[cell] - points - 1
    scale = int(decimals.max())
    if (np.diff(breaks) - 1 - decimals - (decimals > 0)).max() + scale > 18:
        return None
    keys = np.fromstring(text.replace(b".", b""), dtype=np.int64, sep=" ")
    keys *= (10 ** np.arange(scale, -1, -1))[decimals]
    while scale and not (keys % 10).any():
        keys, scale = keys // 10, scale - 1
    return Column(keys, scale)

"""One column of a table: texts in one buffer, or an array of numbers."""

import json
import reprlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum
from math import isinf, isnan
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.arrays import Ints, Mask
from ...common.doubles import format_double
from ...common.limits import MAX_DIGITS
from ...common.texts import TextList
from .trimming import trimmed


class Kind(IntEnum):
    """What a source knows of a cell besides its text."""

    TEXT = 0
    NUMBER = 1  # it came as a number, so its point is certainly a decimal point
    DATE = 2
    # From here on, a cell can be neither a place nor a value.
    NAN = 3
    INFINITE = 4
    HUGE = 5
    BOOL = 6
    OTHER = 7


class Numeral(str):
    """The text of a number that its source marked as one."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Cells:
    """A column of trimmed texts. Without `kinds`, every cell is plain text."""

    texts: TextList
    kinds: NDArray[np.uint8] | None = None
    is_verbatim: bool = False
    """Whether the cells came as Python strings that needed no trimming."""

    def __len__(self) -> int:
        return len(self.texts)

    def take(self, rows: Ints) -> "Cells":
        return Cells(
            self.texts.take(rows), None if self.kinds is None else self.kinds[rows], self.is_verbatim
        )

    def kind(self, index: int) -> Kind:
        return Kind.TEXT if self.kinds is None else Kind(self.kinds[index])

    def are(self, kind: Kind) -> Mask:
        if self.kinds is None:
            return np.full(len(self), kind == Kind.TEXT)
        return np.equal(self.kinds, kind)

    def are_unusable(self) -> Mask:
        if self.kinds is None:
            return np.zeros(len(self), dtype=bool)
        return self.kinds >= Kind.NAN


Values = Cells | NDArray[np.int64] | NDArray[np.float64]
"""Numbers stay an array only where all of them are finite."""


def values_of(source: Sequence[object] | NDArray[Any]) -> Values:
    """Convert a column of Python or JSON values."""
    if isinstance(source, np.ndarray):
        return _from_array(source)
    if isinstance(source, TextList):
        return Cells(source)
    types = set(map(type, source))
    if types == {int} or types == {float}:
        array = np.array(source)
        lost_digits = types == {int} and array.dtype.kind != "i"
        if not lost_digits:
            return _from_array(array)
    return _cells_of(source, types)


def texts_of(source: Sequence[object] | NDArray[Any]) -> list[str]:
    """Return the texts of `as_cells(values_of(source))`. This is quicker for a few values."""
    if isinstance(source, TextList):
        return source.tolist()
    if isinstance(source, np.ndarray):
        is_plain = source.ndim == 1 and (source.dtype.kind in "iu" or source.dtype == np.float64)
        return list(map(text_of, source.tolist())) if is_plain else as_cells(values_of(source)).texts.tolist()
    return ["" if value is None else _shown(value, _kind_of(value)).strip() for value in source]


def as_cells(values: Values) -> Cells:
    if isinstance(values, Cells):
        return values
    texts = TextList.of(map(text_of, values.tolist()))
    return Cells(texts, np.full(len(values), Kind.NUMBER, dtype=np.uint8))


def text_of(value: object) -> str:
    """Format a value as a cell's text. A double becomes its shortest decimal."""
    if isinstance(value, float):
        return format_double(value)
    return "" if value is None else str(value)


def _from_array(array: NDArray[Any]) -> Values:
    if isinstance(array, np.ma.MaskedArray):
        if not np.ma.is_masked(array):
            return _from_array(array.data)
        pairs = zip(array.data, np.ma.getmaskarray(array), strict=True)
        return values_of([None if masked else value for value, masked in pairs])
    if array.ndim != 1:  # a field that holds several values
        return values_of(array.tolist())
    kind = array.dtype.kind
    fits_int64 = kind == "i" or (kind == "u" and array.max(initial=0) < 2**63)
    if fits_int64:
        return array.astype(np.int64, copy=False)
    if array.dtype == np.float64 and np.isfinite(array).all():
        return array
    if array.dtype == np.float32 and np.isfinite(array).all():
        distinct, positions = np.unique(array, return_inverse=True)
        return distinct.astype(str).astype(np.float64)[positions]  # doubles with the same shortest decimals
    if kind == "S":
        return Cells(trimmed(TextList.of(np.char.decode(array, errors="surrogateescape").tolist())))
    # A float32 stays one, since its shortest decimal is not that of the equal double.
    items = list(array) if kind in "fmM" else array.tolist()
    if kind == "O":
        return values_of(items)
    return _cells_of(items, set(map(type, items)))


def _cells_of(values: Sequence[Any], types: set[type]) -> Cells:
    if types <= {str}:
        given = TextList.of(values)
        texts = trimmed(given)
        return Cells(texts, is_verbatim=texts is given)
    if types <= {str, Numeral}:
        are_numerals = np.fromiter((type(value) is Numeral for value in values), dtype=bool)
        kinds = np.where(are_numerals, Kind.NUMBER, Kind.TEXT)
        return Cells(trimmed(TextList.of(values)), kinds.astype(np.uint8))
    kinds_found = list(map(_kind_of, values))
    texts = TextList.of(map(_shown, values, kinds_found))
    return Cells(trimmed(texts), np.array(kinds_found, dtype=np.uint8))


def _kind_of(value: object) -> Kind:
    if isinstance(value, Numeral):
        return Kind.NUMBER
    if value is None or isinstance(value, str):
        return Kind.TEXT
    if isinstance(value, bool | np.bool_):
        return Kind.BOOL
    if isinstance(value, int):
        return Kind.HUGE if value.bit_length() > 4 * MAX_DIGITS else Kind.NUMBER
    if isinstance(value, float | np.floating):
        return _kind_of_number(is_nan=isnan(value), is_infinite=isinf(value))
    if isinstance(value, Decimal):
        return _kind_of_number(is_nan=value.is_nan(), is_infinite=value.is_infinite())
    if isinstance(value, np.timedelta64):  # which numpy counts among the integers
        return Kind.OTHER
    is_label = (
        isinstance(value, tuple) and bool(value) and all(_kind_of(part) <= Kind.NUMBER for part in value)
    )
    return Kind.TEXT if is_label or isinstance(value, Real) else Kind.OTHER


def _kind_of_number(*, is_nan: bool, is_infinite: bool) -> Kind:
    if is_nan:
        return Kind.NAN
    return Kind.INFINITE if is_infinite else Kind.NUMBER


def _shown(value: object, kind: Kind) -> str:
    if kind == Kind.HUGE:
        return "…"
    if isinstance(value, tuple) and kind == Kind.TEXT:
        return _as_label(value)
    if isinstance(value, list | dict):
        with suppress(TypeError, ValueError, RecursionError):
            return json.dumps(value, ensure_ascii=False)
    if isinstance(value, list | dict | tuple):
        return reprlib.repr(value)
    return text_of(value)


def _as_label(part: object) -> str:
    """Format a tuple as a place's label. Equal tuples get the same text, whatever their numbers' types."""
    if isinstance(part, tuple):
        return f"({', '.join(map(_as_label, part))})"
    return repr(str(part)) if isinstance(part, str) else text_of(part)

"""Convert the places to integer keys. Spellings that surely mean one place get the same key."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ...common.arrays import Ints, Mask
from ...common.csv_output import has_unescaped_inner_formula, unescape_formulas
from ...common.doubles import LARGEST_EXACT_DOUBLE
from ...common.errors import quote
from ...common.texts import ERRORS, TextList
from ...core.wires import Column
from ..layout.model import A, B
from ..table.cells import Cells, Values, as_cells
from ..table.decimals import read_decimals
from ..table.factorize import factorize
from ..table.number_formats import SPREADSHEET_ERROR
from .picked import Fault, PickedColumns

# These search many labels at once, each between two NULs.
NO_PLACE = re.compile(rf"\0(?:{SPREADSHEET_ERROR})?\0")
FLOAT = re.compile(r"\0(-?[0-9]+)\.0+(?=\0)")
UNGROUPED_FLOAT = re.compile(r"\0(-?[0-9]+)\.(?!000\0)0+(?=\0)")  # 1.000 may be a thousand
LEADING_ZEROS = re.compile(r"0(?<![0-9.]0)0*(?=[0-9])")

SURROGATE = re.compile("[\ud800-\udfff]")
FOR_A_NUL = "\udc00"  # replaces a NUL within a label: as invalid, but it does not end the label
FIRST_CELLS = 20


class Given(Enum):
    """What a Python value held for its places. The keys and labels alone restore the first two."""

    NUMBERS = auto()
    LABELS = auto()
    OTHER = auto()


@dataclass(frozen=True, eq=False)
class Places:
    a: Column
    b: Column
    faults: list[Fault]
    given_as: Given


def read_places(picked: PickedColumns) -> Places:
    first, second = picked.columns[A], picked.columns[B]
    a = _whole_numbers(first)
    b = None if a is None else _whole_numbers(second)
    if a is not None and b is not None:
        are_arrays = not isinstance(first, Cells) and not isinstance(second, Cells)
        given_as = Given.NUMBERS if are_arrays else _given_as(first, second)
        return Places(Column(a), Column(b), [_loops(Column(a), Column(b))], given_as)
    return _named_places(picked, as_cells(first), as_cells(second))


def _given_as(*columns: Values) -> Given:
    are_verbatim = all(isinstance(column, Cells) and column.is_verbatim for column in columns)
    return Given.LABELS if are_verbatim else Given.OTHER


def _whole_numbers(values: Values) -> Ints | None:
    """Return the column as integers, if each is written in the one way in which it would be written back."""
    if isinstance(values, Cells):
        starts_with_integers = _plain_integers(values.texts[:FIRST_CELLS]) is not None
        if not starts_with_integers or values.are_unusable().any():
            return None
        return _plain_integers(values.texts)
    if values.dtype.kind == "i":
        return values.astype(np.int64, copy=False)
    are_whole = (values == np.rint(values)) & (np.abs(values) < LARGEST_EXACT_DOUBLE)
    return values.astype(np.int64) if are_whole.all() else None


def _plain_integers(texts: TextList) -> Ints | None:
    numbers = read_decimals(texts)
    if not numbers.is_simple.all() or (numbers.is_too_wide | numbers.has_exponent).any():
        return None
    is_digits_and_minus = texts.lengths == numbers.digits + (numbers.mantissa < 0)
    is_plain = is_digits_and_minus & ~numbers.have_leading_zeros()
    return numbers.mantissa if is_plain.all() else None


def _named_places(picked: PickedColumns, first: Cells, second: Cells) -> Places:
    as_written = factorize(TextList.chain([first.texts, second.texts]))
    keys = as_written.numbers
    labels, were_changed = _normalize_labels(as_written.distinct, picked)
    if were_changed:
        merged = factorize(labels)
        keys, labels = merged.numbers.take(keys), merged.distinct
    a = Column(keys[: len(picked)], texts=labels)
    b = Column(keys[len(picked) :], texts=labels)

    is_invalid = np.concatenate([_are_invalid(batch) for batch in labels.batches()])
    first_is_bad = is_invalid.take(a.keys) | first.are_unusable()
    second_is_bad = is_invalid.take(b.keys) | second.are_unusable()
    faults = [
        Fault(first_is_bad, lambda index: _why_invalid(picked, index, A)),
        Fault(second_is_bad, lambda index: _why_invalid(picked, index, B)),
        _loops(a, b),
    ]
    return Places(a, b, faults, Given.OTHER if were_changed else _given_as(first, second))


def _loops(a: Column, b: Column) -> Fault:
    def describe(index: int) -> str:
        (place,) = a.texts_at([index])
        return f"both ends are at place {quote(place)}"

    return Fault(a.keys == b.keys, describe)


def join_with_nuls(labels: TextList) -> str:
    """Join the labels with a NUL on both sides of each, for one regular expression to search."""
    text = labels.joined().decode(errors=ERRORS)
    if text.count("\0") != len(labels):
        text = "".join(label.replace("\0", FOR_A_NUL) + "\0" for label in labels)
    return "\0" + text


def _normalize_labels(labels: TextList, picked: PickedColumns) -> tuple[TextList, bool]:
    """Return the labels as they are compared, and whether that changed any."""
    zeros_mean_nothing = _is_classic_with_whole_numbers(picked)
    is_escaped_throughout = picked.layout.is_our_csv and not any(
        has_unescaped_inner_formula(join_with_nuls(batch)) for batch in labels.batches()
    )
    parts, were_changed = [], False
    for batch in labels.batches():
        written = join_with_nuls(batch)
        normalized = (
            written if picked.layout.table.is_graph else _normalize(written, picked, is_escaped_throughout)
        )
        if zeros_mean_nothing:
            normalized = LEADING_ZEROS.sub("", normalized.replace("+", ""))
            normalized = re.sub(r"\0-0(?=\0)", "\x000", normalized)
        were_changed = were_changed or normalized != written
        parts.append(normalized[1:].encode(errors=ERRORS))
    return TextList.of_joined(b"".join(parts)), were_changed


def _normalize(labels: str, picked: PickedColumns, is_escaped_throughout: bool) -> str:
    layout = picked.layout
    # Decoding takes these out of text. JSON and workbooks must agree, or our CSV would not read back.
    if "\r" in labels or "\ufeff" in labels:
        labels = labels.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "")
        labels = "\0".join(label.strip() for label in labels.split("\0"))
    if layout.is_our_csv and "'" in labels:
        labels = unescape_formulas(labels, inner=is_escaped_throughout)
    labels = unicodedata.normalize("NFC", labels)
    if ".0" not in labels:
        return labels
    may_be_grouped = layout.is_our_csv or not layout.table.point_is_decimal
    return (UNGROUPED_FLOAT if may_be_grouped else FLOAT).sub("\0\\1", labels)


def _is_classic_with_whole_numbers(picked: PickedColumns) -> bool:
    """Tell whether the file has a count and only whole numbers. Only there is 007 the same place as 7."""
    has_header = picked.layout.header_line is not None
    if picked.layout.count is None or has_header:
        return False
    columns = (as_cells(column).texts.joined() for column in picked.columns)
    return not any(column.translate(None, b"-+0123456789\0") for column in columns)


def _are_invalid(labels: TextList) -> Mask:
    """Mark the labels that are empty, a spreadsheet's error, or not valid Unicode."""

    def has_invalid(text: str) -> bool:
        return bool(NO_PLACE.search(text) or (not text.isascii() and SURROGATE.search(text)))

    if not has_invalid(join_with_nuls(labels)):
        return np.zeros(len(labels), dtype=bool)
    return np.array([has_invalid(f"\0{label}\0") for label in labels])


def _why_invalid(picked: PickedColumns, index: int, role: int) -> str:
    text = picked.cell(index, role).texts[0]
    if "\0" in text:
        fault = "holds a NUL character"
    elif SURROGATE.search(text):
        fault = "holds half of a surrogate pair"
    elif text.strip("\ufeff"):
        fault = "is a spreadsheet error"
    else:
        fault = "is empty"
    return picked.about_cell(index, role, fault)

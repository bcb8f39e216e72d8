"""Warn about values that were read as written, but may not be what their owner sees or means."""

import re
import unicodedata
from dataclasses import replace
from decimal import Context, Decimal

import numpy as np

from ...common.advice import Advice
from ...common.arrays import Ints
from ...common.doubles import DoubleTexts
from ...common.errors import quote, shorten
from ...common.notes import Note
from ...common.texts import ERRORS, TextList
from ...core.wires import Column, format_decimal
from ..layout.model import COST, RELIABILITY, A, B
from ..message_lists import MAX_SHOWN, join_first
from ..table.cells import Cells, Kind
from ..table.factorize import hashes_of
from ..table.row_checks import MISSING
from .keys import DOUBLE_DIGITS
from .picked import PickedColumns
from .places import LEADING_ZEROS, join_with_nuls

# These search many labels at once, each between two NULs.
SCIENTIFIC = r"-?[0-9](?:[.,][0-9]+)?[eE][-+]?[0-9]+"
MONTH = "(?:Jan|Feb|Mar|Mrz|Mär|Apr|May|Mai|Jun|Jul|Aug|Sep|Oct|Okt|Nov|Dec|Dez)"
DATE = (
    rf"[0-3]?[0-9](?:-|\. ){MONTH}(?:-[0-9]{{2}})?|{MONTH}-[0-9]{{2}}"
    r"|[0-3]?[0-9][./][0-3]?[0-9][./](?:19|20)[0-9]{2}|(?:19|20)[0-9]{2}-[01][0-9]-[0-3][0-9](?: 00:00:00)?"
)
CHANGED_BY_SPREADSHEET = re.compile(rf"\0(?=[-0-9]|...-)(?:({SCIENTIFIC})|({DATE}))(?=\0)")
ROUND_NUMBER = re.compile(r"(?<=\0)-?[0-9](?:\.[0-9]+)?[eE]\+?[01]?[0-9](?=\0)")  # as R writes 100000
WORD = re.compile(r"\0(?![-+]?[0-9])([^\0]+)")
EMPTY_FRACTIONS = {".": re.compile(r"\.0*(?=\0)"), ",": re.compile(r",0*(?=\0)")}
IGNORED_CHARS = " \t\n*_\xad\u200b\u200c\u200d\u200e\u200f\u2060"
MAX_PLACES_SHOWN = 5

SPREADSHEET_PRECISION = Context(prec=DOUBLE_DIGITS)
MAX_COMPARED = 1000


def warn_odd_places(picked: PickedColumns, places: Column) -> list[str]:
    labels = places.texts
    if not isinstance(labels, TextList) or picked.layout.table.is_graph:
        return []
    scientific: list[str] = []
    damaged: list[str] = []
    dates = _typed_dates(picked)
    hashes = []
    for batch in labels.batches():
        text = join_with_nuls(batch)
        changed = CHANGED_BY_SPREADSHEET.findall(text)
        scientific += [number for number, _ in changed if number]
        dates += [date for _, date in changed if date]
        if "\ufffd" in text:
            damaged += [label for label in batch if "\ufffd" in label]
        in_full = ROUND_NUMBER.sub(_written_out, text) if changed else text
        hashes.append(hashes_of(_comparison_forms(in_full)))
    return [
        *_warn_similar_names(labels, np.concatenate(hashes)),
        *_note("places in scientific notation, which a spreadsheet may have rounded", scientific),
        *_note("places that are dates, which a spreadsheet may have made of names such as 1-2", dates),
        *_note("places that may be missing values, since all others are numbers", _missing_numbers(labels)),
        *_note("places with characters lost in an earlier conversion", damaged),
    ]


def warn_hidden_rows(picked: PickedColumns) -> list[str]:
    table = picked.layout.table
    if not table.hidden_lines or table.grid.lines is None:
        return []
    lines = table.grid.lines[picked.rows]
    hidden = lines[np.isin(lines, np.fromiter(table.hidden_lines, dtype=np.int64))]
    shown = [f"line {line}" for line in hidden[:MAX_SHOWN].tolist()]
    return (
        [f"hidden or filtered rows were read like the others: {join_first(shown, len(hidden))}"]
        if shown
        else []
    )


def warn_all_zeros(picked: PickedColumns, reliability: Column, cost: Column) -> list[str]:
    """Warn about a column of zeros in a sheet.

    An uncalculated formula may be saved as 0, with no other sign.
    """
    if picked.layout.table.sheet is None:
        return []
    columns = {picked.role_name(RELIABILITY): reliability, picked.role_name(COST): cost}
    hint = "if they are formulas, recalculate the sheet (in LibreOffice: Ctrl+Shift+F9)"
    zeros = [name for name, column in columns.items() if column.texts is None and not column.keys.any()]
    return [f"every {name} is 0; {hint}" for name in zeros]


def warn_negative_entries(picked: PickedColumns, weight: Column) -> list[str]:
    """Offer `missing` if all the negative entries of a matrix are one number, which often means no wire."""
    if not picked.layout.table.is_matrix or picked.layout.options.missing is not None:
        return []
    lowest_at = int(weight.keys.argmin())
    lowest = Decimal(weight.texts_at([lowest_at])[0])
    if lowest >= 0:
        return []
    others = np.flatnonzero(weight.keys != weight.keys[lowest_at])
    if len(others) and Decimal(weight.texts_at([int(others[weight.keys[others].argmin()])])[0]) < 0:
        return []
    value = int(lowest) if lowest == int(lowest) else format_decimal(lowest)
    advice = Advice({"missing": value}, condition="it means no wire")
    return [
        Note(f"{shorten(str(value))} is the only negative entry, and was read as a weight", advice=advice)
    ]


def warn_rounding_noise(picked: PickedColumns, reliability: Column) -> list[str]:
    """Warn about rounding noise, as in 0.1 + 0.2, which nobody sees but can decide what burns."""
    if picked.layout.looks_classic:
        return []
    distinct = _long_values(reliability)
    if distinct is None:
        return []
    roughly = _as_doubles(distinct)
    with np.errstate(invalid="ignore"):
        are_far_apart = np.diff(roughly) > np.abs(roughly[1:]) * 10.0 ** (2 - DOUBLE_DIGITS)
    for index in np.flatnonzero(~are_far_apart)[:MAX_COMPARED].tolist():
        lower, higher = distinct.texts_at([index, index + 1])
        if SPREADSHEET_PRECISION.plus(Decimal(lower)) == SPREADSHEET_PRECISION.plus(Decimal(higher)):
            warning = f"{picked.column(RELIABILITY)} has values that differ only past the 15th digit"
            example = f"{quote(lower)} and {quote(higher)}"
            return [f"{warning}, which a spreadsheet shows as equal: {example}; round them to make them tie"]
    return []


def _long_values(column: Column) -> Column | None:
    """Return the distinct values, ascending, or None if none has more digits than a spreadsheet shows."""
    if column.texts is not None:
        are_short = isinstance(column.texts, TextList) and column.texts.lengths.max() <= DOUBLE_DIGITS
        return None if are_short else replace(column, keys=np.arange(len(column.texts)))
    largest = max(int(column.keys.max()), -int(column.keys.min()))
    if largest < 10**DOUBLE_DIGITS:
        return None
    ascending = np.sort(column.keys)
    return Column(ascending[np.concatenate([[True], ascending[1:] != ascending[:-1]])], column.decimals)


def _as_doubles(distinct: Column) -> np.ndarray:
    """Return doubles that are proportional to the values."""
    if distinct.texts is None:
        return distinct.keys.astype(np.float64)
    if isinstance(distinct.texts, DoubleTexts):
        return distinct.texts.values
    if distinct.scaled is not None:
        with np.errstate(over="ignore", invalid="ignore"):
            return np.multiply(distinct.scaled.mantissas, 10.0**distinct.scaled.exponents)
    return np.fromiter(map(float, distinct.texts), dtype=np.float64)


def _typed_dates(picked: PickedColumns) -> list[str]:
    dates: list[str] = []
    for cells in picked.columns[A], picked.columns[B]:
        if isinstance(cells, Cells) and cells.kinds is not None:
            dates += cells.texts.take(np.flatnonzero(cells.are(Kind.DATE)))
    return dates


def _missing_numbers(labels: TextList) -> list[str]:
    """Return labels such as R's NA, if all other places are numbers. Among names, NA is an ordinary name."""
    words: list[str] = []
    for batch in labels.batches():
        for word in WORD.finditer(join_with_nuls(batch)):
            if not MISSING.fullmatch(word[1]):
                return []
            words.append(word[1])
    return words if len(words) < len(labels) else []


def _written_out(number: re.Match[str]) -> str:
    return format_decimal(Decimal(number[0]))


def _comparison_forms(labels: str) -> TextList:
    """Return each label without what often differs between two spellings of one place, such as case."""
    folded = unicodedata.normalize("NFKC", labels).casefold()
    folded = LEADING_ZEROS.sub("", folded)
    for mark, empty_fraction in EMPTY_FRACTIONS.items():
        if mark in folded:
            folded = empty_fraction.sub("", folded)
    for char in IGNORED_CHARS:
        folded = folded.replace(char, "")
    return TextList.of_joined(folded[1:].encode(errors=ERRORS))


def _note(warning: str, labels: list[str]) -> list[str]:
    distinct = list(dict.fromkeys(labels))
    shown = [quote(label) for label in distinct[:MAX_PLACES_SHOWN]]
    return (
        [f"{warning}: {join_first(shown, len(distinct), most=MAX_PLACES_SHOWN, separator='; ')}"]
        if shown
        else []
    )


def _warn_similar_names(labels: TextList, hashes: Ints) -> list[str]:
    """Warn about places that may be one name spelled twice. `hashes` are those of their comparison forms."""
    ascending = np.sort(hashes)
    if (ascending[1:] != ascending[:-1]).all():
        return []
    _, firsts, groups = np.unique(hashes, return_index=True, return_inverse=True)
    earlier = firsts[groups]
    later = np.flatnonzero(earlier != np.arange(len(labels)))
    shown = [
        f"{quote(labels[earlier[at]])} and {quote(labels[at])}" for at in later[:MAX_PLACES_SHOWN].tolist()
    ]
    pairs = join_first(shown, len(later), most=MAX_PLACES_SHOWN, separator="; ")
    return [f"kept apart, though they may be one place spelled twice: {pairs}"]

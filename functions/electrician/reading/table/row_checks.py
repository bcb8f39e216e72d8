"""Tests of what a row looks like, before any column has a role."""

import re
from collections.abc import Sequence

from .number_formats import SPREADSHEET_ERROR, is_number

Texts = Sequence[str]
"""The trimmed cells of a row."""

MIN_CELLS = 3
"""A wire needs at least two places and a weight."""
MAX_CELLS_CHECKED = 200
TOTAL = re.compile(r"\s*(?:(?:sub|grand )?totals?|sum|summe|gesamt)\b", re.IGNORECASE)
YEAR = re.compile("(?:19|20)[0-9]{2}")
DELIMITERS_TO_SPACES = str.maketrans(",;|", "   ")
MISSING = re.compile(rf"{SPREADSHEET_ERROR}|nan|n/?a|null|none|-?inf|[-?]*", re.IGNORECASE)


def filled(row: Texts) -> list[str]:
    return [cell for cell in row if cell]


def width_of(row: Texts) -> int:
    """Count the cells of a row, without the empty ones at its end."""
    width = len(row)
    while width and not row[width - 1]:
        width -= 1
    return width


def has_numbers(row: Texts) -> bool:
    return any(map(is_number, row[:MAX_CELLS_CHECKED]))


def has_numbers_besides_years(row: Texts) -> bool:
    return any(is_number(cell) and not YEAR.fullmatch(cell) for cell in row[:MAX_CELLS_CHECKED])


def count_words(row: Texts) -> int:
    """Count the cells that are neither numbers nor missing values."""
    return sum(not (is_number(cell) or MISSING.fullmatch(cell)) for cell in row[:MAX_CELLS_CHECKED])


def is_wire(row: Texts) -> bool:
    """Tell whether the row has enough for two places, a reliability and a cost."""
    cells = filled(row[:MAX_CELLS_CHECKED])
    if len(cells) < 4:
        return False
    may_be_values = cells[2:] if len(cells) == 4 else cells
    return sum(map(is_number, may_be_values)) >= 2


def reads_as_wire(row: Texts) -> bool:
    """Tell whether the row is a wire with two values or one weight. A title may end in a year."""
    cells = filled(row[:MAX_CELLS_CHECKED])
    has_one_weight = len(cells) == MIN_CELLS and has_numbers_besides_years(cells[2:])
    return has_one_weight or is_wire(cells)


def holds_a_wire(cell: str) -> bool:
    """Tell whether one cell holds a whole wire, as when its line has the wrong delimiter."""
    between_delimiters = [part.strip() for part in re.split("[,;|\t]", cell)]
    return reads_as_wire(between_delimiters) or reads_as_wire(cell.translate(DELIMITERS_TO_SPACES).split())


def may_be_wire(row: Texts) -> bool:
    """Tell whether the row is nearer to a faulty wire than to a title."""
    if len(filled(row[:MAX_CELLS_CHECKED])) < 2:
        return False
    return all(map(is_number, row[:2])) or has_numbers(row[2:])


def lacks_values(row: Texts) -> bool:
    """Tell whether the row is a wire whose values are missing, rather than a title or a header."""
    has_places = len(filled(row[:2])) == 2
    return has_places and all(map(MISSING.fullmatch, row[-2:]))


def is_lone_number(row: Texts) -> bool:
    cells = filled(row)
    return len(cells) == 1 and is_number(cells[0])


def is_whole_number(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) <= 18

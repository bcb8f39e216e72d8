"""The user's own rows and columns, as the explanation and the tree write them."""

import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

import numpy as np

from ..common.arrays import Ints
from ..common.csv_output import escape_formulas
from ..common.limits import MAX_BYTES, MAX_CELLS, too_large
from ..core.wires import Column

if TYPE_CHECKING:
    from ..reading import ReadResult

BATCH_CELLS = 500_000
MAX_TABLE_CELLS = MAX_BYTES
"""No file holds more cells, but padding short rows to a wide header could give far more."""
MAX_JSON_CELLS = MAX_CELLS
"""JSON objects are padded in the same way, if each has a key of its own."""
LEFT_OUT = -1
PLAIN_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
PLAIN_NUMBERS = re.compile(rf"(?:{PLAIN_NUMBER.pattern}\0)*+")
SIGNED_NUMBER = re.compile(r"[-+][0-9.,]*[0-9]\.?(?:[eE][-+]?[0-9]+)?%?")
NEGATIVE_INTEGER = re.compile(r"-[1-9][0-9]{0,14}")
"""Only these signed names need no escaping. A spreadsheet would change others, such as +49 to 49."""


def check_cell_count(reading: "ReadResult", count: int, what: str) -> None:
    most = MAX_TABLE_CELLS if reading.is_by_row else MAX_JSON_CELLS
    if count > most:
        raise too_large(f"{what} would be past the limit of {most:,} cells; remove some columns")


def row_batches(reading: "ReadResult") -> Iterator[tuple[Ints, Ints]]:
    """Yield the rows in the file's sequence, some at a time, with each one's wire (from 0) or LEFT_OUT."""
    wires = reading.wires_by_row()
    size = max(1, BATCH_CELLS // reading.width)
    for start in range(0, len(wires), size):
        yield reading.all_rows[start : start + size], wires[start : start + size]


def input_columns(reading: "ReadResult", rows: Ints, wires: Ints) -> list[list[str]]:
    """Return the cells in these rows, column by column, with the two values as plain numbers."""
    columns = _fetch_columns(reading, rows, wires)
    _, _, reliability, cost = reading.roles
    _normalize_numbers(columns[reliability], reading.wires.reliability, wires)
    if cost != reliability:
        _normalize_numbers(columns[cost], reading.wires.cost, wires)
    return columns


def escape_columns(reading: "ReadResult", columns: list[list[str]]) -> list[list[str]]:
    """Escape the formulas in the user's columns. A number stays one, unless it names a place or a wire."""
    first_place, second_place, _, _ = reading.roles
    with_names = (first_place, second_place, reading.id_column)
    return [
        escape_formulas(column, NEGATIVE_INTEGER if position in with_names else SIGNED_NUMBER)
        for position, column in enumerate(columns)
    ]


def _fetch_columns(reading: "ReadResult", rows: Ints, wires: Ints) -> list[list[str]]:
    width = reading.width
    # Wider rows make more batches, so fetching each column of a wide table would be quadratic in its width.
    if width <= len(rows) and LEFT_OUT not in wires:
        return [reading.column_texts(position, rows).tolist() for position in range(width)]
    cells: list[str] = []
    for row, wire in zip(reading.row_texts(rows), wires.tolist(), strict=True):
        cells += row if len(row) == width else _fit_to_width(row, width, is_left_out=wire == LEFT_OUT)
    return [cells[position::width] for position in range(width)]


def _fit_to_width(row: tuple[str, ...], width: int, is_left_out: bool) -> tuple[str, ...]:
    """Pad or cut a row. One that was left out for being too long keeps its extra cells in its last one."""
    if len(row) < width:
        return row + ("",) * (width - len(row))
    if not is_left_out:
        return row[:width]
    rest = " | ".join(cell for cell in row[width - 1 :] if cell)
    return (*row[: width - 1], rest)


def _normalize_numbers(cells: list[str], column: Column, wires: Ints) -> None:
    """Replace a value such as 1.234,5 or $(25.00) in `cells` by a plain number. A % sign is kept."""
    indices = np.flatnonzero(wires != LEFT_OUT)
    if len(indices) == len(cells) and _are_plain_already(cells, column, wires):
        return
    for index, value in zip(indices.tolist(), column.texts_at(wires[indices]), strict=True):
        cell = cells[index]
        says_the_same = cell == value or (PLAIN_NUMBER.fullmatch(cell) and Decimal(cell) == Decimal(value))
        if not says_the_same:
            cells[index] = f"{value}%" if "%" in cell else value


def _are_plain_already(cells: list[str], column: Column, wires: Ints) -> bool:
    """Tell whether every cell is a plain number with the value that was read.

    A plain number is read as another value only where 1.250 means 1250, so doubles are exact enough.
    """
    fits_doubles = column.texts is None and column.decimals <= sys.float_info.max_10_exp
    if not fits_doubles or not PLAIN_NUMBERS.fullmatch("\0".join([*cells, ""])):
        return False
    written = np.fromiter(map(float, cells), dtype=float)
    return np.allclose(written, column.keys[wires] / 10.0**column.decimals, atol=0)

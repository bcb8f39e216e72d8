"""Write the explanation as a CSV: the user's own rows and columns, with the results beside them."""

import re
import sys
from collections.abc import Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

import numpy as np

from ..common.arrays import Ints
from ..common.gc_pause import gc_paused
from ..common.limits import MAX_BYTES, MAX_CELLS, too_large
from ..common.own_csv import escape_formulas
from ..common.texts import TextList
from ..core import rivals
from ..core.wires import Column, format_decimal
from .export import Columns, as_texts, csv_file

if TYPE_CHECKING:
    from ..reading import ReadResult

RESULTS = ["wire", "step", "survives", "fate", "rival"]
LOSSES = ["rival_id", "cost_if_lost", "cut_off"]
BATCH_CELLS = 500_000
MAX_TABLE_CELLS = MAX_BYTES
"""No file holds more cells, but padding short rows to a wide header could give far more."""
MAX_JSON_CELLS = MAX_CELLS
"""JSON objects are padded in the same way, if each has a key of its own."""
LEFT_OUT = -1
PLAIN_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
PLAIN_NUMBERS = re.compile(rf"(?:{PLAIN_NUMBER.pattern}\0)*+")
SIGNED_NUMBER = re.compile(r"[-+][0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?%?")
NEGATIVE_INTEGER = re.compile(r"-[1-9][0-9]{0,14}")
"""A spreadsheet shows no other name with a sign as it was written: +49 would become 49."""


def explanation_csv(reading: "ReadResult", cheapest: bool, losses: bool = False) -> bytes:
    most = MAX_TABLE_CELLS if reading.is_by_row else MAX_JSON_CELLS
    if len(reading.all_rows) * reading.layout.width > most:
        raise too_large(f"the explanation would be past the limit of {most:,} cells; remove some columns")
    header = [*escape_formulas(reading.header(), SIGNED_NUMBER), *RESULTS, *(LOSSES if losses else [])]
    with gc_paused():
        return csv_file(header, _batches(reading, cheapest, losses))


def _batches(reading: "ReadResult", cheapest: bool, losses: bool) -> Iterator[Columns]:
    explained = rivals.explain(reading.wires, cheapest, losses)
    ids = reading.ids() if losses else None
    wire_at_row = np.full(len(reading.layout.table.grid), LEFT_OUT)
    wire_at_row[reading.wire_rows] = np.arange(len(reading.wires))
    size = max(1, BATCH_CELLS // reading.layout.width)
    for start in range(0, len(reading.all_rows), size):
        rows = reading.all_rows[start : start + size]
        wires = wire_at_row[rows]
        results = _result_columns(explained, wires)
        if losses:
            results += _loss_columns(explained, wires, ids)
        for index in np.flatnonzero(wires == LEFT_OUT).tolist():
            for column in results:
                column[index] = ""
        yield _input_columns(reading, rows, wires) + results


def _input_columns(reading: "ReadResult", rows: Ints, wires: Ints) -> list[list[str]]:
    """Return the user's own cells in these rows, column by column, ready to be written."""
    layout = reading.layout
    columns = _fetch_columns(reading, rows, wires)
    first_place, second_place, reliability, cost = layout.roles
    _normalize_numbers(columns[reliability], reading.wires.reliability, wires)
    _normalize_numbers(columns[cost], reading.wires.cost, wires)
    with_names = (first_place, second_place, layout.id_column)
    return [
        escape_formulas(column, NEGATIVE_INTEGER if position in with_names else SIGNED_NUMBER)
        for position, column in enumerate(columns)
    ]


def _fetch_columns(reading: "ReadResult", rows: Ints, wires: Ints) -> list[list[str]]:
    width = reading.layout.width
    # Wider rows make more batches, so fetching each column of a wide table would be quadratic in its width.
    if reading.is_by_row and width <= len(rows) and LEFT_OUT not in wires:
        return [reading.cells(position, rows).texts.tolist() for position in range(width)]
    cells: list[str] = []
    for row, wire in zip(reading.layout.table.grid.rows(rows), wires.tolist(), strict=True):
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


def _result_columns(explained: rivals.Explanation, wires: Ints) -> list[list[str]]:
    return [
        as_texts(explained["wire"][wires]),
        as_texts(explained["step"][wires]),
        ["yes" if survives else "no" for survives in explained["survives"][wires].tolist()],
        explained["fate"][wires].tolist(),
        [str(rival) if rival else "" for rival in explained["rival"][wires].tolist()],
    ]


def _loss_columns(explained: rivals.Explanation, wires: Ints, ids: TextList | None) -> list[list[str]]:
    rival_ids = np.full(len(wires), "", dtype=object)
    if ids is not None:
        rival = explained["rival"][wires]
        rival_ids[rival != 0] = ids.take(rival[rival != 0] - 1).tolist()
    return [
        escape_formulas(rival_ids.tolist(), NEGATIVE_INTEGER),
        list(map(format_decimal, explained["cost_if_lost"][wires].tolist())),
        as_texts(explained["cut_off"][wires]),
    ]

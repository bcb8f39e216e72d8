"""The explanation as a CSV: the user's own rows and columns, with the results beside them."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..common.arrays import Ints
from ..common.limits import MAX_BYTES, MAX_CELLS, too_large
from ..common.own_csv import escape_formula
from ..common.texts import TextList
from ..core import rivals
from ..core.wires import Column, plain
from .export import Rows, csv_file

if TYPE_CHECKING:
    from ..reading import Reading

RESULTS = ["wire", "step", "survives", "fate", "rival"]
LOSSES = ["rival_id", "cost_if_lost", "cut_off"]
BATCH_CELLS = 500_000
MAX_TABLE_CELLS = MAX_BYTES
"""As many as a file can spell out. Short rows under a wide header would be filled up to far more."""
MAX_JSON_CELLS = MAX_CELLS
"""Likewise for objects, if each has a key of its own."""
LEFT_OUT = -1
PLAIN_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
SIGNED_NUMBER = re.compile(r"[-+][0-9.,]*[0-9](?:[eE][-+]?[0-9]+)?%?")
NEGATIVE_INTEGER = re.compile(r"-[1-9][0-9]{0,14}")
"""The only kind of name with a sign that a spreadsheet is sure to show as it was written."""


def explanation_csv(reading: "Reading", cheapest: bool, losses: bool = False) -> bytes:
    most = MAX_TABLE_CELLS if reading.is_by_row else MAX_JSON_CELLS
    if len(reading.all_rows) * reading.layout.width > most:
        raise too_large(f"the explanation would be past the limit of {most:,} cells; remove some columns")
    header = [*map(_escape_cell, reading.header()), *RESULTS, *(LOSSES if losses else [])]
    return csv_file(header, _batches(reading, cheapest, losses))


def _batches(reading: "Reading", cheapest: bool, losses: bool) -> Iterator[Rows]:
    explained = rivals.explain(reading.wires, cheapest, losses)
    ids = reading.ids() if losses else None
    wire_at_row = np.full(len(reading.layout.table.grid), LEFT_OUT)
    wire_at_row[reading.wire_rows] = np.arange(len(reading.wires))
    size = max(1, BATCH_CELLS // reading.layout.width)
    for start in range(0, len(reading.all_rows), size):
        rows = reading.all_rows[start : start + size]
        wires = wire_at_row[rows]
        results = _results(explained, wires)
        if losses:
            results += _losses(explained, wires, ids)
        for column in results:
            column[wires == LEFT_OUT] = ""
        result_rows = zip(*results, strict=True)
        yield map(chain, _input_rows(reading, rows, wires), result_rows)


def _input_rows(reading: "Reading", rows: Ints, wires: Ints) -> Iterator[list[str]]:
    """Wider rows make more batches, so a step for each column of a batch would be quadratic in the width."""
    layout = reading.layout
    width = layout.width
    cells: list[str] = []  # row after row, so that `cells[position::width]` is a column
    for row, wire in zip(layout.table.grid.rows(rows), wires.tolist(), strict=True):
        cells += row if len(row) == width else _fit_to_width(row, width, is_left_out=wire == LEFT_OUT)
    first_place, second_place, reliability, cost = layout.roles
    for position, values in (reliability, reading.wires.reliability), (cost, reading.wires.cost):
        cells[position::width] = _normalize_numbers(cells[position::width], values, wires)

    escaped = list(map(_escape_cell, cells))
    for with_names in first_place, second_place, layout.id_column:
        if with_names is not None:
            escaped[with_names::width] = map(_escape_name, cells[with_names::width])
    return (escaped[start : start + width] for start in range(0, len(escaped), width))


def _fit_to_width(row: tuple[str, ...], width: int, is_left_out: bool) -> tuple[str, ...]:
    """A row that was left out for being too long has the rest of its cells in its last one."""
    if len(row) < width:
        return row + ("",) * (width - len(row))
    if not is_left_out:
        return row[:width]
    rest = " | ".join(cell for cell in row[width - 1 :] if cell)
    return (*row[: width - 1], rest)


def _normalize_numbers(cells: list[str], column: Column, wires: Ints) -> list[str]:
    """A value written as 1.234,5 or $(25.00) becomes a plain number. A percentage stays one."""
    indices = np.flatnonzero(wires != LEFT_OUT)
    for index, value in zip(indices.tolist(), column.spell(wires[indices]), strict=True):
        cell = cells[index]
        says_the_same = cell == value or (PLAIN_NUMBER.fullmatch(cell) and Decimal(cell) == Decimal(value))
        if not says_the_same:
            cells[index] = f"{value}%" if "%" in cell else value
    return cells


def _results(explained: rivals.Explanation, wires: Ints) -> list[NDArray[np.object_]]:
    rival = explained["rival"][wires].astype(object)
    rival[rival == 0] = ""
    return [
        explained["wire"][wires].astype(object),
        explained["step"][wires].astype(object),
        np.where(explained["survives"][wires], "yes", "no").astype(object),
        explained["fate"][wires].astype(object),
        rival,
    ]


def _losses(explained: rivals.Explanation, wires: Ints, ids: TextList | None) -> list[NDArray[np.object_]]:
    rival_ids = np.full(len(wires), "", dtype=object)
    if ids is not None:
        rival = explained["rival"][wires]
        rival_ids[rival != 0] = list(map(_escape_name, ids.take(rival[rival != 0] - 1)))
    costs = map(plain, explained["cost_if_lost"][wires].tolist())
    return [rival_ids, np.fromiter(costs, dtype=object), explained["cut_off"][wires].astype(object)]


def _escape_cell(cell: str) -> str:
    """No spreadsheet runs the result as a formula, and a number is still a number."""
    escaped = escape_formula(cell)
    return cell if escaped == cell or SIGNED_NUMBER.fullmatch(cell) else escaped


def _escape_name(cell: str) -> str:
    """Nor does it turn the place or the id +49 into the number 49."""
    escaped = escape_formula(cell)
    return cell if escaped == cell or NEGATIVE_INTEGER.fullmatch(cell) else escaped

"""Write the explanation as a CSV: the user's own rows and columns, with the results beside them."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..common.arrays import Ints
from ..common.csv_output import escape_formulas
from ..common.gc_pause import gc_paused
from ..common.texts import TextList
from ..core import rivals
from ..core.wires import format_decimal
from .export import Columns, as_texts, csv_file
from .input_columns import (
    LEFT_OUT,
    NEGATIVE_INTEGER,
    SIGNED_NUMBER,
    check_cell_count,
    escape_columns,
    input_columns,
    row_batches,
)

if TYPE_CHECKING:
    from ..reading import ReadResult

RESULTS = ["wire", "step", "survives", "fate", "rival"]
LOSSES = ["rival_id", "cost_if_lost", "cut_off"]


def explanation_csv(reading: "ReadResult", cheapest: bool, losses: bool = False) -> bytes:
    check_cell_count(reading, reading.cell_count, "the explanation")
    header = [*escape_formulas(reading.header(), SIGNED_NUMBER), *RESULTS, *(LOSSES if losses else [])]
    with gc_paused():
        return csv_file(header, _batches(reading, cheapest, losses))


def _batches(reading: "ReadResult", cheapest: bool, losses: bool) -> Iterator[Columns]:
    explained = rivals.explain(reading.wires, cheapest, losses)
    ids = reading.ids() if losses else None
    for rows, wires in row_batches(reading):
        results = _result_columns(explained, wires)
        if losses:
            results += _loss_columns(explained, wires, ids)
        for index in np.flatnonzero(wires == LEFT_OUT).tolist():
            for column in results:
                column[index] = ""
        yield escape_columns(reading, input_columns(reading, rows, wires)) + results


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

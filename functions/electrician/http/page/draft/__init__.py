"""Solve the editor's text and return all its details in one reply. Nothing is stored."""

import csv
import io
import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ....common.errors import Refusal
from ....common.notes import details_of
from ....common.options import Options
from ....core import solver
from ....core.wires import Wires
from ....reading import read_with_table
from ....service import Json
from ....service.packing import FileIds
from ....writing import answers
from .. import soldering
from ..order_view import OrderView, are_unique
from ..overview import overview
from ..replay import drawing, sentences, steps

if TYPE_CHECKING:
    from ....reading import ReadResult

MAX_WIRES = 500
MAX_BYTES = 128 * 1024
ID_HEADER = "id"
NEEDS_NO_QUOTES = re.compile(r"[\w.+-]+")


def solve(data: bytes, options: Options) -> Json:
    reading = read(data, options)
    wires = reading.wires
    answer = solver.solve(wires, options.cheapest)
    view = OrderView(wires, reading.ids(), soldering.simulate_best_order(wires, options.cheapest))
    return {
        **answers.summary(wires, answer),
        **overview(view, reading.id_header, options.cheapest),
        "note_details": details_of(wires.notes),
        "order": answer.order.tolist(),
        "lines": _wire_lines(reading),
        **details(view),
    }


def read(data: bytes, options: Options) -> "ReadResult":
    _check_bytes(len(data))
    reading = read_with_table(data, options)
    check_wire_count(len(reading.wires))
    return reading


def unread_columns(reading: "ReadResult") -> list[FileIds]:
    """Return the columns that hold neither places nor values, each as if it held the ids."""
    return [
        FileIds(name, reading.column_texts(position, reading.wire_rows))
        for position, name in enumerate(reading.header())
        if position not in reading.roles
    ]


def details(view: OrderView) -> Json:
    """Return all that the drawing, the replay and the selection show of one order."""
    count = len(view.wires)
    return {
        "network": drawing.whole_network(view),
        "reasons": [sentences.reason(view, wire) for wire in range(count)],
        "steps": steps.replay_steps(view, 1, count),
    }


def _wire_lines(reading: "ReadResult") -> list[int]:
    """Return each wire's line, from 1. The list is empty unless each wire has a line of its own."""
    lines = reading.lines()
    return lines if len(set(lines)) == len(lines) else []


def to_editor_text(wires: Wires, ids: Sequence[str] | None) -> str:
    """Write the wires as a table to edit. It is separated by spaces if that is safe, or else by commas."""
    all_wires = np.arange(len(wires))
    columns = {"from": wires.a.texts_at(all_wires), "to": wires.b.texts_at(all_wires)}
    if wires.has_one_weight:
        columns["weight"] = wires.cost.texts_at(all_wires)
    else:
        columns["reliability"] = wires.reliability.texts_at(all_wires)
        columns["cost"] = wires.cost.texts_at(all_wires)
    if ids is not None:
        columns = {ID_HEADER: list(ids), **columns}
    are_words = all(NEEDS_NO_QUOTES.fullmatch(cell) for cells in columns.values() for cell in cells)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=" " if are_words else ",", lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(zip(*columns.values(), strict=True))
    _check_bytes(len(text.getvalue().encode()))
    return text.getvalue()


def id_column_for(ids: Sequence[str] | None) -> str | None:
    """Return the option `id_column` for `to_editor_text`. The reader finds only unique ids by itself."""
    return None if ids is None or are_unique(ids) else ID_HEADER


def check_wire_count(count: int) -> None:
    if count > MAX_WIRES:
        raise Refusal("too_large", f"the editor takes up to {MAX_WIRES} wires, and there are {count:,}")


def _check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise Refusal("too_large", f"the editor takes up to {MAX_BYTES // 1024} KiB of text")

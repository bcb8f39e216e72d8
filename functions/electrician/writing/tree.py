"""Write the tree as a CSV: the surviving rows alone, in the file's sequence, with the user's own columns.

Solving that CSV again keeps every wire and the cost. So a cell differs from the explanation's only where
the reader would otherwise take it for something else.
"""

import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..common.arrays import Ints
from ..common.csv_output import escape_formulas
from ..common.errors import InputError
from ..common.gc_pause import gc_paused
from ..common.options import Options
from ..core.solver import Answer
from ..reading import read_with_table
from .export import Columns, csv_lines
from .input_columns import SIGNED_NUMBER, check_cell_count, escape_columns, input_columns, row_batches

if TYPE_CHECKING:
    from ..reading import ReadResult

SAMPLE_BYTES = 2**16
"""Enough lines for the reader to find the header and the columns."""
LIKE_A_COMMENT_OR_JSON = re.compile(r"\0(?:[#%\[{]|//|```)")
ROUND_THOUSANDS = re.compile(r"[0-9]+\.000")


def tree_csv(reading: "ReadResult", answer: Answer) -> bytes:
    """Return the CSV of the survivors. `answer` is the solution of `reading.wires`."""
    check_cell_count(reading, len(answer.survivors) * reading.width, "the tree")
    with gc_paused():
        lines = b"".join(map(_lines, _batches(reading, answer)))
    return BOM_UTF8 + _header_line(reading, lines) + lines


def _batches(reading: "ReadResult", answer: Answer) -> Iterator[Columns]:
    survives = np.zeros(len(reading.wires) + 1, dtype=bool)  # by wire number; a row without a wire has 0
    survives[answer.survivors] = True
    for rows, wires in row_batches(reading):
        kept = survives[wires + 1]
        if kept.any():
            yield _columns(reading, rows[kept], wires[kept])


def _columns(reading: "ReadResult", rows: Ints, wires: Ints) -> Columns:
    columns = input_columns(reading, rows, wires)
    first_place, second_place, _, _ = reading.roles
    for position, places in (first_place, reading.wires.a), (second_place, reading.wires.b):
        if places.texts is not None:
            columns[position] = _spell_places(columns[position], places.texts_at(wires), reading.is_our_csv)
    return escape_columns(reading, columns)


def _spell_places(cells: list[str], places: list[str], is_our_csv: bool) -> list[str]:
    """Return cells that stay as alike or as different in the tree as `places`, which they were read as."""
    if is_our_csv:  # its cells are escaped already
        return places
    if cells == places and ".000" not in "".join(places):
        return cells
    return list(map(_spell_place, cells, places))


def _spell_place(cell: str, place: str) -> str:
    if cell.lstrip("+-").isdigit():  # 007 is 7 below a count, and the tree has no count
        return place
    if ROUND_THOUSANDS.fullmatch(place):  # between commas, 1.000 would be the place 1
        return f"'{place}"
    return cell


def _lines(columns: Columns) -> bytes:
    needs_quotes = LIKE_A_COMMENT_OR_JSON.search("\0" + "\0".join(columns[0]))
    return csv_lines(columns, quote_all=bool(needs_quotes))


def _header_line(reading: "ReadResult", lines: bytes) -> bytes:
    """Return the user's header, or one that names the roles if only that lets the reader find them again.

    The reader may have found the roles by the cells. For example, it ignores a column of row numbers,
    but once the burned rows are gone, that column has gaps and could pass for a weight.
    """
    end_of_sample = lines.find(b"\r\n", SAMPLE_BYTES)
    sample = lines if end_of_sample < 0 else lines[:end_of_sample]
    as_written = escape_formulas(reading.header(), SIGNED_NUMBER)
    with_roles = _with_roles(as_written, reading.role_names())
    needs_roles = not _reads_back(reading, as_written, sample) and _reads_back(reading, with_roles, sample)
    return _line(with_roles if needs_roles else as_written)


def _with_roles(header: list[str], roles: dict[int, str]) -> list[str]:
    """Turn a name such as "km" into "weight (km)". The reader ignores what stands in brackets."""
    renamed = list(header)
    for position, role in roles.items():
        name = header[position]
        if name.casefold() != role:
            renamed[position] = f"{role} ({name})" if name else role
    return renamed


def _reads_back(reading: "ReadResult", header: list[str], sample: bytes) -> bool:
    given = reading.options
    options = Options(
        columns=given.columns,
        id_column=given.id_column,
        failure_rate=given.failure_rate,
        header=1 if given.header == 1 else None,
    )
    try:
        again = read_with_table(BOM_UTF8 + _line(header) + sample, options)
    except InputError:
        return False
    return again.header() == header and again.roles == reading.roles


def _line(cells: list[str]) -> bytes:
    return _lines([[cell] for cell in cells])

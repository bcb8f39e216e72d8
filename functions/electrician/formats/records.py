"""Wires that are already apart: rows or objects, from JSON or from a program."""

import json
import re
import reprlib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import islice
from numbers import Real
from typing import Any

import numpy as np

from ..core.errors import InputError, plural, quote, shorten
from .cells import ROLES, Cells, Typed, text_of
from .columns import Chosen, is_header, locate
from .limits import MAX_CELLS, MAX_DIGITS, MAX_WIRES, check_wire_count, too_large
from .table import is_wire

COMMENT = re.compile(rb"\n[ \t]*(?://|#|```).*")


def read_json(text: bytes, chosen: Chosen) -> Cells:
    _check_json_size(text)
    comments = 0
    if COMMENT.search(text := b"\n" + text):  # a JSON string never goes on to the next line
        text, comments = COMMENT.subn(b"\n", text)
    try:
        # Numbers stay text, so that none is rounded.
        found = json.loads(
            text.decode(), parse_int=str, parse_float=Typed, parse_constant=float, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON at column {error.colno}: {error.msg}", error.lineno - 1) from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply to be a list of wires") from None
    wires = found.get("wires") if isinstance(found, dict) else found
    if not isinstance(wires, list):
        raise InputError('the JSON must be a list of wires, or an object with that list under "wires"')
    cells = read_records(wires, chosen)
    if b"\\u" in text:
        _check_escapes(cells)
    cells.notes.append("not the classic format: read as JSON")
    if comments:
        cells.notes.append(f"skipped {plural(comments, 'comment line')}")
    return cells


def _check_json_size(text: bytes) -> None:
    """Count lists, objects and values before any is built."""
    unescaped = text.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, bytes(set(range(256)) - set(b'"[{,'))), dtype=np.uint8)
    quotes = marks == ord('"')
    marks = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    commas = np.count_nonzero(marks == ord(","))
    if commas > MAX_CELLS or len(marks) - commas > MAX_WIRES + 100:
        raise too_large(
            f"the JSON is past the limit of {MAX_WIRES:,} lists and objects or {MAX_CELLS:,} values"
        )


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"a JSON object has the key {quote(key)} twice")
            seen.add(key)
    return found


def _check_escapes(cells: Cells) -> None:
    for role, column in enumerate(cells.columns):
        try:
            "".join(column).encode()
        except UnicodeEncodeError as error:
            index = next(index for index, text in enumerate(column) if error.object[error.start] in text)
            raise cells.refuse_cell(index, role, "holds half of a surrogate pair") from None


def read_records(source: Iterable[Any], chosen: Chosen) -> Cells:
    records = list(islice(source, MAX_WIRES + 2))
    keys: list[Any]
    first = records[0] if records else ()
    names = (
        [n if isinstance(n, str) else "" for n in first] if isinstance(first, Mapping | list | tuple) else []
    )
    if isinstance(first, Mapping):
        header, shape = names, "an object"
        keys = [list(first)[position] for position in locate(header, len(header), chosen)]
        headers = [key if isinstance(key, str) else "" for key in keys]
    else:
        header = names if is_header(names, chosen) and all(names[2:4]) and not is_wire(names) else []
        width = len(names) if header or chosen else max(4, len(names))
        keys, shape = locate(header or None, width, chosen), f"a list of {width} values"
        headers = [header[position] for position in keys] if header else []
        records = records[bool(header) :]
    if not records:
        raise InputError("the list of wires is empty")
    check_wire_count(len(records))

    cells = Cells([], headers=headers)
    if isinstance(first, Mapping):
        fits = [type(record) is dict or isinstance(record, Mapping) for record in records]
    else:
        fits = [isinstance(record, list | tuple | np.ndarray) and len(record) == width for record in records]
    if not all(fits):
        index = fits.index(False)
        raise cells.refuse(index, f"expected {shape}, found {shorten(reprlib.repr(records[index]))}")
    for role, key in enumerate(keys):
        values = (
            [row.get(key) for row in records] if isinstance(first, Mapping) else [row[key] for row in records]
        )
        if not set(map(type, values)) <= {str, Typed}:
            values = [_cell(cells, index, role, value) for index, value in enumerate(values)]
        cells.columns.append(values)
    return cells


def _cell(cells: Cells, index: int, role: int, value: object) -> str:
    if type(value) is str:
        return value
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal | Real | None):
        raise cells.refuse(index, f"the {ROLES[role]} must be text or a number, not {type(value).__name__}")
    if isinstance(value, int) and value.bit_length() > 4 * MAX_DIGITS:
        raise cells.refuse(index, f"the {ROLES[role]} is past the limit of {MAX_DIGITS:,} digits")
    if type(text := text_of(value)) is Typed and not text[-1].isdigit():
        raise cells.refuse(index, f"the {ROLES[role]} is {'NaN' if 'nan' in text.lower() else 'infinite'}")
    return text

"""Read JSON: a list of wires, JSON Lines, a node-link graph, or a frame in any of pandas' orients."""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from ...common.decoding import without_comments
from ...common.errors import InputError, quote
from ...common.limits import MAX_CELLS, MAX_WIRES, too_large
from ..message_lists import join_names
from ..table import Table
from ..table.cells import Numeral
from .records import LIST_KEYS, IsHeader, columns_table, nested_table, records_table, rows_table
from .unsupported_objects import refuse_unsupported_object, refuse_unsupported_records

BLANKS = re.compile(r"\s*")
ALL_BUT_MARKS = bytes(set(range(256)) - set(b'"[{,'))


def json_table(text: bytes, is_header: IsHeader) -> Table:
    _check_size(text)
    text, notes = without_comments(text)  # safe, since no JSON string spans lines
    documents = _parse(text.decode())
    if len(documents) > 1 or _is_one_wire(documents[0], is_header):
        table = records_table(documents, "JSON Lines")
    elif isinstance(documents[0], list):
        refuse_unsupported_records(documents[0], is_header)
        table = records_table(documents[0], "JSON")
    else:
        table = _table_in(documents[0], is_header)
    return replace(table, notes=(*table.notes, *notes))


def _table_in(document: dict[str, Any], is_header: IsHeader) -> Table:
    refuse_unsupported_object(document, is_header)
    is_split = isinstance(document.get("columns"), list) and isinstance(document.get("data"), list)
    if is_split and "wires" not in document:
        return _split_table(document["data"], document["columns"])

    parts = list(document.values())
    are_lists = all(isinstance(part, list) for part in parts)
    if are_lists and "wires" not in document and is_header(list(document)):
        return columns_table(document, "JSON")
    for key in LIST_KEYS:
        if isinstance(document.get(key), list):
            others = [other for other in document if other != key]
            left_out = f"keys that were not read: {join_names(others)}" if others else ""
            return replace(records_table(document[key], "JSON"), left_out=left_out)
    if len(parts) >= 3 and are_lists:
        return columns_table(document, "JSON")
    if parts and all(isinstance(part, dict) for part in parts):
        return nested_table(document, "JSON", is_header)
    under = 'under "wires", "edges" or "links"'
    raise InputError(f"the JSON must be a table, a list of wires, or an object with that list {under}")


def _split_table(rows: list[Any], names: list[Any]) -> Table:
    are_positions = names == [str(position) for position in range(len(names))]
    return records_table(rows, "JSON") if are_positions else rows_table(rows, "JSON", names)


def _is_one_wire(document: Any, is_header: IsHeader) -> bool:
    """Tell whether the document is a single line of JSON Lines."""
    if not isinstance(document, dict) or any(isinstance(document.get(key), list) for key in LIST_KEYS):
        return False
    holds_values = any(isinstance(part, str) for part in document.values())
    return holds_values and is_header(list(document))


def _parse(text: str) -> list[Any]:
    """Parse the documents in the text. There is one, unless it is JSON Lines."""
    # Numbers stay text, so that none is rounded.
    decoder = json.JSONDecoder(parse_int=str, parse_float=Numeral, object_pairs_hook=_object)
    documents = []
    offset = _after_blanks(text, 0)
    try:
        while offset < len(text):
            document, offset = decoder.raw_decode(text, offset)
            documents.append(document)
            offset = _after_blanks(text, offset)
            if offset < len(text) and text[offset] not in "[{":
                raise json.JSONDecodeError("Extra data", text, offset)
    except json.JSONDecodeError as error:
        raise InputError(f"not valid JSON at column {error.colno}: {error.msg}", error.lineno) from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply to be a list of wires") from None
    return documents


def _after_blanks(text: str, offset: int) -> int:
    blanks = BLANKS.match(text, offset)
    return blanks.end() if blanks else offset


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"a JSON object has the key {quote(key)} twice")
            seen.add(key)
    return found


def _check_size(text: bytes) -> None:
    """Count lists, objects and values before any is built."""
    unescaped = text.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, ALL_BUT_MARKS), dtype=np.uint8)
    is_quote = marks == ord('"')
    structure = marks
    if is_quote.any():
        is_in_string = np.logical_xor.accumulate(is_quote) | is_quote
        structure = marks[~is_in_string]
    commas = np.count_nonzero(structure == ord(","))
    containers = len(structure) - commas
    if commas > MAX_CELLS or containers > MAX_WIRES + 100:
        limits = f"{MAX_WIRES:,} lists and objects or {MAX_CELLS:,} values"
        raise too_large(f"the JSON is past the limit of {limits}")

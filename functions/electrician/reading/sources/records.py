"""Read wires from parsed JSON or Python values: rows, objects, named tuples or columns."""

import re
import reprlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import Any

import numpy as np

from ...common.errors import InputError, quote, shorten
from ...common.limits import MAX_CELLS, MAX_COLUMNS, MAX_WIRES, check_wire_count, too_large
from ..table import Table
from ..table.grid import ColumnGrid
from ..table.row_checks import is_whole_number

IsHeader = Callable[[Sequence[str]], bool]
"""A test of whether names are a header. It decides which keys are the columns, where nothing else does."""

LIST_KEYS = ("wires", "edges", "links", "data")
ROW_TYPES = (list, tuple, np.ndarray)


def records_table(source: Iterable[Any], form: str) -> Table:
    records = list(islice(source, MAX_WIRES + 2))
    if not records:
        raise InputError("the list of wires is empty")
    check_wire_count(len(records) - 1)  # one may be a header
    if isinstance(records[0], Mapping):
        return _objects_table(records, form)
    table = rows_table(records, form)
    fields = getattr(records[0], "_fields", None)
    if fields is None:
        return replace(table, notes=_warn_multigraph_keys(records))
    return replace(table, names=_with_keyword_restored(fields), is_named_tuples=True)


def rows_table(rows: list[Any], form: str, names: Sequence[object] | None = None) -> Table:
    width = _width(rows) if names is None else len(names)
    fits = [_is_row(row) and len(row) == width for row in rows]
    _require(rows, fits, f"a list of {width} values")
    columns = [partial(_items, rows, position) for position in range(width)]
    return Table(form, ColumnGrid(len(rows), columns), names=None if names is None else names_of(names))


def columns_table(columns: Mapping[Any, Any], form: str) -> Table:
    """Make a table from a list or an array for each column name."""
    names = names_of(columns)
    sizes = [len(column) for column in columns.values()]
    for name, size in zip(names, sizes, strict=True):
        if size != sizes[0]:
            raise InputError(
                f"column {quote(name)} has {size:,} values, but {quote(names[0])} has {sizes[0]:,}"
            )
    getters = [column.__getitem__ for column in columns.values()]
    return Table(form, ColumnGrid(max(sizes, default=0), getters), names=names, names_as_given=list(columns))


def nested_table(outer: Mapping[Any, Mapping[Any, Any]], form: str, is_header: IsHeader) -> Table:
    """Make a table from {column: {row: value}} or {row: {column: value}}. pandas writes both."""
    inner_keys = keys_of(list(outer.values()))
    if _outer_keys_are_rows(names_of(outer), names_of(inner_keys), is_header):
        table, row_keys = records_table(outer.values(), form), names_of(outer)
    else:
        table, row_keys = _keyed_columns_table(outer, form), names_of(inner_keys)
    are_numbers = all(map(is_whole_number, row_keys))
    if are_numbers and list(row_keys) != sorted(row_keys, key=int):
        return replace(table, notes=("the wires are numbered as they come, not in the order of their keys",))
    return table


def _outer_keys_are_rows(outer: Sequence[str], inner: Sequence[str], is_header: IsHeader) -> bool:
    if is_header(outer) or is_header(inner):
        return not is_header(outer)
    outer_are_numbers = all(key.isdigit() for key in outer)
    inner_are_numbers = all(key.isdigit() for key in inner)
    if outer_are_numbers != inner_are_numbers:
        return outer_are_numbers
    return len(outer) > len(inner)


def _keyed_columns_table(columns: Mapping[Any, Mapping[Any, Any]], form: str) -> Table:
    rows = dict.fromkeys(chain.from_iterable(columns.values()))
    if len(rows) * len(columns) > MAX_CELLS:
        raise too_large(f"the table is past the limit of {MAX_CELLS:,} values")
    return columns_table({name: list(map(column.get, rows)) for name, column in columns.items()}, form)


def names_of(keys: Iterable[object]) -> tuple[str, ...]:
    return tuple(str(key).strip() for key in keys)


def keys_of(objects: Sequence[Mapping[Any, Any]]) -> list[Any]:
    """Return the keys of the first object, and then those that later ones add, up to the limit."""
    first = objects[0] if objects else {}
    every_key = dict.fromkeys(chain.from_iterable(objects))
    return list(islice(every_key, max(len(first), MAX_COLUMNS)))


def fields_at(objects: Sequence[Mapping[Any, Any]], key: object, span: slice) -> list[object]:
    return [record.get(key) for record in objects[span]]


def _objects_table(objects: list[Any], form: str) -> Table:
    fits = [type(record) is dict or isinstance(record, Mapping) for record in objects]
    _require(objects, fits, "an object")
    keys = keys_of(objects)
    grid = ColumnGrid(len(objects), [partial(fields_at, objects, key) for key in keys])
    return Table(form, grid, names=names_of(keys), names_as_given=keys, names_of_first_record=len(objects[0]))


def _warn_multigraph_keys(rows: list[Any]) -> tuple[str, ...]:
    """Warn if the third values of plain tuples look like a multigraph's keys, and not like reliabilities."""
    if type(rows[0]) is not tuple or len(rows[0]) != 4:
        return ()
    seen: Counter[str] = Counter()
    for a, b, third, _ in rows:
        ends = repr((a, b))
        if type(third) is not int or third != seen[ends]:
            return ()
        seen[ends] += 1
    if max(seen.values()) == 1:
        return ()
    warning = "the third values were read as reliabilities, but they look like a multigraph's keys"
    return (f"{warning}; if they are, pass the graph or its edges(…) without making a list of them",)


def _width(rows: list[Any]) -> int:
    """Return the width that rows should have. It is 3, for one weight, only if every row has 3 values."""
    is_smallest_matrix = len(rows) == 2 and all(_is_row(row) and len(row) == 2 for row in rows)
    if is_smallest_matrix:
        return 2
    if all(_is_row(row) and len(row) == 3 for row in rows):
        return 3
    return max(4, len(rows[0])) if _is_row(rows[0]) else 4


def _is_row(record: object) -> bool:
    return isinstance(record, ROW_TYPES) and getattr(record, "ndim", 1) == 1


def _items(rows: list[Any], position: int, span: slice) -> list[object]:
    return [row[position] for row in rows[span]]


def _require(records: list[Any], fits: list[bool], shape: str) -> None:
    if not all(fits):
        index = fits.index(False)
        raise InputError(f"wire {index + 1}: expected {shape}, found {shorten(reprlib.repr(records[index]))}")


def _with_keyword_restored(fields: Sequence[str]) -> tuple[str, ...]:
    """Restore the field "from". That is a keyword, so pandas' itertuples calls it _0 or _1."""
    names = list(fields)
    if "to" in names[1:]:
        before_to = names.index("to") - 1
        if re.fullmatch("_[0-9]+", names[before_to]):
            names[before_to] = "from"
    return tuple(names)

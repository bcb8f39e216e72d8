"""Read tables from pandas, polars and Arrow, dicts of columns, and numpy arrays.

Each library is known by its methods, so that none is imported.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.errors import InputError, quote
from ...common.options import Options
from ..table import Table
from ..table.grid import ColumnGrid
from .records import LIST_KEYS, IsHeader, columns_table, names_of, nested_table, records_table
from .unsupported_objects import refuse_unsupported_object

NUMERIC = "iuf"


class _Series:
    """A column of any of those libraries. A slice of it is an array of numbers, or a list."""

    def __init__(self, column: Any) -> None:
        self.column = column

    def __len__(self) -> int:
        return len(self.column)

    def __getitem__(self, span: slice) -> Sequence[object] | NDArray[Any]:
        try:
            return self._values(span)
        except BaseException as error:
            # A panic in polars' Rust is no Exception, and its class need not be imported.
            if not isinstance(error, OverflowError | ValueError) and "Panic" not in type(error).__name__:
                raise
        # Such as a date past the year 9999. That matters only if the column is read.
        return [_Unreadable()] * len(range(len(self))[span])

    def _values(self, span: slice) -> Sequence[object] | NDArray[Any]:
        if hasattr(self.column, "iloc"):
            return _from_pandas(self.column.iloc[span])
        if hasattr(self.column, "to_pylist"):
            return _from_arrow(self.column[span])
        if hasattr(self.column, "null_count"):
            return _from_polars(self.column[span])
        values: Sequence[object] | NDArray[Any] = self.column[span]
        return values


class _Unreadable:
    def __str__(self) -> str:
        return "(out of Python's range)"


def frame_table(value: Any, options: Options, is_header: IsHeader) -> Table | None:
    """Return the table in a frame, a dict or an array. Return None for any other value."""
    if isinstance(value, np.ndarray):
        return _array_table(value, options)
    if isinstance(value, Mapping):
        return _mapping_table(value, is_header)
    kind = type(value)
    if hasattr(kind, "collect") and hasattr(kind, "columns"):
        raise InputError("a lazy frame holds no values yet; pass what its collect() gives")
    if hasattr(kind, "iloc") and hasattr(kind, "itertuples"):
        return _pandas_table(value, options, is_header)
    if hasattr(kind, "get_columns"):
        return _table_of(value.columns, value.get_columns(), len(value))
    if hasattr(kind, "column_names"):
        return _table_of(value.column_names, value.columns, len(value))
    return None


def _mapping_table(mapping: Mapping[Any, Any], is_header: IsHeader) -> Table:
    refuse_unsupported_object(mapping, is_header)
    if mapping and all(isinstance(part, Mapping) for part in mapping.values()):
        return nested_table(mapping, "columns", is_header)
    for key in LIST_KEYS:  # as in what networkx's node_link_data gives
        if isinstance(mapping.get(key), list) and not is_header(names_of(mapping)):
            return records_table(mapping[key], "rows")
    return columns_table({name: _as_series(name, column) for name, column in mapping.items()}, "columns")


def _pandas_table(frame: Any, options: Options, is_header: IsHeader) -> Table:
    """Return a pandas frame as a table. Each named level of the index becomes a last column."""
    names = list(frame.columns)
    columns = [_unwrapped(column) for _, column in frame.items()]
    if len(frame) == len(names) and _index_holds_places(frame, options, is_header):
        labels = list(frame.index) if options.matrix else names
        return replace(_table_of(labels, columns, len(frame)), has_same_names_for_rows=True)
    has_names = not _are_positions(names)
    for level, name in enumerate(frame.index.names):
        if has_names and name is not None and not any(_are_same([name], [other]) for other in names):
            names.append(name)
            columns.append(frame.index.get_level_values(level).to_series())
    return _table_of(names, columns, len(frame))


def _index_holds_places(frame: Any, options: Options, is_header: IsHeader) -> bool:
    """Tell whether a square frame is labelled like a matrix. Refuse it if a missing label hides that."""
    top, side = list(frame.columns), list(frame.index)
    if options.matrix and not _are_positions(side):
        _refuse_missing_label(frame.index, "index")
        return True
    if _are_positions(top):
        return False
    try:
        return top == side
    except (TypeError, ValueError):  # pandas.NA is neither equal to a label nor different from it
        if options.columns or is_header(names_of(top)):
            return False
    _refuse_missing_label(frame.index, "index")
    _refuse_missing_label(frame.columns, "columns")
    return False


def _refuse_missing_label(labels: Any, axis: str) -> None:
    is_missing = np.any([labels.get_level_values(level).isna() for level in range(labels.nlevels)], axis=0)
    if is_missing.any():
        fault = f"label {is_missing.argmax() + 1} in the {axis} of this square frame is missing"
        raise InputError(fault, hint="a matrix needs a label for each place")


def _are_same(labels: Sequence[object], others: Sequence[object]) -> bool:
    try:
        return list(labels) == list(others)
    except (TypeError, ValueError):  # such as pandas.NA, whose comparisons are neither true nor false
        return False


def _are_positions(labels: Sequence[object]) -> bool:
    return _are_same(labels, range(len(labels)))


def _unwrapped(series: Any) -> Any:
    """Return a pandas column of numpy's numbers as an array, which is far quicker to slice."""
    if not isinstance(series.dtype, np.dtype) or series.dtype.kind not in NUMERIC:
        return series
    array = series.to_numpy()
    is_missing = np.isnan(array)
    return np.ma.masked_array(array, is_missing) if is_missing.any() else array


def _table_of(names: Sequence[object], columns: Sequence[Any], size: int) -> Table:
    grid = ColumnGrid(size, [_Series(column).__getitem__ for column in columns])
    names_from_polars = [f"column_{position}" for position in range(len(names))]
    if _are_positions(names) or _are_same(names, names_from_polars):
        return Table("a data frame", grid)
    return Table("a data frame", grid, names=names_of(names), names_as_given=names)


def _array_table(array: NDArray[Any], options: Options) -> Table:
    fields = array.dtype.names
    if fields and array.ndim == 1:
        grid = ColumnGrid(len(array), [array[name].__getitem__ for name in fields])
        has_default_names = all(name == f"f{position}" for position, name in enumerate(fields))
        return Table("a structured array", grid, names=None if has_default_names else names_of(fields))
    is_smallest_matrix = options.matrix and array.shape == (2, 2)
    if array.ndim != 2 or (array.shape[1] < 3 and not is_smallest_matrix):
        raise InputError(f"an array of wires has the shape (n, 4), (n, 3) or (n, n), not {array.shape}")
    rows = np.asarray(array) if isinstance(array, np.matrix) else array
    columns = [partial(_array_column, rows, position) for position in range(rows.shape[1])]
    is_plain = type(rows) is np.ndarray and rows.dtype.kind in NUMERIC
    return Table("an array", ColumnGrid(len(rows), columns, array=rows if is_plain else None))


def _array_column(rows: NDArray[Any], position: int, span: slice) -> NDArray[Any]:
    return rows[span, position]


def _as_series(name: object, column: Any) -> _Series:
    is_sequence = hasattr(column, "__len__") and hasattr(column, "__getitem__")
    if not is_sequence or isinstance(column, str | bytes | Mapping) or getattr(column, "ndim", 1) != 1:
        raise InputError(f"column {quote(str(name))} must be a list of values, not {type(column).__name__}")
    is_of_a_library = (
        isinstance(column, np.ndarray) or hasattr(column, "iloc") or hasattr(column, "null_count")
    )
    return _Series(column if is_of_a_library else list(column))


def _from_pandas(series: Any) -> Sequence[object] | NDArray[Any]:
    is_missing = series.isna().to_numpy()
    if series.dtype.kind in NUMERIC and not is_missing.any():
        return np.asarray(series.to_numpy())
    # tolist would widen a float32, and so change its shortest decimal.
    values = list(series.to_numpy()) if series.dtype.kind == "f" else series.tolist()
    for index in np.flatnonzero(is_missing).tolist():
        values[index] = None
    return values


def _from_polars(series: Any) -> Sequence[object] | NDArray[Any]:
    is_too_wide_for_numpy = "128" in str(series.dtype)
    is_numeric = series.dtype.is_float() or series.dtype.is_integer()
    if is_numeric and not is_too_wide_for_numpy:
        return np.ma.masked_array(series.fill_null(0).to_numpy(), series.is_null().to_numpy())
    return list(series.to_list())


def _from_arrow(array: Any) -> Sequence[object] | NDArray[Any]:
    if str(array.type).startswith(("int", "uint", "float", "double")):
        is_missing = array.is_null().to_numpy(zero_copy_only=False)
        return np.ma.masked_array(array.fill_null(0).to_numpy(zero_copy_only=False), is_missing)
    return list(array.to_pylist())

"""The first stage sends a file or a value to the source that can read it.

The modules for workbooks are imported only when needed, since their libraries are slow to load.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..common.errors import InputError, quote
from ..common.limits import MAX_COLUMNS, MAX_LINES, MAX_WIRES, too_large
from ..common.options import Options
from .choosing.which_delimiter import DetectedDelimiter, choose_delimiter, without_tab_runs
from .layout.matching import has_place_names, is_header
from .message_lists import join_names
from .sources import delimited
from .sources.dimacs import dimacs_table
from .sources.frames import frame_table
from .sources.graphs import graph_table
from .sources.json_text import json_table
from .sources.one_line import one_line_table
from .sources.records import records_table
from .sources.signatures import refuse_unsupported_text, starts_as_json
from .sources.sparse import sparse_table
from .sources.unsupported_text import more_specific_error
from .table import Table
from .table.row_checks import Texts


@contextmanager
def opened_text(text: bytes, options: Options) -> Iterator[Table]:
    """Yield the table in a text. If it is then refused, raise a more specific error where there is one."""
    if options.header and not starts_as_json(text):
        text = delimited.without_lines_above(text, options.header)
    may_be_unsupported = not starts_as_json(text) and not options.delimiter
    if may_be_unsupported:
        refuse_unsupported_text(text)
    try:
        yield _table_of_text(text, options)
    except InputError as refusal:
        may_be_no_table = may_be_unsupported and refusal.code != "too_large"
        raise (more_specific_error(text, refusal) if may_be_no_table else refusal) from None


@contextmanager
def opened_workbook(data: bytes, options: Options) -> Iterator[Table]:
    """Yield the table in the chosen sheet. If it is then refused, name that sheet and the others."""
    from .choosing.which_sheet import choose_sheet
    from .sources.sheets import sheet_table
    from .sources.workbook import open_workbook

    sheets = open_workbook(data)
    choice = choose_sheet(sheets, options)
    others = join_names([other.name for other in sheets if other is not choice.sheet], 6)
    scope = f"in sheet {quote(choice.sheet.name)}" + (f"; other sheets: {others}" if others else "")
    scope = "; ".join([scope, *choice.notes])
    try:
        table = sheet_table(choice.sheet, sheets, was_chosen=bool(options.sheet), notes=choice.notes)
        del sheets, choice  # they hold the unpacked file, which the later stages do not need
        yield table
    except InputError as refusal:
        refusal.add_location(scope)
        raise


def table_of_value(value: Any, options: Options) -> Table:
    """Return the table in a Python value."""
    table = (
        sparse_table(value, options)
        or graph_table(value)
        or frame_table(value, options, partial(_is_header, options))
        or _table_of_rows(value)
    )
    return replace(table, is_python_value=True)


def _table_of_rows(value: Any) -> Table:
    is_file = isinstance(value, str | bytes | bytearray) or hasattr(value, "read")
    if is_file or not isinstance(value, Iterable):
        expected = "expected a table, a graph or rows of (a, b, r, p)"
        raise InputError(f"{expected}; a file goes through electrician.read first")
    return records_table(value, "rows")


def check_line_count(text: bytes) -> None:
    line_ends = np.count_nonzero(np.frombuffer(text, dtype=np.uint8) == ord("\n"))  # quicker than count
    if line_ends > MAX_LINES and not starts_as_json(text):
        raise too_large(f"the file is past the limit of {MAX_WIRES:,} wires or {MAX_LINES:,} lines")


def _table_of_text(text: bytes, options: Options) -> Table:
    if starts_as_json(text):
        return json_table(text, partial(_is_header, options))

    may_be_special = not options.delimiter and not options.header
    table = one_line_table(text) if may_be_special and _fit_four_columns(options) else None
    if table:
        return table
    delimited.check_line_lengths(text)
    table = dimacs_table(text, columns_are_chosen=bool(options.columns)) if may_be_special else None
    return table or _delimited(text, options)


def _is_header(options: Options, names: Texts) -> bool:
    return is_header(names[:MAX_COLUMNS], options) or has_place_names(names[:MAX_COLUMNS])


def _fit_four_columns(options: Options) -> bool:
    return all(re.fullmatch("#?0*[1-4]", choice) for choice in options.columns or ())


def _delimited(text: bytes, options: Options) -> Table:
    text, declared = delimited.declared_delimiter(text)
    if delimiter := options.delimiter_char or declared:
        chosen = DetectedDelimiter(delimiter)
    else:
        # A sample starts at the first filled line, and that is where a chosen header now stands.
        for_samples = replace(options, header=1) if options.header else options
        text = without_tab_runs(text, for_samples)
        chosen = choose_delimiter(text, for_samples)
    table = delimited.delimited_table(text, chosen.delimiter)
    return replace(table, notes=(*chosen.notes, *table.notes))

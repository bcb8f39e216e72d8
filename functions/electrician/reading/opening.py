"""The first stage: which source a file or a value goes to.

The workbooks are imported only when one comes, since their libraries are slow to load.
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
from .choosing.which_separator import Chosen, choose_separator, without_tab_runs
from .layout.matching import is_header, names_places
from .sources import delimited
from .sources.dimacs import dimacs_table
from .sources.frames import frame_table
from .sources.graphs import graph_table
from .sources.json_text import json_table
from .sources.lookalikes import truer_refusal
from .sources.one_line import one_line_table
from .sources.records import records_table
from .sources.signatures import refuse_foreign_text, starts_as_json
from .sources.sparse import sparse_table
from .table import Table
from .table.shapes import Texts
from .wording import listing


@contextmanager
def opened_text(text: bytes, options: Options) -> Iterator[Table]:
    """If the table is refused meanwhile, a form that only passed for one is named."""
    if options.header and not starts_as_json(text):
        text = delimited.without_lines_above(text, options.header)
    may_be_foreign = not starts_as_json(text) and not options.delimiter
    if may_be_foreign:
        refuse_foreign_text(text)
    try:
        yield _table_of_text(text, options)
    except InputError as refusal:
        may_be_no_table = may_be_foreign and refusal.code != "too_large"
        raise (truer_refusal(text, refusal) if may_be_no_table else refusal) from None


@contextmanager
def opened_workbook(data: bytes, options: Options) -> Iterator[Table]:
    """If the table is refused meanwhile, its sheet and the others are named."""
    from .choosing.which_sheet import choose_sheet
    from .sources.sheets import sheet_table
    from .sources.workbook import open_workbook

    sheets = open_workbook(data)
    choice = choose_sheet(sheets, options)
    others = listing([other.name for other in sheets if other is not choice.sheet], 6)
    scope = f"in sheet {quote(choice.sheet.name)}" + (f"; other sheets: {others}" if others else "")
    scope = "; ".join([scope, *choice.notes])
    try:
        table = sheet_table(choice.sheet, sheets, was_chosen=bool(options.sheet), notes=choice.notes)
        del sheets, choice  # they hold the unpacked file, which the later stages do not need
        yield table
    except InputError as refusal:
        refusal.narrow_to(scope)
        raise


def table_of_value(value: Any, options: Options) -> Table:
    """From what a program holds."""
    table = (
        sparse_table(value, options.missing)
        or graph_table(value)
        or frame_table(value, partial(_names_columns, options))
    )
    if table is not None:
        return table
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
        return json_table(text, partial(_names_columns, options))

    may_be_special = not options.delimiter and not options.header
    table = one_line_table(text) if may_be_special and _fit_four_columns(options) else None
    if table:
        return table
    delimited.check_line_lengths(text)
    table = dimacs_table(text, columns_are_chosen=bool(options.columns)) if may_be_special else None
    return table or _delimited(text, options)


def _names_columns(options: Options, names: Texts) -> bool:
    return is_header(names[:MAX_COLUMNS], options) or names_places(names[:MAX_COLUMNS])


def _fit_four_columns(options: Options) -> bool:
    return all(re.fullmatch("#?0*[1-4]", choice) for choice in options.columns or ())


def _delimited(text: bytes, options: Options) -> Table:
    text, declared = delimited.declared_separator(text)
    if separator := options.separator or declared:
        chosen = Chosen(separator)
    else:
        # A sample starts at the first filled line, and that is where a chosen header now stands.
        for_samples = replace(options, header=1) if options.header else options
        text = without_tab_runs(text, for_samples)
        chosen = choose_separator(text, for_samples)
    table = delimited.delimited_table(text, chosen.separator)
    return replace(table, notes=(*chosen.notes, *table.notes))

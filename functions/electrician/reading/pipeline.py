"""The reader's stages: a source gives a Table, rules give a Layout, and conversion gives Wires."""

from dataclasses import replace

from ..common import budget
from ..common.errors import InputError
from ..common.options import Options
from . import classic
from .choosing.which_columns import ask_for_columns
from .layout import find_layout
from .layout.description import how_it_was_read, layout_warnings, warn_failure_rate
from .layout.model import Layout
from .layout.rows import RowSelection, select_rows
from .result import ReadResult
from .table import Table
from .values import convert


def read_table(table: Table, options: Options) -> ReadResult:
    layout = find_layout(table, options)
    if options.strict and not layout.looks_classic:
        raise InputError(classic.NO_COUNT, 1)
    if layout.question:
        raise ask_for_columns(layout)
    selection = select_rows(layout)
    if not table.is_plain_text:
        budget.check_slow_wires(len(selection.rows), "this form of file")
    converted = convert(layout, selection)

    wires = replace(
        converted.wires,
        notes=_notes(layout, selection) + converted.wires.notes,
        failure_rate=options.failure_rate,
        columns=None if layout.table.is_matrix else tuple(map(layout.lookup.choice_of, layout.roles)),
    )
    return ReadResult(wires.for_objective(options.cheapest), layout, selection.rows, converted.rows)


def _notes(layout: Layout, selection: RowSelection) -> tuple[str, ...]:
    table = layout.table
    warnings = (*table.notes, *layout_warnings(layout), *selection.notes)
    # A title or a comment violates the classic limits too, but has a note of its own.
    if layout.looks_classic and table.limit_violation and not warnings:
        warnings = (table.limit_violation,)
    return (*how_it_was_read(layout), *warn_failure_rate(layout), *table.decoding_notes, *warnings)

"""The reader's stages: a source gives a Table, rules give a Layout, and conversion gives Wires."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ..common import budget
from ..common.advice import as_flags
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
from .values.callers_nodes import callers_nodes


def read_table(table: Table, options: Options) -> ReadResult:
    layout = find_layout(table, options)
    if options.strict and not layout.looks_classic:
        raise InputError(classic.NO_COUNT, 1)
    if layout.question:
        raise ask_for_columns(layout)
    with _offering_matrix(layout):
        selection = select_rows(layout)
        if not table.is_plain_text:
            budget.check_slow_wires(len(selection.rows), "this form of file")
        converted = convert(layout, selection)

    wires = replace(
        converted.wires,
        notes=_notes(layout, selection) + converted.wires.notes,
        failure_rate=options.failure_rate,
        columns=None if layout.table.is_matrix else tuple(map(layout.lookup.choice_of, layout.roles)),
        callers_nodes=callers_nodes(table, layout, converted) if table.is_python_value else None,
        note_if_cheapest=_note_if_cheapest(layout),
    )
    return ReadResult(wires.for_objective(options.cheapest), layout, selection.rows, converted.rows)


@contextmanager
def _offering_matrix(layout: Layout) -> Iterator[None]:
    """If a table that may be a matrix fails as a list, offer the options that read it as a matrix."""
    try:
        yield
    except InputError as refusal:
        if layout.as_matrix and refusal.code == "bad_input":
            refusal.advice = layout.as_matrix
            refusal.set_option_formatter(as_flags)
        raise


def _notes(layout: Layout, selection: RowSelection) -> tuple[str, ...]:
    table = layout.table
    warnings = (*table.notes, *layout_warnings(layout), *selection.notes)
    # A title or a comment violates the classic limits too, but has a note of its own.
    if layout.looks_classic and table.limit_violation and not warnings:
        warnings = (table.limit_violation,)
    return (*how_it_was_read(layout), *warn_failure_rate(layout), *table.decoding_notes, *warnings)


def _note_if_cheapest(layout: Layout) -> str | None:
    """Return the first note as it reads with `cheapest`, which the library learns only after reading."""
    if not layout.has_one_weight or layout.options.cheapest:
        return None
    (note,) = how_it_was_read(replace(layout, options=replace(layout.options, cheapest=True)))
    return note

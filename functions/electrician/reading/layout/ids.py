"""Rules that find the column of ids, which names the wires."""

from collections import Counter
from dataclasses import replace

from ...common.advice import Advice
from ...common.errors import InputError, quote
from ...common.notes import Note
from ..message_lists import join_names
from ..table.row_checks import filled
from .model import Layout
from .names import IDS, normalize_header
from .row_names import ROW_NAMES


def chosen_ids(layout: Layout) -> Layout:
    """Take the column of ids from the option `id_column`, whatever its cells hold."""
    choice = layout.options.id_column
    if choice is None:
        return layout
    if layout.table.is_matrix:
        return layout.with_note(f"the id column {quote(choice)} was not used: a matrix has no such column")
    found = layout.lookup.columns_for(choice)
    if len(found) == 1:
        return replace(layout, id_column=found[0])
    how_many = "more than one" if found else "no"
    fault = f"{how_many} column is called {quote(choice)}, which was given for the ids"
    raise InputError(fault, hint=f"the columns: {join_names(layout.lookup.labels())}")


def find_ids(layout: Layout) -> Layout:
    """Find the column of ids: it has an id's name, and a different value in each row."""
    if layout.id_column is not None:
        return layout
    names = [normalize_header(name) for name in layout.names or ()]
    named = [names.index(wanted) for wanted in [*IDS, normalize_header(ROW_NAMES)] if wanted in names]
    faults = {position: _fault_in(layout, position) for position in named if position not in layout.roles}
    for position, fault in faults.items():
        if fault is None:
            return replace(layout, id_column=position)
    for position, fault in faults.items():
        if names[position].endswith("id"):  # a column such as "line" or "name" is often meant to repeat
            fact = f"the column {quote(layout.name_of(position))} does not name the wires, since {fault}"
            advice = Advice({"id_column": layout.lookup.choice_of(position)}, effect="uses it all the same")
            return layout.with_note(Note(fact, advice=advice))
    return layout


def _fault_in(layout: Layout, position: int) -> str | None:
    """Say why the column's first cells cannot be ids."""
    wires = [row.cells for row in layout.body if len(row.cells) > position and len(filled(row.cells)) > 2]
    counts = Counter(cells[position] for cells in wires if cells != layout.names)
    if "" in counts:
        return "one of its cells is empty"
    return next((f"{quote(name)} is repeated" for name, count in counts.items() if count > 1), None)

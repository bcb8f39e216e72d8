"""Warn about rows that a column such as `in_service` marks as off. They are read like the others."""

import numpy as np

from ...common.errors import plural, quote
from ...common.limits import MAX_COLUMNS
from ..layout.names import STATES, STATES_IN_REVERSE, normalize_header
from ..table.cells import as_cells
from ..table.factorize import factorize
from .picked import PickedColumns

NO = {"0", "00", "false", "f", "no", "n", "falsch", "nein"}
YES = {"1", "10", "true", "t", "yes", "y", "wahr", "ja"}
OFF = {"off", "out", "outofservice", "offline", "inactive", "disabled", "disconnected", "down"}
RETIRED_OR_PLANNED = {"retired", "decommissioned", "abandoned", "planned", "proposed", "underconstruction"}
MAX_STATES = 100


def warn_inactive_rows(picked: PickedColumns) -> list[str]:
    layout = picked.layout
    for position, name in enumerate((layout.names or ())[:MAX_COLUMNS]):
        if normalize_header(name) in STATES | STATES_IN_REVERSE and position not in layout.roles:
            note = _warn_column(picked, position, name)
            if note:
                return [note]
    return []


def _warn_column(picked: PickedColumns, position: int, name: str) -> str:
    cells = as_cells(picked.layout.table.grid.column(position, picked.rows)).texts
    states = factorize(cells)
    if len(states.distinct) > MAX_STATES:
        return ""
    words = [normalize_header(state) for state in states.distinct]
    meaning_off = (YES if normalize_header(name) in STATES_IN_REVERSE else NO) | OFF | RETIRED_OR_PLANNED
    if "closed" in words:  # an open switch is off, but so is a closed pipe: the rarer is likelier
        counts = np.bincount(states.numbers)
        closed_are_most = counts[words.index("closed")] * 2 >= len(cells)
        meaning_off |= {"open" if closed_are_most else "closed"}
    off = np.flatnonzero(np.array([word in meaning_off for word in words])[states.numbers])
    if not len(off):
        return ""
    first = f"{picked.where(int(off[0]))} ({quote(cells[int(off[0])])})"
    marks = f"column {quote(name)} seems to mark {plural(len(off), 'row')} as off, first {first}"
    return f"{marks}, but every row was read; remove those that do not count"

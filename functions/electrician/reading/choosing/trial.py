"""Trying the real reader on the first rows of a table."""

from dataclasses import dataclass, replace

from ...core.errors import InputError
from ...core.wires import Wires
from ..layout import find_layout
from ..layout.model import Layout
from ..layout.rows import select_rows
from ..limits import FULL
from ..options import Options
from ..table import Table
from ..values import convert


@dataclass(frozen=True, eq=False)
class Trial:
    """How far the reader got."""

    layout: Layout | None = None
    wires: Wires | None = None


def try_first_rows(table: Table, options: Options) -> Trial:
    """A bad row or two say nothing against a table, and nor does a count, since the rest is not here."""
    try:
        layout = find_layout(table, replace(options, skip_bad_rows=True))
    except InputError:
        return Trial()
    if layout.doubt:
        return Trial(layout)
    uncounted = replace(layout, count=None)
    try:
        return Trial(layout, convert(uncounted, select_rows(uncounted), FULL).wires)
    except InputError:
        return Trial(layout)

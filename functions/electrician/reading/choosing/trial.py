"""Try the reader on a table, to test a guess."""

from dataclasses import dataclass, replace

from ...common.errors import InputError
from ...common.options import Options
from ...core.wires import Wires
from ..layout import find_layout
from ..layout.model import Layout
from ..layout.rows import select_rows
from ..table import Table
from ..values import convert


@dataclass(frozen=True, eq=False)
class Trial:
    """How far the reader got. A few bad rows do not count against a guess."""

    layout: Layout | None = None
    wires: Wires | None = None
    left_out_rows: bool = False

    @property
    def is_matrix(self) -> bool:
        return self.layout is not None and self.layout.table.is_matrix


def try_all_rows(table: Table, options: Options) -> Trial:
    return _try(table, options, has_all_rows=True)


def try_first_rows(table: Table, options: Options) -> Trial:
    """Try a table that holds only the file's first rows, so that its count cannot be checked."""
    return _try(table, options, has_all_rows=False)


def _try(table: Table, options: Options, has_all_rows: bool) -> Trial:
    try:
        layout = find_layout(table, replace(options, skip_bad_rows=True))
    except InputError:
        return Trial()
    if layout.question:
        return Trial(layout)
    tried = layout if has_all_rows else replace(layout, count=None)
    try:
        selection = select_rows(tried)
        wires = convert(tried, selection).wires
    except InputError:
        return Trial(layout)
    return Trial(layout, wires, left_out_rows=len(wires) < len(selection.rows))

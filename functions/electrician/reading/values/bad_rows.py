"""Report rows that cannot be wires: as an error that names the first, or in a note that they are skipped."""

from dataclasses import dataclass

import numpy as np

from ...common.advice import Advice
from ...common.arrays import Ints, Mask
from ...common.errors import InputError, plural
from ...common.notes import Note
from ...common.texts import TextList
from ..layout.advice import advice_on_delimiter, advice_on_header
from ..message_lists import MAX_SHOWN, join_first
from ..table.cells import Cells
from ..table.grid import RowGrid
from ..table.number_formats import UNCALCULATED
from ..table.row_checks import width_of
from .picked import Fault, PickedColumns


@dataclass(frozen=True, eq=False)
class BadRows:
    picked: PickedColumns
    faults: list[Fault]
    """Where a row has several, the first counts."""
    indices: Ints

    @classmethod
    def among(cls, picked: PickedColumns, faults: list[Fault]) -> "BadRows":
        is_bad = np.logical_or.reduce([fault.rows for fault in faults])
        return cls(picked, faults, np.flatnonzero(is_bad))

    def __len__(self) -> int:
        return len(self.indices)

    @property
    def are_most(self) -> bool:
        return len(self) > len(self.picked) / 2

    def refusal(self) -> InputError:
        first, others = int(self.indices[0]), len(self) - 1
        fault = self._fault_of(first)
        message = fault.describe(first)
        if others and fault.rows[self.indices].all():
            message += f", as in {plural(others, 'more row')}"
        elif others:
            verb = "is" if others == 1 else "are"
            message += f", and {plural(others, 'more row')} {verb} bad"
        hint, advice = self._hint_and_advice()
        hint_on_row = fault.hint(first) if fault.hint else ""
        return self.picked.refuse(first, message, hint_on_row or hint, advice)

    def note(self) -> Note:
        """Return the note on the rows that were left out. A reason is not repeated for the next row."""
        shown = []
        last_reason = ""
        for index in self.indices[:MAX_SHOWN].tolist():
            where, reason = self.picked.where(index, "row"), self._fault_of(index).describe(index)
            shown.append(where if reason == last_reason else f"{where} ({reason})")
            last_reason = reason
        return Note(f"left out {plural(len(self), 'bad row')}: {join_first(shown, len(self))}", "left_out")

    def _fault_of(self, index: int) -> Fault:
        return next(fault for fault in self.faults if fault.rows[index])

    def _first_fits_between_blanks(self) -> bool:
        """Tell whether the first bad row has the wrong width, but the right one if spaces separate too."""
        layout = self.picked.layout
        (cells,) = layout.table.grid.rows(self.picked.rows[self.indices[:1]])
        return len(cells) != layout.width == len(" ".join(cells).split())

    def _hint_and_advice(self) -> tuple[str, Advice | None]:
        """Return what to change in the file, and which options would help."""
        layout = self.picked.layout
        width_of_all = _width_of_all_rows(self.picked)
        may_hide_header = self.indices[0] == 0 and not layout.names
        advice = advice_on_delimiter(layout) or (advice_on_header(layout) if may_hide_header else None)
        if advice:
            return "", advice
        if layout.looks_classic and layout.width == 4 and width_of_all == 3:
            is_one_weight = "the third value is both the reliability and the cost"
            return "", Advice({"columns": "1,2,3,3"}, condition=is_one_weight)
        if layout.names and len(self.picked) == len(self) > 1 and (width_of_all or 0) > layout.width:
            by_position = Advice({"columns": None}, effect="takes positions, whatever the header says")
            return "give each column a header, also one of row names as R writes them", by_position
        if layout.count and layout.count.wires != len(self.picked):
            return (
                f"there are {len(self.picked):,} rows, but the count announces {layout.count.wires:,}",
                None,
            )
        has_uneven_tabs = layout.table.delimiter == "\t" and width_of_all is None
        if has_uneven_tabs and (self.are_most or self._first_fits_between_blanks()):
            are_blanks = "any run of spaces and tabs separates the cells"
            return "", Advice({"delimiter": "space"}, condition=are_blanks)
        if self.are_most:
            hint = "" if len(self.picked) == 1 else "most rows are bad, too many to leave out"
            return hint, Advice({"columns": None}, condition="a column is the wrong one")
        return "", Advice(
            {"skip_bad_rows": True}, effect=f"leaves {'the row' if len(self) == 1 else 'them'} out"
        )


def wrong_width_fault(picked: PickedColumns, has_wrong_width: Mask) -> Fault:
    layout = picked.layout

    def describe(index: int) -> str:
        (cells,) = layout.table.grid.rows(picked.rows[index : index + 1])
        is_long_by_empty_cells = len(cells) > layout.width >= width_of(cells)
        found = len(cells) if is_long_by_empty_cells else width_of(cells)
        names = " (a b r p)" if layout.width == 4 and not layout.names else ""
        return f"expected {layout.width} values{names}, found {found}"

    return Fault(has_wrong_width, describe)


def refuse_uncalculated_formulas(picked: PickedColumns) -> None:
    """Refuse a formula that has no result.

    Its row is never skipped, since a spreadsheet shows a value there.
    """
    if picked.layout.table.sheet is None:
        return
    found = []
    for role, cells in enumerate(picked.columns):
        index = _first_that_is(UNCALCULATED, cells.texts) if isinstance(cells, Cells) else None
        if index is not None:
            found.append((index, role))
    if found:
        index, role = min(found)
        fault = f"{picked.column(role)} is a formula that no spreadsheet has calculated"
        hint = "open the file in one and save it (in LibreOffice, recalculate first: Ctrl+Shift+F9)"
        raise picked.refuse(index, fault, hint)


def _first_that_is(wanted: str, texts: TextList) -> int | None:
    as_long = np.flatnonzero(texts.lengths == len(wanted))
    pairs = zip(as_long.tolist(), texts.take(as_long), strict=True)
    return next((index for index, text in pairs if text == wanted), None)


def _width_of_all_rows(picked: PickedColumns) -> int | None:
    grid = picked.layout.table.grid
    if not isinstance(grid, RowGrid):
        return None
    widths = grid.widths[picked.rows]
    return int(widths[0]) if (widths == widths[0]).all() else None

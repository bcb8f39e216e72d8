"""The sheet of a workbook: the one that was asked for, or else the one that the reader can read."""

from collections.abc import Callable
from dataclasses import dataclass

from ...common.advice import Advice
from ...common.errors import InputError, quote
from ...common.limits import MAX_COLUMNS
from ...common.options import Options
from ..layout.matching import names_both_values, names_columns, names_places
from ..layout.model import Layout
from ..sources.sheets import first_rows_table
from ..sources.workbook import Sheet
from ..table.shapes import has_numbers, is_wire
from ..wording import listing
from .trial import try_first_rows


@dataclass(frozen=True, eq=False)
class _Candidate:
    sheet: Sheet
    layout: Layout
    gives_wires: bool

    @property
    def header(self) -> tuple[str, ...]:
        return self.layout.names or ()

    def is_readable(self) -> bool:
        """Under a header that names the columns, a fault in the values is for the refusal to tell."""
        is_named = names_columns(self.header, self.layout.options) and not self.layout.doubt
        return self.gives_wires or (is_named and bool(self.layout.body))

    def has_both_values(self) -> bool:
        if not self.is_readable():
            return False
        is_just_the_four = self.layout.width == 4 and not self.layout.has_one_weight
        return is_just_the_four or names_both_values(self.header, self.layout.options)

    def has_named_columns(self) -> bool:
        return self.is_readable() and names_columns(self.header, self.layout.options)

    def has_wires_between_named_places(self) -> bool:
        return self.is_readable() and self.has_named_places()

    def only_lacks_a_choice_of_values(self) -> bool:
        has_values = any(has_numbers(row.cells) for row in self.layout.body)
        return self.has_named_places() and has_values and not self.layout.options.columns

    def has_named_places(self) -> bool:
        return names_places(self.header)

    def has_rows_like_wires(self) -> bool:
        return any(is_wire(row.cells) for row in self.layout.body)


CRITERIA: list[Callable[[_Candidate], bool]] = [  # the surest first
    _Candidate.has_both_values,
    _Candidate.has_named_columns,
    _Candidate.has_wires_between_named_places,
    _Candidate.only_lacks_a_choice_of_values,
    _Candidate.is_readable,
    _Candidate.has_rows_like_wires,
]


def choose_sheet(sheets: list[Sheet], options: Options) -> Sheet:
    if options.sheet:
        return _sheet_called(options.sheet, sheets)
    found = sheets if len(sheets) == 1 else _likeliest(sheets, options)
    if not found:
        raise InputError("the workbook is empty")
    if len(found) > 1:
        raise _ask_for_sheet("more than one sheet could hold the wires", sheets, found[0].name)
    return found[0]


def _sheet_called(name: str, sheets: list[Sheet]) -> Sheet:
    found = [sheet for sheet in sheets if sheet.name.strip().casefold() == name.strip().casefold()]
    if len(found) != 1:
        raise _ask_for_sheet(f"no sheet is called {quote(name)}", sheets)
    return found[0]


def _likeliest(sheets: list[Sheet], options: Options) -> list[Sheet]:
    """Those with the surest sign of wires. A visible one comes before a hidden one."""
    candidates = []
    not_empty = []
    for sheet in sheets:
        table = first_rows_table(sheet)
        trial = try_first_rows(table, options)
        if len(table.grid):
            not_empty.append(sheet)
        if trial.layout:
            candidates.append(_Candidate(sheet, trial.layout, gives_wires=trial.wires is not None))
    for hidden in False, True:
        for criterion in CRITERIA:
            found = [one.sheet for one in candidates if one.sheet.hidden == hidden and criterion(one)]
            if found:
                return found
    with_places = [one.sheet for one in candidates if one.has_named_places()]
    return with_places or [sheet for sheet in not_empty if not sheet.hidden] or not_empty


def _ask_for_sheet(fault: str, sheets: list[Sheet], likeliest: str | None = None) -> InputError:
    choices = [sheet.name[:200] for sheet in sheets[:MAX_COLUMNS]]
    advice = Advice({"sheet": likeliest}, effect="chooses one")
    cure = f"the sheets: {listing(choices)}"
    return InputError(fault, code="choose_sheet", choices=choices, cure=cure, advice=advice)

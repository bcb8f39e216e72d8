"""Choose the sheet of a workbook: the one that was asked for, or else the one that holds wires."""

from collections.abc import Callable
from dataclasses import dataclass

from ...common.advice import Advice
from ...common.budget import PastHttpBudget
from ...common.errors import InputError, quote
from ...common.limits import MAX_COLUMNS
from ...common.options import Options
from ..layout.matching import has_both_value_names, has_column_names, has_place_names
from ..layout.model import Layout
from ..message_lists import join_names
from ..sources.sheets import first_rows_table
from ..sources.workbook import Sheet
from ..table import Table
from ..table.row_checks import has_numbers, is_wire
from .trial import try_first_rows


@dataclass(frozen=True, eq=False)
class _Candidate:
    """A sheet, with what the reader made of its first rows."""

    sheet: Sheet
    layout: Layout
    gives_wires: bool

    @property
    def header(self) -> tuple[str, ...]:
        return self.layout.names or ()

    def is_readable(self) -> bool:
        """Accept a sheet with a known header even if its values are bad, so that they are reported."""
        is_named = has_column_names(self.header, self.layout.options) and not self.layout.question
        return self.gives_wires or (is_named and bool(self.layout.body))

    def has_both_values(self) -> bool:
        if not self.is_readable():
            return False
        is_just_the_four = self.layout.width == 4 and not self.layout.has_one_weight
        return is_just_the_four or has_both_value_names(self.header, self.layout.options)

    def has_named_columns(self) -> bool:
        return self.is_readable() and has_column_names(self.header, self.layout.options)

    def has_wires_between_named_places(self) -> bool:
        return self.is_readable() and self.has_named_places()

    def only_lacks_a_choice_of_values(self) -> bool:
        has_values = any(has_numbers(row.cells) for row in self.layout.body)
        return self.has_named_places() and has_values and not self.layout.options.columns

    def has_named_places(self) -> bool:
        return has_place_names(self.header)

    def has_rows_like_wires(self) -> bool:
        return any(is_wire(row.cells) for row in self.layout.body)


CRITERIA: list[Callable[[_Candidate], bool]] = [  # the strongest first
    _Candidate.has_both_values,
    _Candidate.has_named_columns,
    _Candidate.has_wires_between_named_places,
    _Candidate.only_lacks_a_choice_of_values,
    _Candidate.is_readable,
    _Candidate.has_rows_like_wires,
]


@dataclass(frozen=True)
class SheetChoice:
    sheet: Sheet
    notes: tuple[str, ...] = ()
    """Which other sheets could not be searched for wires, and why."""


def choose_sheet(sheets: list[Sheet], options: Options) -> SheetChoice:
    if options.sheet:
        return SheetChoice(_sheet_called(options.sheet, sheets))
    if len(sheets) == 1:
        return SheetChoice(sheets[0])

    starts, errors = _first_rows_of_each(sheets, first_line=options.header or 1)
    candidates = _candidates(starts, options)
    found = _best(candidates)
    if not found and errors:
        found = [next(iter(errors))]  # it may hold the wires, so its error is the one to report
    found = found or _fallback(candidates, starts)
    if not found and options.header:
        raise InputError(f"there is no header on line {options.header}: every sheet ends above it")
    if not found:
        raise InputError("the workbook is empty")
    if len(found) > 1:
        suggested = _suggestion([one for one in candidates if one.sheet in found])
        raise _ask_for_sheet("more than one sheet could hold the wires", sheets, suggested)
    errors.pop(found[0], None)
    return SheetChoice(found[0], _notes_on(errors))


def _sheet_called(name: str, sheets: list[Sheet]) -> Sheet:
    found = [sheet for sheet in sheets if sheet.name.strip().casefold() == name.strip().casefold()]
    if not found:
        raise _ask_for_sheet(f"no sheet is called {quote(name)}", sheets)
    if len(found) > 1:
        raise InputError(f"{len(found)} sheets are called {quote(name)}; give each its own name")
    return found[0]


def _first_rows_of_each(
    sheets: list[Sheet], first_line: int
) -> tuple[dict[Sheet, Table], dict[Sheet, InputError]]:
    """Return the first rows of the sheets that can be read, and the errors of the others."""
    starts, errors = {}, {}
    for sheet in sheets:
        try:
            starts[sheet] = first_rows_table(sheet, first_line)
        except PastHttpBudget:
            raise  # the other entry points would search this sheet, and might give another answer
        except InputError as error:
            errors[sheet] = error
    return starts, errors


def _candidates(starts: dict[Sheet, Table], options: Options) -> list[_Candidate]:
    candidates = []
    for sheet, table in starts.items():
        trial = try_first_rows(table, options)
        if trial.layout:
            candidates.append(_Candidate(sheet, trial.layout, gives_wires=trial.wires is not None))
    return candidates


def _best(candidates: list[_Candidate]) -> list[Sheet]:
    """Return the sheets that meet the strongest criterion. A visible sheet comes before a hidden one."""
    for hidden in False, True:
        for criterion in CRITERIA:
            found = [one.sheet for one in candidates if one.sheet.hidden == hidden and criterion(one)]
            if found:
                return found
    return []


def _fallback(candidates: list[_Candidate], starts: dict[Sheet, Table]) -> list[Sheet]:
    """Return the sheets that a refusal should be about, when none seems to hold wires."""
    with_places = [one.sheet for one in candidates if one.has_named_places()]
    not_empty = [sheet for sheet, table in starts.items() if len(table.grid)]
    return with_places or [sheet for sheet in not_empty if not sheet.hidden] or not_empty


def _suggestion(candidates: list[_Candidate]) -> str | None:
    """Return the name of the first sheet whose header names a pair of places, if there is one."""
    with_places = (one for one in candidates if one.has_named_places() or one.has_named_columns())
    return next((one.sheet.name for one in with_places), None)


def _notes_on(errors: dict[Sheet, InputError]) -> tuple[str, ...]:
    """Return one note for the sheets that could not be read, with the first one's error."""
    if not errors:
        return ()
    first, *others = errors
    note = f"sheet {quote(first.name)} could not be searched for wires ({errors[first].fault})"
    return (f"{note}, nor could {join_names([sheet.name for sheet in others], 6)}" if others else note,)


def _ask_for_sheet(fault: str, sheets: list[Sheet], suggested: str | None = None) -> InputError:
    choices = [sheet.name[:200] for sheet in sheets[:MAX_COLUMNS]]
    advice = Advice({"sheet": suggested}, effect="chooses one")
    hint = f"the sheets: {join_names(choices)}"
    return InputError(fault, code="choose_sheet", choices=choices, hint=hint, advice=advice)

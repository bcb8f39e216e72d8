"""Suggest columns where they cannot be detected, and build the error that asks for them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...common.advice import Advice
from ...common.errors import InputError, quote
from ..layout.advice import advice_on_delimiter, advice_on_header
from ..layout.first_cells import columns_with_numbers, first_cells
from ..layout.model import COST, RELIABILITY, Layout
from ..layout.names import is_usual_value, suggests_failure_rate
from ..message_lists import join_names
from ..table.number_formats import hint_on_unit
from .guesses import guess_places, guess_values
from .trial import try_all_rows

MAX_TRIED = 3
SAFE_TO_PASTE = re.compile(r"""[^-"$`\\!,%][^"$`\\!,%]*""")


@dataclass(frozen=True)
class Guess:
    """Columns with which the whole table gives wires."""

    roles: tuple[int, ...]
    leaves_out_rows: bool


def tried_guess(layout: Layout) -> Guess | None:
    """Return the likeliest columns with which the table gives wires."""
    places = guess_places(layout)
    if places is None:
        return None
    for values in guess_values(layout, places)[:MAX_TRIED]:
        roles = (*places.positions, *values)
        trial = try_all_rows(layout.table, replace(layout.options, columns=_choices(layout, roles)))
        if trial.wires is not None:
            return Guess(roles, trial.left_out_rows)
    return None


def ask_for_columns(layout: Layout) -> InputError:
    labels = layout.lookup.labels()
    places = guess_places(layout)
    taken = places.positions if places else ()
    with_numbers = [labels[position] for position in columns_with_numbers(layout) if position not in taken]
    lacks_places = sum(not is_usual_value(label) for label in labels) < 2
    if lacks_places or layout.width < 3 or not with_numbers:
        lack = "no two columns can be the places" if lacks_places else "no other column has numbers"
        fault = f"a wire needs two places, and then a reliability and a cost or one weight, but {lack}"
        advice = advice_on_delimiter(layout) or advice_on_header(layout)
        hint = _hint_on_units(layout, taken) or f"the columns: {join_names(labels)}"
        return InputError(fault, hint=hint, advice=advice)

    sentences = [layout.question]
    places_are_named = places is not None and places.are_named
    if layout.names and (layout.options.columns or not places_are_named):
        sentences.append(f"The columns: {join_names(labels)}.")
    sentences.append(f"With numbers: {join_names(with_numbers)}")
    return InputError(
        " ".join(sentences),
        code="choose_columns",
        choices=labels,
        advice=_advice(layout),
        text_advice=advice_on_header(layout),
    )


def _hint_on_units(layout: Layout, places: Sequence[int]) -> str:
    """Say what to change, if a column beside the places starts with a number and its unit."""
    for position, cells in enumerate(first_cells(layout)):
        hint = hint_on_unit(cells[0]) if cells and places and position not in places else ""
        if hint:
            return f"column {quote(layout.lookup.label_of(position))} has {quote(cells[0])}, so {hint}"
    return ""


def _advice(layout: Layout) -> Advice:
    guess = tried_guess(layout)
    if guess is None:
        return Advice(
            {"columns": None}, effect="takes the two places, then the reliability and the cost, or one weight"
        )
    has_one_weight = guess.roles[RELIABILITY] == guess.roles[COST]
    roles = guess.roles[:COST] if has_one_weight else guess.roles
    options: dict[str, str | bool | None] = {"columns": ",".join(_choices(layout, roles))}
    if len(layout.table.sheets) > 1:  # other columns could make another sheet the likeliest
        options["sheet"] = layout.table.sheet
    if layout.options.failure_rate or suggests_failure_rate(layout.name_of(guess.roles[RELIABILITY])):
        options["failure_rate"] = True
    if guess.leaves_out_rows:
        options["skip_bad_rows"] = True
    return Advice(options)


def _choices(layout: Layout, roles: tuple[int, ...]) -> tuple[str, ...]:
    """Name the columns for the option `columns`. Use a position where a shell would change the name."""
    choices = []
    for position in roles:
        name = layout.lookup.choice_of(position)
        is_ambiguous = name.isdigit() and layout.lookup.has_header_like_a_position
        choices.append(name if SAFE_TO_PASTE.fullmatch(name) and not is_ambiguous else f"#{position + 1}")
    return tuple(choices)

"""Where the rules cannot settle the columns: a guess that has been tried, and the refusal that asks."""

import re
from dataclasses import dataclass, replace

from ...common.advice import Advice
from ...common.errors import InputError
from ...common.limits import MAX_COLUMNS
from ..layout.model import RELIABILITY, Layout
from ..layout.names import is_usual_value, suggests_failure_rate
from ..layout.samples import columns_with_numbers
from ..wording import listing
from .guesses import guess_places, guess_values
from .trial import try_all_rows

MOST_TRIED = 3
SAFE_TO_PASTE = re.compile(r"""[^-"$`\\!,%][^"$`\\!,%]*""")


@dataclass(frozen=True)
class Guess:
    """Columns with which the whole table gives wires."""

    roles: tuple[int, ...]
    leaves_out_rows: bool


def tried_guess(layout: Layout) -> Guess | None:
    """The likeliest that takes every row or, failing that, the likeliest that takes most."""
    places = guess_places(layout)
    if places is None:
        return None
    fallback = None
    for values in guess_values(layout, places)[:MOST_TRIED]:
        roles = (*places.positions, *values.positions)
        trial = try_all_rows(layout.table, replace(layout.options, columns=_choices(layout, roles)))
        if trial.wires is None:
            continue
        guess = Guess(roles, trial.left_out_rows)
        if not guess.leaves_out_rows or values.are_named:
            return guess
        fallback = fallback or guess
    return fallback


def ask_for_columns(layout: Layout) -> InputError:
    labels = [layout.choices.label_of(position) for position in range(min(layout.width, MAX_COLUMNS))]
    places = guess_places(layout)
    taken = places.positions if places else ()
    with_numbers = [labels[position] for position in columns_with_numbers(layout) if position not in taken]
    lacks_places = sum(not is_usual_value(label) for label in labels) < 2
    if lacks_places or layout.width < 3 or not with_numbers:
        lack = "no two columns can be the places" if lacks_places else "no other column has numbers"
        fault = f"a wire needs two places, and then a reliability and a cost or one weight, but {lack}"
        return InputError(fault, cure=f"the columns: {listing(labels)}")

    sentences = [layout.doubt]
    places_are_named = places is not None and places.are_named
    if layout.names and (layout.options.columns or not places_are_named):
        sentences.append(f"The columns: {listing(labels)}.")
    sentences.append(f"With numbers: {listing(with_numbers)}")
    return InputError(" ".join(sentences), code="choose_columns", choices=labels, advice=_advice(layout))


def _advice(layout: Layout) -> Advice:
    guess = tried_guess(layout)
    if guess is None:
        return Advice({"columns": None}, effect="takes the two places, the reliability and the cost")
    options: dict[str, str | bool | None] = {"columns": ",".join(_choices(layout, guess.roles))}
    if len(layout.table.sheets) > 1:  # other columns could make another sheet the likeliest
        options["sheet"] = layout.table.sheet
    if layout.options.failure_rate or suggests_failure_rate(layout.name_of(guess.roles[RELIABILITY])):
        options["failure_rate"] = True
    if guess.leaves_out_rows:
        options["skip_bad_rows"] = True
    return Advice(options)


def _choices(layout: Layout, roles: tuple[int, ...]) -> tuple[str, ...]:
    """A position stands in where a shell would change the name."""
    names = [layout.choices.choice_of(position) for position in roles]
    pairs = zip(names, roles, strict=True)
    return tuple(name if SAFE_TO_PASTE.fullmatch(name) else f"#{position + 1}" for name, position in pairs)

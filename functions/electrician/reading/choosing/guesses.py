"""Which columns are worth trying as the places and the values, by their names and their first cells."""

import re
from itertools import combinations
from typing import NamedTuple

from ...common.limits import MAX_COLUMNS
from ..layout.model import COST, RELIABILITY, A, B, Layout
from ..layout.names import is_usual_value, place_pairs, plain, suggests_failure_rate
from ..layout.roles import named_candidates, without_resistance
from ..layout.samples import columns_with_numbers, first_cells, is_index, may_be_values
from ..table.shapes import filled, is_whole
from ..table.spellings import is_number

MOST_COMPARED = 40
LIKE_A_RELIABILITY = re.compile(r"reliab|avail|mtbf|rating|ratea|capac|volt|^kv$|amp|snom|strength|score")
LIKE_A_COST = re.compile(r"cost|price|preis|length|dist|^(?:km|m|metres|meters|miles)$|weight")


class Pair(NamedTuple):
    """The two places, or the reliability and the cost."""

    positions: tuple[int, int]
    are_named: bool


def guess_places(layout: Layout) -> Pair | None:
    """A pair of names, or else the two columns that look most like the ends of wires, if any do."""
    known = _known_roles(layout)
    first, second = known[A], known[B]
    if first is not None and second is not None and first != second:
        return Pair((first, second), are_named=True)
    named = place_pairs([plain(name) for name in (layout.names or ())[:MAX_COLUMNS]])
    found = named[0] if named else _most_like_ends(layout)
    return Pair(found, are_named=False) if found else None


def guess_values(layout: Layout, places: Pair) -> list[Pair]:
    """The likeliest first: those that are known, then those whose names hint at a role, then the others."""
    known = _known_roles(layout)
    free = _without_reverses(layout, may_be_values(layout, places.positions))
    cells = first_cells(layout)
    free.sort(key=lambda position: not all(map(is_number, cells[position])))
    names = {position: layout.name_of(position) for position in free}
    rates = [position for position in free if suggests_failure_rate(names[position])]
    ratings = [position for position in free if LIKE_A_RELIABILITY.search(plain(names[position]))]
    prices = [position for position in free if LIKE_A_COST.search(plain(names[position]))]

    reliabilities = _among(free, [known[RELIABILITY], *rates, *ratings])
    costs = [position for position in _among(free, [known[COST], *prices]) if position != known[RELIABILITY]]
    reliabilities = [position for position in reliabilities if position not in costs[:1]]
    others = [position for position in free if position not in reliabilities + costs]
    pairs = [
        Pair((reliability, cost), are_named=reliability in reliabilities and cost in costs)
        for reliability in [*reliabilities, *others, *costs[1:]][:3]
        for cost in [*costs, *others, *reliabilities[1:]][:3]
        if reliability != cost
    ]
    one_weight = [Pair((position, position), are_named=False) for position in (costs or free)[:1]]
    return pairs + one_weight


def _among(free: list[int], wishes: list[int | None]) -> list[int]:
    return [position for position in dict.fromkeys(wishes) if position is not None and position in free]


def _without_reverses(layout: Layout, positions: list[int]) -> list[int]:
    """pgRouting's reverse_cost is the same cost, for the other direction."""
    reverses = {f"reverse{plain(layout.name_of(position))}" for position in positions}
    return [position for position in positions if plain(layout.name_of(position)) not in reverses]


def _known_roles(layout: Layout) -> list[int | None]:
    """Those that the chosen columns or the names make sure of."""
    found = without_resistance(named_candidates(layout), layout)
    for role, choice in enumerate(layout.options.columns or ()):
        found[role] = layout.choices.columns_for(choice) or found[role]
    for place in A, B:
        if len(found[place]) > 1:
            found[place] = []
    return [next((position for position in columns if position < MAX_COLUMNS), None) for columns in found]


def _most_like_ends(layout: Layout) -> tuple[int, int] | None:
    cells = first_cells(layout)
    with_numbers = columns_with_numbers(layout)

    def may_be_places(position: int) -> bool:
        is_taken = position == layout.id_column or is_index(layout, position)
        are_labels = position not in with_numbers or all(map(is_whole, filter(is_number, cells[position])))
        return are_labels and not is_taken and not is_usual_value(layout.name_of(position))

    def share_labels(pair: tuple[int, int]) -> bool:
        return bool(set(filled(cells[pair[0]])) & set(cells[pair[1]]))

    def may_be_ends(pair: tuple[int, int]) -> bool:
        first, second = (cells[position] for position in pair)
        are_ends = [bool(a and b and a != b) for a, b in zip(first, second, strict=True)]
        are_of_one_kind = (pair[0] in with_numbers) == (pair[1] in with_numbers)
        are_just_these = set(range(len(cells))) - set(with_numbers) == set(pair)
        have_a_link = share_labels(pair) or are_just_these
        return are_of_one_kind and have_a_link and sum(are_ends) >= 0.9 * len(are_ends)

    def signs(pair: tuple[int, int]) -> tuple[bool, ...]:
        """The surest first."""
        are_names = pair[0] not in with_numbers
        are_neighbours = pair[1] == pair[0] + 1
        return share_labels(pair), are_names, are_neighbours

    positions = filter(may_be_places, range(min(len(cells), MOST_COMPARED)))
    return max(filter(may_be_ends, combinations(positions, 2)), key=signs, default=None)

"""Guess the columns of the places and the values, from their names and their first cells."""

import re
from itertools import combinations, product
from typing import NamedTuple

from ...common.limits import MAX_COLUMNS
from ..layout.first_cells import columns_with_numbers, first_cells, is_index, may_be_values
from ..layout.model import COST, RELIABILITY, A, B, Layout
from ..layout.names import is_usual_value, normalize_header, place_pairs, suggests_failure_rate
from ..layout.roles import named_candidates, without_resistance
from ..table.cells import as_cells
from ..table.number_formats import is_number
from ..table.row_checks import filled, is_whole_number

MAX_COMPARED = 40
NONZERO_DIGIT = re.compile("[1-9]")
LIKE_A_RELIABILITY = re.compile(
    r"reliab|avail|mtbf|rating|ratea|capac|volt|^kv$|^amp|amps|snom|strength|score"
)
LIKE_A_COST = re.compile(r"cost|price|preis|length|dist|^(?:km|m|metres|meters|miles)$|weight")


class Places(NamedTuple):
    """The columns of the two places."""

    positions: tuple[int, int]
    are_named: bool


def guess_places(layout: Layout) -> Places | None:
    """Find two columns with names for places, or else the two whose cells look most like places."""
    known = _known_roles(layout)
    first, second = known[A], known[B]
    if first is not None and second is not None and first != second:
        return Places((first, second), are_named=True)
    named = place_pairs([normalize_header(name) for name in (layout.names or ())[:MAX_COLUMNS]])
    found = named[0] if named else _most_like_ends(layout)
    return Places(found, are_named=False) if found else None


def guess_values(layout: Layout, places: Places) -> list[tuple[int, int]]:
    """List the likeliest reliabilities and costs, among the columns whose names fit those roles."""
    known = _known_roles(layout)
    free = _without_reverses(layout, may_be_values(layout, places.positions))
    names = {position: layout.name_of(position) for position in free}
    rates = [position for position in free if suggests_failure_rate(names[position])]
    ratings = [position for position in free if LIKE_A_RELIABILITY.search(normalize_header(names[position]))]
    prices = [position for position in free if LIKE_A_COST.search(normalize_header(names[position]))]

    named = _among(free, [known[RELIABILITY], known[COST], *rates, *ratings, *prices])
    usable = [position for position in named[:MAX_COMPARED] if not _is_all_zero(layout, position)]
    like_costs = _among(usable, [known[COST], *prices])
    costs = [position for position in like_costs if position != known[RELIABILITY]]
    reliabilities = [position for position in usable if position not in costs]
    one_weight = [(position, position) for position in costs + reliabilities]
    return list(product(reliabilities, costs)) or one_weight[:1]


def _is_all_zero(layout: Layout, position: int) -> bool:
    first_rows = (row.cells[position] for row in layout.body if position < len(row.cells))
    if any(map(NONZERO_DIGIT.search, first_rows)):
        return False
    rows = layout.filled_rows[layout.filled_rows >= layout.body[0].index]
    return not any(map(NONZERO_DIGIT.search, as_cells(layout.table.grid.column(position, rows)).texts))


def _among(free: list[int], preferred: list[int | None]) -> list[int]:
    return [position for position in dict.fromkeys(preferred) if position is not None and position in free]


def _without_reverses(layout: Layout, positions: list[int]) -> list[int]:
    """Drop a column such as pgRouting's reverse_cost, which repeats a cost for the other direction."""
    reverses = {f"reverse{normalize_header(layout.name_of(position))}" for position in positions}
    return [position for position in positions if normalize_header(layout.name_of(position)) not in reverses]


def _known_roles(layout: Layout) -> list[int | None]:
    """Return for each role the column that the option `columns` or a header gives it, or None."""
    found = without_resistance(named_candidates(layout), layout)
    for role, choice in enumerate(layout.options.columns or ()):
        found[role] = layout.lookup.columns_for(choice) or found[role]
    for place in A, B:
        if len(found[place]) > 1:
            found[place] = []
    return [next((position for position in columns if position < MAX_COLUMNS), None) for columns in found]


def _most_like_ends(layout: Layout) -> tuple[int, int] | None:
    cells = first_cells(layout)
    with_numbers = columns_with_numbers(layout)

    def may_be_places(position: int) -> bool:
        is_taken = position == layout.id_column or is_index(layout, position)
        are_labels = position not in with_numbers or all(
            map(is_whole_number, filter(is_number, cells[position]))
        )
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

    def evidence(pair: tuple[int, int]) -> tuple[bool, ...]:
        """Return the evidence that the columns are places, the strongest first."""
        are_names = pair[0] not in with_numbers
        are_neighbours = pair[1] == pair[0] + 1
        return share_labels(pair), are_names, are_neighbours

    positions = filter(may_be_places, range(min(len(cells), MAX_COMPARED)))
    return max(filter(may_be_ends, combinations(positions, 2)), key=evidence, default=None)

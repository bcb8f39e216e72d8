"""Rules that give the columns their roles. The first rule that decides them wins."""

from dataclasses import replace
from statistics import mode

from ...common.csv_output import HEADER as OUR_HEADER
from ...common.errors import quote
from ..message_lists import ROLES
from ..table.grid import ColumnGrid, RowGrid
from ..table.row_checks import filled, is_wire, width_of
from .column_lookup import chosen_names
from .first_cells import may_be_values
from .headers import counts_the_columns
from .matching import Candidates, candidates
from .model import COST, RELIABILITY, A, B, Layout
from .names import (
    MENTIONS_COST,
    MENTIONS_RELIABILITY,
    may_name_a_value,
    normalize_header,
    r_is_resistance,
)
from .near_matrix import has_matrix_labels

FOUR_COLUMNS = (0, 1, 2, 3)
ONE_WEIGHT = (0, 1, 2, 2)


def measure_width(layout: Layout) -> Layout:
    """Decide how many cells a row should have."""
    grid = layout.table.grid
    rows = [row.cells for row in layout.body]
    are_chosen = layout.options.columns is not None
    empty_columns = 0 if are_chosen else layout.first_column
    if not are_chosen:
        rows = [layout.surroundings.without_empty_columns(row).cells for row in layout.body]
    # Under one count, a row of three is a classic wire that lacks a value.
    must_be_classic = layout.has_one_count and not are_chosen
    if isinstance(grid, ColumnGrid):
        width = len(grid.columns)
    elif layout.names is not None:
        width = len(layout.names)
    elif not rows or must_be_classic:
        width = empty_columns + 4
    elif mode(map(len, rows)) == 3 and not any(map(is_wire, rows)):
        width = empty_columns + 3
    else:
        # A chosen column may be empty in most rows.
        widths = map(len, rows) if are_chosen else map(width_of, rows)
        width = empty_columns + max(4, mode(widths))
    return replace(layout, width=width)


def allow_for_short_header(layout: Layout) -> Layout:
    """Let chosen positions pick cells, even if the header has too few names for them."""
    chosen = layout.options.columns
    if not chosen or chosen_names(layout.options) or not is_header_short(layout):
        return layout
    names, width = layout.names or (), len(layout.body[0].cells)
    warning = "so the names may be misplaced, or a delimiter may have split a value"
    note = f"the header has {len(names)} names but the rows have {width} cells, {warning}"
    widened = replace(layout, names=names + ("",) * (width - len(names)), width=width, has_short_header=True)
    return widened.with_note(note)


def is_header_short(layout: Layout) -> bool:
    """Tell whether all rows are wider than the header. Mixed widths suggest a delimiter within a value."""
    widths = {len(row.cells) for row in layout.body}
    if layout.names is None or len(widths) != 1:
        return False
    return mode(width_of(row.cells) for row in layout.body) > len(layout.names)


def chosen_columns(layout: Layout) -> Layout:
    """Take the roles from the option `columns`, which overrules every guess."""
    chosen = layout.options.columns
    if not chosen:
        return layout
    found = layout.lookup.columns_for_each(chosen)
    for choice, columns in zip(chosen, found, strict=True):
        if len(columns) != 1:
            how_many = "more than one" if columns else "no"
            return replace(layout, question=f"{how_many} column is called {quote(choice)}.")
    if found[A] == found[B]:
        return replace(layout, question="both places were given the same column.")
    return _with_roles(layout, found)


def columns_by_position(layout: Layout) -> Layout:
    """Read a table without names as two places and two values, or two places and one weight."""
    if layout.is_decided:
        return layout
    if layout.names is None:
        first, width = layout.first_column, layout.width - layout.first_column
    elif layout.options.header and counts_the_columns(layout.names[layout.first_column :]):
        first, width = layout.names.index("0"), len(filled(layout.names))
    else:
        return layout
    columns = [position for position in range(first, first + width) if position != layout.id_column]
    if len(columns) not in (3, 4):
        lacking = "names" if layout.names else "header"
        return replace(layout, question=f"there are {width} columns and no {lacking}.")
    roles = FOUR_COLUMNS if len(columns) == 4 else ONE_WEIGHT
    return replace(layout, roles=tuple(columns[position] for position in roles))


def fields_of_named_tuples(layout: Layout) -> Layout:
    """Read a named tuple of four by position, but let a field that is named as a value keep its role."""
    if layout.is_decided or not layout.table.is_named_tuples or layout.width != 4:
        return layout
    found = named_candidates(layout)
    if _is_clear(found) and found[RELIABILITY] != found[COST]:
        return _with_roles(layout, found)
    names = [normalize_header(name) for name in layout.names or ()]
    first, _, third, fourth = names
    in_words = [[position for position in columns if len(names[position]) > 1] for columns in found]
    places_are_elsewhere = any(position > 1 for position in in_words[A] + in_words[B])
    values_are_elsewhere = any(position < 2 for position in in_words[RELIABILITY] + in_words[COST])
    starts_with_index_of_frame = first == "index" and not (found[RELIABILITY] == [2] and found[COST] == [3])
    if places_are_elsewhere or values_are_elsewhere or starts_with_index_of_frame:
        return layout
    third_is_cost = bool(MENTIONS_COST.search(third)) and not MENTIONS_COST.search(fourth)
    fourth_is_reliability = bool(MENTIONS_RELIABILITY.search(fourth)) and not MENTIONS_RELIABILITY.search(
        third
    )
    are_swapped = third_is_cost or fourth_is_reliability or (third, fourth) == ("p", "r")
    return replace(layout, roles=(0, 1, 3, 2) if are_swapped else FOUR_COLUMNS)


def columns_by_name(layout: Layout) -> Layout:
    if layout.is_decided:
        return layout
    found = named_candidates(layout)
    return _with_roles(layout, found) if _is_clear(found) else layout


def only_column_of_numbers(layout: Layout) -> Layout:
    """Take the only column of numbers as the one weight, unless another column is named as a value."""
    if layout.is_decided:
        return layout
    found = named_candidates(layout)
    if not _is_clear(found[:RELIABILITY]):
        return layout
    places = found[A] + found[B]
    if layout.first_column not in places and has_matrix_labels(layout):
        return layout
    values = may_be_values(layout, places)
    names = enumerate(layout.names or ())
    others = [name for position, name in names if position not in places + values]
    if len(values) != 1 or any(map(may_name_a_value, others)):
        return layout
    return _with_roles(layout, [found[A], found[B], values, values])


def ask_about_unknown_roles(layout: Layout) -> Layout:
    if layout.is_decided:
        return layout
    return replace(layout, question=_question(without_resistance(named_candidates(layout), layout)))


def recognise_our_csv(layout: Layout) -> Layout:
    is_ours = isinstance(layout.table.grid, RowGrid) and filled(layout.names or ()) == OUR_HEADER
    reads_our_places = layout.roles[:2] == (1, 2)
    return replace(layout, is_our_csv=is_ours and reads_our_places)


def named_candidates(layout: Layout) -> Candidates:
    table, names = layout.table, layout.names or ()
    if table.is_graph:
        return [[0], [1], *candidates(["", "", *names[2:]], layout.options)[RELIABILITY:]]
    if table.names_of_first_record:
        in_first_record = candidates(names[: table.names_of_first_record], layout.options)
        has_both_values = in_first_record[RELIABILITY] != in_first_record[COST]
        if _is_clear(in_first_record) and has_both_values:
            return in_first_record
    return candidates(names, layout.options)


def without_resistance(found: Candidates, layout: Layout) -> Candidates:
    """Drop R from the candidates for the reliability if it stands beside X."""
    names = [normalize_header(name) for name in layout.names or ()]
    if not r_is_resistance(names):
        return found
    reliabilities = [position for position in found[RELIABILITY] if names[position] != "r"]
    return [found[A], found[B], reliabilities, found[COST]]


def _is_clear(found: Candidates) -> bool:
    return all(len(columns) == 1 for columns in found)


def _with_roles(layout: Layout, found: Candidates) -> Layout:
    return replace(layout, roles=tuple(columns[0] for columns in found))


def _question(found: Candidates) -> str:
    for role, columns in zip(ROLES, found, strict=True):
        if len(columns) > 1:
            return f"more than one column looks like the {role}."
    if not found[A] or not found[B]:
        return "which columns are the two places?"
    if not found[RELIABILITY] and not found[COST]:
        return "which columns are the reliability and the cost?"
    return f"which column is the {ROLES[COST if found[RELIABILITY] else RELIABILITY]}?"

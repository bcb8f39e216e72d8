"""The second stage decides which rows of a table are wires, and which column has which role.

The same rules apply to every source. Each looks at the first rows, and returns the layout as it found it or
a changed copy.
"""

from collections.abc import Callable

from ...common.options import Options
from ..table import Table
from . import counts, headers, ids, near_matrix, roles, row_names
from .matrix import wires_of_matrix
from .model import Layout, filled_rows, initial_layout

Rule = Callable[[Layout], Layout]

RULES: list[Rule] = [
    near_matrix.refuse_large_matrix,
    near_matrix.require_matrix,
    # The header. Once one rule has found it, the others pass. All after set_titles_apart need that to have
    # told the titles from the first wire, and two counts must be out of the way before a header is guessed.
    headers.chosen_header,
    headers.header_in_first_record,
    headers.header_of_known_names,
    headers.separate_titles,
    counts.two_counts,
    counts.two_counts_on_two_lines,
    headers.header_in_a_comment,
    headers.header_of_years,
    headers.header_above_units,
    headers.header_above_first_wire,
    headers.skip_units,
    # What else stands above the wires
    counts.one_count,
    counts.skip_titles,
    # The columns. Row names change the header's width, so they come first.
    row_names.allow_for_row_names,
    roles.measure_width,
    roles.allow_for_short_header,
    ids.chosen_ids,
    roles.chosen_columns,
    roles.columns_by_position,
    roles.fields_of_named_tuples,
    roles.columns_by_name,
    near_matrix.refuse_near_matrix,
    roles.only_column_of_numbers,
    roles.ask_about_unknown_roles,
    roles.recognise_our_csv,
    ids.find_ids,
]


def find_layout(table: Table, options: Options) -> Layout:
    table = wires_of_matrix(table, filled_rows(table, options), options)
    layout = initial_layout(table, options)
    for rule in RULES:
        layout = rule(layout)
    return layout

"""The second stage decides which rows of a table are wires, and which column has which role.

The same rules apply to every source. Each looks at the first rows, and returns the layout as it found it or
a changed copy.
"""

from collections.abc import Callable

from ...common.options import Options
from ..table import Table
from . import counts, empty_columns, headers, ids, near_matrix, roles, row_names
from .matrix import wires_of_matrix
from .model import Layout, initial_layout
from .rows_as_text import filled_rows
from .surroundings import surroundings_of

Rule = Callable[[Layout], Layout]

RULES: list[Rule] = [
    near_matrix.refuse_large_matrix,
    near_matrix.require_matrix,
    empty_columns.hide,
    # The header. Once one rule has found it, the others do nothing. The rules after `separate_titles` need
    # to know the first wire. Two counts are removed before a header is guessed, since they resemble a wire.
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
    empty_columns.restore,
    # The columns. Row names change the header's width, so they come first.
    row_names.allow_for_row_names,
    roles.measure_width,
    roles.allow_for_short_header,
    ids.chosen_ids,
    roles.chosen_columns,
    roles.columns_by_position,
    roles.fields_of_named_tuples,
    roles.columns_by_name,
    roles.only_column_of_numbers,
    roles.ask_about_unknown_roles,
    roles.recognise_our_csv,
    ids.find_ids,
    # Whether the table was meant as a matrix. These add advice or reword a question, and refuse no list.
    near_matrix.offer_matrix,
    near_matrix.refuse_unequal_labels,
]


def find_layout(table: Table, options: Options) -> Layout:
    surroundings = surroundings_of(table, filled_rows(table, options))
    table = wires_of_matrix(table, surroundings, options)
    if table.is_matrix:
        surroundings = surroundings_of(table, filled_rows(table, options))
    layout = initial_layout(table, surroundings, options)
    for rule in RULES:
        layout = rule(layout)
    return layout

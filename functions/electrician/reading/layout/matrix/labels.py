"""Tell a matrix's labels from its entries."""

import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from ....common.options import Options
from ...table import Table
from ...table.entries import EntryKind, entry_kind
from ...table.grid import RowGrid
from ...table.number_formats import is_number
from ...table.row_checks import Texts, filled, is_whole_number, width_of
from ..matching import has_column_names
from .square import Square


def are_names(labels: Iterable[str], options: Options) -> list[bool]:
    """Tell for each label whether it is a name, and so cannot be an entry."""
    return [entry_kind(label, options.missing) == EntryKind.TEXT for label in labels]


def with_top_labels(
    square: Square, top: Texts, first_column: list[str], table: Table, options: Options
) -> list[Square]:
    """Return the squares that have this row as their labels, the likeliest first."""
    if options.header == 0:
        return []
    if on_both_sides := _on_both_sides(square, top, first_column, options):
        return [on_both_sides]
    squares = []
    if options.matrix and table.names is None:
        squares += [_on_top_alone(triangle, top, options) for triangle in _with_an_empty_row(square)]
    if options.matrix:
        squares.append(_with_any_side_labels(square, top, first_column, table, options))
    return list(filter(None, [*squares, _on_top_alone(square, top, options)]))


def without_top_labels(square: Square, first_column: list[str], options: Options) -> list[Square]:
    labelled = replace(square, first_row=square.first_row[1:], labels=first_column, has_side_labels=True)
    are_distinct = len(set(filled(first_column))) == len(first_column)
    if are_distinct and all(are_names(first_column, options)):
        return [labelled]
    squares = [square]
    has_zeros_for_gaps = options.missing is None and EntryKind.ZERO in map(entry_kind, square.first_row)
    if not has_zeros_for_gaps:
        squares += _with_an_empty_row(square)
    if are_distinct and options.matrix:
        squares.append(labelled)
    return squares


def _with_an_empty_row(square: Square) -> list[Square]:
    """Add a triangle's row of gaps. If it is dashes or empty, it was skipped as a rule or a blank line."""
    return [replace(square, empty_rows=(0, 1)), replace(square, empty_rows=(1, 0))]


def _on_both_sides(square: Square, top: Texts, first_column: list[str], options: Options) -> Square | None:
    """Accept the same labels along the top and the side. R writes no corner."""
    side = [unicodedata.normalize("NFC", label) for label in first_column]
    heads = [unicodedata.normalize("NFC", cell) for cell in top[: width_of(top)]]
    corner = heads[: -len(side)]
    if heads[-len(side) :] != side or len(corner) > 1 or len(set(filled(side))) < len(side):
        return None
    square = replace(square, first_row=square.first_row[1:], labels=side, has_side_labels=True)
    is_said_to_be_labels = options.header and corner == [""]
    if not corner or is_said_to_be_labels or any(are_names(side, options)):
        return square
    # The first row and column of a matrix without labels match too, and its first cell is on the diagonal.
    is_like_the_diagonal = corner[0] == "".join(square.first_row[:1])
    if not is_like_the_diagonal:
        return None if is_number(corner[0]) else square
    if corner[0] or not _are_sorted_integers(side, square.side):
        return None
    return replace(square, labels_may_be_entries=not _are_consecutive(side))


def _are_consecutive(numbers: list[str]) -> bool:
    return all(int(after) == int(before) + 1 for before, after in pairwise(numbers))


def _are_sorted_integers(labels: list[str], count: int) -> bool:
    numbers = [int(label) for label in labels if is_whole_number(label)]
    return len(numbers) == count and numbers == sorted(numbers)


def _with_any_side_labels(
    square: Square, top: Texts, first_column: list[str], table: Table, options: Options
) -> Square | None:
    """Accept labels along the top and the side that differ. Those at the side name the places."""
    heads = top[: width_of(top)]
    are_labels = options.header or table.names or all(are_names(heads[-square.side :], options))
    are_distinct = len(set(filled(first_column))) == square.side
    if not (are_labels and are_distinct and len(heads) - square.side in (0, 1)):
        return None
    has_corner = len(heads) > square.side
    last_column = square.first_column + square.side
    has_extra_column = (
        isinstance(table.grid, RowGrid) and table.grid.has_text_from(last_column, square.rows).any()
    )
    if not (has_corner or has_extra_column or any(are_names(first_column, options))):
        return None
    return replace(square, first_row=square.first_row[1:], labels=first_column, has_side_labels=True)


def _on_top_alone(square: Square, top: Texts, options: Options) -> Square | None:
    """Accept names along the top, as in a frame that was saved without its index."""
    labels = filled(top)
    is_one_for_each_row = len(set(labels)) == width_of(top) == square.side
    if not is_one_for_each_row or not (options.header or all(are_names(labels, options))):
        return None
    is_header_of_a_list = not options.asks_for_matrix and has_column_names(labels, options)
    return None if is_header_of_a_list else replace(square, labels=labels)

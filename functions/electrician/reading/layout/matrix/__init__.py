"""Turn an adjacency or distance matrix into a table of three columns, before the layout rules run."""

from dataclasses import replace
from functools import partial

import numpy as np

from ....common.advice import Advice
from ....common.arrays import Ints, Mask
from ....common.errors import InputError, plural
from ....common.limits import MAX_MATRIX_SIDE, MAX_WIRES, too_large
from ....common.notes import Note
from ....common.options import Options
from ....common.texts import TextList
from ...message_lists import LineTally
from ...table import MATRIX_NAMES, DeclaredPlaces, Table
from ...table.entries import EntryKind
from ...table.grid import ColumnGetter, ColumnGrid
from ...table.rounding import rounding_note
from ...table.row_checks import filled, is_lone_number
from ..surroundings import Surroundings, is_two_counts
from .model import WIDEST_WIRE, Matrix
from .search import find_matrix
from .square import Square

ZERO_AS_WEIGHT = Advice({"missing": "none"}, condition="0 is a weight")


def wires_of_matrix(table: Table, surroundings: Surroundings, options: Options) -> Table:
    """Return the wires of the matrix in the table's filled rows, or else the table, perhaps with a note."""
    matrix = None if table.is_matrix else find_matrix(table, surroundings, options)
    if matrix is None:
        return table
    if matrix.symmetry.unequal_pair:
        return _as_list_or_refuse(matrix, *matrix.symmetry.unequal_pair)
    if matrix.may_be_a_list and matrix.starts_with_wire:
        return table
    return _table_of_pairs(matrix)


def past_the_limit(size: str) -> InputError:
    fault = f"this matrix has {size}, and the limit is {MAX_MATRIX_SIDE:,} by {MAX_MATRIX_SIDE:,}"
    return too_large(f"{fault}; write one wire in each row, or pass a sparse array to electrician.solve")


def not_symmetric(matrix: Matrix, a: int, b: int) -> InputError:
    hint = "a wire has no direction, so make the two equal, or leave one side of the diagonal empty"
    return matrix.refusal(f"this matrix is not symmetric: {matrix.describe_pair(a, b)}", b, hint)


def _as_list_or_refuse(matrix: Matrix, a: int, b: int) -> Table:
    """Return the table as a list of wires, if it can be one, or else refuse it."""
    table = matrix.table
    has_header_of_a_list = matrix.square.has_top_labels and not (
        matrix.is_certain or matrix.is_labelled_twice
    )
    if matrix.fits_a_list and (matrix.has_gaps_on_diagonal or matrix.has_fractions_for_places):
        note = f"read as a list of wires, since as a matrix it is not symmetric: {matrix.describe_pair(a, b)}"
        return replace(table, notes=(*table.notes, note))
    if matrix.fits_a_list or (has_header_of_a_list and not matrix.has_gaps_on_diagonal):
        return table
    raise not_symmetric(matrix, a, b)


def _table_of_pairs(matrix: Matrix) -> Table:
    """List the pairs a < b, by a and then b."""
    table, square = matrix.table, matrix.square
    is_lower = not matrix.has_upper_weights and (
        matrix.has_lower_weights or not np.triu(matrix.is_wire).any()
    )

    def pairs_among(entries: Mask) -> Mask:
        return np.triu(entries.T if is_lower else entries)

    zero_count = (
        0 if matrix.zero_is_a_weight else np.count_nonzero(pairs_among(matrix.kinds == EntryKind.ZERO))
    )
    a, b = np.nonzero(pairs_among(matrix.is_wire))
    if not len(a):
        advice = ZERO_AS_WEIGHT if zero_count else None
        raise InputError("this matrix has nothing but gaps, so there are no wires", advice=advice)
    if len(a) > MAX_WIRES:
        raise past_the_limit(f"{square.side:,} places")
    rows, columns = (b, a) if is_lower else (a, b)
    weights = matrix.entries.take(rows, columns)
    getters = [_places(square, a), _places(square, b), weights.__getitem__]

    of_pairs = replace(
        table,
        form=f"a matrix of {square.side:,} places, in {table.form}",
        grid=ColumnGrid(len(a), getters, lines=None if matrix.lines is None else matrix.lines[rows]),
        notes=(*table.notes, *_skipped_rows(square), *_warnings(matrix)),
        names=MATRIX_NAMES,
        names_of_first_record=None,
        is_named_tuples=False,
        is_matrix=True,
        places=DeclaredPlaces(square.side, a, b, square.labels),
        other_reading=_other_reading(matrix),
    )
    return _with_zeros_reported(of_pairs, int(zero_count)) if zero_count else of_pairs


def _with_zeros_reported(table: Table, zero_count: int) -> Table:
    """Say in the first note that zeros were dropped, and offer to keep them. A note has one offer."""
    dropped = f"0 means no wire, for {plural(zero_count, 'pair')} of places"
    if table.other_reading:
        return replace(table, notes=(*table.notes, Note(dropped, advice=ZERO_AS_WEIGHT)))
    left_out = "; ".join(filter(None, [dropped, table.left_out]))
    return replace(table, left_out=left_out, other_reading=ZERO_AS_WEIGHT)


def _skipped_rows(square: Square) -> tuple[str, ...]:
    titles, remarks = LineTally("skipped, as a title"), LineTally("skipped, as a remark")
    for row in square.above:
        if not (is_lone_number(row.cells) or is_two_counts(row.cells)):
            titles.add(row.line, " ".join(filled(row.cells)))
    for row in square.below:
        remarks.add(row.line, " ".join(filled(row.cells)))
    return titles.notes() + remarks.notes()


def _warnings(matrix: Matrix) -> list[str]:
    """Warn about rounding, and about a first row that may have been mistaken."""
    warnings = []
    line = matrix.first_line
    if matrix.symmetry.largest_difference:
        warnings.append(rounding_note(matrix.symmetry.largest_difference))
    if matrix.first_row_counts_up and matrix.options.header is None:
        advice = Advice({"matrix": True, "header": line}, condition="it holds labels")
        warnings.append(Note("the first row was read as weights, though it counts up", advice=advice))
    if matrix.starts_with_lone_label and matrix.has_equal_row_ends:
        warnings.append(f"line {line} was read as a place, though it may be a title; if so, remove it")
    lacks_first_row = matrix.square.empty_rows[0] > 0
    if lacks_first_row and matrix.has_equal_row_ends and not matrix.options.matrix:
        advice = Advice({"matrix": True}, condition="it is the diagonal")
        warnings.append(Note("each row ends in the same number, which was read as a weight", advice=advice))
    return warnings


def _other_reading(matrix: Matrix) -> Advice | None:
    """Offer the option for another way to read the table, if there is one."""
    square = matrix.square
    if square.labels_may_be_entries:
        return Advice({"header": 0}, condition="the first row and column are weights, not labels")
    if not (matrix.fits_a_list and matrix.starts_with_wire) or square.has_top_labels:
        return None
    has_two_values = square.side + square.has_side_labels == WIDEST_WIRE
    positions = [square.first_column + position for position in (1, 2, 3, 4 if has_two_values else 3)]
    return Advice({"columns": ",".join(map(str, positions))}, condition="each row is a wire")


def _places(square: Square, indices: Ints) -> ColumnGetter:
    """Give the labels at these indices, or without labels the numbers from 1."""
    if square.labels is None:
        return (indices + 1).__getitem__
    return partial(_labels_at, TextList.of(square.labels), indices)


def _labels_at(labels: TextList, indices: Ints, span: slice) -> TextList:
    return labels.take(indices[span])

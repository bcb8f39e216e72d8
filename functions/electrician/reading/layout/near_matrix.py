"""Rules for a table that was not read as a matrix, but may be meant as one."""

import unicodedata
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from ...common.advice import Advice
from ...common.errors import InputError, plural, quote
from ...common.notes import Note
from ..table import HEAD_ROWS
from ..table.entries import EntryKind, entry_kind
from ..table.row_checks import count_words, width_of
from .matching import has_place_names, is_header
from .matrix import past_the_limit
from .matrix.candidates import MAX_ROWS_ABOVE, SMALLEST_SIDE
from .matrix.model import Matrix
from .matrix.search import (
    fault_off_diagonal,
    fault_on_diagonal,
    is_about_square,
    is_too_tall,
    likeliest_of,
    matrices_in,
    options_for,
    table_width,
)
from .model import Layout
from .rows_as_text import filled_rows
from .surroundings import surroundings_of


def refuse_large_matrix(layout: Layout) -> Layout:
    """Refuse a square past the limit, unless its header names the columns of a list."""
    surroundings = layout.surroundings
    if (
        layout.options.columns
        or not is_too_tall(surroundings)
        or not is_about_square(layout.table, surroundings)
    ):
        return layout
    first_rows = [layout.names or (), *(row.cells for row in layout.body[:MAX_ROWS_ABOVE])]
    if any(is_header(row, layout.options) for row in first_rows):
        return layout
    raise past_the_limit(_size(layout))


def require_matrix(layout: Layout) -> Layout:
    """Refuse a table that is not a matrix, if the option `matrix` or `missing` is given."""
    if not layout.options.asks_for_matrix or layout.table.is_matrix:
        return layout
    option = "matrix" if layout.options.matrix else "missing"
    fault = f"the option {option} was given, but this table of {_size(layout)} is not a matrix"
    hint = "a matrix has a row and a column for each place, and no two places have the same label"
    matrix = _as_matrix(layout)
    raise InputError(fault, hint=hint, advice=_advice(matrix) if matrix and _is_sound(matrix) else None)


def offer_matrix(layout: Layout) -> Layout:
    """Offer the options that read the table as a matrix, or say why it is not a valid matrix."""
    table = layout.table
    is_classic = layout.looks_classic and not table.limit_violation
    if table.is_matrix or is_classic or has_place_names(layout.names or ()):
        return layout
    has_named_ends = not layout.question and any(count_words(row.cells) > 1 for row in layout.body[-1:])
    matrix = None if has_named_ends else _as_matrix(layout)
    if matrix is None:
        return layout
    if not _is_sound(matrix):
        return _with_fault_of(matrix, layout) if layout.question and layout.names is None else layout
    if layout.question:
        raise _refusal_of(matrix, layout)
    # With a column set aside as labels, or with zeros on one side, a short list is often a matrix by chance.
    is_full = matrix.has_upper_weights and matrix.has_lower_weights
    if not (matrix.has_equal_diagonal or (is_full and not matrix.square.has_side_labels)):
        return layout
    note = Note(
        "each row was read as a wire, though the table is symmetric like a matrix", advice=_advice(matrix)
    )
    return replace(layout, as_matrix=note.advice).with_note(note)


def refuse_unequal_labels(layout: Layout) -> Layout:
    """Reword the question for the columns, if the labels at the side are mostly those along the top."""
    fault = _first_unequal_label(layout) if layout.question and has_matrix_labels(layout) else None
    if fault is None or layout.options.columns:
        return layout
    raise InputError(
        f"this looks like a matrix, but {fault}",
        hint="give both the same labels in the same order, without totals or remarks",
        advice=Advice({"columns": None}, condition="each row is a wire"),
    )


def has_matrix_labels(layout: Layout) -> bool:
    """Tell whether most names in the header also start a row, and meet those rows in equal entries."""
    diagonal = _where_labels_meet(layout)
    kinds = set(map(entry_kind, diagonal))
    has_only_gaps = kinds.isdisjoint({EntryKind.NUMBER, EntryKind.TEXT})
    is_equal = has_only_gaps or (len(set(diagonal)) == 1 and EntryKind.TEXT not in kinds)
    return len(diagonal) >= 2 and 2 * len(diagonal) > len(_top_labels(layout)) and is_equal


def _as_matrix(layout: Layout) -> Matrix | None:
    """Return the square that the option `matrix` would find, with or without numbers as its labels."""
    table, surroundings = layout.table, layout.surroundings
    if layout.options.id_column:
        return None
    options = replace(layout.options, matrix=not (layout.options.columns or layout.options.strict))
    plain = likeliest_of(matrices_in(table, surroundings, options))
    is_settled = plain is not None and _is_sound(plain) and plain.has_equal_diagonal
    first_row = layout.head[len(surroundings.above) : len(surroundings.above) + 1]
    if is_settled or not first_row or options.header is not None or table.names is not None:
        return plain
    if not is_about_square(table, surroundings):
        return None
    options = replace(options, header=first_row[0].line)
    below_labels = surroundings_of(table, filled_rows(table, options))
    labelled = likeliest_of(matrices_in(table, below_labels, options))
    return labelled if labelled and _is_sound(labelled) and labelled.has_equal_diagonal else plain


def _is_sound(matrix: Matrix) -> bool:
    is_large = matrix.square.side >= SMALLEST_SIDE
    has_weights = matrix.has_upper_weights or matrix.has_lower_weights
    return is_large and has_weights and not (fault_off_diagonal(matrix) or matrix.symmetry.unequal_pair)


def _advice(matrix: Matrix) -> Advice:
    return Advice(options_for(matrix), condition="it is a matrix")


def _refusal_of(matrix: Matrix, layout: Layout) -> InputError:
    """Say why a table that the option `matrix` can read was not taken for one."""
    unequal_label = _first_unequal_label(layout) if matrix.square.has_labels_on_both_sides else None
    if unequal_label:
        advice = Advice(options_for(matrix), condition="those at the side name the places")
        return InputError(f"this looks like a matrix, but {unequal_label}", advice=advice)
    as_detected = replace(matrix, options=replace(matrix.options, matrix=False))
    fault = "this looks like a matrix, but its labels cannot be told from its entries"
    return fault_on_diagonal(as_detected) or InputError(fault, advice=_advice(matrix))


def _with_fault_of(matrix: Matrix, layout: Layout) -> Layout:
    """Report why the square is not a valid matrix, since the usual question would treat it as a list."""
    rows, columns = np.nonzero(matrix.kinds == EntryKind.TEXT)
    words = set(map(matrix.entries.text, rows[:HEAD_ROWS], columns[:HEAD_ROWS]))
    has_names_of_places = len(words) > 1
    if has_names_of_places:
        return layout
    if fault := fault_off_diagonal(matrix):
        raise fault
    if matrix.symmetry.unequal_pair is None:
        return layout
    pair = matrix.describe_pair(*matrix.symmetry.unequal_pair)
    question = (
        f"as a matrix, this square is not symmetric: {pair}. If each row is a wire, which columns are read?"
    )
    return replace(layout, question=question)


def _size(layout: Layout) -> str:
    return f"{plural(len(layout.filled_rows), 'row')} and {plural(table_width(layout.table), 'column')}"


def _top_labels(layout: Layout) -> tuple[str, ...]:
    names = layout.names or ()
    return names[layout.first_column + 1 : width_of(names)]


def _side_labels(layout: Layout) -> list[str]:
    return [layout.surroundings.without_empty_columns(row).cells[0] for row in layout.body]


def _first_unequal_label(layout: Layout) -> str | None:
    if not layout.names or not layout.body:
        return None
    sees_every_row = layout.rows_below(layout.body[-1]) == 0
    for number, (above, beside) in enumerate(zip_longest(_top_labels(layout), _side_labels(layout)), 1):
        if above != beside and (beside is not None or sees_every_row):
            return f"label {number} is {_shown(above)} along the top and {_shown(beside)} at the side"
    return None


def _where_labels_meet(layout: Layout) -> list[str]:
    """Return the cell of each row that lies under the row's own label."""
    labels = enumerate(_top_labels(layout), layout.first_column + 1)
    column_of = {_folded(label): column for column, label in labels}
    cells = []
    for row, label in zip(layout.body, _side_labels(layout), strict=True):
        column = column_of.get(_folded(label))
        if column:
            cells.append(row.cells[column] if column < len(row.cells) else "")
    return cells


def _folded(label: str) -> str:
    return unicodedata.normalize("NFC", label).casefold()


def _shown(label: str | None) -> str:
    return "missing" if label is None else quote(label)

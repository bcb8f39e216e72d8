"""An adjacency or distance matrix, made into a table of three columns before any rule of layout sees it."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ...common.advice import Advice
from ...common.arrays import Ints, Mask
from ...common.errors import InputError, plural, quote
from ...common.limits import MAX_MATRIX_SIDE, MAX_WIRES, too_large
from ...common.notes import Note
from ...common.options import Options
from ...common.texts import TextList
from ..table import MATRIX_NAMES, Table
from ..table.entries import Entries, EntryKind, are_equal, entry_kind
from ..table.grid import ColumnGetter, ColumnGrid, RowGrid
from ..table.row_checks import filled, is_lone_number
from .matching import has_place_names
from .squares import MAX_ROWS_ABOVE, Square, are_names, entries_in, squares_in

WIDEST_WIRE = 4
CELLS_TO_TRY_FIRST = 20


@dataclass(frozen=True, eq=False)
class _Matrix:
    table: Table
    square: Square
    entries: Entries
    is_certain: bool
    """Whether the labels or the option `missing` show that it is meant as a matrix."""
    is_missing_given: bool

    @cached_property
    def kinds(self) -> Ints:
        """The kind of each entry, with gaps on the diagonal, which is ignored."""
        kinds = self.entries.kinds.astype(np.int8)
        np.fill_diagonal(kinds, EntryKind.GAP)
        return kinds

    @cached_property
    def zero_is_a_weight(self) -> bool:
        return self.is_missing_given or bool((self.kinds == EntryKind.INFINITE).any())

    @cached_property
    def is_wire(self) -> Mask:
        return self.kinds <= (EntryKind.ZERO if self.zero_is_a_weight else EntryKind.NUMBER)

    @property
    def has_gaps_on_diagonal(self) -> bool:
        return not np.isin(self.entries.kinds.diagonal(), [EntryKind.NUMBER, EntryKind.TEXT]).any()

    @property
    def fits_a_list(self) -> bool:
        """Whether each row is short enough to be a wire."""
        return not self.is_certain and self.square.side + self.square.has_side_labels <= WIDEST_WIRE

    @cached_property
    def lines(self) -> Ints | None:
        """The line of each row, if the table has lines."""
        lines = self.table.grid.lines
        return None if lines is None else np.pad(lines[self.square.rows], self.square.empty_rows, "edge")

    def describe(self, row: int, column: int) -> str:
        start, end = quote(self.square.place(row)), quote(self.square.place(column))
        return f"from {start} to {end} is {quote(self.entries.text(row, column))}"

    def refusal(self, fault: str, row: int, hint: str, advice: Advice | None = None) -> InputError:
        return InputError(
            fault, None if self.lines is None else int(self.lines[row]), hint=hint, advice=advice
        )


def wires_of_matrix(table: Table, rows: Ints, options: Options) -> Table:
    """Return the wires of the matrix in the table's filled rows, or else the table, perhaps with a note."""
    if table.is_matrix:
        return table
    matrix = _find_matrix(table, rows, options) if _may_be_matrix(table, rows, options) else None
    if matrix is None:
        return table

    has_weights = matrix.kinds == EntryKind.NUMBER
    has_upper, has_lower = np.triu(has_weights).any(), np.tril(has_weights).any()
    unequal = matrix.entries.first_unequal_pair(matrix.is_wire) if has_upper and has_lower else None
    if unequal:
        return _if_not_symmetric(matrix, *unequal)
    if _is_likelier_a_list(matrix):
        return _as_a_list(matrix)
    is_lower = not has_upper and (has_lower or not np.triu(matrix.is_wire).any())
    return _table_of_pairs(matrix, is_lower)


def is_about_square(table: Table, rows: Ints) -> bool:
    """Tell from the table's size alone whether it can hold a matrix, with its labels and titles."""
    return abs(len(rows) - _width(table)) <= MAX_ROWS_ABOVE


def is_too_tall(rows: Ints) -> bool:
    return len(rows) > MAX_MATRIX_SIDE + MAX_ROWS_ABOVE


def past_the_limit(size: str) -> InputError:
    fault = f"this matrix has {size}, and the limit is {MAX_MATRIX_SIDE:,} by {MAX_MATRIX_SIDE:,}"
    return too_large(f"{fault}; write one wire in each row, or pass a sparse array to electrician.solve")


def describe_size(table: Table, rows: Ints) -> str:
    return f"{plural(len(rows), 'row')} and {plural(_width(table), 'column')}"


def _width(table: Table) -> int:
    return int(table.grid.widths.max()) if isinstance(table.grid, RowGrid) else len(table.grid.columns)


def _may_be_matrix(table: Table, rows: Ints, options: Options) -> bool:
    is_said_to_be_a_list = options.columns or options.strict or table.is_graph or table.count
    return not is_said_to_be_a_list and not is_too_tall(rows) and is_about_square(table, rows)


def _find_matrix(table: Table, rows: Ints, options: Options) -> _Matrix | None:
    """Return the first square whose entries are sound. One that is certainly a matrix is refused if not."""
    for square in squares_in(table, rows, options):
        is_labelled_twice = square.has_labels_on_both_sides or table.has_same_names_for_rows
        has_names = is_labelled_twice and any(are_names(square.labels or (), options))
        is_certain = has_names or options.missing is not None
        starts_with_words = EntryKind.TEXT in map(entry_kind, square.first_row[1:CELLS_TO_TRY_FIRST])
        if starts_with_words and not is_certain:
            continue
        entries = entries_in(square, table.grid, options.missing)
        if entries is None:
            continue
        matrix = _Matrix(table, square, entries, is_certain or is_labelled_twice, options.missing is not None)
        fault = _fault_on_diagonal(matrix) or _fault_off_diagonal(matrix)
        if fault is None:
            return matrix
        if is_certain and not any(square.empty_rows):
            raise fault
    return None


def _fault_on_diagonal(matrix: _Matrix) -> InputError | None:
    if matrix.has_gaps_on_diagonal:
        return None
    first = matrix.entries.text(0, 0)
    for index in range(1, matrix.square.side):
        if not are_equal(matrix.entries.text(index, index), first):
            fault = f"in this matrix, {matrix.describe(index, index)}, but {matrix.describe(0, 0)}"
            return matrix.refusal(fault, index, "no wire joins a place to itself, so write 0 on the diagonal")
    return None


def _fault_off_diagonal(matrix: _Matrix) -> InputError | None:
    is_text = matrix.kinds == EntryKind.TEXT
    if not is_text.any():
        return None
    row, column = divmod(int(is_text.argmax()), matrix.square.side)
    fault = f"in this matrix, {matrix.describe(row, column)}, which is not a number"
    advice = Advice({"missing": matrix.entries.text(row, column)}, condition="that means no wire")
    return matrix.refusal(
        fault, row, "write a number or nothing", None if matrix.is_missing_given else advice
    )


def _if_not_symmetric(matrix: _Matrix, a: int, b: int) -> Table:
    """Return the table as a list of wires, if it can be one, or else refuse it."""
    table = matrix.table
    has_header_of_a_list = matrix.square.has_top_labels and not matrix.is_certain
    if not matrix.has_gaps_on_diagonal and (matrix.fits_a_list or has_header_of_a_list):
        return table
    fault = f"{matrix.describe(a, b)}, but {matrix.describe(b, a)}"
    if matrix.fits_a_list:
        note = f"read as a list of wires, since as a matrix it is not symmetric: {fault}"
        return replace(table, notes=(*table.notes, note))
    hint = "a wire has no direction, so make the two equal, or leave one side of the diagonal empty"
    raise matrix.refusal(f"this matrix is not symmetric: {fault}", b, hint)


def _is_likelier_a_list(matrix: _Matrix) -> bool:
    """Tell whether a small square has neither gaps on its diagonal nor labels to show that it is a matrix."""
    labels = matrix.square.labels
    has_labels = labels is not None and not (matrix.square.has_top_labels and has_place_names(labels))
    return matrix.fits_a_list and not matrix.has_gaps_on_diagonal and not has_labels


def _as_a_list(matrix: _Matrix) -> Table:
    table = matrix.table
    has_count = any(is_lone_number(row.cells) for row in matrix.square.above)
    is_classic = has_count and table.is_plain_text and not table.limit_violation
    if is_classic:
        return table
    diagonal = matrix.entries.text(0, 0)
    advice = Advice({"missing": diagonal if diagonal.startswith("-") else 0}, condition="it is a matrix")
    note = Note("each row was read as a wire, though the table is symmetric like a matrix", advice=advice)
    return replace(table, notes=(*table.notes, note))


def _table_of_pairs(matrix: _Matrix, is_lower: bool) -> Table:
    """List the pairs a < b, by a and then b."""
    table, square = matrix.table, matrix.square
    a, b = np.nonzero(np.triu(matrix.is_wire.T if is_lower else matrix.is_wire))
    if not len(a):
        raise InputError("this matrix has nothing but gaps, so there are no wires")
    if len(a) > MAX_WIRES:
        raise past_the_limit(f"{square.side:,} places")
    rows, columns = (b, a) if is_lower else (a, b)
    weights = matrix.entries.take(rows, columns)
    getters = [_places(square, a), _places(square, b), weights.__getitem__]

    titles = [row for row in square.above if not is_lone_number(row.cells)]
    skipped = [f"skipped, as a title: line {row.line} {quote(filled(row.cells)[0])}" for row in titles]
    zero_was_a_gap = not matrix.zero_is_a_weight and (matrix.kinds == EntryKind.ZERO).any()
    return replace(
        table,
        form=f"a matrix of {square.side:,} places, in {table.form}",
        grid=ColumnGrid(len(a), getters, lines=None if matrix.lines is None else matrix.lines[rows]),
        notes=(*table.notes, *skipped),
        left_out="; ".join(filter(None, ["0 means no wire" if zero_was_a_gap else "", table.left_out])),
        names=MATRIX_NAMES,
        names_of_first_record=None,
        is_named_tuples=False,
        is_matrix=True,
        other_reading=_other_reading(matrix),
    )


def _other_reading(matrix: _Matrix) -> Advice | None:
    """Offer the option for another way to read the table, if there is one."""
    square = matrix.square
    if square.labels_may_be_entries:
        return Advice({"header": 0}, condition="the first row and column are weights, not labels")
    if not matrix.fits_a_list or square.has_top_labels:
        return None
    as_a_list = "1,2,3,4" if square.side + square.has_side_labels == WIDEST_WIRE else "1,2,3,3"
    return Advice({"columns": as_a_list}, condition="each row is a wire")


def _places(square: Square, indices: Ints) -> ColumnGetter:
    """Give the labels at these indices, or without labels the numbers from 1."""
    if square.labels is None:
        return (indices + 1).__getitem__
    return partial(_labels_at, TextList.of(square.labels), indices)


def _labels_at(labels: TextList, indices: Ints, span: slice) -> TextList:
    return labels.take(indices[span])

"""Find the square in a table that is a matrix, by testing its diagonal and its symmetry."""

from collections.abc import Iterable, Iterator
from enum import IntEnum

from ....common.advice import Advice, OptionValues
from ....common.errors import InputError
from ....common.limits import MAX_MATRIX_SIDE
from ....common.options import Options
from ...table import Table
from ...table.entries import EntryKind, entry_kind
from ...table.grid import RowGrid
from ...table.row_checks import TOTAL
from ..surroundings import Surroundings
from .candidates import MAX_ROWS_ABOVE, SMALLEST_SIDE, squares_in
from .labels import are_names
from .model import Matrix
from .square import entries_in, longest_row

CELLS_TO_TRY_FIRST = 20


class Doubt(IntEnum):
    """How likely it is that another square in the table is the matrix."""

    NONE = 0
    AMBIGUOUS = 1
    NOT_SYMMETRIC = 2
    FAULTY = 3


def find_matrix(table: Table, surroundings: Surroundings, options: Options) -> Matrix | None:
    """Return the likeliest square whose entries are sound. If there is none, refuse a certain matrix."""
    matrix = likeliest_of(matrices_in(table, surroundings, options))
    fault = None if matrix is None else _fault(matrix)
    if matrix and fault and matrix.is_certain:
        raise fault
    return None if fault else matrix


def likeliest_of(matrices: Iterable[Matrix]) -> Matrix | None:
    """Return the first square with the least doubt. One that lacks a row counts only as a triangle."""
    likeliest, least_doubt = None, None
    for matrix in matrices:
        doubt = _doubt(matrix)
        if doubt == Doubt.NONE:
            return matrix
        is_ruled_out = doubt > Doubt.AMBIGUOUS and any(matrix.square.empty_rows)
        if not is_ruled_out and (least_doubt is None or doubt < least_doubt):
            likeliest, least_doubt = matrix, doubt
    return likeliest


def matrices_in(table: Table, surroundings: Surroundings, options: Options) -> Iterator[Matrix]:
    """Yield each square with its entries, whether they are sound or not."""
    is_said_to_be_a_list = options.columns or options.strict or table.is_graph or table.count
    if is_said_to_be_a_list or is_too_tall(surroundings) or not is_about_square(table, surroundings):
        return
    for square in squares_in(table, surroundings, options):
        is_labelled_twice = square.has_labels_on_both_sides or table.has_same_names_for_rows
        has_names = is_labelled_twice and any(are_names(square.labels or (), options))
        is_certain = has_names or options.asks_for_matrix
        starts_with_words = EntryKind.TEXT in map(entry_kind, square.first_row[1:CELLS_TO_TRY_FIRST])
        if starts_with_words and not is_certain:
            continue
        entries = entries_in(square, table.grid, options.missing)
        if entries is not None:
            yield Matrix(table, square, entries, options, is_certain, is_labelled_twice)


def is_about_square(table: Table, surroundings: Surroundings) -> bool:
    """Tell from the table's size alone whether it can hold a matrix with its labels."""
    columns = range(table_width(table))
    is_wide_enough = _fewest_rows(surroundings) <= len(columns) + MAX_ROWS_ABOVE
    return is_wide_enough and len(columns[surroundings.columns]) <= len(surroundings.rows) + MAX_ROWS_ABOVE


def is_too_tall(surroundings: Surroundings) -> bool:
    return _fewest_rows(surroundings) > MAX_MATRIX_SIDE + MAX_ROWS_ABOVE


def table_width(table: Table) -> int:
    return int(table.grid.widths.max()) if isinstance(table.grid, RowGrid) else len(table.grid.columns)


def fault_on_diagonal(matrix: Matrix) -> InputError | None:
    is_examined = not matrix.options.matrix or any(matrix.square.empty_rows)
    index = matrix.first_unequal_on_diagonal
    if index is None or not is_examined or matrix.has_equal_diagonal:
        return None
    fault = f"in this matrix, {matrix.describe(index, index)}, but {matrix.describe(0, 0)}"
    if TOTAL.match(matrix.square.place(index)):
        return matrix.refusal(fault, index, "remove the totals")
    advice = Advice(options_for(matrix), condition="the diagonal is to be ignored")
    return matrix.refusal(fault, index, "no wire joins a place to itself", advice)


def fault_off_diagonal(matrix: Matrix) -> InputError | None:
    is_text = matrix.kinds == EntryKind.TEXT
    if not is_text.any():
        return None
    row, column = divmod(int(is_text.argmax()), matrix.square.side)
    fault = f"in this matrix, {matrix.describe(row, column)}, which is not a number"
    advice = Advice({"missing": matrix.entries.text(row, column)}, condition="that means no wire")
    is_missing_given = matrix.options.missing is not None
    return matrix.refusal(fault, row, "write a number or nothing", None if is_missing_given else advice)


def options_for(matrix: Matrix) -> OptionValues:
    """Return the options that read this square as a matrix."""
    options: dict[str, bool | int | str] = {"matrix": True}
    if matrix.options.header:
        options["header"] = matrix.options.header
    diagonal = matrix.entries.text(0, 0)
    if (
        diagonal.startswith("-")
        and matrix.first_unequal_on_diagonal is None
        and not matrix.has_gaps_on_diagonal
    ):
        options["missing"] = diagonal
    return options


def _fewest_rows(surroundings: Surroundings) -> int:
    return len(surroundings.rows_without_remarks) - len(surroundings.above)


def _fault(matrix: Matrix) -> InputError | None:
    return fault_on_diagonal(matrix) or fault_off_diagonal(matrix)


def _doubt(matrix: Matrix) -> Doubt:
    if _fault(matrix):
        return Doubt.FAULTY
    if matrix.symmetry.unequal_pair:
        return Doubt.NOT_SYMMETRIC
    has_exact_diagonal = matrix.first_unequal_on_diagonal is None
    has_extra_row_or_column = (
        _starts_with_title(matrix) or _ends_with_remark(matrix) or _starts_with_empty_column(matrix)
    )
    if matrix.may_be_a_list or has_extra_row_or_column or not has_exact_diagonal:
        return Doubt.AMBIGUOUS
    return Doubt.NONE


def _starts_with_empty_column(matrix: Matrix) -> bool:
    """Tell whether the first column is empty, and not because the square is an upper triangle."""
    has_empty_column = matrix.square.labels is None and (matrix.kinds[:, 0] == EntryKind.GAP).all()
    has_weights_beside_diagonal = (matrix.kinds.diagonal(1) == EntryKind.NUMBER).any()
    return bool(has_empty_column and (matrix.has_lower_weights or not has_weights_beside_diagonal))


def _starts_with_title(matrix: Matrix) -> bool:
    """Tell whether a lone first label is a title, because the rows below it end in a diagonal of gaps."""
    square = matrix.square
    if not matrix.starts_with_lone_label or square.side <= SMALLEST_SIDE:
        return False
    row_ends = [matrix.entries.text(row, row - 1) for row in range(1, square.side)]
    if any(row_ends):
        has_second_title = not row_ends[0]
        return has_second_title or not (matrix.kinds.diagonal(-1) == EntryKind.NUMBER).any()
    # Empty cells are also what a place without these wires has, so its own column must be missing too.
    has_second_title = matrix.kinds[2, 0] != EntryKind.NUMBER
    return bool(has_second_title) or _lacks_last_column(matrix)


def _ends_with_remark(matrix: Matrix) -> bool:
    """Tell whether a lone last label is a remark, because it has no column or nothing on the diagonal."""
    square, last = matrix.square, matrix.square.side - 1
    if square.has_top_labels or not square.has_side_labels:
        return False
    if any(matrix.entries.text(last, column) for column in range(square.side)):
        return False
    return bool(matrix.entries.text(0, 0)) or _lacks_last_column(matrix)


def _lacks_last_column(matrix: Matrix) -> bool:
    return longest_row(matrix.square, matrix.table.grid) < matrix.square.side

"""Narrow down the delimiter by the shape of the table that each candidate gives."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...common.options import Options
from ..layout.column_lookup import chosen_names
from ..layout.matching import has_column_names, has_place_names
from ..sources.delimited import Sample
from ..table.number_formats import is_number
from ..table.row_checks import (
    MAX_CELLS_CHECKED,
    MIN_CELLS,
    Texts,
    filled,
    has_numbers,
    has_numbers_besides_years,
    is_wire,
    width_of,
)

NEVER_IN_PROSE = "\t|;"
MAY_BE_PADDED = ",;|"


@dataclass(frozen=True, eq=False)
class Shape:
    sample: Sample
    width: int
    rows: list[Texts]
    """The sample's rows that have `width` cells, which is the commonest width."""
    header: Texts | None
    """A row of known column names that fits the rows below it."""

    @property
    def delimiter(self) -> str:
        return self.sample.delimiter


def candidate_shapes(samples: Sequence[Sample], options: Options) -> list[Shape]:
    """Return the shapes that fit the text equally well. `samples` has the likeliest delimiter first."""
    splits = [sample for sample in samples if not _splits_at_padding(sample)]
    splits = [sample for sample in splits if not _is_mixed_with_spaces(sample)]
    shapes = [shape for sample in splits if (shape := _shape_of(sample, options)).rows]
    header = next((shape.header for shape in shapes if shape.header), None)
    under_the_header = [shape for shape in shapes if header and _has_header(shape, header, options)]
    found = under_the_header or _most_regular(shapes)
    return [
        shape
        for index, shape in enumerate(found)
        if not any(_gives_same_cells(shape, likelier) for likelier in found[:index])
    ]


def _has_header(shape: Shape, header: Texts, options: Options) -> bool:
    """Tell whether the shape has this header. One that lacks a role may have spaces in place of a tab."""
    cells = filled if has_column_names(header, options) else _words
    return cells(shape.header or ()) == cells(header)


def is_lined_up(by_tabs: Sample) -> bool:
    """Tell whether single tabs give rows of different widths, and runs of tabs give one width."""
    rows = _rows_like_wires(by_tabs)
    rows_by_runs = [[row[0], *filled(row[1:-1]), row[-1]] for row in rows]
    return not _have_one_width(rows) and _have_one_width(rows_by_runs)


def may_be_lined_up(by_tabs: Sample) -> bool:
    """Tell whether the rows have equally many values, and no empty cell looks like a missing value."""
    rows = _rows_like_wires(by_tabs)
    if len(rows) < 2 or max(map(len, rows)) > MAX_CELLS_CHECKED:
        return False
    if _have_one_width(rows):
        patterns = {tuple(map(bool, row[: width_of(row)])) for row in rows}
        return len(patterns) == 1
    first, *others = (len(filled(row)) for row in rows)
    if len(set(others)) > 1:
        return False
    is_header = not has_numbers(rows[0])
    has_row_names = is_header and first == others[0] - 1
    is_lined_up_header = is_header and "" in rows[0][1 : width_of(rows[0])]
    return first == others[0] or has_row_names or is_lined_up_header


def _have_one_width(rows: Sequence[Texts]) -> bool:
    """Tell whether the rows are equally wide, with or without the empty cells at their ends."""
    return len(set(map(len, rows))) <= 1 or len(set(map(width_of, rows))) == 1


def may_have_row_names(sample: Sample) -> bool:
    """Tell whether each row has one cell more than the first, as R writes a table or a matrix."""
    header, *rows = _rows_like_wires(sample)
    return all(len(row) == len(header) + 1 for row in rows)


def _rows_like_wires(sample: Sample) -> list[Texts]:
    return [row for row in sample.rows if len(filled(row)) >= MIN_CELLS]


def _splits_at_padding(sample: Sample) -> bool:
    """Tell whether the tabs or spaces in most rows only stand beside a comma, a semicolon or a bar."""
    if not sample.delimiter.isspace():
        return False
    rows = [cells for row in sample.rows if len(cells := filled(row[:MAX_CELLS_CHECKED])) > 1]

    def is_padded(cells: Texts, delimiter: str) -> bool:
        return all(left.endswith(delimiter) or right.startswith(delimiter) for left, right in pairwise(cells))

    return any(
        sum(is_padded(cells, delimiter) for cells in rows) > len(rows) / 2 for delimiter in MAY_BE_PADDED
    )


def _is_mixed_with_spaces(sample: Sample) -> bool:
    """Tell whether tabs give rows of different widths, and tabs and spaces together give one width."""
    if sample.delimiter != "\t":
        return False
    rows = [row for row in sample.rows if len(filled(row)) > 1 and has_numbers(_words(row))]
    tabs_give_one_width = _have_one_width(rows) or _have_one_width([filled(row) for row in rows])
    return not tabs_give_one_width and _have_one_width([_words(row) for row in rows])


def _words(row: Texts) -> list[str]:
    return " ".join(row).split()


def _most_regular(shapes: list[Shape]) -> list[Shape]:
    """Keep the shapes with the most regular rows, and close seconds: a title can give a wrong one a lead."""
    most_rows = max((len(shape.rows) for shape in shapes), default=0)
    regular = [shape for shape in shapes if len(shape.rows) >= most_rows / 2]
    free = [
        shape
        for shape in regular
        if not any(_is_only_in_numbers_or_quotes(shape, other) for other in regular)
    ]
    thorough = [
        shape
        for index, shape in enumerate(free)
        if not any(_leaves_unsplit(shape, likelier) for likelier in free[:index])
    ]
    return thorough or regular


def _shape_of(sample: Sample, options: Options) -> Shape:
    rows = _split_rows(sample.rows)
    width = _commonest_width(rows)
    return Shape(sample, width, [row for row in rows if len(row) == width], _header_of(sample, options))


def _split_rows(rows: Sequence[Texts]) -> list[Texts]:
    return [row for row in rows if len(row) >= MIN_CELLS and any(row)]


def _commonest_width(rows: Sequence[Texts]) -> int:
    """Return the commonest width. In a tie the later one wins, since titles come first."""
    widths = Counter(len(row) for row in reversed(rows))
    return max(widths, key=widths.__getitem__, default=0)


def _header_of(sample: Sample, options: Options) -> Texts | None:
    comments = [(comment.cells, 0) for comment in sample.comments]
    rows = [(row, index + 1) for index, row in enumerate(sample.rows)]
    for row, first_below in comments + rows:
        if not _is_known_header(row, sample.delimiter, options):
            continue
        width = _commonest_width(_split_rows(sample.rows[first_below:]))
        # R's row names, or a delimiter at the end of each row, add a cell.
        fits = width_of(row) <= width <= len(row) + 1
        if width and (fits or sample.delimiter in NEVER_IN_PROSE):
            return row
    return None


def _is_known_header(row: Texts, delimiter: str, options: Options) -> bool:
    if len(row) < MIN_CELLS or (is_wire(row) and not chosen_names(options)):
        return False
    if has_column_names(row, options):
        return True
    may_be_prose = delimiter == " "
    return not may_be_prose and not has_numbers(row) and has_place_names(row)


def _gives_same_cells(shape: Shape, likelier: Shape) -> bool:
    """Tell whether the shape adds nothing to a likelier one. For example, spaces split at tabs too."""

    def is_title(row: Texts) -> bool:
        return shape.delimiter == " " and _is_unsplit_title(row, likelier.sample)

    def cells(rows: list[Texts]) -> set[tuple[str, ...]]:
        return {tuple(row[: width_of(row)]) for row in rows if has_numbers(row) and not is_title(row)}

    return cells(shape.rows) <= cells(likelier.rows)


def _is_unsplit_title(row: Texts, sample: Sample) -> bool:
    """Tell whether the row is text such as "Lengths in 2024", and one cell in the other sample."""
    lone_cells = (cells for other in sample.rows if len(cells := filled(other)) == 1)
    return not has_numbers_besides_years(row) and any(_words(cells) == list(row) for cells in lone_cells)


def _is_only_in_numbers_or_quotes(shape: Shape, other: Shape) -> bool:
    """Tell whether the delimiter stands in the other shape's cells, but only within numbers and quotes."""
    delimiter = shape.delimiter
    is_there = other is not shape and any(
        delimiter in cell for row in other.rows for cell in row[:MAX_CELLS_CHECKED]
    )
    return is_there and not any(_has_bare(delimiter, row, other.sample) for row in other.rows)


def _leaves_unsplit(shape: Shape, likelier: Shape) -> bool:
    """Tell whether most rows still hold a likelier delimiter, as after splitting `A;B;1,5;2,5` at commas."""
    unsplit = sum(_has_bare(likelier.delimiter, row, shape.sample) for row in shape.rows)
    may_be_in_names = likelier.delimiter == " "
    return not may_be_in_names and likelier.width >= shape.width and unsplit > len(shape.rows) / 2


def _has_bare(delimiter: str, row: Texts, sample: Sample) -> bool:
    """Tell whether the character stands in a cell that is neither a number nor in quotes."""
    cells = (cell for cell in row[:MAX_CELLS_CHECKED] if delimiter in cell)
    return any(not is_number(cell) and not sample.has_in_quotes(cell) for cell in cells)

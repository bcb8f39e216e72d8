"""The Table is the first stage's result: a file's cells, and what only their source knows about them."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...common.advice import Advice
from ...common.arrays import Ints
from .grid import ColumnGrid, RowGrid

HEAD_ROWS = 100
"""How many rows the rules of layout look at."""
MATRIX_NAMES = ("from", "to", "weight")


@dataclass(frozen=True)
class Row:
    index: int
    """The row's index in the grid, from 0."""
    line: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Comment:
    line: int
    text: str
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Count:
    """The numbers of wires and of places that a file announces."""

    line: int
    wires: int
    places: int | None = None


@dataclass(frozen=True, eq=False)
class DeclaredPlaces:
    """The places of a matrix or a graph, which has them whether or not a wire ends there."""

    count: int
    a: Ints
    b: Ints
    """For each row of the grid, the indices from 0 of its two places."""
    labels: Sequence[object] | None = None
    """A matrix's labels, or a graph's nodes. Without them, the places are numbered from 1."""


@dataclass(frozen=True, eq=False)
class Table:
    """The cells of a file. A RowGrid may hold titles and totals too. A ColumnGrid has at most a header."""

    form: str
    """What follows "read as"."""
    grid: RowGrid | ColumnGrid
    notes: tuple[str, ...] = ()
    left_out: str = ""
    """What else the source holds, such as other sheets, for the line that says how the file was read."""
    places: DeclaredPlaces | None = None
    is_python_value: bool = False

    # Where the source keeps the names of the columns apart from the rows:
    names: tuple[str, ...] | None = None
    names_as_given: Sequence[object] = ()
    """The keys or labels that `names` were made from."""
    names_of_first_record: int | None = None
    """How many of `names` the first record has, if later ones add more."""
    is_named_tuples: bool = False
    is_graph: bool = False
    """The first two columns are nodes, each under a name of its own."""
    has_same_names_for_rows: bool = False
    """Whether the rows have the columns' names, as in a frame whose index equals its columns."""

    # Where the rows are the entries of a matrix:
    is_matrix: bool = False
    other_reading: Advice | None = None

    # Text:
    decoding_notes: tuple[str, ...] = ()
    limit_violation: str = ""
    """The first thing in the text that the classic limits do not allow."""
    delimiter: str | None = None
    count: Count | None = None
    comments: tuple[Comment, ...] = ()
    """The first comments. `comment_count` counts them all."""
    comment_count: int = 0
    first_lines: tuple[str, ...] = ()
    """The first lines as they were written, with their quotes."""
    only_line: int | None = None
    """The line of a file that has all its wires on one line."""

    # Workbooks:
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    hidden_lines: frozenset[int] = frozenset()

    @property
    def is_plain_text(self) -> bool:
        return self.delimiter is not None

    @property
    def point_is_decimal(self) -> bool:
        """Whether 1.234 is a fraction when nothing else tells.

        Spreadsheets turn to semicolons and tabs where the comma is the decimal mark.
        """
        return self.delimiter not in (";", "\t")

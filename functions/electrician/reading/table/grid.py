"""The two ways in which a table holds its cells: by row, or by column."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...common.arrays import Ints, Mask
from ...common.texts import TextList
from .cells import Cells, Kind, Values, texts_of, values_of
from .trimming import may_need_trimming, trimmed

ColumnGetter = Callable[[slice], Sequence[object] | NDArray[Any]]
"""A function that returns a slice of one column."""


@dataclass(frozen=True, eq=False)
class ColumnGrid:
    """Records or a frame: every row has every column. A column is converted only when it is asked for."""

    size: int
    columns: Sequence[ColumnGetter]
    lines: Ints | None = None
    """The line of each row, if the rows were made from a text or a sheet."""
    array: NDArray[Any] | None = None
    """All the cells, if the source holds them as one array of numbers."""

    def __len__(self) -> int:
        return self.size

    def column(self, position: int, rows: Ints) -> Values:
        """Return a column's values in these rows, which must be ascending."""
        span = slice(int(rows[0]), int(rows[-1]) + 1)
        values = values_of(self.columns[position](span))
        has_gaps = len(rows) < len(values)
        return values.take(rows - span.start) if has_gaps else values

    def rows(self, rows: Ints) -> list[tuple[str, ...]]:
        """Return these rows as text. They must be ascending, and should be near one another."""
        span = slice(int(rows[0]), int(rows[-1]) + 1)
        every_row = list(zip(*(texts_of(getter(span)) for getter in self.columns), strict=True))
        return [every_row[row - span.start] for row in rows.tolist()]


@dataclass(frozen=True, eq=False)
class RowGrid:
    """Text or a sheet: rows of any length, with all cells in one buffer and a line end after each."""

    text: bytes
    bounds: Ints
    """Cell `i` lies between `bounds[i]` and `bounds[i + 1]`, with neither included."""
    first_cells: Ints
    """The index of each row's first cell, followed by the number of all cells."""
    lines: Ints
    kinds: NDArray[np.uint8] | None
    has_padding: bool
    """Whether any cell needs trimming."""

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def widths(self) -> Ints:
        return np.diff(self.first_cells)

    def column(self, position: int, rows: Ints) -> Cells:
        """Return a column's cells in these rows. A row that is too short gives an empty cell."""
        rows = rows.astype(np.intp, copy=False)
        wanted = self.first_cells.take(rows).astype(np.intp) + position
        is_absent = position >= self.widths.take(rows)
        starts = self.bounds.take(wanted, mode="clip") + 1
        ends = self.bounds.take(wanted + 1, mode="clip")
        starts[is_absent] = ends[is_absent] = 0
        texts = TextList(self.text, starts, ends)
        if self.has_padding:
            texts = trimmed(texts)
        if self.kinds is None:
            return Cells(texts)
        kinds = self.kinds.take(wanted, mode="clip")
        kinds[is_absent] = Kind.TEXT
        return Cells(texts, kinds)

    def rows(self, rows: Ints) -> list[tuple[str, ...]]:
        widths = self.widths[rows]
        row_ends = np.cumsum(widths)
        row_starts = row_ends - widths
        wanted = np.repeat(self.first_cells[rows] - row_starts, widths) + np.arange(widths.sum())
        cells = trimmed(TextList(self.text, self.bounds[wanted] + 1, self.bounds[wanted + 1])).tolist()
        spans = zip(row_starts.tolist(), row_ends.tolist(), strict=True)
        return [tuple(cells[start:end]) for start, end in spans]

    def block(self, rows: Ints, first: int, width: int) -> TextList:
        """Return `width` cells of each row, row after row. A row that is too short has empty cells."""
        positions = np.arange(first, first + width, dtype=np.int32)
        wanted = self.first_cells[rows, np.newaxis] + positions
        is_absent = positions >= self.widths[rows, np.newaxis]
        starts = self.bounds.take(wanted, mode="clip") + 1
        ends = self.bounds[1:].take(wanted, mode="clip")
        starts[is_absent] = ends[is_absent] = 0
        texts = TextList(self.text, starts.ravel(), ends.ravel())
        return trimmed(texts) if self.has_padding else texts

    def has_text_from(self, position: int, rows: Ints) -> Mask:
        """Mark the rows that have a filled cell at `position` or after it."""
        after_last = self.first_cells.take(rows + 1)
        first = np.minimum(self.first_cells.take(rows) + position, after_last)
        ends = self.bounds.take(after_last)
        starts = np.minimum(self.bounds.take(first) + 1, ends)
        if self.has_padding:
            return trimmed(TextList(self.text, starts, ends)).lengths > 0
        line_ends_between = after_last - first - 1
        return (first < after_last) & (ends - starts > line_ends_between)


@dataclass(frozen=True, eq=False)
class Chunk:
    """Some rows of a RowGrid. `ends` are the offsets in `text` of the line end after each cell."""

    text: bytes
    ends: Ints
    widths: Ints
    lines: Ints
    kinds: bytes = b""

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]], lines: Sequence[int], kinds: bytes = b"") -> "Chunk":
        cells = TextList.of(chain.from_iterable(rows))
        text = np.frombuffer(cells.text, dtype=np.uint8).copy()
        text[cells.ends] = ord("\n")
        widths = np.fromiter(map(len, rows), dtype=np.int32)
        return cls(text.tobytes(), cells.ends, widths, np.array(lines, dtype=np.int32), kinds)

    def has_padding(self) -> bool:
        """Tell whether there are blanks around a cell, or after the last."""
        starts = np.concatenate([[0], self.ends + 1])
        cells = TextList(self.text, starts[:-1], self.ends)
        return bool(starts[-1] < len(self.text)) or may_need_trimming(cells)


class GridBuilder:
    """Collects chunks in buffers that grow in place, so that a large grid is never in memory twice."""

    def __init__(self) -> None:
        self.text = io.BytesIO()
        self.bounds = io.BytesIO()
        self.widths = io.BytesIO()
        self.lines = io.BytesIO()
        self.kinds = io.BytesIO()
        self.has_padding = False
        _append(self.bounds, np.array([-1]))
        _append(self.widths, np.array([0]))

    def add(self, chunk: Chunk) -> None:
        has_cells = chunk.widths > 0
        _append(self.bounds, chunk.ends + self.text.tell())
        _append(self.widths, chunk.widths[has_cells])
        _append(self.lines, chunk.lines[has_cells])
        self.text.write(chunk.text)
        self.kinds.write(chunk.kinds)
        self.has_padding = self.has_padding or chunk.has_padding()

    def grid(self) -> RowGrid:
        kinds = self.kinds.getvalue()
        return RowGrid(
            text=self.text.getvalue(),
            bounds=_numbers(self.bounds),
            first_cells=np.cumsum(_numbers(self.widths), dtype=np.int32),
            lines=_numbers(self.lines),
            kinds=np.frombuffer(kinds, dtype=np.uint8) if kinds else None,
            has_padding=self.has_padding,
        )


def _append(buffer: io.BytesIO, numbers: Ints) -> None:
    buffer.write(numbers.astype(np.int32).tobytes())


def _numbers(buffer: io.BytesIO) -> Ints:
    return np.frombuffer(buffer.getvalue(), dtype=np.int32)

"""The output of `send`: the table on stdout, and the notes, the errors and the progress on stderr."""

import csv
import io
import sys
from collections.abc import Sequence

from ...common.csv_output import escape_formulas
from ...common.errors import printable
from .. import console
from ..console import DONE, REFUSED
from .solving import Result

HEADER = ("file", "id", "cost", "wire_count", "component_count", "error")
INCOMPLETE = 1
"""The exit code if anything but a file was at fault. It outranks REFUSED, since another try may help."""


class Report:
    def __init__(self, file_count: int | None) -> None:
        """Start the table. The progress is shown only if `file_count` is given."""
        self.file_count = file_count
        self.done_count = 0
        self.progress = ""
        self.has_refusal = False
        self.has_failure = False
        self._write_row(HEADER)
        self._show_progress()

    @property
    def exit_code(self) -> int:
        if self.has_failure:
            return INCOMPLETE
        return REFUSED if self.has_refusal else DONE

    def add(self, result: Result) -> None:
        self.clear_progress()
        if result.file.why_skipped:
            console.tell(f"{result.file.path}: note: skipped, since {result.file.why_skipped}")
        else:
            self._add_row(result)
        self._show_progress()

    def clear_progress(self) -> None:
        if self.progress:
            _overwrite_line(" " * len(self.progress))

    def _add_row(self, result: Result) -> None:
        path = str(result.file.path)
        for note in result.notes:
            console.tell(f"{path}: note: {note}")
        if result.error:
            console.tell(f"{path}: {result.error}")
            self.has_refusal |= result.is_refused
            self.has_failure |= not result.is_refused
        path_cell, error_cell = escape_formulas([path, result.error])
        self._write_row([path_cell, *result.solution, error_cell])
        self.done_count += 1

    def _write_row(self, cells: Sequence[str]) -> None:
        if sys.stdout.isatty():
            cells = list(map(printable, cells))
        text = io.StringIO()
        csv.writer(text).writerow(cells)  # told to end lines with LF, it would leave a CR unquoted
        line = text.getvalue().removesuffix("\r\n") + "\n"
        if console.write(line.encode(errors="backslashreplace")) != DONE:
            self.has_failure = True

    def _show_progress(self) -> None:
        if self.file_count:
            self.progress = f"{self.done_count:,} of {self.file_count:,} done"
            _overwrite_line(self.progress)


def _overwrite_line(text: str) -> None:
    """Write the text and return to the start of its line, in one call so that Ctrl-C cannot come between."""
    sys.stderr.write(f"{text}\r")
    sys.stderr.flush()

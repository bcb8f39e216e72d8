"""The rule for R's tables, which start each row with its name and give that column no header.

Rows with one cell more than the header can also come from a delimiter at their end, or from a decimal comma.
"""

import re
from dataclasses import replace

from ...common.advice import Advice
from ...common.errors import InputError
from ..table.number_formats import is_number
from ..table.row_checks import MISSING, TOTAL, filled, is_whole_number, width_of
from .column_lookup import ColumnLookup
from .matching import candidates
from .model import Layout
from .names import IDS, normalize_header

Rows = list[tuple[str, ...]]

ROW_NAMES = "row name"
ROW_NUMBER = re.compile("[0-9]{1,18}:?")  # data.table prints a colon
REMARKS = re.compile("note|comment|remark|descr|text")
ONE_MORE = "each row has one cell more than the header"


def allow_for_row_names(layout: Layout) -> Layout:
    if layout.names is None or layout.header_line is None or not layout.body:
        return layout
    wires = [row for row in layout.body if not _is_heading_or_total(row.cells, layout.names)]
    if not wires:
        return layout
    first = layout.first_column
    spare = min(len(cells) - width_of(cells) for cells in (layout.names, *(row.cells for row in wires)))
    end = len(layout.names) - spare
    body = tuple(replace(row, cells=_without_empty_end(row.cells, end, spare)[first:]) for row in wires)
    decided = _detect_row_names(replace(layout, names=layout.names[first:end], body=body))
    names = (*layout.names[:first], *(decided.names or ()), *layout.names[end:])
    return replace(decided, names=names, body=layout.body)


def _is_heading_or_total(row: tuple[str, ...], header: tuple[str, ...]) -> bool:
    cells = filled(row)
    is_total = bool(TOTAL.match(cells[0])) and len(cells) < len(filled(header))
    return len(cells) == 1 or cells == filled(header) or is_total


def _without_empty_end(cells: tuple[str, ...], header_width: int, spare: int) -> tuple[str, ...]:
    """Drop the `spare` empty cells that end every row, or all of them if the row is longer anyway."""
    is_longer = width_of(cells) > header_width
    return cells[: width_of(cells) if is_longer else len(cells) - spare]


def _detect_row_names(layout: Layout) -> Layout:
    rows = _rows_as_written(layout)
    are_one_longer = all(len(row) == len(layout.names or ()) + 1 for row in rows)
    start_differently = len({row[0] for row in rows}) == len(rows)
    if not (are_one_longer and start_differently and _values_fit(layout, _without_first(rows))):
        return layout
    if _is_quoted_as_r_does(layout):
        return _with_row_names(layout)
    if any(row[-1] for row in rows):
        return _where_last_cells_are_filled(layout, rows)
    return _where_last_cells_are_empty(layout, rows)


def _where_last_cells_are_filled(layout: Layout, rows: Rows) -> Layout:
    """Detect row names in rows that are one cell too long.

    Between commas, a decimal comma can do that too.
    """
    may_be_names = _are_numbered(rows) or _start_with_quotes(layout)
    may_be_decimal_commas = layout.table.delimiter == "," and _values_fit(layout, rows)
    if may_be_names and not may_be_decimal_commas and len(rows) > 1:
        return _with_row_names_and_note(layout)
    return layout


def _where_last_cells_are_empty(layout: Layout, rows: Rows) -> Layout:
    """Decide between row names with an empty last column, and a delimiter at the end of each row."""
    header = layout.names or ()
    if not _values_fit(layout, rows):
        return _with_row_names_and_note(layout)
    first_column_is_explained = normalize_header(header[0]) in ("", *IDS)
    cannot_be_from_r = _start_with_quotes(layout) and _numbers_are_quoted(layout)
    look_like_row_names = _look_like_row_names(layout, rows)
    may_be_filtered_rows = len(rows) > 1 and _are_numbered(rows)
    if first_column_is_explained or cannot_be_from_r or not (look_like_row_names or may_be_filtered_rows):
        return layout
    last_column_is_for_text = REMARKS.search(normalize_header(header[-1]))
    if last_column_is_for_text:
        return _with_row_names_and_note(layout)

    # Both readings make sense. R's are rarely between commas, and other programs' rarely end with a tab.
    if layout.table.delimiter == "\t" and look_like_row_names and not layout.options.columns:
        hint = "if it starts with R's row name, give that a header"
        advice = Advice({"columns": None}, condition="it does not")
        raise InputError(ONE_MORE, layout.body[0].line, hint=hint, advice=advice)
    return layout.with_note(f"{ONE_MORE}, which was taken for a delimiter at its end, not for R's row name")


def _with_row_names(layout: Layout) -> Layout:
    return replace(layout, names=(ROW_NAMES, *(layout.names or ())))


def _with_row_names_and_note(layout: Layout) -> Layout:
    return _with_row_names(layout).with_note(
        f"{ONE_MORE}, so its first was taken for its name, as R writes it"
    )


def _without_first(rows: Rows) -> Rows:
    return [row[1:] for row in rows]


def _are_numbered(rows: Rows) -> bool:
    return all(ROW_NUMBER.fullmatch(row[0]) for row in rows)


def _look_like_row_names(layout: Layout, rows: Rows) -> bool:
    """Tell whether the first cells are 1 to n in some order, or would be places of another kind."""
    numbers = {str(number) for number in range(1, len(rows) + 1)}
    count_the_rows = len(rows) > 1 and {row[0] for row in rows} == numbers
    spoil_the_places = _places_are_alike(layout, _without_first(rows)) and not _places_are_alike(layout, rows)
    return count_the_rows or spoil_the_places


def _lines(layout: Layout) -> list[str]:
    """Return the lines of the first wires, as they were written."""
    lines = layout.table.first_lines
    return [lines[row.line - 1] for row in layout.body if row.line <= len(lines)]


def _rows_as_written(layout: Layout) -> Rows:
    """Return the first rows. Splitting at spaces loses an empty last cell, which R marks with a space."""
    rows = [row.cells for row in layout.body]
    lines = _lines(layout)
    if layout.table.delimiter != " " or len(lines) < len(rows) or not _is_quoted_as_r_does(layout):
        return rows
    return [(*row, "") if line.endswith(" ") else row for row, line in zip(rows, lines, strict=True)]


def _start_with_quotes(layout: Layout) -> bool:
    lines = _lines(layout)
    return bool(lines) and all(line.startswith('"') for line in lines)


def _is_quoted_as_r_does(layout: Layout) -> bool:
    """Tell whether each row's name is quoted, even a number, but not the numbers in other columns."""
    lines = _lines(layout)
    if not _start_with_quotes(layout) or _numbers_are_quoted(layout):
        return False
    # Other programs quote text too, and some of them end a row with a delimiter.
    end_in_delimiter = all(line.endswith(layout.table.delimiter or "") for line in lines)
    names_are_numbers = all(is_whole_number(row.cells[0]) for row in layout.body)
    return names_are_numbers or not end_in_delimiter


def _numbers_are_quoted(layout: Layout) -> bool:
    """Tell whether the numbers after the first cell of the first row are in quotes."""
    after_name = _lines(layout)[0][1:].partition('"')[2]
    cells = layout.body[0].cells[1:]
    return all(f'"{cell}"' in after_name for cell in cells if is_number(cell))


def _columns_by_role(layout: Layout, rows: Rows) -> list[list[str]]:
    """Return the cells under each role's name. A role that the names do not decide gets none."""
    header, chosen = layout.names or (), layout.options.columns
    found = (
        list(map(ColumnLookup(header).columns_for, chosen)) if chosen else candidates(header, layout.options)
    )
    return [[row[columns[0]] for row in rows] if len(columns) == 1 else [] for columns in found]


def _values_fit(layout: Layout, rows: Rows) -> bool:
    _, _, reliability, cost = _columns_by_role(layout, rows)
    return _are_values(reliability) and _are_values(cost)


def _are_values(cells: list[str]) -> bool:
    numbers = sum(map(is_number, cells))
    missing = sum(bool(MISSING.fullmatch(cell)) for cell in cells)
    return not cells or (numbers > 0 and numbers + missing == len(cells))


def _places_are_alike(layout: Layout, rows: Rows) -> bool:
    first, second, _, _ = _columns_by_role(layout, rows)
    return any(map(is_number, first)) == any(map(is_number, second))

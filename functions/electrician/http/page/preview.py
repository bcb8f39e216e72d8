"""Return a file's first rows for the chooser. Where the reader would ask a question, guess the answer."""

from contextlib import suppress
from dataclasses import asdict, replace

from ... import reading
from ...common.errors import InputError
from ...common.options import Options
from ...service import Json

FIRST_FOUR = ("#1", "#2", "#3", "#4")
MAX_SHEETS_TRIED = 5


def preview(data: bytes, options: Options) -> Json:
    try:
        shown = reading.preview(data, options)
    except InputError as refusal:
        advised = refusal.advice.options if refusal.advice else {}
        if refusal.code == "choose_sheet" and refusal.choices and not options.sheet:
            suggested = advised.get("sheet")
            sheets = [suggested] if isinstance(suggested, str) else refusal.choices
            return _preview_first_sheet_with_rows(data, options, sheets)
        asks_for_columns = refusal.code == "choose_columns" or "columns" in advised
        if asks_for_columns and options.columns != FIRST_FOUR:
            return preview(data, replace(options, columns=FIRST_FOUR))
        raise
    # A line of text can still be split by another delimiter, but a sheet's single cell cannot.
    has_only_single_cells = all(sum(map(bool, row)) <= 1 for row in shown.rows)
    if shown.sheet is not None and has_only_single_cells:
        shown = replace(shown, rows=(), lines=())
    return asdict(shown)


def _preview_first_sheet_with_rows(data: bytes, options: Options, sheets: list[str]) -> Json:
    """Skip the sheets that cannot hold wires, such as a cover sheet."""
    for sheet in sheets[:MAX_SHEETS_TRIED]:
        with suppress(InputError):
            shown = preview(data, replace(options, sheet=sheet))
            if shown["rows"]:
                return shown
    return preview(data, replace(options, sheet=sheets[0]))

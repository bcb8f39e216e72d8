"""Write the note that says how a file was read, and the warnings about its layout."""

from ...common.advice import Advice
from ...common.errors import quote
from ...common.notes import Note
from ..message_lists import LineTally, join_names
from ..table.grid import RowGrid
from ..table.row_checks import is_whole_number
from .headers import may_be_header
from .matching import has_place_names, is_header
from .model import RELIABILITY, Layout
from .names import normalize_header, r_is_resistance, suggests_failure_rate
from .roles import FOUR_COLUMNS


def how_it_was_read(layout: Layout) -> tuple[str, ...]:
    """Return the note that says how the file was read. The classic format gets none."""
    if layout.looks_classic and layout.roles == FOUR_COLUMNS:
        return ()
    form = layout.table.form
    has_two_counts = layout.count is not None and layout.count.places is not None
    if has_two_counts and layout.table.count is None:
        form += ", under the counts of places and wires"
    ids = "" if layout.id_column is None else f", {_role(layout, 'id', layout.id_column)}"
    parts = [f"read as {form}: {_roles(layout)}{ids}", _unread_columns(layout), layout.table.left_out]
    fact = "; ".join(filter(None, parts))
    advice = layout.table.other_reading
    if not layout.has_one_weight:
        return (Note(fact, "reading", advice),)
    heaviest_burns = layout.options.failure_rate or layout.options.cheapest
    if heaviest_burns:
        return (Note(f"{fact}. This is the minimum spanning tree", "reading", advice),)
    for_minimum = Advice({"cheapest": True}, effect="gives the minimum")
    return (Note(f"{fact}. This is the maximum spanning tree", "reading", advice, for_minimum),)


def layout_warnings(layout: Layout) -> tuple[str, ...]:
    return (
        *_warn_unused_options(layout),
        *layout.notes,
        *_warn_comments(layout),
        *_warn_first_row(layout),
        *_warn_resistance(layout),
    )


def _warn_unused_options(layout: Layout) -> list[str]:
    table, options = layout.table, layout.options
    notes = []
    if options.delimiter and not table.is_plain_text:
        notes.append(f"the delimiter {quote(options.delimiter)} was not used: the file is not delimited text")
    if options.header is not None and table.names is not None and not table.is_matrix:
        notes.append(f"the header {options.header} was not used: this form names its columns itself")
    return notes


def warn_failure_rate(layout: Layout) -> tuple[str, ...]:
    name = layout.name_of(layout.roles[RELIABILITY])
    if layout.options.failure_rate or not suggests_failure_rate(name):
        return ()
    warning = f"{quote(name)} sounds like a failure rate, but was read as a reliability"
    advice = Advice({"failure_rate": True}, effect="makes them burn")
    return (Note(f"{warning}, so its highest values survive", advice=advice),)


def _warn_resistance(layout: Layout) -> tuple[str, ...]:
    name = layout.name_of(layout.roles[RELIABILITY])
    if (
        layout.options.columns
        or normalize_header(name) != "r"
        or not r_is_resistance(list(map(normalize_header, layout.names or ())))
    ):
        return ()
    warning = f"{quote(name)} was read as the reliability, but beside X it is probably a resistance"
    return (Note(warning, advice=Advice({"columns": None}, condition="another column is meant")),)


def _roles(layout: Layout) -> str:
    first, second, reliability, cost = layout.roles
    places = f"{_role(layout, 'from', first)}, {_role(layout, 'to', second)}"
    third = "failure rate" if layout.options.failure_rate else "reliability"
    if not layout.has_one_weight:
        return f"{places}, {_role(layout, third, reliability)}, {_role(layout, 'cost', cost)}"
    if layout.table.is_matrix:
        return "each entry is the weight of a wire"
    return f"{places}, and {_column(layout, cost)} as the weight"


def _role(layout: Layout, role: str, position: int) -> str:
    """Name a role and its column. A column that is named after its role is not named twice."""
    if layout.name_of(position).casefold() == role:
        return role
    return f"{role} {_column(layout, position)}"


def _column(layout: Layout, position: int) -> str:
    name = layout.name_of(position)
    return quote(name) if name else f"column {position + 1}"


def _unread_columns(layout: Layout) -> str:
    if layout.options.columns or layout.is_our_csv:
        return ""
    read = {*layout.roles, layout.id_column}
    unread = [name for position, name in enumerate(layout.names or ()) if name and position not in read]
    return f"columns that were not read: {join_names(unread, 6)}" if unread else ""


def _warn_comments(layout: Layout) -> tuple[str, ...]:
    table = layout.table
    skipped = [comment for comment in table.comments if comment.line != layout.header_line]
    headers = len(table.comments) - len(skipped)
    tally = LineTally("skipped, as a comment")
    for comment in skipped:
        tally.add(comment.line, comment.text)
    return tally.notes(table.comment_count - headers)


def _warn_first_row(layout: Layout) -> tuple[str, ...]:
    """Warn if the header may be a wire, or the first wire may be a header."""
    is_text = isinstance(layout.table.grid, RowGrid)
    if layout.names and layout.header_line:
        gave_the_roles = not layout.options.columns
        is_known = is_header(layout.names, layout.options) or has_place_names(layout.names)
        if gave_the_roles or is_known or layout.options.header:
            return ()
        where = f"{'line' if is_text else 'row'} {layout.header_line}"
        advice = Advice({"header": 0}, condition="it is a wire")
        return (Note(f"{where} was read as the header", advice=advice),)
    has_no_header_or_count = is_text and layout.names is None and layout.count is None
    if not has_no_header_or_count or not layout.body:
        return ()
    first = layout.body[0]
    if layout.options.header is None and may_be_header(first.cells):
        warning = f"line {first.line} was read as a wire, though it may be a header"
        return (Note(warning, advice=Advice({"header": first.line}, condition="it is")),)
    if _may_be_three_counts(layout):
        return (f"line {first.line} was read as a wire, though it may be counts; if so, remove it",)
    if _may_start_with_marker(layout):
        start = f"each line starts with {quote(first.cells[0])}, which was read as a place"
        return (Note(start, advice=Advice({"columns": "2,3,4,4"}, condition="it is only a marker")),)
    return ()


def _may_be_three_counts(layout: Layout) -> bool:
    """Tell whether the first row may be three counts, such as `places wires queries`."""
    cells = layout.body[0].cells
    rows_below = str(layout.rows_below(layout.body[0]))
    return (
        layout.width == 3
        and all(map(is_whole_number, cells))
        and rows_below in cells[1:]
        and len(layout.body) > 2
    )


def _may_start_with_marker(layout: Layout) -> bool:
    """Tell whether each row starts with the same letter, such as the E of `E 1 2 17`."""
    if layout.options.columns or layout.width != 4 or len(layout.body) < 2:
        return False
    marker = layout.body[0].cells[0]
    is_letter = len(marker) == 1 and marker.isalpha()
    return is_letter and all(
        row.cells[0] == marker and all(map(is_whole_number, row.cells[1:3])) for row in layout.body
    )

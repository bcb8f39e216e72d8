"""Rules that find the header, and tell it from titles above it and from units below it."""

import re
from dataclasses import replace
from statistics import mode

from ...common.errors import quote
from ..table import Row
from ..table.grid import ColumnGrid
from ..table.number_formats import is_number
from ..table.row_checks import (
    MISSING,
    YEAR,
    Texts,
    filled,
    has_numbers,
    has_numbers_besides_years,
    is_lone_number,
    is_wire,
    lacks_values,
    may_be_wire,
    width_of,
)
from .column_lookup import chosen_names
from .matching import (
    candidates,
    has_all_role_names,
    has_both_value_names,
    has_column_names,
    has_place_names,
    is_header,
    says_from_and_to,
)
from .model import A, B, Layout

UNIT_OF_A_PLACE = re.compile(
    r"[-\u2013\u2014]*|[(\[{<].*[)\]}>]|id|name|text|string|str|int|bus|node|no\.?|nr\.?|number|units?:?|#",
    re.IGNORECASE,
)
NO_DIMENSION = "1"


def chosen_header(layout: Layout) -> Layout:
    """Take the header from the line that the option `header` names. The rows above it are gone already."""
    line = layout.options.header
    if not line or layout.names is not None:
        return layout
    for comment in layout.table.comments:
        if comment.line == line:
            return replace(layout, names=comment.cells, header_line=line)
    return layout.with_header(layout.body[0])


def header_in_first_record(layout: Layout) -> Layout:
    """Take the first record as the header, if it holds the names of the columns."""
    is_decided = layout.names is not None or layout.options.header is not None
    if is_decided or not isinstance(layout.table.grid, ColumnGrid) or layout.count:
        return layout
    first, *rest = layout.body
    if not all(first.cells[2:]) or is_wire(first.cells):
        return layout
    is_words_above_numbers = bool(rest) and _is_words(first.cells) and has_numbers(rest[0].cells[2:])
    if is_header(first.cells, layout.options) or is_words_above_numbers:
        return layout.with_header(first)
    return layout


def header_of_known_names(layout: Layout) -> Layout:
    """Find a row that names all columns, or else the places. Titles and wires can say "from" and "to" too."""
    if not layout.guesses_header:
        return layout
    for row in layout.body:
        has_words = sum(not is_number(cell) for cell in filled(row.cells[:1000])) >= 3
        if (has_words or layout.options.columns) and has_column_names(row.cells, layout.options):
            return layout.with_header(row)
    if chosen_names(layout.options):
        return layout
    widths = {len(row.cells) for row in layout.body if _has_cells_for_a_wire(row.cells)}
    first_wire = next((at for at, row in enumerate(layout.body) if is_wire(row.cells)), len(layout.body))
    as_wide_as_wires = [row for row in layout.body[: first_wire + 1] if len(row.cells) in widths]
    # Of two rows with other names, as in TNTP's files, the one nearer to the wires counts.
    headers = [row for row in (as_wide_as_wires if widths else layout.body) if says_from_and_to(row.cells)]
    headers += [row for row in reversed(as_wide_as_wires) if _has_other_names_for_places(row.cells, layout)]
    if not headers:
        return layout
    # Files that were joined have the header more than once.
    names = list(map(str.casefold, headers[0].cells))
    return layout.with_header(next(row for row in layout.body if list(map(str.casefold, row.cells)) == names))


def separate_titles(layout: Layout) -> Layout:
    """Separate the titles from the wires, which start at the first row that may be one."""
    if not layout.seeks_header_among_rows:
        return layout
    rows = layout.body
    starts = (index for index, row in enumerate(rows) if may_be_wire(row.cells))
    first = next((index for index in starts if not _is_title_above_header(rows[index:], layout)), None)
    if first is None:
        first = 1 if is_lone_number(rows[0].cells) else 0
    else:
        while first > 0 and _is_wire_without_values(rows[first - 1], like=rows[first]):
            first -= 1
        # With `header` 0, what looks like a header is a bad wire, and must not be skipped as a title.
        if layout.options.header == 0 and first > 0 and _could_head(rows[first - 1].cells, rows[first].cells):
            first -= 1
    return replace(layout, titles=rows[:first], body=rows[first:])


def header_in_a_comment(layout: Layout) -> Layout:
    """Find a header in a comment, as numpy writes it: `# from to r p`."""
    if not layout.guesses_header:
        return layout
    wire = _first_of_the_usual_width(layout.body)
    width = width_of(wire.cells) if wire else 4
    for comment in layout.table.comments:
        if wire and comment.line > wire.line:
            break
        if _is_header_for(width, comment.cells, layout):
            above = tuple(row for row in layout.body if row.line < comment.line)
            headed = replace(layout, names=comment.cells, header_line=comment.line)
            return replace(headed, titles=layout.titles + above, body=layout.body[len(above) :])
    return layout


def header_of_years(layout: Layout) -> Layout:
    """Find a header of words and years above numbers, such as `bus0,bus1,rating,2023,2024`."""
    if not layout.guesses_header or len(layout.body) < 2:
        return layout
    row, below = layout.body[0].cells, layout.body[1].cells
    above_numbers = [cell for cell, under in zip(row[2:], below[2:], strict=False) if is_number(under)]
    has_word_above_number = not all(map(is_number, filled(above_numbers)))
    if len(row) > 4 and may_be_wire(row) and has_word_above_number and may_be_header(row):
        return layout.with_header(layout.body[0])
    return layout


def header_above_units(layout: Layout) -> Layout:
    """Find a header of unknown names that has a row of units between it and the wires."""
    if not layout.guesses_header or len(layout.titles) < 2 or not layout.body:
        return layout
    header, units = layout.titles[-2:]
    wire = layout.body[0].cells
    is_read_by_position = width_of(wire) <= 4 and not _could_head(units.cells, wire)
    fits = len(header.cells) == len(wire) and _could_head(header.cells, wire)
    if fits and not is_read_by_position and _is_units(units.cells, header.cells, layout):
        return layout.with_header(header)
    return layout


def header_above_first_wire(layout: Layout) -> Layout:
    """Find a header of unknown names that has about one name for each cell of the wire below it."""
    if not layout.guesses_header or not layout.titles or not layout.body or layout.count:
        return layout
    last_title = layout.titles[-1]
    if _could_head(last_title.cells, layout.body[0].cells):
        return layout.with_header(last_title)
    return layout


def skip_units(layout: Layout) -> Layout:
    """Skip a row of units directly under the header, with a note."""
    if layout.header_line is None or layout.names is None or len(layout.body) < 2:
        return layout
    row = layout.body[0]
    if not _is_units(row.cells, layout.names, layout):
        return layout
    note = f"skipped, as the units of the columns: line {row.line} {quote(' '.join(filled(row.cells)))}"
    return replace(layout, body=layout.body[1:]).with_note(note)


def may_be_header(row: Texts) -> bool:
    """Tell whether a first row's numbers could be column names: years, or 0, 1, 2 as from pandas."""
    numbers = [cell for cell in row if is_number(cell)]
    positions = [str(position) for position in range(max(4, len(numbers)))]
    return all(map(YEAR.fullmatch, numbers)) or numbers == positions or counts_the_columns(row)


def shares_a_place(row: Texts, wires: tuple[Row, ...]) -> bool:
    """Tell whether the row starts with two places of one kind, of which one starts another row too."""
    places = {cell for wire in wires for cell in wire.cells[:2]}
    are_alike = len(set(map(is_number, row[:2]))) == 1
    return are_alike and not places.isdisjoint(row[:2])


def counts_the_columns(row: Texts) -> bool:
    """Tell whether the row is 0, 1, 2… as pandas names columns, perhaps after an empty cell for its index."""
    names = row[1:] if row[:1] == ("",) else row
    width = width_of(names)
    return width >= 3 and all(names[position] == str(position) for position in range(width))


def _has_cells_for_a_wire(row: Texts) -> bool:
    """Tell whether the row has the cells of a wire in any order: a weight may come before the places."""
    return may_be_wire(row) or (len(filled(row)) >= 3 and has_numbers(row))


def _has_other_names_for_places(row: Texts, layout: Layout) -> bool:
    """Tell whether the row names places, as Bus1,Bus2 does.

    A row of four cells does not count, since it could be a wire.
    """
    is_needed = width_of(row) != 4 and not layout.options.columns
    return is_needed and _is_words(row) and has_place_names(row)


def _first_of_the_usual_width(rows: tuple[Row, ...]) -> Row | None:
    """Return the first row that has the usual width or is surely a wire. A title with a year is neither."""
    if not rows:
        return None
    usual = mode(len(row.cells) for row in reversed(rows))
    return next(row for row in rows if len(row.cells) == usual or is_wire(row.cells))


def _is_header_for(width: int, comment: Texts, layout: Layout) -> bool:
    if len(comment) != width:
        may_be_prose = layout.table.delimiter == " "
        is_sure = has_all_role_names(comment) or chosen_names(layout.options)
        return bool(is_sure) and not may_be_prose and has_column_names(comment, layout.options)
    if chosen_names(layout.options):
        return has_column_names(comment, layout.options)
    if width == 4:  # these are read by position, unless the comment says what each one is
        return has_both_value_names(comment, layout.options)
    return has_column_names(comment, layout.options) or has_place_names(comment)


def _is_title_above_header(rows: tuple[Row, ...], layout: Layout) -> bool:
    """Tell whether the first row is a title such as "Survey of 2024", which spaces have split into cells."""
    if layout.table.delimiter != " " or len(rows) < 3 or not layout.guesses_header:
        return False
    title, header, wire = (row.cells for row in rows[:3])
    is_title = not has_numbers_besides_years(title) and not shares_a_place(title, rows[1:])
    return is_title and _is_words(header) and _could_head(header, wire)


def _is_words(row: Texts) -> bool:
    return not has_numbers(row) and not lacks_values(row)


def _is_wire_without_values(row: Row, like: Row) -> bool:
    return len(row.cells) == len(like.cells) and lacks_values(row.cells)


def _could_head(row: Texts, wire: Texts) -> bool:
    """Tell whether the row has about a word for each cell of the wire, and so is no title."""
    fewest = max(3, len(filled(wire)) - 1)
    most = max(4, len(wire))
    return fewest <= len(filled(row)) <= most


def _is_units(row: Texts, header: Texts, layout: Layout) -> bool:
    """Tell whether the row has no places and no numbers, but some word under another column."""
    words = [cell for cell in row if cell != NO_DIMENSION]
    if has_numbers(words) or len(filled(row)) < 2 or filled(row) == filled(header):
        return False
    found = candidates(header, layout.options)
    places = found[A] + found[B] if found[A] and found[B] else [0, 1]
    has_unit = False
    for position, (cell, name) in enumerate(zip(row, header, strict=False)):
        is_merged_with_header = cell == name
        if position not in places:
            has_unit = has_unit or not (MISSING.fullmatch(cell) or cell == NO_DIMENSION)
        elif not (is_merged_with_header or UNIT_OF_A_PLACE.fullmatch(cell)):
            return False
    return has_unit

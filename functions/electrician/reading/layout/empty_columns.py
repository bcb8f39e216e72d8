"""Rules that keep empty columns at the edges of a list from confusing the search for its header."""

from dataclasses import replace

from .model import Layout


def hide(layout: Layout) -> Layout:
    return replace(layout, body=tuple(map(layout.surroundings.without_empty_columns, layout.body)))


def restore(layout: Layout) -> Layout:
    """Put the empty columns back, since the option `columns` counts them."""
    as_written = {row.index: row for row in layout.head}
    restored = replace(layout, body=tuple(as_written[row.index] for row in layout.body))
    if layout.header_line is None:
        return restored
    header = next((row.cells for row in layout.head if row.line == layout.header_line), None)
    header_in_comment = ("",) * layout.first_column + (layout.names or ())
    return replace(restored, names=header or header_in_comment)

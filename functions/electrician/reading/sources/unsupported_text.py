"""Recognise unsupported formats that look like a table. They are looked for only after an error."""

import re
from collections.abc import Collection, Mapping, Sequence

from ...common.errors import InputError
from ..table.number_formats import is_number

START_BYTES = 2**18
BETWEEN_CELLS = re.compile(r"""\s*[,;:|\t]\s*|\s*->\s*""")
ADJACENCY_LIST = (
    "this is an adjacency list, with each place before its neighbours; "
    "write one wire a row, or pass the networkx graph to electrician.solve"
)
ESCAPED_QUOTE = re.compile(r'"[^"\n]*\\"(?![,;|\t]|$)', re.MULTILINE)
ESCAPED_QUOTES = (
    'a quote within quotes is written \\", as R does; write it "", with write.csv or qmethod="double"'
)


def more_specific_error(text: bytes, refusal: InputError) -> InputError:
    """Return a more specific error, or the original."""
    if refusal.line and ESCAPED_QUOTE.search(_line(text, refusal.line)):
        return InputError(ESCAPED_QUOTES, refusal.line)
    lines = text[:START_BYTES].decode(errors="ignore").splitlines()
    rows = [_cells(line) for line in lines if line.strip() and not line.startswith("#")]
    return InputError(ADJACENCY_LIST) if _is_adjacency_list(rows) else refusal


def are_neighbours(by_place: Mapping[str, Collection[str]]) -> bool:
    """Tell whether most of the listed places have a list of their own, and none is in its own."""
    listed = [neighbour for neighbours in by_place.values() for neighbour in neighbours]
    has_loop = any(place in neighbours for place, neighbours in by_place.items())
    return not has_loop and sum(neighbour in by_place for neighbour in listed) > 2 / 3 * len(listed)


def _line(text: bytes, number: int) -> str:
    lines = text.split(b"\n", number)
    return lines[number - 1].decode(errors="ignore") if number <= len(lines) else ""


def _cells(line: str) -> list[str]:
    """Split a line of an adjacency list. A colon or an arrow may follow the place."""
    cells = [cell for cell in BETWEEN_CELLS.split(line.strip()) if cell]
    return cells if len(cells) > 2 else " ".join(cells).split()


def _is_adjacency_list(rows: Sequence[list[str]]) -> bool:
    rows = [row for row in rows if row]
    places = {row[0] for row in rows}
    widths = {len(row) for row in rows}
    # A list of small numbers with one broken row can look like it.
    fewest_widths = 3 if all(map(is_number, places)) else 2
    if len(places) < max(3, len(rows)) or len(widths) < fewest_widths:
        return False
    have_weights = all(width % 2 for width in widths) and all(all(map(is_number, row[2::2])) for row in rows)
    steps = [1, 2] if have_weights else [1]
    return any(are_neighbours({row[0]: row[1::step] for row in rows}) for step in steps)

"""OpenDocument's .ods."""

import re
from itertools import product
from xml.etree.ElementTree import Element

from ...table.spellings import UNCALCULATED
from .allowance import MAX_PARTS, Allowance, check_count
from .decoding import decode
from .merges import Area
from .package import Package, elements, zipped
from .worksheet import Losses, Sheet

OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
TYPE, FORMULA, REPEATS = f"{OFFICE}value-type", f"{TABLE}formula", f"{TABLE}number-columns-repeated"
HEIGHT, WIDTH = f"{TABLE}number-rows-spanned", f"{TABLE}number-columns-spanned"
VALUES = [f"{OFFICE}{kind}value" for kind in ("", "date-", "time-", "boolean-", "string-")]
MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
CONTENT, MANIFEST = "content.xml", "META-INF/manifest.xml"
SPREADSHEETS = re.compile(rb"generator>[^<]{0,200}(?:Office|Gnumeric|Calligra|KSpread|Collabora)")
ERROR = re.compile(r"#[A-Z/0]{2,12}[!?]|#N/A|Err:[0-9]{3}")
CELL_BYTES = 50
"""What a repeated formula counts for: about the least that it would take if written out."""


def is_ods(package: Package) -> bool:
    is_named = MEDIA_TYPE in package.read("mimetype") or MEDIA_TYPE + b'"' in package.read(MANIFEST)[:1000]
    return is_named and CONTENT in package


def is_encrypted(package: Package) -> bool:
    return b"encryption-data" in package.read(MANIFEST)


def read_sheets(package: Package) -> list[Sheet]:
    by_library = not SPREADSHEETS.search(package.read("meta.xml"))
    allowance = Allowance()
    tables = []
    losses, row = Losses(allowance), 0
    for name, element in elements(package.read(CONTENT), whole={"table-row", "shapes", "dde-link"}):
        if name == "table-row":
            rows = range(row, row + _count(element, f"{TABLE}number-rows-repeated"))
            _note_rows(element, rows, losses, by_library)
            row = rows.stop
        elif name == "table":
            tables.append(losses)
            check_count(len(tables), MAX_PARTS, "sheets")
            losses, row = Losses(allowance), 0
    decoded = decode(package.data, mended=lambda: _repacked(package))
    return [Sheet(values, losses) for values, losses in zip(decoded, tables, strict=True)]


def _note_rows(cells: Element, rows: range, losses: Losses, by_library: bool) -> None:
    """Empty cells and rows cost nothing, since spreadsheets repeat them to the edge of the sheet."""
    column = filled_width = 0
    for cell in cells:
        attributes = cell.attrib
        after = column + (_count(cell, REPEATS) if REPEATS in attributes else 1)
        if TYPE in attributes:
            filled_width = after
        if FORMULA in attributes or attributes.get(LIBREOFFICE_TYPE) == "error":
            filled_width = after
            losses.allowance.add_shown((len(rows) * (after - column) - 1) * CELL_BYTES)
            for place in product(rows, range(column, after)):
                _note_formula(cell, *place, losses, by_library)
        if HEIGHT in attributes or WIDTH in attributes:
            bottom, right = rows.start + _count(cell, HEIGHT) - 1, column + _count(cell, WIDTH) - 1
            if (bottom, right) != (rows.start, column):
                losses.merge(Area(rows.start, column, bottom, right))
        column = after
    if not filled_width:
        return
    losses.reach(rows.stop, filled_width)
    if cells.get(f"{TABLE}visibility", "visible") != "visible":
        losses.hidden_lines.update(range(rows.start + 1, rows.stop + 1))


def _note_formula(cell: Element, row: int, column: int, losses: Losses, by_library: bool) -> None:
    shown = cell.findtext(PARAGRAPH)
    has_result = any(map(cell.get, VALUES)) or (shown is not None and not by_library)
    if cell.get(LIBREOFFICE_TYPE) == "error" or ERROR.fullmatch(shown or ""):
        losses.put(row, column, shown or "#N/A")
    elif not shown and not has_result:
        losses.put(row, column, UNCALCULATED)
    elif by_library:
        # LibreOffice leaves its own mark on each result, which outlasts an edit by a library.
        is_zero = cell.get(f"{OFFICE}value") in ("0", "0.0")
        losses.add_formula(row, column, may_be_stand_in=is_zero and LIBREOFFICE_TYPE not in cell.attrib)


def _count(element: Element, attribute: str) -> int:
    count = int(element.get(attribute, 1))
    if count < 1:
        raise ValueError(f"{attribute} is {count}")
    return count


def _repacked(package: Package) -> bytes:
    return zipped({"mimetype": MEDIA_TYPE, MANIFEST: b"<manifest/>", CONTENT: package.read(CONTENT)})

"""OpenDocument's .ods."""

import re
from itertools import product
from xml.etree.ElementTree import Element

from ...table.spellings import UNCALCULATED
from .decoding import decode
from .limits import MAX_PARTS, Allowance, check_count
from .merges import CellRange
from .package import Package, iter_elements, write_zip
from .worksheet import Sheet, SheetMetadata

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
    metadata, row = SheetMetadata(allowance), 0
    for name, element in iter_elements(package.read(CONTENT), whole={"table-row", "shapes", "dde-link"}):
        if name == "table-row":
            rows = range(row, row + _count(element, f"{TABLE}number-rows-repeated"))
            _read_row(element, rows, metadata, by_library)
            row = rows.stop
        elif name == "table":
            tables.append(metadata)
            check_count(len(tables), MAX_PARTS, "sheets")
            metadata, row = SheetMetadata(allowance), 0
    decoded = decode(package.data, repaired=lambda: _repaired(package))
    return [Sheet(values, metadata) for values, metadata in zip(decoded, tables, strict=True)]


def _read_row(cells: Element, rows: range, metadata: SheetMetadata, by_library: bool) -> None:
    """Empty cells and rows cost nothing, since spreadsheets repeat them to the edge of the sheet."""
    column = filled_width = 0
    for cell in cells:
        attributes = cell.attrib
        after = column + (_count(cell, REPEATS) if REPEATS in attributes else 1)
        if TYPE in attributes:
            filled_width = after
        if FORMULA in attributes or attributes.get(LIBREOFFICE_TYPE) == "error":
            filled_width = after
            metadata.allowance.add_shown((len(rows) * (after - column) - 1) * CELL_BYTES)
            for place in product(rows, range(column, after)):
                _read_formula(cell, *place, metadata, by_library)
        if HEIGHT in attributes or WIDTH in attributes:
            bottom, right = rows.start + _count(cell, HEIGHT) - 1, column + _count(cell, WIDTH) - 1
            if (bottom, right) != (rows.start, column):
                metadata.add_merge(CellRange(rows.start, column, bottom, right))
        column = after
    if not filled_width:
        return
    metadata.extend_to(rows.stop, filled_width)
    if cells.get(f"{TABLE}visibility", "visible") != "visible":
        metadata.hidden_lines.update(range(rows.start + 1, rows.stop + 1))


def _read_formula(cell: Element, row: int, column: int, metadata: SheetMetadata, by_library: bool) -> None:
    shown = cell.findtext(PARAGRAPH)
    has_result = any(map(cell.get, VALUES)) or (shown is not None and not by_library)
    if cell.get(LIBREOFFICE_TYPE) == "error" or ERROR.fullmatch(shown or ""):
        metadata.set_text(row, column, shown or "#N/A")
    elif not shown and not has_result:
        metadata.set_text(row, column, UNCALCULATED)
    elif by_library:
        # LibreOffice leaves its own mark on each result, which outlasts an edit by a library.
        is_zero = cell.get(f"{OFFICE}value") in ("0", "0.0")
        metadata.add_formula(row, column, may_be_placeholder=is_zero and LIBREOFFICE_TYPE not in cell.attrib)


def _count(element: Element, attribute: str) -> int:
    count = int(element.get(attribute, 1))
    if count < 1:
        raise ValueError(f"{attribute} is {count}")
    return count


def _repaired(package: Package) -> bytes:
    return write_zip({"mimetype": MEDIA_TYPE, MANIFEST: b"<manifest/>", CONTENT: package.read(CONTENT)})

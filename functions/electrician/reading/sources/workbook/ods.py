"""Find the sheets of an OpenDocument spreadsheet (.ods), and read their metadata."""

import html
import re
from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element

from ...table.number_formats import UNCALCULATED
from .limits import MAX_PARTS, check_count
from .merges import CellRange
from .metadata import SheetMetadata
from .package import Package, iter_elements, write_zip
from .source import SheetSource, WorkbookSource

OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
PARAGRAPH = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}p"
LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
TYPE, FORMULA = f"{OFFICE}value-type", f"{TABLE}formula"
ROW_REPEATS, COLUMN_REPEATS = f"{TABLE}number-rows-repeated", f"{TABLE}number-columns-repeated"
HEIGHT, WIDTH = f"{TABLE}number-rows-spanned", f"{TABLE}number-columns-spanned"
VALUES = [f"{OFFICE}{kind}value" for kind in ("", "date-", "time-", "boolean-", "string-")]
MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
CONTENT, MANIFEST = "content.xml", "META-INF/manifest.xml"
SPREADSHEET_PROGRAM = re.compile(rb"generator>[^<]{0,200}(?:Office|Gnumeric|Calligra|KSpread|Collabora)")
ERROR = re.compile(r"#[A-Z/0]{2,12}[!?]|#N/A|Err:[0-9]{3}")

TAG_PIECE = rb"""(?:[^<>"']|"[^<"]*+"|'[^<']*+')"""
"""One character of a tag, or one quoted value."""
ROOT_TAG = re.compile(rb"<(\w[\w.:-]*+)%b*+>" % TAG_PIECE)
# calamine knows a table only by this prefix.
TABLE_TAG_OR_COMMENT = re.compile(
    rb"<(?:/?table:table(?=[\s/>])%b*+>|!--.*?(?:-->|\Z))" % TAG_PIECE, re.DOTALL
)
TABLE_NAME = re.compile(rb"""<%b*?\stable:name\s*=\s*("[^<"]*"|'[^<']*')""" % TAG_PIECE)
LONG_REPEAT = re.compile(rb"-repeated=.\d{3}[^<>]*+>(?!</table:table-row>)")
"""It matches 100 or more repeats, except at the end of a row, where empty cells take no memory."""

Rows = Iterator[tuple[Element, range]]


def is_ods(package: Package) -> bool:
    is_named = MEDIA_TYPE in package.read("mimetype") or MEDIA_TYPE + b'"' in package.read(MANIFEST)[:1000]
    return is_named and CONTENT in package


def is_encrypted(package: Package) -> bool:
    return b"encryption-data" in package.read(MANIFEST)


def find_sheets(package: Package) -> WorkbookSource:
    content = package.read(CONTENT)
    root = ROOT_TAG.search(content)
    spans = _table_spans(content)
    # A table without a name is no sheet. Spreadsheets keep the values of a link to another program in one.
    names = {span: name for span in spans if (name := _table_name(content, span[0])) is not None}
    if not root or not names:
        raise ValueError("there is no sheet")
    tables = [memoryview(content)[start:end] for start, end in names]
    by_library = not SPREADSHEET_PROGRAM.search(package.read("meta.xml"))

    def rows_of(table: memoryview) -> Rows:
        return _rows(b"".join([root[0], table, b"</%b>" % root[1]]))  # the root declares the namespaces

    def source_of(table: memoryview, name: str, may_be_huge: bool) -> SheetSource:
        return SheetSource(
            name,
            read_metadata=lambda last_line: _read_metadata(rows_of(table), by_library, last_line),
            check_size=lambda: _check_size(rows_of(table)),
            may_be_huge=may_be_huge,
        )

    def repaired(indices: list[int]) -> bytes:
        before, after = content[: spans[0][0]], content[spans[-1][1] :]
        kept = b"".join([before, *(tables[index] for index in indices), after])
        return write_zip({"mimetype": MEDIA_TYPE, MANIFEST: b"<manifest/>", CONTENT: kept})

    are_huge = [_has_long_repeat(content, *span) for span in names]
    sheets = list(map(source_of, tables, names.values(), are_huge))
    return WorkbookSource(sheets, original=package.data, repaired=repaired)


def _table_spans(content: bytes) -> list[tuple[int, int]]:
    """Find the start and the end of each outermost table, without parsing what is in it."""
    spans: list[tuple[int, int]] = []
    depth = start = 0
    for tag in TABLE_TAG_OR_COMMENT.finditer(content):
        if tag[0].startswith(b"<!--"):
            continue
        is_end_tag = tag[0].startswith(b"</")
        if not is_end_tag:
            start = start if depth else tag.start()
            depth += 1
        if depth and (is_end_tag or tag[0].endswith(b"/>")):
            depth -= 1
            if not depth:
                spans.append((start, tag.end()))
                check_count(len(spans), MAX_PARTS, "sheets")
    if depth:  # the last table is cut short
        spans.append((start, len(content)))
    return spans


def _table_name(content: bytes, start: int) -> str | None:
    found = TABLE_NAME.match(content, start)
    return html.unescape(found[1][1:-1].decode(errors="replace")) if found else None


def _has_long_repeat(content: bytes, start: int, end: int) -> bool:
    """Tell whether a table repeats many rows or cells before its last value, as it does before a far cell."""
    last_value = content.rfind(b":value-type", start, end)
    return bool(LONG_REPEAT.search(content, start, max(start, last_value)))


def _rows(table: bytes) -> Rows:
    """Yield each row element with the rows that it stands for."""
    row = 0
    for name, element in iter_elements(table, whole={"table-row", "shapes"}):
        if name == "table-row":
            rows = range(row, row + _repeat_count(element, ROW_REPEATS))
            yield element, rows
            row = rows.stop


def _check_size(table: Rows) -> None:
    extent = SheetMetadata()
    for cells, rows in table:
        width = 0
        for cell in cells:
            width += _repeat_count(cell, COLUMN_REPEATS)
            if TYPE in cell.attrib or FORMULA in cell.attrib:
                extent.extend_to(rows.stop, width)


def _read_metadata(table: Rows, by_library: bool, last_line: int) -> SheetMetadata:
    metadata = SheetMetadata()
    for cells, rows in table:
        if rows.start >= last_line:
            break
        _read_row(cells, range(rows.start, min(rows.stop, last_line)), metadata, by_library)
    return metadata


def _read_row(cells: Element, rows: range, metadata: SheetMetadata, by_library: bool) -> None:
    """Read one row element. Empty cells are not expanded: spreadsheets repeat them to the sheet's edge."""
    column = filled_width = 0
    for cell in cells:
        attributes = cell.attrib
        after = column + (_repeat_count(cell, COLUMN_REPEATS) if COLUMN_REPEATS in attributes else 1)
        if TYPE in attributes:
            filled_width = after
        if FORMULA in attributes or attributes.get(LIBREOFFICE_TYPE) == "error":
            filled_width = after
            metadata.count_repeated_formulas(len(rows) * (after - column) - 1)
            for position in product(rows, range(column, after)):
                _read_formula(cell, *position, metadata, by_library)
        if HEIGHT in attributes or WIDTH in attributes:
            bottom, right = rows.start + _span(cell, HEIGHT) - 1, column + _span(cell, WIDTH) - 1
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
        # LibreOffice leaves its own mark on each result, which stays when a library edits the file.
        is_zero = cell.get(f"{OFFICE}value") in ("0", "0.0")
        metadata.add_formula(row, column, may_be_placeholder=is_zero and LIBREOFFICE_TYPE not in cell.attrib)


def _repeat_count(element: Element, attribute: str) -> int:
    """Return how many equal rows or cells the element stands for."""
    count = int(element.get(attribute, 1))
    if count < 1:
        raise ValueError(f"{attribute} is {count}")
    return count


def _span(cell: Element, attribute: str) -> int:
    """Return how many rows or columns a cell covers. pandas writes 0 for 1."""
    return max(1, int(cell.get(attribute, 1)))

"""OpenDocument's .ods."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import time
from xml.etree.ElementTree import Element

from ...table.spellings import UNCALCULATED
from .allowance import MAX_PARTS, Allowance, check_count
from .dates import from_iso
from .merges import Area
from .package import Package
from .worksheet import Contents, Sheet

OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
MANIFEST = "META-INF/manifest.xml"
SPREADSHEETS = re.compile(rb"generator>[^<]{0,200}(?:Office|Gnumeric|Calligra|KSpread|Collabora)")
ERROR = re.compile(r"#[A-Z/0]{2,12}[!?]|#N/A|Err:[0-9]{3}")
TIME = re.compile(r"PT([0-9]{2})H([0-9]{2})M([0-9.]+)S")
WHITE_SPACE = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}


def is_ods(package: Package) -> bool:
    is_named = (
        MEDIA_TYPE in package.start_of("mimetype") or MEDIA_TYPE + b'"' in package.start_of(MANIFEST)[:1000]
    )
    return is_named and "content.xml" in package


def is_encrypted(package: Package) -> bool:
    return b"encryption-data" in package.start_of(MANIFEST)


def read_sheets(package: Package, allowance: Allowance) -> list[Sheet]:
    """All are in one part, and so are decoded at once."""
    by_library = not SPREADSHEETS.search(package.start_of("meta.xml"))
    hidden_styles = set()
    sheets = []
    contents, row = Contents(allowance), 0
    for name, element in package.elements("content.xml", whole={"style", "table-row", "shapes", "dde-link"}):
        if name == "style" and any(map(_is_hidden, element)):
            hidden_styles.add(element.get(f"{STYLE}name", ""))
        elif name == "table-row":
            rows = range(row, row + _count(element, f"{TABLE}number-rows-repeated"))
            _add_rows(contents, rows, element, by_library)
            row = rows.stop
        elif name == "table":
            contents.finish()
            hidden = _is_hidden(element) or element.get(f"{TABLE}style-name") in hidden_styles
            sheets.append(_sheet(element.get(f"{TABLE}name", ""), hidden, contents))
            check_count(len(sheets), MAX_PARTS, "sheets")
            contents, row = Contents(allowance), 0
    return sheets


def _is_hidden(element: Element) -> bool:
    return element.get(f"{TABLE}display") == "false"


def _sheet(name: str, hidden: bool, contents: Contents) -> Sheet:
    return Sheet(name, hidden, lambda: contents)


def _add_rows(contents: Contents, rows: range, cells: Element, by_library: bool) -> None:
    """Empty cells and rows cost nothing, since spreadsheets repeat them to the edge of the sheet."""
    is_filled = False
    column = 0
    for cell in cells:
        repeats = _count(cell, f"{TABLE}number-columns-repeated")
        area = Area(rows.start, column, rows.stop - 1, column + repeats - 1)
        if f"{TABLE}formula" in cell.attrib:
            value = _result(contents, area, cell, by_library)
        else:
            value = _value(cell, contents.allowance)
        if value is not None:
            is_filled = True
            contents.fill(area, value)
        height = _count(cell, f"{TABLE}number-rows-spanned")
        width = _count(cell, f"{TABLE}number-columns-spanned")
        if height * width > 1:
            contents.merge(Area(rows.start, column, rows.start + height - 1, column + width - 1))
        column += repeats
    if is_filled and cells.get(f"{TABLE}visibility", "visible") != "visible":
        contents.hidden_lines.update(range(rows.start + 1, rows.stop + 1))


def _result(contents: Contents, area: Area, cell: Element, by_library: bool) -> object:
    shown = _text(cell, contents.allowance)
    if ERROR.fullmatch(shown):
        return shown
    value = _value(cell, contents.allowance)
    if value in (None, "") and not shown and (by_library or cell.find(f"{TEXT}p") is None):
        return UNCALCULATED
    # LibreOffice leaves its own mark on each result, which outlasts an edit by a library.
    is_doubted = by_library and LIBREOFFICE_TYPE not in cell.attrib
    contents.add_formula(area, may_be_stand_in=is_doubted and cell.get(f"{OFFICE}value") in ("0", "0.0"))
    return value


def _value(cell: Element, allowance: Allowance) -> object:
    """None if the cell has none."""
    if cell.get(LIBREOFFICE_TYPE) == "error":
        return _text(cell, allowance) or "#N/A"
    if number := cell.get(f"{OFFICE}value"):
        return float(number)
    if day := cell.get(f"{OFFICE}date-value"):
        return from_iso(day)
    if duration := cell.get(f"{OFFICE}time-value"):
        return _time(duration)
    if truth := cell.get(f"{OFFICE}boolean-value"):
        return truth.lower() == "true"
    if f"{OFFICE}string-value" in cell.attrib:
        return cell.get(f"{OFFICE}string-value")
    return _text(cell, allowance) if cell.get(f"{OFFICE}value-type") == "string" else None


def _time(duration: str) -> time | str:
    """A duration of a day or more stays a text."""
    if match := TIME.fullmatch(duration):
        with suppress(ValueError):
            return time.fromisoformat(":".join(match.groups()))
    return duration


def _text(cell: Element, allowance: Allowance) -> str:
    return "\n".join("".join(_pieces(paragraph, allowance)) for paragraph in cell.findall(f"{TEXT}p"))


def _pieces(element: Element, allowance: Allowance) -> Iterator[str]:
    if element.tag in WHITE_SPACE:
        count = _count(element, f"{TEXT}c")
        allowance.add_shown(count)
        yield WHITE_SPACE[element.tag] * count
    yield element.text or ""
    for child in element:
        yield from _pieces(child, allowance)
        yield child.tail or ""


def _count(element: Element, attribute: str) -> int:
    count = int(element.get(attribute, 1))
    if count < 1:
        raise ValueError(f"{attribute} is {count}")
    return count

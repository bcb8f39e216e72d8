"""Find the sheets of an .xlsx or .xlsm workbook, and read their metadata."""

import html
import posixpath
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from string import ascii_letters, ascii_uppercase, digits
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from ....common import budget
from ....common.errors import InputError
from ....common.limits import MAX_CELLS
from ...table.number_formats import UNCALCULATED
from .decoding import DATE_OVERFLOW
from .limits import MAX_PARTS, as_input_errors, check_count
from .metadata import SheetMetadata
from .package import Package, iter_elements, local_name, write_zip
from .source import SheetSource, WorkbookSource

USUAL_WORKBOOK = "xl/workbook.xml"
NOT_WORKSHEETS = ("chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet")
SHARED_PARTS = ("sharedStrings", "styles")
RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TRUE = ("1", "true")
ZEROS = ("0", "0.0")
XLSXWRITER_CALC_ID = "124519"
METADATA_PATTERNS = [
    rb">#",  # an error
    rb"hidden\s*=\s*.[1t]",
    rb"ht=.0[\"']",
    rb"<f\b(?![^<>]*(?:/>|>[^<]*</f>)<v>[^<])",  # a formula that no result follows
    rb":f>",  # any formula with a prefix
]
"""A sheet that matches none of these has no metadata, so its slow second pass is skipped."""
DECLARED_CORNER = re.compile(rb"dimension ref=.\w+:([A-Z]{1,3})([0-9]+)")
DECLARATION_BYTES = 2**12
"""A sheet declares its size within this many bytes of its start."""
FILLED_CELL = re.compile(rb"\sr=.([A-Za-z]{1,3})([0-9]+)[^<>/]*><(?!/)")
LARGE_NUMBER = rb"-?(?:\d{9,}(?:\.\d*)?|[\d.]+[eE][-+]?\d+)"
STYLE_OF_LARGE_NUMBER = re.compile(rb'\ss="\d+"(?=[^<>]*>(?:<f[^<]*(?:</f>)?)?<v>(%b)<)' % LARGE_NUMBER)


@dataclass(frozen=True)
class Relationship:
    kind: str
    part: str


@dataclass(frozen=True)
class SheetEntry:
    name: str
    state: str
    part: str


def workbook_part(package: Package) -> str | None:
    """Return the name of the part that lists the sheets, or None if the package is not an .xlsx file."""
    if USUAL_WORKBOOK in package:
        return USUAL_WORKBOOK
    links = _read_relationships(package, "").values()
    main_part = next((link.part for link in links if link.kind == "officeDocument"), "")
    return main_part if re.search(rb"[<:]workbook\s", package.read(main_part)) else None


def find_sheets(package: Package, part: str) -> WorkbookSource:
    links = _read_relationships(package, part)
    entries = []
    from_1904 = by_library = False
    for name, element in iter_elements(package.read(part)):
        if name == "sheet":
            link = links.get(next((value for key, value in element.items() if local_name(key) == "id"), ""))
            if link and link.part in package and link.kind not in NOT_WORKSHEETS:
                state = element.get("state", "visible")
                entries.append(SheetEntry(element.get("name", ""), state, link.part))
                check_count(len(entries), MAX_PARTS, "sheets")
        elif name == "workbookPr":
            from_1904 |= element.get("date1904") in TRUE
        elif name == "calcPr":
            by_library = _is_written_by_library(element, package)
    if not entries:
        raise ValueError("the file contains none of its worksheets")

    usual = {kind: f"xl/{kind}.xml" for kind in SHARED_PARTS}
    shared = usual | {link.kind: link.part for link in links.values() if link.kind in SHARED_PARTS}
    sheets = [_sheet_source(package, entry, by_library) for entry in entries]
    # A part counts once for each sheet that names it. A sheet that is too large by itself is never unpacked.
    unpacked = [entry.part for entry in entries if not _is_too_large_to_unpack(package, entry.part)]
    budget.check_unpacked(sum(map(package.size_of, [*unpacked, *shared.values()])))
    return WorkbookSource(
        sheets,
        # calamine looks for the styles only in their usual place, and would give dates as numbers.
        original=package.data if shared == usual else None,
        repaired=lambda indices: _repaired(package, [entries[index] for index in indices], shared, from_1904),
    )


def _sheet_source(package: Package, entry: SheetEntry, by_library: bool) -> SheetSource:
    return SheetSource(
        entry.name,
        read_metadata=lambda last_line: _read_metadata(package.read(entry.part), by_library, last_line),
        check_size=lambda: _check_size(package.read(entry.part)),
        may_be_huge=_is_too_large_to_unpack(package, entry.part) or _declares_far_cell(package, entry.part),
    )


def _is_too_large_to_unpack(package: Package, part: str) -> bool:
    return package.size_of(part) > budget.current().unpacked


def _declares_far_cell(package: Package, part: str) -> bool:
    """Tell whether the sheet's declared size is past the limit. That size may count cells with no value."""
    with suppress(InputError), as_input_errors():  # damage is reported when the sheet is decoded
        if corner := DECLARED_CORNER.search(package.read_start(part, DECLARATION_BYTES)):
            height, width = int(corner[2]), _column(corner[1].decode()) + 1
            return height * width > MAX_CELLS
    return False


def _check_size(xml: bytes) -> None:
    extent = SheetMetadata()
    for cell in FILLED_CELL.finditer(xml):
        extent.extend_to(int(cell[2]), _column(cell[1].decode()) + 1)


def _read_relationships(package: Package, part: str) -> dict[str, Relationship]:
    """Return the parts that a part refers to, by their relationship ids."""
    folder, name = posixpath.split(part)
    links = {}
    for _, entry in iter_elements(package.read(f"{folder}/_rels/{name}.rels")):
        if "Id" in entry.attrib:
            target = entry.get("Target", "").replace("\\", "/")
            relative = posixpath.join(folder, unquote(target))
            # Some programs name a part from the root, but leave the slash out.
            found = relative if relative in package else target
            links[entry.attrib["Id"]] = Relationship(
                posixpath.basename(entry.get("Type", "")), found.lstrip("/")
            )
            check_count(len(links), MAX_PARTS, "parts")
    return links


def _is_written_by_library(calculation: Element, package: Package) -> bool:
    """Tell whether a library wrote the file, so that its formulas were never calculated.

    Libraries set fullCalcOnLoad, and a spreadsheet drops it when it saves. In manual mode XlsxWriter does
    not set it. It then writes the calcId of Excel 2007, but not the calcChain.xml that Excel would add.
    """
    poses_as_excel = calculation.get("calcId") == XLSXWRITER_CALC_ID and "xl/calcChain.xml" not in package
    return calculation.get("fullCalcOnLoad") in TRUE or poses_as_excel


def _read_metadata(xml: bytes, by_library: bool, last_line: int) -> SheetMetadata:
    metadata = SheetMetadata()
    may_have_placeholders = by_library and b"</f>" in xml
    if not may_have_placeholders and not any(re.search(pattern, xml) for pattern in METADATA_PATTERNS):
        return metadata
    line = 0
    for name, row in iter_elements(xml, whole={"row"}):
        if name == "row":
            line_of_cells = row[0].get("r", "").lstrip(ascii_letters) if len(row) else ""
            line = int(line_of_cells or row.get("r") or line + 1)
            if line > last_line:
                break
            if row.get("hidden") in TRUE or row.get("ht") == "0":
                metadata.hidden_lines.add(line)
            _read_cells(row, line - 1, metadata, by_library)
    return metadata


def _read_cells(cells: Element, row: int, metadata: SheetMetadata, by_library: bool) -> None:
    namespace = cells.tag.removesuffix("row")
    formula_tag, value_tag, text_tag = f"{namespace}f", f"{namespace}v", f"{namespace}is"
    column = -1
    for cell in cells:
        letters = cell.get("r", "").rstrip(digits)
        column = _column(letters) if letters else column + 1
        kind = cell.get("t")
        if kind != "e" and cell.find(formula_tag) is None:
            continue
        result = cell.findtext(value_tag)
        has_text = kind == "str" or cell.find(text_tag) is not None
        if not result and not has_text:
            metadata.set_text(row, column, UNCALCULATED)
        elif by_library:
            metadata.add_formula(row, column, may_be_placeholder=result in ZEROS)
        if kind == "e" and result:
            metadata.set_text(row, column, result)


@cache
def _column(letters: str) -> int:
    """Return the index of a column: 0 for A, 26 for AA."""
    if len(letters) > len("XFD"):
        raise ValueError("no column has so long a name")
    number = 0
    for letter in letters.upper():
        number = number * 26 + ascii_uppercase.index(letter) + 1
    return number - 1


def _repaired(package: Package, entries: list[SheetEntry], shared: dict[str, str], from_1904: bool) -> bytes:
    """Build a copy with these sheets, the usual part names, and no style on a number too large for a date."""
    parts = {f"xl/{kind}.xml": package.read(part) for kind, part in shared.items() if part in package}
    sheets = ""
    links = {}
    for number, entry in enumerate(entries):
        target = f"worksheets/{number}.xml"
        parts[f"xl/{target}"] = STYLE_OF_LARGE_NUMBER.sub(_style_unless_overflow, package.read(entry.part))
        name, state = html.escape(entry.name), html.escape(entry.state)
        sheets += f'<sheet name="{name}" state="{state}" r:id="{target}"/>'
        links[target] = "worksheet"
    listing = f'<workbookPr date1904="{from_1904:d}"/><sheets>{sheets}</sheets>'
    parts[USUAL_WORKBOOK] = f'<workbook xmlns:r="{RELATIONSHIPS}">{listing}</workbook>'.encode()
    parts["xl/_rels/workbook.xml.rels"] = _relationships_xml(links)
    parts["_rels/.rels"] = _relationships_xml({USUAL_WORKBOOK: "officeDocument"})
    return write_zip(parts)


def _relationships_xml(kind_by_target: dict[str, str]) -> bytes:
    entries = [
        f'<Relationship Id="{target}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>'
        for target, kind in kind_by_target.items()
    ]
    return f"<Relationships>{''.join(entries)}</Relationships>".encode()


def _style_unless_overflow(style: re.Match[bytes]) -> bytes:
    return b"" if abs(float(style[1])) >= DATE_OVERFLOW else style[0]

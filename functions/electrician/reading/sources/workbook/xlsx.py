"""Excel's .xlsx and .xlsm."""

import posixpath
import re
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from string import ascii_letters, ascii_uppercase, digits
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from ...table.spellings import UNCALCULATED
from .allowance import MAX_PARTS, Allowance, check_count
from .dates import BUILT_IN_FORMATS, Meaning, from_iso, meaning_of
from .merges import Area
from .package import Package, local
from .worksheet import Contents, Sheet

USUAL_WORKBOOK = "xl/workbook.xml"
NOT_WORKSHEETS = ("chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet")
TRUE = ("1", "true")
ZEROS = ("0", "0.0")
XLSXWRITER_CALC_ID = "124519"
ROOT = re.compile(rb"[<:]workbook\s")
AREA = re.compile(r"([A-Z]{1,3})([1-9][0-9]*):([A-Z]{1,3})([1-9][0-9]*)")
ESCAPED_CHARACTER = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


@dataclass(frozen=True)
class Link:
    kind: str
    part: str


@dataclass(frozen=True)
class Book:
    """What the sheets share."""

    package: Package
    texts: list[str]
    meanings: dict[str | None, Meaning]
    """Of a number, by the index of its cell's style, if that is a date's."""
    by_library: bool


def workbook_part(package: Package) -> str | None:
    """The part that lists the sheets, if the package is an .xlsx file."""
    if USUAL_WORKBOOK in package:
        return USUAL_WORKBOOK
    for link in _links(package, "").values():
        is_main_xml = link.kind == "officeDocument" and link.part.lower().endswith(".xml")
        if is_main_xml and ROOT.search(package.start_of(link.part)):
            return link.part
    return None


def read_sheets(package: Package, part: str, allowance: Allowance) -> list[Sheet]:
    listed: list[Element] = []
    from_1904 = by_library = False
    for name, element in package.elements(part):
        if name == "sheet":
            listed.append(element)
            check_count(len(listed), MAX_PARTS, "sheets")
        elif name == "workbookPr":
            from_1904 |= element.get("date1904") in TRUE
        elif name == "calcPr":
            by_library = _shows_a_library(element, package)
    links = _links(package, part)
    texts = package.elements(_companion(part, links, "sharedStrings"), whole={"si"})
    book = Book(
        package,
        [_text(element) for name, element in texts if name == "si"],
        _meanings(package, _companion(part, links, "styles"), from_1904),
        by_library,
    )

    sheets = []
    for entry in listed:
        link = links.get(next((value for key, value in entry.items() if local(key) == "id"), ""))
        if link and link.part in package and link.kind not in NOT_WORKSHEETS:
            hidden = entry.get("state", "visible") != "visible"
            sheets.append(Sheet(entry.get("name", ""), hidden, partial(_decode, book, link.part, allowance)))
    if not sheets:
        raise ValueError("every worksheet is lost")
    return sheets


def _shows_a_library(calculation: Element, package: Package) -> bool:
    """Libraries ask for a calculation on loading, and a spreadsheet drops that request when it saves.

    In manual mode XlsxWriter does not ask. It poses as Excel 2007, but lacks Excel's chain of calculation.
    """
    poses_as_excel = calculation.get("calcId") == XLSXWRITER_CALC_ID and "xl/calcChain.xml" not in package
    return calculation.get("fullCalcOnLoad") in TRUE or poses_as_excel


def _links(package: Package, part: str) -> dict[str, Link]:
    """The parts that this one refers to, by their ids."""
    folder, name = posixpath.split(part)
    links = {}
    for _, entry in package.elements(f"{folder}/_rels/{name}.rels"):
        if "Id" in entry.attrib:
            target = entry.get("Target", "").replace("\\", "/")
            relative = posixpath.join(folder, target)
            # Some programs name a part from the root, but leave the slash out.
            found = next((path for path in (unquote(relative), target) if path in package), relative)
            links[entry.attrib["Id"]] = Link(posixpath.basename(entry.get("Type", "")), found)
            check_count(len(links), MAX_PARTS, "parts")
    return links


def _companion(workbook: str, links: dict[str, Link], kind: str) -> str:
    """The part with the styles or the shared strings."""
    usual = posixpath.join(posixpath.dirname(workbook), f"{kind}.xml")
    return next((link.part for link in links.values() if link.kind == kind), usual)


def _meanings(package: Package, styles: str, from_1904: bool) -> dict[str | None, Meaning]:
    formats = {str(number): meaning_of(code, from_1904) for number, code in BUILT_IN_FORMATS.items()}
    used: list[Meaning] = []
    for name, element in package.elements(styles):
        if name == "numFmt":
            formats[element.get("numFmtId", "")] = meaning_of(element.get("formatCode", ""), from_1904)
        elif name == "xf":
            used.append(formats.get(element.get("numFmtId", ""), float))
        elif name == "cellStyleXfs":  # those were the named styles, which no cell refers to
            used.clear()
        elif name == "cellXfs":
            break
    return {str(index): meaning for index, meaning in enumerate(used) if meaning is not float}


def _decode(book: Book, part: str, allowance: Allowance) -> Contents:
    contents = Contents(allowance)
    line = 0
    for name, element in book.package.elements(part, whole={"row"}):
        if name == "row":
            line = int(element.get("r") or _line_of_cells(element) or line + 1)
            if line < 1:
                raise ValueError("a row lies above the first")
            _add_row(book, contents, line - 1, element)
            if element.get("hidden") in TRUE or element.get("ht") == "0":
                contents.hidden_lines.add(line)
        elif name == "mergeCell" and (area := _area(element)):
            contents.merge(area)
    contents.finish()
    return contents


def _line_of_cells(row: Element) -> str:
    return next((cell.get("r", "").lstrip(ascii_letters) for cell in row), "")


def _add_row(book: Book, contents: Contents, row: int, cells: Element) -> None:
    value_tag, formula_tag = _tags_beside(cells.tag)
    column = -1
    for cell in cells[:]:  # a list is quicker to go through
        letters = cell.get("r", "").rstrip(digits)
        column = _column(letters) if letters else column + 1
        stored = cell.findtext(value_tag)
        kind = cell.get("t")
        value: object
        if not stored:
            value = _unstored_value(cell, kind, stored, has_formula=cell.find(formula_tag) is not None)
            if value is None:
                continue
        elif kind is None or kind == "n":
            try:
                value = number = float(stored)
                if book.meanings and (meaning := book.meanings.get(cell.get("s"))):
                    value = meaning(number)
            except ValueError:  # some programs leave out the kind of a text
                value = stored
        elif kind == "s":
            value = book.texts[int(stored)]
        elif kind == "b":
            value = stored not in ("0", "false")
        elif kind == "d":
            value = from_iso(stored)
        else:
            value = _inline_text(cell) or _unescaped(stored)
        contents.put(row, column, value)
        if book.by_library and len(cell) > 1 and stored and (formula := cell.find(formula_tag)) is not None:
            array = _area(formula) if formula.get("t") == "array" else None
            contents.add_formula(array or Area(row, column, row, column), may_be_stand_in=stored in ZEROS)


@lru_cache
def _tags_beside(row_tag: str) -> tuple[str, str]:
    """Those of a value and a formula. They have a namespace in some files."""
    namespace = row_tag.removesuffix("row")
    return f"{namespace}v", f"{namespace}f"


def _unstored_value(cell: Element, kind: str | None, stored: str | None, *, has_formula: bool) -> str | None:
    """Of a cell whose `v` is empty or missing. None if it holds nothing."""
    if kind == "str":
        return stored
    text = _inline_text(cell)
    return UNCALCULATED if has_formula and not text else text


def _inline_text(cell: Element) -> str | None:
    for child in cell[:]:
        if local(child.tag) == "is":
            return _text(child)
    return None


def _text(element: Element) -> str:
    """It may come in runs, each with a font of its own. Phonetic hints are left out."""
    text = ""
    for child in element:
        name = local(child.tag)
        if name == "t":
            text += _unescaped(child.text or "")
        elif name == "r":
            text += _text(child)
    return text


def _unescaped(text: str) -> str:
    return ESCAPED_CHARACTER.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _area(element: Element) -> Area | None:
    """That of a reference such as B2:C5."""
    match = AREA.fullmatch(element.get("ref", "").replace("$", "").upper())
    if not match:
        return None
    left, top, right, bottom = match.groups()
    return Area(int(top) - 1, _column(left), int(bottom) - 1, _column(right))


@cache
def _column(letters: str) -> int:
    name = letters.replace("$", "", 2).upper()
    if len(name) > len("XFD"):
        raise ValueError("no column has so long a name")
    number = 0
    for letter in name:
        number = number * 26 + ascii_uppercase.index(letter) + 1
    return number - 1

"""Read a workbook (.xlsx, .xls or .ods) into sheets of rows.

Each format's module finds the sheets, and calamine decodes their values. When a sheet is read, the format's
module makes a second pass over it, for the metadata that calamine does not report.
"""

from ....common.errors import InputError
from ..signatures import COMPOUND_MARK
from . import ods, xls, xlsx
from .decoding import decode
from .limits import PROTECTED, as_input_errors
from .package import Package
from .source import WorkbookSource
from .worksheet import Sheet, is_filled

__all__ = ["Sheet", "is_filled", "open_workbook"]

NOT_A_WORKBOOK = "not a workbook; copy the wires to a spreadsheet and save it as .xlsx or CSV"
NUMBERS = "an Apple Numbers or Pages document; export it as .xlsx or CSV"
KIND_BY_PART = {
    "xl/workbook.bin": "a binary workbook (.xlsb); save it as .xlsx or CSV",
    "word/document.xml": f"a Word document, {NOT_A_WORKBOOK}",
    "ppt/presentation.xml": f"a PowerPoint presentation, {NOT_A_WORKBOOK}",
    "content.xml": f"an OpenDocument text, drawing or presentation, {NOT_A_WORKBOOK}",
    "encrypted-package": PROTECTED,
    "index/document.iwa": NUMBERS,
    "index.zip": NUMBERS,
}
KIND_BY_STREAM = {
    "EncryptedPackage": PROTECTED,
    "WordDocument": f"a Word document, {NOT_A_WORKBOOK}",
    "PowerPoint Document": f"a PowerPoint presentation, {NOT_A_WORKBOOK}",
    "__properties_version1.0": "an Outlook message; save its attachment and use that",
}


def open_workbook(data: bytes) -> list[Sheet]:
    """Return the worksheets in order. A damaged one is among them, and raises when it is read."""
    with as_input_errors():
        book = _open_compound(data) if data.startswith(COMPOUND_MARK) else _open_zip(data)
        results = decode(book)
    return [Sheet(source, results[index]) for index, source in enumerate(book.sheets)]


def _open_compound(data: bytes) -> WorkbookSource:
    file = xls.open_compound(data)
    if any(map(file.exists, xls.STREAMS)):
        return xls.find_sheets(file, data)
    for name, kind in KIND_BY_STREAM.items():
        if file.exists(name):
            raise InputError(f"the file is {kind}")
    raise InputError(f"the file is in an old Office format, but is {NOT_A_WORKBOOK}")


def _open_zip(data: bytes) -> WorkbookSource:
    package = Package(data)
    if ods.is_encrypted(package):
        raise InputError(f"the file is {PROTECTED}")
    if ods.is_ods(package):
        return ods.find_sheets(package)
    if main_part := xlsx.workbook_part(package):
        return xlsx.find_sheets(package, main_part)
    for part, kind in KIND_BY_PART.items():
        if part in package:
            raise InputError(f"the file is {kind}")
    raise InputError(f"the file is a zip archive {package.summary()}, not a workbook; unpack it first")

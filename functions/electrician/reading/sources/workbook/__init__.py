"""Workbooks (.xlsx, .xls and .ods) to sheets of rows.

calamine decodes the values. Each format's module goes over the file once more, for what calamine loses.
"""

from ....common.errors import InputError
from ..signatures import COMPOUND_MARK
from . import ods, xls, xlsx
from .limits import DAMAGED, PROTECTED
from .package import Package
from .worksheet import Sheet

__all__ = ["Sheet", "open_workbook"]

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
    """The worksheets, in order."""
    try:
        return _open_compound(data) if data.startswith(COMPOUND_MARK) else _open_zip(data)
    except (InputError, MemoryError, ChildProcessError):
        raise
    except Exception as fault:  # the libraries meet damage with exceptions of every class
        raise InputError(DAMAGED) from fault


def _open_compound(data: bytes) -> list[Sheet]:
    file = xls.open_compound(data)
    if any(map(file.exists, xls.STREAMS)):
        return xls.read_sheets(file, data)
    for name, kind in KIND_BY_STREAM.items():
        if file.exists(name):
            raise InputError(f"the file is {kind}")
    raise InputError(f"the file is in an old Office format, but is {NOT_A_WORKBOOK}")


def _open_zip(data: bytes) -> list[Sheet]:
    package = Package(data)
    if ods.is_encrypted(package):
        raise InputError(f"the file is {PROTECTED}")
    if ods.is_ods(package):
        return ods.read_sheets(package)
    if main_part := xlsx.workbook_part(package):
        return xlsx.read_sheets(package, main_part)
    for part, kind in KIND_BY_PART.items():
        if part in package:
            raise InputError(f"the file is {kind}")
    raise InputError(f"the file is a zip archive {package.summary()}, not a workbook; unpack it first")

"""A list of wires, written as each form of file."""

import io
import json
import math
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import openpyxl
import xlwt
from numpy.typing import NDArray

from electrician.common.arrays import Ints

from . import shapes

Form = Callable[[Ints], bytes]

HEADER = "from,to,reliability,cost"
XLSX_ROWS = 2**20
XLSX_ROW = (
    '<row r="{0}"><c r="A{0}"><v>{1}</v></c><c r="B{0}"><v>{2}</v></c>'
    '<c r="C{0}"><v>{3}</v></c><c r="D{0}"><v>{4}</v></c></row>'
)
ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
ODS_NAMESPACE = "urn:oasis:names:tc:opendocument:xmlns"
ODS_CELL = (
    '<table:table-cell office:value-type="float" office:value="{0}"><text:p>{0}</text:p></table:table-cell>'
)


def _csv(lines: Iterable[str]) -> bytes:
    return "\n".join([HEADER, *lines, ""]).encode()


def _with_doubles(rows: Ints) -> Iterator[tuple[int, int, float, float]]:
    """Values of 17 digits, which are too wide for a common scale in 64 bits."""
    a, b = rows[:, :2].T.tolist()
    reliability, cost = np.exp(rows[:, 2:].T / 10**8).tolist()
    return zip(a, b, reliability, cost, strict=True)


def csv_of_numbers(rows: Ints) -> bytes:
    return _csv(f"{a},{b},{r},{p}" for a, b, r, p in rows.tolist())


def csv_of_names(rows: Ints) -> bytes:
    return _csv(f"Station {a},Station {b},{r},{p}" for a, b, r, p in rows.tolist())


def csv_of_quoted_names(rows: Ints) -> bytes:
    return _csv(f'"Yard, {a}","Yard, {b}",{r},{p}' for a, b, r, p in rows.tolist())


def csv_of_names_and_short_decimals(rows: Ints) -> bytes:
    return _csv(map(",".join, shapes.named(rows)))


def csv_of_17_digit_decimals(rows: Ints) -> bytes:
    return _csv(f"{a},{b},{r},{p}" for a, b, r, p in _with_doubles(rows))


def german_csv(rows: Ints) -> bytes:
    """Semicolons, decimal commas and a code page."""
    table = csv_of_names_and_short_decimals(rows)
    return table.replace(b",", b";").replace(b".", b",").replace(b"Station", "Süd".encode("cp1252"))


def csv_matrix_of_integers(rows: Ints) -> bytes:
    """The wires' costs as weights of up to six digits. Their places are not kept."""
    return csv_of_square(_symmetric(1 + rows[:, 3] % 10**6))


def csv_matrix_of_17_digit_decimals(rows: Ints) -> bytes:
    return csv_of_square(_symmetric(np.exp(rows[:, 3] / 10**8)))


def csv_of_square(square: NDArray[Any]) -> bytes:
    """Write each number as Python does, so a double has up to 17 digits."""
    return "".join(",".join(map(repr, row)) + "\n" for row in square.tolist()).encode()


def _symmetric(weights: NDArray[Any]) -> NDArray[Any]:
    """Make the smallest symmetric matrix that holds the weights. Spare entries are 0."""
    side = math.ceil((1 + math.sqrt(1 + 8 * len(weights))) / 2)
    a, b = np.triu_indices(side, 1)
    upper = np.zeros((side, side), weights.dtype)
    upper[a[: len(weights)], b[: len(weights)]] = weights
    return np.add(upper, upper.T)


def json_objects(rows: Ints) -> bytes:
    objects = (f'{{"a":"{a}","b":"{b}","r":{r},"p":{p}}}' for a, b, r, p in shapes.named(rows))
    return f"[{','.join(objects)}]".replace("Station ", "S").encode()


def json_rows(rows: Ints) -> bytes:
    return json.dumps(rows.tolist()).encode()


def xlsx(rows: Ints) -> bytes:
    """openpyxl makes the empty workbook. The rows are put in as text, which is far quicker."""
    empty = io.BytesIO()
    openpyxl.Workbook().save(empty)
    with zipfile.ZipFile(empty) as package:
        parts = {name: package.read(name).decode() for name in package.namelist()}
    cells = "".join(XLSX_ROW.format(line, *wire) for line, wire in enumerate(_with_doubles(rows), 1))
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{cells}</sheetData></worksheet>"
    return _zipped(parts)


def ods(rows: Ints) -> bytes:
    """With cells as LibreOffice writes them. odfpy would take minutes."""
    lines = ("".join(map(ODS_CELL.format, wire)) for wire in _with_doubles(rows))
    table = "".join(f"<table:table-row>{cells}</table:table-row>" for cells in lines)
    namespaces = " ".join(
        f'xmlns:{name}="{ODS_NAMESPACE}:{name}:1.0"' for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {namespaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Wires">{table}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    manifest = f'<manifest:manifest xmlns:manifest="{ODS_NAMESPACE}:manifest:1.0"/>'
    return _zipped({"mimetype": ODS_TYPE, "META-INF/manifest.xml": manifest, "content.xml": content})


def xls(rows: Ints) -> bytes:
    book = xlwt.Workbook()
    sheet = book.add_sheet("Wires")
    for line, wire in enumerate(_with_doubles(rows)):
        for column, value in enumerate(wire):
            sheet.write(line, column, value)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _zipped(parts: Mapping[str, str]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, text in parts.items():
            package.writestr(name, text)
    return file.getvalue()

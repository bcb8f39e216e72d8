"""Workbooks for the tests, written by the libraries that people use."""

import io
import struct
import zipfile
from dataclasses import dataclass
from datetime import date

import olefile
import openpyxl

from electrician.reading.sources.workbook import open_workbook

FIRST_SHEET = "xl/worksheets/sheet1.xml"
LIBREOFFICE = b"urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"


@dataclass(frozen=True)
class Formula:
    text: str
    result: object = None


@dataclass(frozen=True)
class Error:
    text: str


@dataclass(frozen=True)
class Tab:
    """What to write in one sheet. A merge is (top, left, bottom, right), from 0."""

    rows: list
    name: str = "S"
    state: str = "visible"
    hidden_lines: tuple = ()
    merges: tuple = ()

    def cells(self):
        for row, cells in enumerate(self.rows):
            for column, cell in enumerate(cells):
                if cell not in (None, ""):
                    yield row, column, cell


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def by_openpyxl(*tabs):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for tab in tabs:
        sheet = book.create_sheet(tab.name)
        sheet.sheet_state = tab.state
        for row, column, cell in tab.cells():
            sheet.cell(row + 1, column + 1, cell.text if isinstance(cell, Formula | Error) else cell)
        for line in tab.hidden_lines:
            sheet.row_dimensions[line].hidden = True
        for top, left, bottom, right in tab.merges:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    return saved(book)


def by_xlsxwriter(*tabs, calc_mode="auto"):
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "default_date_format": "yyyy-mm-dd"}) as book:
        book.set_calc_mode(calc_mode)
        for tab in tabs:
            sheet = book.add_worksheet(tab.name)
            if tab.state == "hidden":
                sheet.hide()
            if tab.state == "veryHidden":
                sheet.very_hidden()
            for merge in tab.merges:
                sheet.merge_range(*merge, "")
            for line in tab.hidden_lines:
                sheet.set_row(line - 1, options={"hidden": True})
            for row, column, cell in tab.cells():
                if isinstance(cell, Formula):
                    sheet.write_formula(row, column, cell.text, None, cell.result or 0)
                elif isinstance(cell, Error):
                    sheet.write_formula(row, column, "=NA()", None, cell.text)
                else:
                    sheet.write(row, column, cell)
    return file.getvalue()


def by_xlwt(*tabs):
    import xlwt

    book = xlwt.Workbook()
    as_date = xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for tab in tabs:
        sheet = book.add_sheet(tab.name, cell_overwrite_ok=True)
        sheet.visibility = ["visible", "hidden", "veryHidden"].index(tab.state)
        for top, left, bottom, right in tab.merges:
            sheet.merge(top, bottom, left, right)
        for line in tab.hidden_lines:
            sheet.row(line - 1).hidden = True
        for row, column, cell in tab.cells():
            if isinstance(cell, Formula):
                sheet.write(row, column, xlwt.Formula(cell.text[1:]))
            elif isinstance(cell, Error):
                sheet.row(row).set_cell_error(column, cell.text.replace("#N/A", "#N/A!"))
            elif isinstance(cell, date):
                sheet.write(row, column, cell, as_date)
            else:
                sheet.write(row, column, cell)
    return saved(book)


def by_odfpy(*tabs):
    from odf import opendocument, style, table

    book = opendocument.OpenDocumentSpreadsheet()
    hidden = style.Style(name="hidden", family="table")
    hidden.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(hidden)
    for tab in tabs:
        sheet = table.Table(name=tab.name, **({} if tab.state == "visible" else {"stylename": hidden}))
        merges = {(top, left): (bottom, right) for top, left, bottom, right in tab.merges}
        for row, cells in enumerate(tab.rows):
            line = table.TableRow(**({"visibility": "filter"} if row + 1 in tab.hidden_lines else {}))
            for column, value in enumerate(cells):
                cell = _odf_cell(value)
                if (row, column) in merges:
                    bottom, right = merges[row, column]
                    cell.setAttribute("numberrowsspanned", bottom - row + 1)
                    cell.setAttribute("numbercolumnsspanned", right - column + 1)
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    return saved(book)


def _odf_cell(value):
    from odf.table import TableCell
    from odf.text import P

    if value in (None, ""):
        return TableCell()
    if isinstance(value, Formula):
        result = {} if value.result is None else {"valuetype": "float", "value": value.result}
        return TableCell(formula=f"of:{value.text}", **result)
    if isinstance(value, bool):
        return TableCell(valuetype="boolean", booleanvalue=str(value).lower())
    if isinstance(value, date):
        return TableCell(valuetype="date", datevalue=value.isoformat())
    if isinstance(value, int | float):
        return TableCell(valuetype="float", value=value)
    if isinstance(value, Error):
        cell = TableCell(formula="of:=NA()", valuetype="float", value=0)
        cell.addElement(P(text=value.text))
        return cell
    cell = TableCell(valuetype="string")
    cell.addElement(P(text=value))
    return cell


WRITERS = [by_openpyxl, by_xlsxwriter, by_xlwt, by_odfpy]


def rows_of(data):
    """The rows of the first sheet."""
    return list(open_workbook(data)[0].rows())


def parts_of(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def edited(data, old, new, part=FIRST_SHEET):
    parts = parts_of(data)
    assert old in parts[part]
    return zipped(parts | {part: parts[part].replace(old, new)})


def ods_of(rows):
    """An .ods file whose table holds this XML."""
    parts = parts_of(by_odfpy(Tab([["x"]])))
    before, _, rest = parts["content.xml"].partition(b"<table:table-row>")
    before = before.replace(b"<table:table ", b'<table:table xmlns:calcext="%b" ' % LIBREOFFICE)
    after = rest.partition(b"</table:table-row>")[2]
    return zipped(parts | {"content.xml": before + rows.encode() + after})


def stream_of(xls):
    return olefile.OleFileIO(io.BytesIO(xls)).openstream("Workbook").read()


def compound_file(stream):
    """An .xls file around these records."""
    from xlwt.CompoundDoc import XlsDoc

    file = io.BytesIO()
    XlsDoc().save(file, stream)
    return file.getvalue()


def record(kind, body):
    return struct.pack("<HH", kind, len(body)) + body


def xls_with(records, rows=(("x",),)):
    """An .xls file with these records at the end of its sheet."""
    before, end, _ = stream_of(by_xlwt(Tab(rows))).rpartition(b"\x0a\0\0\0")
    return compound_file(before + records + end)

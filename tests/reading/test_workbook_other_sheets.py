"""A sheet that is not read cannot refuse the workbook, and is not parsed to its end."""

import io
import struct

import pytest
from python_calamine import CalamineWorkbook

from electrician.common import budget
from electrician.common.limits import MIB
from electrician.reading.sources.workbook import calamine_main, child_process, decoding, open_workbook
from tests.helpers.reading import ROWS, TWO, read, refusal, rows_of
from tests.helpers.sheets import (
    FIRST_SHEET,
    WRITERS,
    Error,
    Formula,
    Tab,
    by_odfpy,
    by_xlsxwriter,
    by_xlwt,
    compound_file,
    edited,
    parts_of,
    stream_of,
    zipped,
)

MARK = 77.123
"""The only value of a bad sheet, by which the tests find the place to damage."""
FAR_ROW = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
ODS_CELL = b'<table:table-cell office:value-type="float" office:value="%r"/>' % MARK
ODS_GAP = (
    b'</table:table-row><table:table-row table:number-rows-repeated="1000000"><table:table-cell/>'
    b'</table:table-row><table:table-row><table:table-cell table:number-columns-repeated="16000"/>'
)
XLS_CELL = struct.pack("<HHHH", 0x203, 14, 0, 0)  # a Number record for A1


def in_xlsx(new):
    def write(*tabs):
        parts = parts_of(by_xlsxwriter(*tabs))
        old = b"<v>%r</v></c></row>" % MARK
        return zipped({name: part.replace(old, new) for name, part in parts.items()})

    return write


def in_ods(new):
    return lambda *tabs: edited(by_odfpy(*tabs), ODS_CELL, new, "content.xml")


def in_xls(new):
    return lambda *tabs: compound_file(stream_of(by_xlwt(*tabs)).replace(XLS_CELL, new))


BAD_SHEETS = {
    "xlsx far cell": (in_xlsx(b"<v>1</v></c></row>" + FAR_ROW), "reaches to XFD1048576"),
    "xlsx ill-formed": (in_xlsx(b"<v>1</v></row>"), "damaged"),
    "ods far cell": (in_ods(ODS_CELL + ODS_GAP + ODS_CELL), "past the limit of 16,000,000 cells"),
    "ods bad number": (in_ods(ODS_CELL.replace(b"77.", b"x")), "damaged"),
    "ods ill-formed": (in_ods(ODS_CELL + b"<a></b>"), "damaged"),
    "xls far cell": (in_xls(struct.pack("<HHHH", 0x203, 14, 65535, 65535)), "past the limit"),
    "xls bad error code": (in_xls(struct.pack("<HHHH", 0x205, 14, 0, 0)), "damaged"),
}
BAD, WIRES, COVER = Tab([[MARK]], "Bäd"), Tab(ROWS, "Wires"), Tab([["Survey"]], "Cover")


@pytest.mark.parametrize("has_interpreter", [True, False])
@pytest.mark.parametrize("tabs", [(BAD, COVER, WIRES), (WIRES, BAD)], ids=["first", "last"])
@pytest.mark.parametrize("name", BAD_SHEETS)
def test_a_bad_sheet_is_skipped_with_a_note(name, tabs, has_interpreter, monkeypatch):
    write, cause = BAD_SHEETS[name]
    if not has_interpreter:
        monkeypatch.setattr("sys.executable", "")
    wires = read(write(*tabs))
    assert rows_of(wires) == TWO
    (note,) = wires.notes[1:]
    assert note.startswith("sheet 'Bäd' could not be searched for wires")
    assert cause in note


@pytest.mark.parametrize("name", BAD_SHEETS)
def test_a_bad_sheet_is_the_refusal_if_no_other_holds_wires(name):
    write, cause = BAD_SHEETS[name]
    message = str(refusal(write(COVER, BAD)))
    assert cause in message
    assert message.endswith("(in sheet 'Bäd'; other sheets: Cover)")


def test_a_refusal_for_another_sheet_names_the_bad_ones():
    write, cause = BAD_SHEETS["xlsx far cell"]
    faulty = Tab([ROWS[0], ["A", "B", "high", 2]], "Wires")
    message = str(refusal(write(BAD, faulty, Tab(BAD.rows, "Worse"))))
    assert "the reliability 'high'" in message
    assert f"sheet 'Bäd' could not be searched for wires (a sheet {cause}" in message
    assert "nor could Worse" in message


def test_the_search_for_a_bad_sheet_has_a_time_limit(monkeypatch):
    write, cause = BAD_SHEETS["ods bad number"]
    monkeypatch.setattr(decoding, "SEARCH_SECONDS", -1)
    assert cause in str(refusal(write(BAD, WIRES)))


def test_a_declared_far_cell_is_found_without_decoding_its_sheet(monkeypatch):
    """calamine would take 900 MB for this sheet."""
    decoded = []

    def record_sheets(data):
        decoded.extend(CalamineWorkbook.from_filelike(io.BytesIO(data)).sheet_names)
        return calamine_main.messages(data)

    monkeypatch.setattr(child_process, "messages", record_sheets)
    far = Tab([[1], *[[]] * 999_998, [""] * 27 + [1]], "Far")
    assert "reaches to AB1000000" in read(by_xlsxwriter(far, WIRES)).notes[1]
    assert decoded == ["Wires"]


def test_a_sheet_that_only_declares_a_far_cell_is_read():
    data = edited(by_xlsxwriter(WIRES), b'ref="A1:D3"', b'ref="A1:XFD1048576"')
    assert rows_of(read(data)) == TWO


def with_padding(size):
    data = by_xlsxwriter(BAD, WIRES)
    return edited(data, b"</sheetData>", b" " * size + b"</sheetData>", FIRST_SHEET)


@pytest.mark.slow
def test_an_xlsx_sheet_that_unpacks_to_too_much_is_skipped():
    assert "limit of 256 MiB" in read(with_padding(256 * MIB)).notes[1]


def test_a_sheet_that_is_too_large_only_over_http_is_not_skipped(lower_limits):
    """The other entry points read it, and all must give one answer."""
    lower_limits(unpacked=MIB)
    with budget.over_http():
        assert isinstance(refusal(with_padding(MIB)), budget.PastHttpBudget)


def test_a_very_long_row_in_another_sheet():
    data = edited(by_odfpy(BAD, WIRES), ODS_CELL, ODS_CELL + b" " * 9 * MIB, "content.xml")
    assert rows_of(read(data)) == TWO


def test_merged_cells_that_pandas_wrote_in_an_ods_file():
    import pandas as pd

    frame = pd.DataFrame([["A", "D", 5, 6], *ROWS[1:]], columns=ROWS[0]).set_index(["from", "to"])
    file = io.BytesIO()
    with pd.ExcelWriter(file, engine="odf") as book:
        frame.to_excel(book, sheet_name="Wires")
    assert b'spanned="0"' in parts_of(file.getvalue())["content.xml"]
    assert rows_of(read(file.getvalue())) == [("A", "D", "5", "6"), *TWO]


def test_an_ods_table_without_a_name_is_no_sheet():
    data = edited(by_odfpy(Tab(ROWS[:2], "X"), WIRES), b' table:name="X"', b"", "content.xml")
    assert rows_of(read(data)) == TWO


@pytest.mark.usefixtures("decoder_in_process")
@pytest.mark.parametrize("tabs", [(COVER, WIRES), (WIRES, COVER)], ids=["last", "first"])
@pytest.mark.parametrize(("write", "part"), [(by_odfpy, "content.xml"), (by_xlsxwriter, "xl/workbook.xml")])
def test_two_sheets_with_one_name_keep_their_own_rows(write, part, tabs):
    data = edited(write(*tabs), b'name="Cover"', b'name="Wires"', part)
    assert [list(sheet.rows()) for sheet in open_workbook(data)] == [tab.rows for tab in tabs]
    assert rows_of(read(data)) == TWO
    assert "2 sheets are called 'Wires'" in str(refusal(data, sheet="Wires"))


def test_tables_in_an_ods_comment_or_cell_are_no_sheets():
    inner = b'<table:table table:name="In"><table:table-row/></table:table>'
    start = b'<table:table table:name="Wires">'
    data = edited(by_odfpy(WIRES), start, b"<!-- %b -->%b" % (inner, start), "content.xml")
    data = edited(data, b"<text:p>A</text:p>", b"<text:p>A</text:p>" + inner, "content.xml")
    (sheet,) = open_workbook(data)
    assert list(sheet.rows()) == ROWS


@pytest.mark.usefixtures("decoder_in_process")
@pytest.mark.parametrize("write", WRITERS)
def test_the_first_rows_have_their_errors_formulas_and_merged_cells(write):
    rows = [["A", Error("#N/A"), 1], [], ["B", "C", Formula("=1+1")], ["", "D", 2], ["E", "F", 3]]
    (sheet,) = open_workbook(write(Tab(rows, merges=[(2, 0, 3, 0)])))
    assert list(sheet.first_rows(3)) == list(sheet.rows())[:4]


def test_the_later_rows_of_another_sheet_are_not_parsed():
    """Only the second pass would reject the last row's height."""
    log = Tab([["entry"]] * 2000 + [[MARK]], "Log")
    data = in_ods(ODS_CELL.replace(b"/>", b' table:number-rows-spanned="x"/>'))(log, WIRES)
    assert len(read(data).notes) == 1
    assert "damaged" in str(refusal(data, sheet="Log"))

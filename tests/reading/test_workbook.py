"""What a sheet gives, whichever format and library it comes from."""

import io
import random
import re
import struct
import zipfile
from datetime import date, datetime, time, timedelta

import olefile
import pytest

import electrician
from electrician import InputError
from electrician.reading.sources.signatures import is_workbook
from electrician.reading.sources.workbook import open_workbook
from electrician.reading.table.number_formats import UNCALCULATED
from tests.helpers.reading import exact
from tests.helpers.sheets import (
    FIRST_SHEET,
    WRITERS,
    Error,
    Formula,
    Tab,
    by_odfpy,
    by_openpyxl,
    by_xlsxwriter,
    by_xlwt,
    compound_file,
    edited,
    ods_of,
    parts_of,
    record,
    rows_of,
    saved,
    stream_of,
    workbook,
    xls_with,
    zipped,
)

pytestmark = pytest.mark.usefixtures("decoder_in_process")

HEAD = ["from", "to", "reliability", "cost"]
ROWS = [HEAD, ["Küche", "B & <C>", 1, 2.5], ["B & <C>", "東京", 3, 4]]
WORKBOOK, LINKS, STRINGS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml"
FORMULA, STRING, FILE_PASS = 0x06, 0x207, 0x2F  # kinds of records
LBL, DIMENSIONS, H_LINK = 0x18, 0x200, 0x1B8
every_writer = pytest.mark.parametrize("write", WRITERS)


@pytest.fixture
def in_a_child(decoder_in_process, monkeypatch):
    """As for a user, whom the child process spares what calamine prints."""
    monkeypatch.undo()


def column_of(data, column=0):
    return [row[column] for row in rows_of(data)]


@every_writer
def test_cells_keep_their_kind(write):
    data = write(Tab([["007", 0.1, 7, True, date(2024, 5, 1), Error("#DIV/0!"), Error("#N/A")]]))
    assert is_workbook(data)
    (row,) = rows_of(data)
    assert row == ["007", 0.1, 7, True, date(2024, 5, 1), "#DIV/0!", "#N/A"]
    assert row[3] is True


@every_writer
def test_rows_count_from_the_top_and_columns_from_the_first_value(write):
    (sheet,) = open_workbook(write(Tab([[], ["", "", "a"], [], ["", 1, "", 2]])))
    expected = [["", "", ""], ["", "a", ""], ["", "", ""], [1, "", 2]]
    assert list(sheet.rows()) == expected
    assert list(sheet.rows()) == expected


@every_writer
def test_hidden_sheets_and_rows(write):
    tabs = Tab(ROWS, "A & B", hidden_lines=(2,)), Tab(ROWS, "Été", "hidden"), Tab([], "C", "veryHidden")
    sheets = open_workbook(write(*tabs))
    assert [(sheet.name, sheet.hidden, sheet.hidden_rows, list(sheet.rows())) for sheet in sheets] == [
        ("A & B", False, {2}, ROWS),
        ("Été", True, set(), ROWS),
        ("C", True, set(), []),
    ]


@every_writer
def test_scattered_cells_come_back_in_their_places(write):
    chance = random.Random(1)
    for _ in range(4):
        choices = [""] * chance.choice([1, 30]) + ["a", " é\n😀", 1, -2.5, 1e-300, False, date(1999, 1, 2)]
        rows = [*(chance.choices(choices, k=6) for _ in range(20)), ["first", "", "", "", "", "last"]]
        assert rows_of(write(Tab(rows))) == rows


@pytest.mark.parametrize("engine", ["openpyxl", "xlsxwriter", "odf"])
def test_pandas(engine):
    import pandas as pd

    file = io.BytesIO()
    pd.DataFrame(ROWS[1:], columns=HEAD).to_excel(file, engine=engine, index=False)
    assert rows_of(file.getvalue()) == ROWS


def test_dates_that_count_from_1904():
    data = by_xlsxwriter(Tab([[datetime(2020, 1, 1)]]))
    assert rows_of(edited(data, b"<workbookPr ", b'<workbookPr date1904="1" ', WORKBOOK)) == [
        [date(2024, 1, 2)]
    ]


def formatted_xlsx(rows, number_format):
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, (*others, last) in enumerate(rows):
            sheet.write_row(number, 0, others)
            sheet.write(number, len(others), last, book.add_format({"num_format": number_format}))
    return file.getvalue()


def formatted_xls(rows, number_format):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for number, (*others, last) in enumerate(rows):
        for column, cell in enumerate(others):
            sheet.write(number, column, cell)
        sheet.write(number, len(others), last, xlwt.easyxf(num_format_str=number_format))
    return saved(book)


with_last_column_formatted = pytest.mark.parametrize("write", [formatted_xlsx, formatted_xls])


@with_last_column_formatted
@pytest.mark.parametrize(
    ("number_format", "stored", "value"),
    [
        ("d-mmm", 45352, date(2024, 3, 1)),
        ("[$-407]dd.mm.yyyy hh:mm", 45352.5, datetime(2024, 3, 1, 12)),
        ("yyyy-mm-dd", 59, date(1900, 2, 28)),
        ("h:mm", 0.25, time(6)),
        ("[h]:mm:ss", 1.5, timedelta(hours=36)),
        ('0.0 "days"', 3, 3),
        (r"0\ \m", 3, 3),
        ("[Red]0.00;[$USD] 0", 3, 3),
        ("0.00E+00", 3, 3),
    ],
)
def test_the_format_tells_a_date_from_a_number(write, number_format, stored, value):
    assert rows_of(write([[stored]], number_format)) == [[value]]


@with_last_column_formatted
@pytest.mark.parametrize("number_format", ["yyyy-mm-dd", "[h]:mm:ss"])
@pytest.mark.parametrize("stored", [-1e12, 1e10, 1e300])
def test_a_number_that_no_date_can_be_stays_a_number(write, number_format, stored, in_a_child, capfd):
    data = write([[*HEAD, "checked"], ["A", "B", 1, 2, stored]], number_format)
    assert rows_of(data)[1][-1] == stored
    assert electrician.solve(electrician.read(data)).cost == 2
    assert capfd.readouterr() == ("", "")


def test_a_date_that_stays_out_of_range_is_refused_by_its_line(in_a_child, capfd):
    data = zipped(prefixed(parts_of(formatted_xlsx([["checked"], [-1e12]], "yyyy-mm-dd"))))
    with pytest.raises(InputError, match="line 2: a cell of sheet 'Sheet1' is too large for its date"):
        electrician.read(data)
    assert capfd.readouterr() == ("", "")


# Formulas


@every_writer
def test_formulas_that_a_library_wrote_are_uncalculated(write):
    data = write(Tab([[1, Formula("=A1*2")], [0, Formula("=A2*2")], [2, 0]]))
    assert rows_of(data) == [[1, UNCALCULATED], [0, UNCALCULATED], [2, 0]]


@pytest.mark.parametrize("write", [by_xlsxwriter, by_odfpy])
def test_a_zero_is_read_where_the_writer_supplied_results_in_its_column(write):
    data = write(Tab([[Formula("=1-1", 0), Formula("=2*2", 0)], [Formula("=2*3", 6), Formula("=2*4", 0)]]))
    assert rows_of(data) == [[0, UNCALCULATED], [6, UNCALCULATED]]


def test_placeholders_in_manual_mode():
    assert column_of(by_xlsxwriter(Tab([[Formula("=2*3")]]), calc_mode="manual")) == [UNCALCULATED]


def test_zeros_that_an_array_formula_spills_draw_a_note():
    rows = [[*HEAD[:3], "sum", "cost"], ["A", "B", 1, Formula("=C2:D3"), 0], ["B", "C", 2, 0, 0]]
    data = edited(by_xlsxwriter(Tab(rows)), b"<f>", b'<f t="array" ref="D2:E3">')
    assert "every cost is 0; if they are formulas" in electrician.read(data).notes[-1]


def test_zeros_that_a_spreadsheet_calculated_are_read():
    tab = Tab([[Formula("=1-1", 0)]])
    asked = b'calcId="124519" fullCalcOnLoad="1"'
    assert column_of(edited(by_xlsxwriter(tab), asked, b'calcId="191029"', WORKBOOK)) == [0]
    excel_2007 = parts_of(by_xlsxwriter(tab, calc_mode="manual")) | {"xl/calcChain.xml": b"<calcChain/>"}
    assert column_of(zipped(excel_2007)) == [0]
    assert column_of(edited(by_odfpy(tab), b"ODFPY/", b"LibreOffice/", "meta.xml")) == [0]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        (b"><f>1+1</f><v>2</v>", 2),
        (b"><f>1+1</f>", UNCALCULATED),
        (b"><f>1+1</f><v></v>", UNCALCULATED),
        (b'><f t="shared" si="0"/>', UNCALCULATED),
        (b' t="str"><f>T(1)</f>', ""),
        (b' t="e"><f>1/0</f><v>#DIV/0!</v>', "#DIV/0!"),
    ],
)
def test_formulas_in_an_xlsx_file_that_a_spreadsheet_saved(cell, value):
    data = edited(by_xlsxwriter(Tab([[1, 7, 3]])), b"><v>7</v>", cell)
    data = edited(data, b'calcId="124519" fullCalcOnLoad="1"', b'calcId="191029"', WORKBOOK)
    assert rows_of(data) == [[1, value, 3]]


def xls_formula(row, result):
    return record(FORMULA, struct.pack("<3H8s8x", row, 0, 0, result))


def test_each_kind_of_result_in_an_xls_file():
    records = [
        xls_formula(1, struct.pack("<d", 2.5)),
        xls_formula(2, bytes(8)),
        xls_formula(3, b"\0\0\0\0\0\0\xff\xff") + record(STRING, b"\4\0\0Hall"),
        xls_formula(4, b"\1\0\1\0\0\0\xff\xff"),
        xls_formula(5, b"\2\0\x17\0\0\0\xff\xff"),
        xls_formula(6, b"\3\0\0\0\0\0\xff\xff"),
    ]
    assert column_of(xls_with(b"".join(records))) == ["x", 2.5, 0, "Hall", True, "#REF!", ""]


def test_zeros_in_an_xls_file_are_read_if_a_spreadsheet_calculated_them():
    data = xls_with(xls_formula(1, bytes(8)))
    assert column_of(data) == ["x", UNCALCULATED]
    assert column_of(with_stream(data, "\x05SummaryInformation")) == ["x", 0]
    uncalced = xls_with(record(0x5E, bytes(2)) + xls_formula(1, bytes(8)))
    assert column_of(with_stream(uncalced, "\x05SummaryInformation")) == ["x", UNCALCULATED]


def with_stream(data, name):
    """The file that xlwt wrote, with a second, empty stream."""
    at = data.index("Workbook".encode("utf-16-le"))
    encoded = f"{name}\0".encode("utf-16-le")
    entry = struct.pack("<64sHBB3i48x", encoded, len(encoded), olefile.STGTY_STREAM, 0, -1, -1, -1)
    right_sibling = struct.pack("<I", 2)
    return data[: at + 72] + right_sibling + data[at + 76 : at + 128] + entry + data[at + 256 :]


# Flaws that spreadsheets overlook in an .xls file


@pytest.mark.parametrize("count", [0, 2, 1000])
def test_a_wrong_count_of_shared_texts(count):
    stream = bytearray(stream_of(by_xlwt(Tab(ROWS))))
    counts = stream.index(struct.pack("<II", 8, 7))  # of uses, and of different texts
    struct.pack_into("<I", stream, counts + 4, count)
    assert rows_of(compound_file(bytes(stream))) == ROWS


def test_shared_texts_that_are_cut_between_records():
    rows = [["東京" * number, "é" * number] for number in range(1, 200)] + [["東" * 9000, "x" * 20_000]]
    assert rows_of(by_xlwt(Tab(rows))) == rows


@pytest.mark.parametrize("kind", [H_LINK, DIMENSIONS])
def test_a_flaw_in_a_record_that_holds_no_value(kind):
    assert rows_of(xls_with(record(kind, b"?"), ROWS)) == ROWS


def test_a_flaw_in_a_defined_name():
    author = record(0x5C, b"None".ljust(112))
    stream = stream_of(by_xlwt(Tab(ROWS)))
    assert author in stream
    assert rows_of(compound_file(stream.replace(author, record(LBL, b"\xff" * 112)))) == ROWS


def test_what_an_embedded_chart_holds_is_no_cell():
    error = record(0x205, struct.pack("<3H2B", 0, 0, 0, 42, 1))
    chart = record(0x809, struct.pack("<HH12x", 0x600, 0x20)) + error + record(0x0A, b"")
    assert rows_of(xls_with(chart, ROWS)) == ROWS


# Merged cells


@every_writer
def test_a_value_merged_down_goes_to_each_row_with_something_of_its_own(write):
    rows = [HEAD, ["A", "B", 1, 2], ["", "C", "", 3], ["", "", "", ""], ["", "D", 4, 5], ["", "E", 6, 7]]
    assert rows_of(write(Tab(rows, merges=[(1, 0, 4, 0), (1, 2, 2, 2)])))[2:] == [
        ["A", "C", 1, 3],
        ["", "", "", ""],
        ["A", "D", 4, 5],
        ["", "E", 6, 7],
    ]


@every_writer
def test_a_number_merged_across_is_repeated(write):
    rows = [["", *HEAD], ["", "A", "B", 5, ""], ["", "", "C", "", ""]]
    data = write(Tab(rows, merges=[(1, 3, 1, 4)]))
    assert rows_of(data)[1:] == [["A", "B", 5, 5], ["", "C", "", ""]]


def down(row, *columns):
    return [(row, column, row + 1, column) for column in columns]


@pytest.mark.parametrize(
    ("rows", "merges", "last"),
    [
        ([HEAD, ["A", "B", 1, 2], ["", "C", "", ""]], down(1, 0, 2, 3), ["A", "C", 1, 2]),
        ([HEAD, ["A", "B", 1, 2], ["", "C", "1,5", "$2"]], down(1, 0), ["A", "C", "1,5", "$2"]),
        ([HEAD, ["A", "B", 1, ""], ["C", "D", "", ""]], [(1, 2, 2, 3)], ["C", "D", 1, 1]),
        ([["from", "to", "values", ""], ["", "", *HEAD[2:]]], [*down(0, 0, 1), (0, 2, 0, 3)], HEAD),
    ],
    ids=["one own cell", "numbers as text", "down and across", "header in two rows"],
)
def test_rows_that_merged_cells_complete(rows, merges, last):
    assert rows_of(by_xlwt(Tab(rows, merges=merges)))[-1] == last


LAYOUTS = {
    "a wire two rows high": ([HEAD, ["A", "B", 1, 2], [""] * 4, ["B", "C", 3, 4]], down(1, 0, 1, 2, 3)),
    "remarks beside a wire": (
        [[*HEAD, "note"], ["A", "B", 1, 2, "old"], [""] * 4 + [7]],
        down(1, 0, 1, 2, 3),
    ),
    "a title": ([["Wires", "", "", ""], HEAD], [(0, 0, 0, 3)]),
    "a year as the title": ([HEAD, [2024, "", "", ""]], [(1, 0, 1, 3)]),
    "a year in the title": ([HEAD, ["Year", 2024, "", ""]], [(1, 1, 1, 3)]),
    "a year in the header": ([["from", "to", 2024, ""], ["A", "B", 1, 2]], [(0, 2, 0, 3)]),
    "a name merged across": ([HEAD, ["A", "", 1, 2]], [(1, 0, 1, 1)]),
    "one unit under the header": ([HEAD, ["", "", "", "EUR"]], down(0, 0, 1, 2)),
    "units under the header": ([HEAD, ["", "", "%", "EUR"]], down(0, 0, 1)),
    "a spare header in two rows": ([[*HEAD, "size", ""], [""] * 4 + ["w", "h"]], down(0, 0, 1, 2, 3)),
    "a total in a group": ([HEAD, ["A", "B", 1, 2], ["", "Total", "", 2]], down(1, 0)),
    "a total under merged cells": ([HEAD, ["A", "B", 1, 2], ["Total", "", "", 2]], down(1, 1, 2)),
    "a title beside the header": ([["Wires", "", "", ""], ["", *HEAD[1:]]], down(0, 0)),
    "a total after a gap": ([HEAD, ["A", "B", 1, 2], [""] * 4, ["", "", "", 2]], [(1, 0, 3, 0)]),
    "a bare total in a group": ([HEAD, ["A", "B", 1, 2], ["", "", "", 2]], down(1, 0)),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_merging_for_layout_adds_nothing(name):
    rows, merges = LAYOUTS[name]
    assert rows_of(by_xlwt(Tab(rows, merges=merges))) == rows


def test_ranges_to_the_edge_of_the_sheet_cost_no_more_than_the_cells():
    merges = b'<mergeCell ref="A2:XFD1048576"/>' * 5000 + b'<mergeCell ref="Z9:A1"/><mergeCell ref="B2"/>'
    data = by_xlsxwriter(Tab([HEAD, ["A", "B", 1, 2], ["", "C", 3, 4]]))
    data = edited(data, b"</sheetData>", b"</sheetData><mergeCells>%b</mergeCells>" % merges)
    assert rows_of(data)[2] == ["A", "C", 3, 4]


# Other spellings of .xlsx


def renamed(rename):
    return lambda parts: {rename(name): part for name, part in parts.items()}


def respelled(pattern, replacement, names=(FIRST_SHEET,)):
    def change(parts):
        changed = {name: re.sub(pattern, replacement, parts[name]) for name in names}
        assert all(changed[name] != parts[name] for name in names)
        return parts | changed

    return change


def moved(parts):
    parts = respelled(rb"xl/workbook", b"book/main", ["_rels/.rels"])(parts)
    parts = respelled(rb"sharedStrings.xml", b"texts.xml", [LINKS])(parts)
    new_names = {"xl/": "book/", "workbook.xml": "main.xml", "sharedStrings": "texts"}
    return renamed(lambda name: re.sub("|".join(new_names), lambda old: new_names[old[0]], name))(parts)


def prefixed(parts):
    parts = respelled(rb"<(/?)(?=\w)", rb"<\1x:", MAIN_PARTS)(parts)
    return respelled(rb"xmlns=", b"xmlns:x=", MAIN_PARTS)(parts)


def encoded(encoding):
    def change(parts):
        texts = {name: parts[name].decode().replace("UTF-8", encoding) for name in MAIN_PARTS}
        return parts | {name: text.encode(encoding, "xmlcharrefreplace") for name, text in texts.items()}

    return change


MAIN_PARTS = (FIRST_SHEET, WORKBOOK, STRINGS, LINKS)
SPELLINGS = {
    "backslashes": renamed(lambda name: name.replace("/", "\\")),
    "capitals": renamed(str.upper),
    "leading slash": renamed(lambda name: f"/{name}"),
    "leading dot": renamed(lambda name: f"./{name}"),
    "other names": moved,
    "absolute targets": respelled(rb'Target="', b'Target="/xl/', [LINKS]),
    "targets from the root": respelled(rb'Target="', b'Target="xl/', [LINKS]),
    "prefixes": prefixed,
    "another prefix for ids": respelled(rb"\br(?=:id|=)", b"rel", [WORKBOOK]),
    "strict": respelled(rb"schemas.openxmlformats.org/(\w+)/2006", rb"purl.oclc.org/ooxml/\1", MAIN_PARTS),
    "single quotes": respelled(rb'"', b"'", MAIN_PARTS),
    "indented": respelled(rb"(?<!</t)><(?!/t>)", b">\n  <", MAIN_PARTS),
    "place last": respelled(rb'<c (r="\w+")([^>]*)>', rb"<c\2 \1>"),
    "no places": respelled(rb' r="\w+"', b""),
    "some places": respelled(rb' r="[BC]\d"', b""),
    "small letters": respelled(rb'r="[A-Z]', lambda match: match[0].lower()),
    "comments": respelled(rb"<row", b'<!-- <c r="XFD1048576"><v>1</v></c> --><row'),
    "CDATA": respelled(rb"B &amp; &lt;C&gt;", b"<![CDATA[B & <C>]]>", [STRINGS]),
    "UTF-16": encoded("UTF-16"),
    "Windows-1252": encoded("windows-1252"),
    "a false count": respelled(rb'uniqueCount="\d+"', b'uniqueCount="99999999999"', [STRINGS]),
    "a false size": respelled(rb'ref="A1:\w+"', b'ref="A1:XFD1048576"'),
    "far empty cells": respelled(
        rb"</sheetData>", b'<row r="99999"><c r="XFD99999" s="0"/></row></sheetData>'
    ),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_other_spellings_of_a_package(name):
    rows = [*ROWS, ["a:c d", Error("#N/A"), Formula("=1+1"), 5], ["C", "D", 6]]
    parts = parts_of(by_xlsxwriter(Tab(rows, hidden_lines=(3,), merges=[(3, 3, 4, 3)])))
    (sheet,) = open_workbook(zipped(SPELLINGS[name](parts)))
    assert list(sheet.rows()) == [*ROWS, ["a:c d", "#N/A", UNCALCULATED, 5], ["C", "D", 6, 5]]
    assert (sheet.name, sheet.hidden_rows) == ("S", {3})


def test_texts_in_runs_with_escapes_and_with_raw_control_characters():
    text = b"<r><t>a_x000D_</t></r><r><rPr><b/></rPr><t>b\x0bc</t></r><rPh><t>hint</t></rPh>"
    data = by_xlsxwriter(Tab([["x", Error("#N/A")]]))
    data = edited(data, b't="s"><v>0</v>', b't="inlineStr"><is>%b</is>' % text)
    assert rows_of(data) == [["a\rb\x0bc", "#N/A"]]


def test_dates_whose_styles_lie_in_an_unusual_part():
    parts = parts_of(edited(by_xlsxwriter(Tab([[date(2024, 5, 1)]])), b"styles.xml", b"styles2.xml", LINKS))
    parts["xl/styles2.xml"] = parts.pop("xl/styles.xml")
    assert rows_of(zipped(parts)) == [[date(2024, 5, 1)]]


@pytest.mark.parametrize("write", [by_xlsxwriter, by_odfpy])
def test_a_zip_whose_headers_disagree_with_its_directory(write):
    rows = [*ROWS, ["C", "D", 5, date(2024, 5, 1)]]
    data = bytearray(write(Tab(rows, "A & B"), Tab([], "C", "hidden")))
    for header in re.finditer(b"PK\x03\x04", bytes(data)):
        data[header.start() + 10] ^= 1  # the time
    sheets = [(sheet.name, sheet.hidden, list(sheet.rows())) for sheet in open_workbook(bytes(data))]
    assert sheets == [("A & B", False, rows), ("C", True, [])]


def test_a_text_in_the_cell_comes_before_a_number_beside_it():
    both = b't="inlineStr"><v>1.0</v><is><t>1.</t></is>'
    assert rows_of(edited(by_xlsxwriter(Tab([["x"]])), b't="s"><v>0</v>', both)) == [["1."]]


def test_rows_out_of_order():
    swap = respelled(rb'(<row r="1".*?</row>)(.*</row>)', rb"\2\1")
    assert rows_of(zipped(swap(parts_of(by_xlsxwriter(Tab(ROWS)))))) == ROWS


def test_a_stray_cell_far_below_the_table():
    rows = rows_of(by_xlsxwriter(Tab([*ROWS, *[[]] * 20_000, [""] * 99 + ["x"]])))
    assert [row[:4] for row in rows[:4]] == [*ROWS, [""] * 4]
    assert (len(rows), rows[-1]) == (20_004, [""] * 99 + ["x"])


def test_a_chart_is_no_sheet():
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Wires!A1:A1"})
        book.add_chartsheet("Chart").set_chart(chart)
        book.add_worksheet("Wires").write(0, 0, 1)
    assert [sheet.name for sheet in open_workbook(file.getvalue())] == ["Wires"]


def with_wrong_checksum(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue().replace(b"<v>77</v>", b"<v>78</v>")


DAMAGES = {
    "cut short": lambda parts: zipped(parts | {FIRST_SHEET: parts[FIRST_SHEET].partition(b"</row>")[0]}),
    "emptied": lambda parts: zipped(parts | {FIRST_SHEET: b""}),
    "ill-formed": lambda parts: zipped(respelled(rb"<v>77<", b"<v>77&<", [FIRST_SHEET])(parts)),
    "wrong checksum": with_wrong_checksum,
}


@pytest.mark.parametrize("beside", ["text", Error("#N/A")], ids=["plain", "with an error"])
@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_sheet_does_not_keep_another_from_being_read(damage, beside):
    data = DAMAGES[damage](parts_of(by_xlsxwriter(Tab([[beside, 77]], "Broken"), Tab(ROWS, "Whole"))))
    assert len(electrician.read(data, sheet="Whole").notes) == 1
    wires = electrician.read(data)
    assert electrician.solve(wires).cost == 6.5
    assert wires.notes[1].startswith(
        "sheet 'Broken' could not be searched for wires (the workbook is damaged"
    )
    with pytest.raises(InputError, match=r"damaged.*in sheet 'Broken'"):
        electrician.read(data, sheet="Broken")


MISSING_PARTS = {
    "no link": respelled(rb'r:id="rId1"', b'r:id=""', [WORKBOOK]),
    "no part": lambda parts: {name: part for name, part in parts.items() if name != FIRST_SHEET},
}


@pytest.mark.parametrize("fault", MISSING_PARTS)
def test_a_sheet_without_a_part_is_passed_over(fault):
    data = zipped(MISSING_PARTS[fault](parts_of(by_openpyxl(Tab(ROWS, "Lost"), Tab(ROWS, "Whole")))))
    assert [sheet.name for sheet in open_workbook(data)] == ["Whole"]
    assert electrician.solve(electrician.read(data)).cost == 6.5
    with pytest.raises(InputError, match="damaged"):
        open_workbook(zipped(MISSING_PARTS[fault](parts_of(by_openpyxl(Tab(ROWS))))))


def test_an_ods_file_as_libreoffice_writes_it():
    data = ods_of("""
      <table:table-header-rows><table:table-row>
        <table:table-cell table:number-columns-repeated="2"/>
        <table:table-cell office:value-type="string" calcext:value-type="string"><office:annotation>
          <text:p>old</text:p></office:annotation><text:p>a<text:s text:c="2"/>b</text:p></table:table-cell>
        <table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value=""
          calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>
        <table:table-cell table:formula="of:=&quot;&quot;"><text:p/></table:table-cell>
        <table:table-cell table:style-name="ce1" table:number-columns-repeated="16379"/>
      </table:table-row></table:table-header-rows>
      <table:table-row table:number-rows-repeated="2" table:visibility="collapse">
        <table:table-cell table:number-columns-repeated="2"/>
        <table:table-cell table:number-columns-repeated="2" office:value-type="float" office:value="7"/>
      </table:table-row>
      <table:table-row table:number-rows-repeated="1048573" table:visibility="collapse">
        <table:table-cell table:number-columns-repeated="16384"/>
      </table:table-row>""")
    (sheet,) = open_workbook(edited(data, b"ODFPY/", b"LibreOffice/", "meta.xml"))
    assert list(sheet.rows()) == [["a  b", "#DIV/0!"], [7, 7], [7, 7]]
    assert sheet.hidden_rows == {2, 3}


def test_an_ods_file_whose_xml_is_indented():
    parts = parts_of(by_odfpy(Tab(ROWS)))
    indented = respelled(rb"><", b">\n  <", ["content.xml"])(parts)
    assert exact(electrician.read(zipped(indented))) == exact(electrician.read(zipped(parts)))


# Files that are no workbooks


def office_file(stream):
    return with_stream(compound_file(b""), stream).replace(b"W\0o\0r\0k\0b", b"N\0o\0t\0e\0b")


def xls_with_password():
    stream = stream_of(by_xlwt(Tab(ROWS)))
    return compound_file(stream[:20] + record(FILE_PASS, bytes(6)) + stream[20:])


def zip_with_password():
    data = bytearray(workbook(S=ROWS))
    for entry in re.finditer(b"PK\x01\x02", bytes(data)):
        data[entry.start() + 8] |= 1
    return bytes(data)


NO_WORKBOOKS = {
    "protected .xlsx": (lambda: office_file("EncryptedPackage"), "save it without the password"),
    "protected .xls": (xls_with_password, "save it without the password"),
    "protected .ods": (
        lambda: zipped({"content.xml": "?", "META-INF/manifest.xml": "<manifest:encryption-data/>"}),
        "save it without the password",
    ),
    "protected zip": (zip_with_password, "password-protected zip archive; unpack it"),
    ".doc": (lambda: office_file("WordDocument"), "a Word document, not a workbook"),
    "other OLE2": (lambda: office_file("Contents"), "old Office format, but is not a workbook"),
    ".docx": (lambda: zipped({"word/document.xml": "<a/>"}), "a Word document, not a workbook"),
    ".odt": (lambda: zipped({"content.xml": "<a/>"}), "an OpenDocument text"),
    ".xlsb": (lambda: zipped({"xl/workbook.bin": "?"}), "(.xlsb); save it as .xlsx or CSV"),
    ".numbers": (lambda: zipped({"Index/Document.iwa": "?"}), "Apple Numbers"),
    "zipped CSV": (lambda: zipped({"wires.csv": "1,2,3,4"}), "of 'wires.csv', not a workbook; unpack it"),
    "empty zip": (lambda: zipped({}), "a zip archive of 0 files"),
}


@pytest.mark.parametrize("name", NO_WORKBOOKS)
def test_a_file_that_is_no_workbook_is_named(name):
    make, message = NO_WORKBOOKS[name]
    assert is_workbook(make())
    with pytest.raises(InputError, match=re.escape(message)):
        open_workbook(make())

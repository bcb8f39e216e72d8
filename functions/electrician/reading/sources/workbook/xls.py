"""Excel's .xls, from Excel 5 to 2003: olefile finds its stream, and xlrd decodes that."""

import io
import struct
from bisect import bisect_left
from codecs import utf_16_le_decode, utf_16_le_encode
from collections import defaultdict
from functools import partial
from itertools import accumulate, zip_longest
from typing import Any

import olefile
import xlrd
from xlrd import biffh

from ....common import budget
from ....common.errors import InputError
from ....common.limits import MAX_LINES
from .allowance import MAX_MERGES, MAX_PARTS, PROTECTED, Allowance, check_count
from .dates import meaning_of
from .merges import Area
from .worksheet import Contents, Sheet

STREAMS = ("Workbook", "Book")
PROPERTIES = "\x05SummaryInformation"
"""Spreadsheets write this stream, and libraries such as xlwt do not."""
TABLES_IN_HEADER = 109
RECORD_HEAD = struct.Struct("<HH")
HEAD_BYTES = RECORD_HEAD.size
COMMONEST = {biffh.XL_NUMBER, biffh.XL_RK, biffh.XL_MULRK, biffh.XL_LABELSST, biffh.XL_ROW}
UNNEEDED = {
    *(biffh.XL_NAME, biffh.XL_SUPBOOK, biffh.XL_EXTERNSHEET, biffh.XL_EXTERNNAME, biffh.XL_WRITEACCESS),
    *(biffh.XL_FONT, biffh.XL_STYLE, biffh.XL_PALETTE, biffh.XL_COLINFO, biffh.XL_BLANK, biffh.XL_MULBLANK),
    *(biffh.XL_OBJ, biffh.XL_TXO, biffh.XL_NOTE, biffh.XL_HLINK, biffh.XL_QUICKTIP, biffh.XL_WINDOW2),
    biffh.XL_DIMENSION,
}
"""Names, links, looks, comments and claimed sizes. xlrd would give up a whole file over a flaw in one."""
NO_KIND = 0xFFFF
TEXT_HEAD = struct.Struct("<HB")
IS_WIDE, HAS_PHONETIC_HINTS, HAS_FONT_RUNS = 1, 4, 8
CODED_CELLS = {xlrd.XL_CELL_DATE, xlrd.XL_CELL_BOOLEAN, xlrd.XL_CELL_ERROR}
STAND_INS = {(xlrd.XL_CELL_NUMBER, 0), (xlrd.XL_CELL_DATE, 0), (xlrd.XL_CELL_TEXT, "")}

Formulas = list[tuple[int, int]]
"""The row and column of each."""


def open_compound(data: bytes) -> "olefile.OleFileIO[Any]":
    """olefile believes the counts in the header, however small the file is."""
    sector_bits, small_sector_bits, tables, small_tables = struct.unpack_from("<HH10xI16xI", data, 30)
    sectors = len(data) >> sector_bits
    has_room = tables <= TABLES_IN_HEADER + (4 * sectors >> sector_bits) and small_tables <= sectors
    if sector_bits not in (9, 12) or small_sector_bits != 6 or not has_room:
        raise ValueError("the header does not fit the file")
    return olefile.OleFileIO(io.BytesIO(data))


def read_sheets(file: "olefile.OleFileIO[Any]", file_size: int, allowance: Allowance) -> list[Sheet]:
    name = next(filter(file.exists, STREAMS))
    if max(file.get_size(name), file.root.size) > file_size:  # type: ignore[union-attr]
        raise ValueError("olefile would follow a chain that loops for as long as the declared size asks")
    budget.check_unpacked(file.get_size(name))
    stream = bytearray(file.openstream(name).read())
    text_records, formulas = _take_over(stream)
    if file.exists(PROPERTIES):
        formulas.clear()  # a spreadsheet has calculated them
    book = xlrd.open_workbook(
        file_contents=bytes(stream),
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    check_count(book.nsheets, MAX_PARTS, "sheets")
    # xlrd has no public names for these three.
    book._sharedstrings = _shared_texts(text_records)
    starts, states = book._sh_abs_posn, book._sheet_visibility
    if len(set(starts)) < len(starts):
        raise ValueError("two sheets have the same records")
    return [
        Sheet(name, bool(states[index]), partial(_decode, book, index, formulas[starts[index]], allowance))
        for index, name in enumerate(book.sheet_names())
    ]


def _take_over(stream: bytearray) -> tuple[list[bytearray], dict[int, Formulas]]:
    """Hides from xlrd the UNNEEDED records and the shared texts, and gives the records of the latter.

    xlrd gives a formula as a plain value, so those are noted on the way, by where their sheet starts.
    """
    text_records = []
    formulas: dict[int, Formulas] = defaultdict(list)
    after = sheet_start = texts_end = merges = 0
    last_head = len(stream) - HEAD_BYTES
    while after <= last_head:
        at = after
        kind, size = RECORD_HEAD.unpack_from(stream, at)
        after += HEAD_BYTES + size
        if kind in COMMONEST:
            continue
        body = at + HEAD_BYTES
        if kind in UNNEEDED:
            RECORD_HEAD.pack_into(stream, at, NO_KIND, size)
        elif kind == biffh.XL_SST or (kind == biffh.XL_CONTINUE and at == texts_end):
            RECORD_HEAD.pack_into(stream, at, NO_KIND, size)
            texts_end = after
            text_records.append(stream[body:after])
            check_count(len(text_records), MAX_LINES, "texts")
        elif kind == biffh.XL_FORMULA:
            formulas[sheet_start].append(struct.unpack_from("<HH", stream, body))
        elif kind == biffh.XL_BOF:
            sheet_start = at
        elif kind == biffh.XL_MERGEDCELLS:
            merges += struct.unpack_from("<H", stream, body)[0]
            check_count(merges, MAX_MERGES, "merged ranges")
        elif kind == biffh.XL_FILEPASS:
            raise InputError(f"the file is {PROTECTED}")
    return text_records, formulas


def _shared_texts(records: list[bytearray]) -> list[str]:
    """The SST of [MS-XLS], in which a text that goes on in the next record has its flags there again.

    xlrd's own reading fails where programs miscount the texts, or cut an emoji in two as LibreOffice does.
    """
    data = b"".join(records)
    ends = list(accumulate(map(len, records)))
    texts: list[str] = []
    at = 8  # past the counts
    while at + TEXT_HEAD.size <= len(data):
        length, flags = TEXT_HEAD.unpack_from(data, at)
        font_runs_at = at + TEXT_HEAD.size
        hints_at = font_runs_at + (2 if flags & HAS_FONT_RUNS else 0)
        at = hints_at + (4 if flags & HAS_PHONETIC_HINTS else 0)
        font_runs = int.from_bytes(data[font_runs_at:hints_at], "little")
        hint_bytes = int.from_bytes(data[hints_at:at], "little")
        utf_16 = b""
        while True:
            width = 2 if flags & IS_WIDE else 1
            piece = data[at : min(at + length * width, ends[bisect_left(ends, at)])]
            utf_16 += piece if flags & IS_WIDE else utf_16_le_encode(piece.decode("latin-1"))[0]
            at += len(piece)
            length -= len(piece) // width
            if not length:
                break
            flags = data[at]
            at += 1
        texts.append(utf_16_le_decode(utf_16, "replace", True)[0])
        check_count(len(texts), MAX_LINES, "texts")
        at += 4 * font_runs + hint_bytes
    return texts


def _decode(book: xlrd.Book, index: int, formulas: Formulas, allowance: Allowance) -> Contents:
    sheet = book.sheet_by_index(index)
    book.unload_sheet(index)
    del sheet.put_cell  # a cycle, which would keep the sheet in memory while the collector is paused
    contents = Contents(allowance)
    rows = range(sheet.nrows)
    kinds_by_column = zip_longest(*map(sheet.row_types, rows), fillvalue=xlrd.XL_CELL_EMPTY)
    values_by_column = zip_longest(*map(sheet.row_values, rows), fillvalue="")
    for column, (kinds, values) in enumerate(zip(kinds_by_column, values_by_column, strict=True)):
        height = len(bytes(kinds).rstrip(bytes([xlrd.XL_CELL_EMPTY])))
        if height:
            contents.put_column(column, list(values[:height]))
        for row in [row for row, kind in enumerate(kinds) if kind in CODED_CELLS]:
            contents.put(row, column, _meant(book, sheet.cell(row, column)))
    contents.hidden_lines.update(row + 1 for row, settings in sheet.rowinfo_map.items() if settings.hidden)
    for top, below, left, beside in sheet.merged_cells:
        contents.merge(Area(top, left, below - 1, beside - 1))
    for row, column in formulas:
        result = sheet.cell_type(row, column), sheet.cell_value(row, column)
        contents.add_formula(Area(row, column, row, column), may_be_stand_in=result in STAND_INS)
    contents.finish()
    return contents


def _meant(book: xlrd.Book, cell: xlrd.sheet.Cell) -> object:
    """xlrd gives each of the CODED_CELLS as a number."""
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#N/A")
    number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
    return meaning_of(number_format, bool(book.datemode))(cell.value)

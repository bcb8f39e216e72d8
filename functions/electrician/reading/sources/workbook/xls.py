"""Find the sheets of an .xls workbook (Excel 5 to 2003), and read their metadata.

Records have the names that Microsoft's specification, [MS-XLS], gives them.
"""

import io
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import olefile

from ....common import budget
from ....common.errors import InputError
from .decoding import DATE_OVERFLOW
from .limits import MAX_PARTS, PROTECTED, check_count
from .metadata import SheetMetadata
from .source import SheetSource, WorkbookSource

STREAMS = ("Workbook", "Book")
PROPERTIES = "\x05SummaryInformation"
"""Spreadsheets write this stream, and libraries such as xlwt do not."""
TABLES_IN_HEADER = 109
RECORD_HEAD = struct.Struct("<HH")
BOF, EOF, FILE_PASS, BOUND_SHEET, UNCALCED = 0x809, 0x0A, 0x2F, 0x85, 0x5E
ROW, NUMBER, BOOL_ERR, FORMULA = 0x208, 0x203, 0x205, 0x06
RK, MUL_RK, LABEL, LABEL_SST, R_STRING = 0x27E, 0xBD, 0x204, 0xFD, 0xD6
CELL_KINDS = frozenset([NUMBER, BOOL_ERR, FORMULA, RK, MUL_RK, LABEL, LABEL_SST, R_STRING])
"""The records of filled cells. Each starts with its row and its column."""
MAX_ROWS = 2**16
UNNEEDED = (0x17, 0x18, 0x200)
"""ExternSheet, Lbl and Dimensions hold links, names and a declared size. calamine fails on a bad one."""
NO_KIND = 0xFFFF
"""calamine skips a record of this unknown kind."""
WORKSHEET = 0
HIDDEN_FLAG = 0x20
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
# A formula's result is a double, unless it ends in NO_NUMBER. Then its first byte says what it is.
NO_NUMBER = b"\xff\xff"
ERROR_RESULT = 2
PLACEHOLDERS = (bytes(8), b"\3\0\0\0\0\0" + NO_NUMBER)
"""Libraries save these results for a formula: 0, or an empty text in the case of xlwt."""


@dataclass(frozen=True)
class SheetEntry:
    """A worksheet as its BoundSheet record lists it."""

    name: str
    offset: int
    """Where the BoundSheet record is in the stream."""
    start: int
    """Where the sheet's own records start."""


def open_compound(data: bytes) -> "olefile.OleFileIO[Any]":
    """Open an OLE compound file. Check the header's counts first, since olefile trusts them."""
    sector_bits, small_sector_bits, tables, small_tables = struct.unpack_from("<HH10xI16xI", data, 30)
    sectors = len(data) >> sector_bits
    has_room = tables <= TABLES_IN_HEADER + (4 * sectors >> sector_bits) and small_tables <= sectors
    if sector_bits not in (9, 12) or small_sector_bits != 6 or not has_room:
        raise ValueError("the header does not fit the file")
    return olefile.OleFileIO(io.BytesIO(data))


def find_sheets(file: "olefile.OleFileIO[Any]", data: bytes) -> WorkbookSource:
    name = next(filter(file.exists, STREAMS))
    if max(file.get_size(name), file.root.size) > len(data):  # type: ignore[union-attr]
        raise ValueError("olefile would follow a chain that loops for as long as the declared size asks")
    budget.check_unpacked(file.get_size(name))
    stream = file.openstream(name).read()
    entries = _worksheet_entries(stream)
    ends = dict(pairwise([*sorted(entry.start for entry in entries), len(stream)]))
    if len(ends) < len(entries):
        raise ValueError("two sheets have the same records")
    by_library = not file.exists(PROPERTIES)
    sheets = []
    for entry in entries:
        records = memoryview(stream)[entry.start : ends[entry.start]]
        read_metadata = partial(_read_metadata, records, by_library)
        sheets.append(SheetSource(entry.name, read_metadata, check_size=partial(_check_size, records)))
    return WorkbookSource(sheets, original=data, repaired=partial(_repaired, data, name, stream, entries))


def _records(stream: bytes | memoryview) -> Iterator[tuple[int, int]]:
    """Yield each record's kind and the offset of its body."""
    at = 0
    while (body := at + RECORD_HEAD.size) <= len(stream):
        kind, size = RECORD_HEAD.unpack_from(stream, at)
        yield kind, body
        at = body + size


def _sheet_records(sheet: memoryview) -> Iterator[tuple[int, int]]:
    """Yield the records of one sheet, up to its end or its first chart, which follows the cells."""
    for kind, body in _records(sheet):
        if kind == EOF or (kind == BOF and body > RECORD_HEAD.size):
            return
        yield kind, body


def _worksheet_entries(stream: bytes) -> list[SheetEntry]:
    entries: list[SheetEntry] = []
    for kind, body in _records(stream):
        if kind == FILE_PASS:
            raise InputError(f"the file is {PROTECTED}")
        if kind == EOF:
            break
        if kind == BOUND_SHEET and stream[body + 5] == WORKSHEET:
            (start,) = struct.unpack_from("<I", stream, body)
            entries.append(SheetEntry(_sheet_name(stream, body + 6), body - RECORD_HEAD.size, start))
            check_count(len(entries), MAX_PARTS, "sheets")
    return entries


def _sheet_name(stream: bytes, at: int) -> str:
    """Decode a name well enough for a message. A sheet that can be decoded gets its name from calamine."""
    length, flags = stream[at : at + 2]
    if flags > 1:  # Excel 5 has no flags, so this is the first letter
        return stream[at + 1 : at + 1 + length].decode("latin-1")
    if flags == 1:
        return stream[at + 2 : at + 2 + 2 * length].decode("utf-16-le", errors="replace")
    return stream[at + 2 : at + 2 + length].decode("latin-1")


def _check_size(sheet: memoryview) -> None:
    extent = SheetMetadata()
    for kind, body in _sheet_records(sheet):
        if kind in CELL_KINDS:
            row, column = struct.unpack_from("<HH", sheet, body)
            extent.extend_to(row + 1, column + 1)


def _read_metadata(sheet: memoryview, by_library: bool, last_line: int) -> SheetMetadata:
    metadata = SheetMetadata()
    stops_early = last_line < MAX_ROWS
    for kind, body in _sheet_records(sheet):
        if stops_early and kind in CELL_KINDS and struct.unpack_from("<H", sheet, body)[0] >= last_line:
            break
        if kind == ROW:
            row, flags = struct.unpack_from("<H10xB", sheet, body)
            if flags & HIDDEN_FLAG:
                metadata.hidden_lines.add(row + 1)
        elif kind == BOOL_ERR:
            row, column, code, is_error = struct.unpack_from("<HH2xBB", sheet, body)
            if is_error:
                metadata.set_text(row, column, ERRORS.get(code, "#N/A"))
        elif kind == FORMULA:
            row, column, result = struct.unpack_from("<HH2x8s", sheet, body)
            if result.endswith(NO_NUMBER) and result[0] == ERROR_RESULT:
                metadata.set_text(row, column, ERRORS.get(result[2], "#N/A"))
            metadata.add_formula(row, column, may_be_placeholder=by_library and result in PLACEHOLDERS)
        elif kind == UNCALCED:
            by_library = True
    return metadata


def _repaired(data: bytes, name: str, stream: bytes, entries: list[SheetEntry], indices: list[int]) -> bytes:
    """Build a copy with these sheets, no UNNEEDED records, and no style on a number too large for a date."""
    records = bytearray(stream)
    for index in set(range(len(entries))).difference(indices):
        struct.pack_into("<H", records, entries[index].offset, NO_KIND)
    for kind, body in _records(stream):
        if kind in UNNEEDED:
            struct.pack_into("<H", records, body - RECORD_HEAD.size, NO_KIND)
        elif kind in (NUMBER, FORMULA):
            row, column, number = struct.unpack_from("<HH2xd", stream, body)
            if abs(number) >= DATE_OVERFLOW:
                struct.pack_into("<HHH", records, body, row, column, 0)
    copy = io.BytesIO(data)
    olefile.OleFileIO(copy, write_mode=True).write_stream(name, bytes(records))
    return copy.getvalue()

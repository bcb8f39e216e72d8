"""Excel's .xls, from Excel 5 to 2003. The names of its records are those of [MS-XLS]."""

import io
import struct
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

import olefile

from ....common import budget
from ....common.errors import InputError
from .decoding import DATE_OVERFLOW, decode
from .limits import MAX_PARTS, PROTECTED, Allowance, check_count
from .worksheet import Sheet, SheetMetadata

STREAMS = ("Workbook", "Book")
PROPERTIES = "\x05SummaryInformation"
"""Spreadsheets write this stream, and libraries such as xlwt do not."""
TABLES_IN_HEADER = 109
RECORD_HEAD = struct.Struct("<HH")
BOF, EOF, FILE_PASS, BOUND_SHEET, UNCALCED = 0x809, 0x0A, 0x2F, 0x85, 0x5E
ROW, NUMBER, BOOL_ERR, FORMULA = 0x208, 0x203, 0x205, 0x06
UNNEEDED = (0x17, 0x18, 0x200)
"""ExternSheet, Lbl and Dimensions: links, names and a claimed size. calamine minds a flaw in one."""
NO_KIND = 0xFFFF
WORKSHEET = 0
HIDDEN_FLAG = 0x20
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
# A formula's result is a double, unless it ends in NO_NUMBER. Then its first byte says what it is.
NO_NUMBER = b"\xff\xff"
ERROR_RESULT = 2
PLACEHOLDERS = (bytes(8), b"\3\0\0\0\0\0" + NO_NUMBER)
"""0, and xlwt's empty text."""


def open_compound(data: bytes) -> "olefile.OleFileIO[Any]":
    """olefile believes the counts in the header, however small the file is."""
    sector_bits, small_sector_bits, tables, small_tables = struct.unpack_from("<HH10xI16xI", data, 30)
    sectors = len(data) >> sector_bits
    has_room = tables <= TABLES_IN_HEADER + (4 * sectors >> sector_bits) and small_tables <= sectors
    if sector_bits not in (9, 12) or small_sector_bits != 6 or not has_room:
        raise ValueError("the header does not fit the file")
    return olefile.OleFileIO(io.BytesIO(data))


def read_sheets(file: "olefile.OleFileIO[Any]", data: bytes) -> list[Sheet]:
    name = next(filter(file.exists, STREAMS))
    if max(file.get_size(name), file.root.size) > len(data):  # type: ignore[union-attr]
        raise ValueError("olefile would follow a chain that loops for as long as the declared size asks")
    budget.check_unpacked(file.get_size(name))
    stream = file.openstream(name).read()
    allowance = Allowance()
    starts = _starts_of_worksheets(stream)
    ends = dict(pairwise([*sorted(starts), len(stream)]))
    if len(ends) < len(starts):
        raise ValueError("two sheets have the same records")
    by_library = not file.exists(PROPERTIES)
    found = [_read_metadata(stream[start : ends[start]], by_library, allowance) for start in starts]
    decoded = decode(data, partial(_repaired, data, name, stream))
    return [Sheet(values, metadata) for values, metadata in zip(decoded, found, strict=True)]


def _records(stream: bytes) -> Iterator[tuple[int, int]]:
    """The kind of each, and where its body starts."""
    at = 0
    while (body := at + RECORD_HEAD.size) <= len(stream):
        kind, size = RECORD_HEAD.unpack_from(stream, at)
        yield kind, body
        at = body + size


def _starts_of_worksheets(stream: bytes) -> list[int]:
    starts: list[int] = []
    for kind, body in _records(stream):
        if kind == FILE_PASS:
            raise InputError(f"the file is {PROTECTED}")
        if kind == EOF:
            break
        if kind == BOUND_SHEET and stream[body + 5] == WORKSHEET:
            starts += struct.unpack_from("<I", stream, body)
            check_count(len(starts), MAX_PARTS, "sheets")
    return starts


def _read_metadata(sheet: bytes, by_library: bool, allowance: Allowance) -> SheetMetadata:
    metadata = SheetMetadata(allowance)
    for kind, body in _records(sheet):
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
        elif kind == EOF or (kind == BOF and body > RECORD_HEAD.size):  # a chart, which follows the cells
            break
    return metadata


def _repaired(data: bytes, name: str, stream: bytes) -> bytes:
    """Without the UNNEEDED records. A number that no date can be gets the first style, a plain one."""
    records = bytearray(stream)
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

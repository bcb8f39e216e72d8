"""Workbooks that are too large or damaged, read by a process that has 1.5 GiB: it must never abort."""

import json
import os
import random
import re
import struct
import subprocess
import sys
from datetime import date

import pytest

from electrician.common import budget
from electrician.common.limits import MIB
from electrician.reading.sources.workbook import open_workbook
from tests.helpers import capped_workbooks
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
    ods_of,
    parts_of,
    record,
    stream_of,
    xls_with,
    zipped,
)

NUMBER, LABEL_SST, DIMENSIONS = 0x203, 0xFD, 0x200  # kinds of records
LONG = [["x" * 30_000]]
ENTITY = b'<!DOCTYPE worksheet [<!ENTITY a "a">]>'
ONE = 'office:value-type="float" office:value="1"'


def outcomes(folder, files):
    for name, data in files.items():
        (folder / name).write_bytes(data)
    done = subprocess.run(
        [sys.executable, "-P", capped_workbooks.__file__, folder],
        capture_output=True,
        text=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # its threads reserve address space by the core
    )
    assert done.returncode == 0, done.stderr[-1500:]
    return dict(map(json.loads, done.stdout.splitlines()))


def xlsx_with(rows):
    return edited(by_xlsxwriter(Tab(LONG)), b"</sheetData>", rows + b"</sheetData>")


def ods_row(cell, *, rows=1, columns=1, text=""):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{columns}" {cell}>{text}</table:table-cell>'
        "</table:table-row>"
    )


def ods_text(text, **repeats):
    return ods_of(ods_row('office:value-type="string"', text=f"<text:p>{text}</text:p>", **repeats))


def xls_number(row, column):
    return record(NUMBER, struct.pack("<3Hd", row, column, 0, 1))


def cases():
    """By name: the file, and a part of what must come of it."""
    cells, unpacked = "past the limit of 16,000,000 cells", "limit of 256 MiB"
    uses = b"".join(record(LABEL_SST, struct.pack("<3HI", row, 0, 0, 0)) for row in range(10_000))
    wires = [[LONG[0][0], "B", 1, 2]] + [["", "C", 3, 4]] * 9000
    hidden = b'<row hidden="1">%b</row>'
    return {
        "xlsx far cell": (xlsx_with(b"<row><c t='n' r='xfd1048576'><v>1</v></c></row>"), "XFD1048576"),
        "xlsx far row": (xlsx_with(b'<row><c r="A1048577"><v>1</v></c></row>'), "limit of 1,048,576 rows"),
        "xlsx past the memory": (xlsx_with(b'<row><c r="CA1000000"><v>1</v></c></row>'), "CA1000000"),
        "xlsx strings": (xlsx_with(b"<row><c t='s'><v>0</v></c></row>" * 10_000), unpacked),
        "xlsx endless row": (xlsx_with(hidden % (b"<c/>" * 3 * MIB)), "limit of 8 MiB"),
        "xlsx entities": (edited(xlsx_with(hidden % b""), b"<worksheet", ENTITY + b"<worksheet"), "damaged"),
        "xlsx open string": (edited(xlsx_with(b""), b"</t>", b"", "xl/sharedStrings.xml"), "damaged"),
        "xls far cell": (xls_with(xls_number(65535, 255)), cells),
        "xls false size": (
            xls_with(record(DIMENSIONS, struct.pack("<IIHHH", 0, 2**31, 0, 255, 0))),
            "1 rows",
        ),
        "xls strings": (xls_with(uses, LONG), unpacked),
        "xls merged text": (by_xlwt(Tab(wires, merges=[(0, 0, 9000, 0)])), unpacked),
        "xls at the limit": (xls_with(xls_number(62_499, 255)), "62500 rows"),
        "ods rows": (ods_of(ods_row(ONE, rows=10**12)), cells),
        "ods columns": (ods_of(ods_row(ONE, columns=10**12)), cells),
        "ods both": (ods_of(ods_row(ONE, rows=1_048_576, columns=16_384)), "XFD1048576"),
        "ods far cell": (ods_of(ods_row("", rows=10**9) + ods_row(ONE)), cells),
        "ods empty": (ods_of(ods_row(ONE) + ods_row("", rows=10**12, columns=10**12)), "1 rows"),
        "ods spaces": (ods_text('<text:s text:c="9999999999"/>'), "damaged"),
        "ods formulas": (ods_of(ods_row('table:formula="of:=1"', rows=10**6, columns=10)), unpacked),
        "ods past the last row": (ods_of(ods_row(ONE, rows=2**20 + 1)), "limit of 1,048,576 rows"),
        "ods text down": (ods_text(LONG[0][0], rows=10_000), unpacked),
        "ods text across": (ods_text(LONG[0][0], columns=10_000), unpacked),
    }


@pytest.mark.slow
def test_limits(tmp_path):
    expected = cases()
    if sys.platform != "linux":  # only Linux limits the decoder's memory
        del expected["xlsx past the memory"]
    found = outcomes(tmp_path, {name: data for name, (data, _) in expected.items()})
    assert {name: found[name] for name, (_, part) in expected.items() if part not in found[name]} == {}


@pytest.mark.parametrize("write", WRITERS)
def test_a_smaller_budget_holds_and_names_its_scope(write, lower_limits):
    data = write(Tab([[f"{number}" + "x" * 30_000] for number in range(40)]))
    lower_limits(unpacked=MIB)
    with budget.over_http(), pytest.raises(budget.PastHttpBudget, match="of 1 MiB over HTTP") as refused:
        list(open_workbook(data)[0].rows())
    assert refused.value.code == "too_large"


@pytest.mark.slow
def test_the_limit_on_cells_is_for_each_sheet():
    far = [[]] * 39_999 + [[""] * 255 + [1]]
    sheets = open_workbook(by_xlwt(Tab(far, "A"), Tab(far, "B")))
    assert [sum(1 for _ in sheet.rows()) for sheet in sheets] == [40_000, 40_000]


def corrupted(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 3, 10])):
        at = chance.randrange(len(data))
        new = chance.choice([chance.randbytes(1), b"\xff" * 4, b"\0\0", b"9999999", b"<", b'"', b"/"])
        replaced = len(new) if chance.random() < 0.8 else chance.randrange(30)
        data[at : at + replaced] = new
    return bytes(data)


def corrupted_inside(data, chance):
    """With its container whole, so that the damage is reached."""
    if not data.startswith(b"PK"):
        return compound_file(corrupted(stream_of(data).rstrip(b"\0") + bytes(3), chance))
    parts = {name: part for name, part in parts_of(data).items() if part and "theme" not in name}
    main = FIRST_SHEET if FIRST_SHEET in parts else "content.xml"
    name = chance.choice([main, chance.choice(list(parts))])
    return zipped(parts | {name: corrupted(parts[name], chance)})


def damaged_files(write, count, seed):
    rows = [["A", "Bé", 1.5, date(2024, 5, 1)], ["", Error("#N/A"), 3, Formula("=C2*2")], [True, "C", 4, 5]]
    data = write(Tab(rows, hidden_lines=(2,), merges=[(0, 0, 1, 0)]), Tab([["x"]], "T", "hidden"))
    chance = random.Random(seed)
    files = {}
    for number in range(count):
        files[f"outside-{number}"] = data[:4] + corrupted(data[4:], chance)
        files[f"inside-{number}"] = corrupted_inside(data, chance)
        if number % 10 == 0:
            files[f"cut-{number}"] = data[: chance.randrange(4, len(data))]
    return files


@pytest.mark.slow
@pytest.mark.parametrize("write", [by_xlsxwriter, by_xlwt, by_odfpy])
def test_damaged_bytes_are_read_or_refused(write, tmp_path):
    files = damaged_files(write, 50, seed=1)
    found = outcomes(tmp_path, files)
    assert found.keys() == files.keys()
    kinds = {re.match(r"\d* ?(\w+)", outcome)[1] for outcome in found.values()}
    assert {"rows", "bad_input"} <= kinds <= {"rows", "bad_input", "too_large"}

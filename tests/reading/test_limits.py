"""Input past a limit is refused in a line or two, by a process that has 1.5 GiB."""

import io
import os
import subprocess
import zipfile

import pytest

from tests.helpers.reading import ROWS
from tests.helpers.sheets import edited, workbook
from tests.helpers.tools import BIN

MIB = 2**20
END = b"</sheetData>"


def shared_strings_bomb():
    cells = b"<row>" + b'<c t="s"><v>0</v></c>' * 4 + b"</row>"
    with zipfile.ZipFile(
        book := io.BytesIO(edited(workbook(S=ROWS), END, cells * 50_000 + END)), "a"
    ) as archive:
        archive.writestr("xl/sharedStrings.xml", f"<sst><si><t>{'x' * 30_000}</t></si></sst>")
    return book.getvalue()


FILES = {
    "bytes": (lambda: b"1 2 3 4\n" * (16 * MIB + 1), "128 MiB"),
    "absurd count": (lambda: b"9" * 30 + b"\n1 2 3 4\n", "limit of 2,000,000 wires"),
    "classic wires": (lambda: b"2000001\n" + b"1 2 3 4\n" * 2_000_001, "limit of 2,000,000 wires"),
    "table rows": (lambda: b"North gate,South gate,0.95,12.50\n" * 2_000_001, "limit of 2,000,000"),
    "one line": (lambda: b"5" + b" 12" * 40_000_000, "limit of 2,000,000"),
    "blank lines": (lambda: b"\n" * 100 * MIB + b"x", "lines"),
    "endless token": (lambda: b"1\n1 2 3 " + b"9" * 100 * MIB, "line 2: the line is longer"),
    "endless line": (lambda: b"ab," * 40 * MIB, "line 1: the line is longer"),
    "endless quote": (lambda: b'A,B,1,2\n"' + b"x,y\n" * MIB, "line 2: a value is longer"),
    "nested JSON": (lambda: b"[" * 100_000, "nested too deeply"),
    "endless JSON": (lambda: b"[" * 100 * MIB, "limit"),
    "JSON rows": (lambda: b"[" + b"[10,20,30,40]," * 2_000_000 + b"[1,2,3,4]]", "limit of 2,000,000"),
    "workbook bomb": (lambda: edited(workbook(S=ROWS), END, b" " * 257 * MIB + END), "256 MiB"),
    "shared strings": (shared_strings_bomb, "limit of 2,048 MiB"),
    "far cell": (
        lambda: edited(workbook(S=ROWS), END, b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' + END),
        "XFD1048576",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FILES)
def test_refused(name):
    resource = pytest.importorskip("resource", reason="Windows has no setrlimit to cap memory with")
    make, message = FILES[name]
    done = subprocess.run(
        [BIN / "electrician", "solve"],
        input=make(),
        capture_output=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # its threads reserve address space by the core
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1536 * MIB, 1536 * MIB)),
    )
    assert message in done.stderr.decode()
    assert (done.returncode, done.stdout) == (2, b"")
    assert len(done.stderr) < 200

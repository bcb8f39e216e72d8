"""Each form of file: how time and memory grow."""

import csv
import io
import json
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl

from electrician.core.wires import Ints

from . import shapes
from .command import SOLVE
from .measure import Row, at_most, ms, race, race_commands
from .solving import our_bytes


def table(rows: Ints) -> bytes:
    return "\n".join(["from,to,reliability,cost", *map(",".join, shapes.named(rows))]).encode()


def german_table(rows: Ints) -> bytes:
    return table(rows).replace(b",", b";").replace(b".", b",").replace(b"Station", b"S\xfcd")


def _with_doubles(rows: Ints) -> Iterator[tuple[int, int, float, float]]:
    """Values of 17 digits, which are too wide for a common scale in 64 bits."""
    return zip(*rows[:, :2].T.tolist(), *np.exp(rows[:, 2:].T / 10**8).tolist(), strict=True)


def long_decimals(rows: Ints) -> bytes:
    return "".join(f"{a},{b},{r},{p}\n" for a, b, r, p in _with_doubles(rows)).encode()


def json_objects(rows: Ints) -> bytes:
    objects = (f'{{"a":"S{a[8:]}","b":"S{b[8:]}","r":{r},"p":{p}}}' for a, b, r, p in shapes.named(rows))
    return f"[{','.join(objects)}]".encode()


def json_rows(rows: Ints) -> bytes:
    return json.dumps(rows.tolist()).encode()


def workbook(rows: Ints) -> bytes:
    """openpyxl makes the frame. The rows are put in as text, which is far quicker."""
    book = openpyxl.Workbook()
    book.save(frame := io.BytesIO())
    row = (
        '<row r="{0}">'
        + "".join(f'<c r="{c}{{0}}"><v>{{{i}}}</v></c>' for i, c in enumerate("ABCD", 1))
        + "</row>"
    )
    cells = "".join(row.format(n, *wire) for n, wire in enumerate(_with_doubles(rows), 1))
    with (
        zipfile.ZipFile(frame) as source,
        zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            sheet = f"<worksheet><sheetData>{cells}</sheetData></worksheet>"
            target.writestr(name, sheet if name.endswith("sheet1.xml") else source.read(name))
    return out.getvalue()


FORMS: list[Callable[[Ints], bytes]] = [
    shapes.classic,
    table,
    german_table,
    long_decimals,
    json_rows,
    json_objects,
    workbook,
]


def run() -> Iterator[Row]:
    small, large = (shapes.make(shapes.sparse, size) for size in (30_000, 300_000))
    data = table(large)
    times = race(
        {"ours": lambda: our_bytes(data), "bare": lambda: list(csv.reader(io.StringIO(data.decode())))}, 7
    )
    what = "a CSV with names and decimals, 300,000, read and solved, to `list(csv.reader(…))`"
    yield at_most(what, times["ours"] / times["bare"], 4, ms(times["ours"]))
    with tempfile.TemporaryDirectory() as folder:
        for form in FORMS:
            files, commands = [form(rows) for rows in (small[:10], small, large)], {}
            for index, content in enumerate(files):
                (file := Path(folder, str(index))).write_bytes(content)
                commands[index] = [*SOLVE, str(file)]
            idle, memory, memory10 = (mb for _, mb in race_commands(commands, 1).values())
            memory, memory10 = memory - idle, memory10 - idle
            time, time10 = race({index: partial(our_bytes, files[index]) for index in (1, 2)}, 5).values()
            growth = f"time {time10 / time:.1f}x ({ms(time)}, {ms(time10)})"
            growth += f"; memory {memory10 / memory:.1f}x ({memory:.0f} MB, {memory10:.0f} MB)"
            yield Row(f"{form.__name__.replace('_', ' ')}, from 30,000 to 300,000", growth)

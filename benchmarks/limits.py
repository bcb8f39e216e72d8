"""The time and memory of requests at the limits, which set the function's in template.yaml."""

import io
import json
import math
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

from electrician.common.arrays import Ints
from electrician.common.budget import FULL, OVER_HTTP, Budget
from electrician.common.limits import MAX_BYTES, MAX_MATRIX_SIDE

from . import files, shapes
from .command import saved
from .measure import Row, scaled, title, usage

SAMPLE = 20_000
TEXT_FORMS = [shapes.classic, files.csv_of_names_and_short_decimals, files.csv_of_17_digit_decimals]
"""These have one limit over HTTP and by event."""
MATRIX_FORMS = [files.csv_matrix_of_integers, files.csv_matrix_of_17_digit_decimals]
SLOW_FORMS = [files.json_objects, files.xlsx, files.ods]
"""These are bound by a Budget, which is lower over HTTP."""


def run(scale: float) -> Iterator[Row]:
    rows = shapes.make(shapes.separate, scaled(FULL.wires, scale))
    for form in TEXT_FORMS:
        yield _at_the_limit(form, rows, FULL, "http")
    matrix_wires = scaled(math.comb(MAX_MATRIX_SIDE, 2), scale)
    for form in MATRIX_FORMS:
        yield _requests(form, rows[:matrix_wires], "http")
    for form in SLOW_FORMS:
        yield _at_the_limit(form, rows, OVER_HTTP, "http")
        yield _at_the_limit(form, rows, FULL, "event")


def _at_the_limit(form: files.Form, rows: Ints, budget: Budget, entry_point: str) -> Row:
    share_of_full_scale = len(rows) / FULL.wires
    size = scaled(_most_wires(form, rows[:SAMPLE], budget), share_of_full_scale)
    return _requests(form, rows[:size], entry_point)


def _requests(form: files.Form, rows: Ints, entry_point: str) -> Row:
    with saved(form(rows)) as path:
        report = Path(path).with_name("seconds.json")
        peak = usage([sys.executable, "-m", "benchmarks.requests", entry_point, path, str(report)]).megabytes
        times = json.loads(report.read_bytes())
    measured = ", ".join(f"{request} {seconds:.1f} s" for request, seconds in times.items())
    way = "over HTTP" if entry_point == "http" else "by event"
    return Row(f"{title(form)}, {len(rows):,} wires {way}", f"{measured}; {peak:,.0f} MB")


def _most_wires(form: files.Form, sample: Ints, budget: Budget) -> int:
    """How many wires like those of the sample the limits let through."""
    data = form(sample)
    if not zipfile.is_zipfile(io.BytesIO(data)):
        fit = int(0.995 * len(sample) * MAX_BYTES / len(data))
        return min(fit, budget.wires)
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        unpacked = sum(part.file_size for part in package.infolist())
    # The later rows of an .xlsx have longer line numbers.
    margin = 0.94 if form is files.xlsx else 0.995
    fit = int(margin * len(sample) * budget.unpacked / unpacked)
    return min(fit, budget.wires, files.XLSX_ROWS)

"""What fits in a function with little memory: the peak of one user's visit, for more and more wires."""

import math
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from electrician.common.limits import MIB

from . import files, shapes
from .measure import Row, scaled, title, usage
from .server import Server, running
from .visit import FILE_KEY, ORDER_KEY

MATRIX_SIZES = [math.comb(side, 2) for side in (600, 1000, 1500, 2000)]
SIZES: dict[files.Form, list[int]] = {
    shapes.classic: [200_000, 1_000_000, 2_000_000],
    files.csv_of_names_and_short_decimals: [200_000, 500_000, 1_000_000, 2_000_000],
    files.csv_matrix_of_integers: MATRIX_SIZES,
    files.csv_matrix_of_17_digit_decimals: MATRIX_SIZES,
    files.json_objects: [200_000, 500_000, 1_000_000],
    files.xlsx: [200_000, 500_000],
}


def run(scale: float) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder, running(Path(folder)) as server:
        yield Row("ten wires", f"{_peak(server, shapes.classic, 10):,.0f} MiB")
        for form, sizes in SIZES.items():
            for size in sizes:
                wire_count = scaled(size, scale)
                peak = _peak(server, form, wire_count)
                yield Row(f"{title(form)}, {wire_count:,} wires", f"{peak:,.0f} MiB")


def _peak(server: Server, form: files.Form, wire_count: int) -> float:
    """In MiB, which Lambda calls MB. S3 is the server's, so what it holds does not count."""
    data = form(shapes.make(shapes.separate, wire_count))
    order = " ".join(map(str, range(1, wire_count + 1)))
    s3 = server.client("s3")
    s3.put_object(Bucket="electrician", Key=FILE_KEY, Body=data)
    s3.put_object(Bucket="electrician", Key=ORDER_KEY, Body=order)
    visit = [sys.executable, "-m", "benchmarks.visit", server.url]
    return usage(visit).megabytes * 10**6 / MIB

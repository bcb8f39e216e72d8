"""What the function uses for small files and for a large one, and what AWS's list prices make of that.

The function runs in this process, with the local server as S3. Each file is sent as `electrician send` does.
"""

import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from electrician.handler import Function
from electrician.storage.bucket import Bucket
from electrician.storage.store import Store

from . import shapes
from .measure import Row, scaled
from .server import Server, running

BUCKET = "electrician"
SMALL_FILES = 1000
SMALL_WIRES = 100
LARGE_WIRES = 1_000_000
GIGABYTES = 3008 / 1024  # the template's MemorySize

# In US dollars, for us-east-1 and x86_64.
PER_INVOCATION = 0.20 / 10**6
PER_GIGABYTE_SECOND = 0.0000166667
PER_GIGABYTE_MONTH = 0.023
PER_WRITE = 0.005 / 1000
PER_READ = 0.0004 / 1000
WRITES = ("PutObject", "ListObjectsV2")  # S3 charges for a list as for a write
READS = ("GetObject", "HeadObject")


class Meter:
    """The function, and a count of what it has used."""

    def __init__(self, server: Server) -> None:
        self.s3 = server.client("s3")
        self.function = Function(Store(Bucket(self.s3, BUCKET)), authorize=lambda _: None)
        self.invocations = 0
        self.seconds = 0.0
        self.calls: list[str] = []
        self.bytes_before = self._stored_bytes()
        self.s3.meta.events.register("before-call", lambda model, **_: self.calls.append(model.name))

    def invoke(self, event: dict[str, Any]) -> dict[str, Any]:
        start = time.perf_counter()
        reply = self.function(event)
        self.seconds += time.perf_counter() - start
        self.invocations += 1
        if "error" in reply:
            raise SystemExit(reply["error"]["message"])
        return reply

    def report(self) -> str:
        calls = Counter(self.calls)
        writes = sum(calls[name] for name in WRITES)
        reads = sum(calls[name] for name in READS)
        stored = self._stored_bytes() - self.bytes_before
        running_cost = self.invocations * PER_INVOCATION + self.seconds * GIGABYTES * PER_GIGABYTE_SECOND
        once = running_cost + writes * PER_WRITE + reads * PER_READ
        monthly = stored / 2**30 * PER_GIGABYTE_MONTH
        return (
            f"{self.invocations:,} invocations, {self.seconds:.1f} s, {writes:,} S3 writes and lists, "
            f"{reads:,} reads: ${once:.5f}; {stored / 10**6:.1f} MB stored: ${monthly:.5f} a month"
        )

    def _stored_bytes(self) -> int:
        pages = self.s3.get_paginator("list_objects_v2").paginate(Bucket=BUCKET, Prefix="v1/")
        return sum(entry["Size"] for page in pages for entry in page.get("Contents", []))


def run(scale: float) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder, running(Path(folder)) as server:
        yield _large_file(Meter(server), scaled(LARGE_WIRES, scale))
        yield _small_files(Meter(server), scaled(SMALL_FILES, scale))


def _small_files(meter: Meter, count: int) -> Row:
    rows = shapes.make(shapes.sparse, SMALL_WIRES)
    for cost in range(1, count + 1):
        rows[0, 3] = cost  # so that each file is new
        meter.invoke({"wires": shapes.classic(rows).decode()})
    return Row(f"{count:,} files of {SMALL_WIRES} wires", meter.report())


def _large_file(meter: Meter, wire_count: int) -> Row:
    key = meter.invoke({"upload": True})["key"]
    meter.s3.put_object(Bucket=BUCKET, Key=key, Body=shapes.classic(shapes.make(shapes.sparse, wire_count)))
    meter.invoke({"key": key})
    return Row(f"one file of {wire_count:,} wires", meter.report())

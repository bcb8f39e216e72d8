"""The Lambda function: a warm invocation, a batch, and the calls to S3."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from electrician import service
from electrician.handler import Function
from electrician.storage.bucket import Bucket
from electrician.storage.store import Store

from . import shapes
from .instant_s3 import InstantS3
from .measure import Row, against, race, scaled
from .server import Server, running
from .solving import our_bytes

BUCKET = "electrician"
BATCH = 300
BATCH_TIMEOUT = 120
DELAY = 1.0


def run(scale: float) -> Iterator[Row]:
    yield _warm(scaled(30_000, scale))
    with tempfile.TemporaryDirectory() as folder, running(Path(folder, "data")) as server:
        yield _batch(server, Path(folder, "inbox"), scaled(BATCH, scale))
        yield from _calls(server.client("s3"))


def _warm(size: int) -> Row:
    data = shapes.classic(shapes.make(shapes.sparse, size))
    s3 = InstantS3()
    function = Function(Store(s3.bucket), authorize=lambda _: None)
    event = {"wires": data.decode()}

    def invoked_cost() -> int:
        s3.objects.clear()
        return int(function(event)["cost"])

    def library_cost() -> int:
        return int(our_bytes(data).partition(b"\n")[0])

    times = race({"invoked": invoked_cost, "library": library_cost}, 41, answer=int)
    measured = against(times["invoked"], times["library"], "the library, from bytes to bytes")
    return Row(f"a warm invocation, {size:,} wires, S3 aside", measured)


def _batch(server: Server, inbox: Path, count: int) -> Row:
    inbox.mkdir()
    expected = {}
    for number in range(count):
        data = shapes.classic(shapes.make(shapes.sparse, 100 + number))
        (inbox / str(number)).write_bytes(data)
        expected[f"outbox/{number}.answer.txt"] = our_bytes(data)

    s3 = server.client("s3")
    start = time.perf_counter()
    _sync(inbox, server.url)
    keys = _wait_for_outbox(s3, count)
    seconds = time.perf_counter() - start

    found = {key: s3.get_object(Bucket=BUCKET, Key=key)["Body"].read() for key in keys}
    right = sum(found.get(key) == answer for key, answer in expected.items())
    what = f"{count:,} files of 100 to {99 + count:,} wires through the local inbox"
    return Row(what, f"{right:,} right, {count / seconds:.0f} files a second")


def _sync(inbox: Path, url: str) -> None:
    aws = [sys.executable, "-m", "awscli", "--endpoint-url", url, "--no-sign-request"]
    sync = ["s3", "sync", "--region", "us-east-1", "--quiet", str(inbox), f"s3://{BUCKET}/inbox/"]
    subprocess.run([*aws, *sync], check=True)


def _wait_for_outbox(s3: Any, count: int) -> list[str]:
    deadline = time.perf_counter() + BATCH_TIMEOUT
    while True:
        listing = s3.list_objects_v2(Bucket=BUCKET, Prefix="outbox/")
        keys = [entry["Key"] for entry in listing.get("Contents", [])]
        if len(keys) >= count or time.perf_counter() > deadline:
            return keys
        time.sleep(0.5)


def _calls(s3: Any) -> Iterator[Row]:
    """With each call held up, the time taken tells how many calls waited for another."""
    calls = []

    def hold_up(model: Any, **_: Any) -> None:
        calls.append(model.name)
        time.sleep(DELAY)

    s3.meta.events.register("before-call", hold_up)
    store = Store(Bucket(s3, BUCKET))
    function = Function(store, authorize=lambda _: None)
    actions: dict[str, Callable[[], object]] = {
        "a new submit": lambda: function({"wires": "1 1 2 3 4"}),
        "the same again": lambda: function({"wires": "1 1 2 3 4"}),
        "a history page of 20": lambda: service.history(store, 20, ""),
    }
    for name, action in actions.items():
        calls.clear()
        start = time.perf_counter()
        action()
        rounds = int((time.perf_counter() - start) / DELAY)
        yield Row(f"S3 calls, {name}", f"{len(calls)} calls in {rounds} rounds")

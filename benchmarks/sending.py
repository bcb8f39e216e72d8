"""`electrician send` beside the manual's recipe for the inbox, on the local server, and its memory."""

import csv
import io
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from . import shapes
from .measure import Row, against, race, scaled, usage
from .server import Server, running

FILES = 200
REPEATS = 3
FEW_AND_MANY = (600, 3000)
POLL_SECONDS = 1  # as in docs/aws-cli.md

Costs = tuple[tuple[str, str], ...]
"""Each file's name and cost, by name."""


def run(scale: float) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name, running(Path(name, "data")) as server:
        yield _beside_the_inbox(server, Path(name), scaled(FILES, scale))
        for count in FEW_AND_MANY:
            yield _memory(server, Path(name), scaled(count, scale))


def _beside_the_inbox(server: Server, workspace: Path, count: int) -> Row:
    networks = [shapes.classic(shapes.make(shapes.sparse, 100 + number)) for number in range(count)]
    folders = []
    for batch in range(2 * REPEATS):
        folders.append(workspace / f"batch-{batch}")
        _fill(folders[-1], [data + b"\n" * batch for data in networks])  # so that no file is stored already

    entrants = {
        "send": lambda: _by_send(server, folders.pop()),
        "inbox": lambda: _by_inbox(server, folders.pop(), count),
    }
    times = race(entrants, REPEATS, answer=lambda costs: costs)
    what = f"{count:,} new files of 100 to {99 + count:,} wires, and their answers"
    return Row(what, against(times["send"], times["inbox"], "the inbox"))


def _memory(server: Server, workspace: Path, count: int) -> Row:
    folder = workspace / f"copies-{count}"
    if not folder.exists():
        _fill(folder, [b"1 2 3 4"] * count)
    return Row(
        f"the memory of `send` for {count:,} files", f"{usage(_send(server, folder)).megabytes:.0f} MB"
    )


def _fill(folder: Path, files: list[bytes]) -> None:
    folder.mkdir()
    for number, data in enumerate(files):
        (folder / str(number)).write_bytes(data)


def _send(server: Server, folder: Path) -> list[str]:
    command = [sys.executable, "-m", "electrician", "send", str(folder), "--function", "electrician"]
    return [*command, "--answers", f"{folder}-answers", *_local_flags(server)]


def _by_send(server: Server, folder: Path) -> Costs:
    table = subprocess.run(_send(server, folder), capture_output=True, text=True, check=True).stdout
    return tuple(sorted((Path(row["file"]).name, row["cost"]) for row in csv.DictReader(io.StringIO(table))))


def _by_inbox(server: Server, folder: Path, count: int) -> Costs:
    def s3(*arguments: str) -> None:
        command = [sys.executable, "-m", "awscli", *_local_flags(server), "s3", *arguments, "--quiet"]
        subprocess.run(command, check=True)

    inbox, outbox = (f"s3://electrician/{box}/{folder.name}/" for box in ("inbox", "outbox"))
    results = Path(f"{folder}-results")
    s3("rm", outbox, "--recursive")
    s3("cp", str(folder), inbox, "--recursive", "--metadata", "result=json")
    while True:
        s3("sync", outbox, str(results), "--delete", "--exact-timestamps")
        if len(list(results.iterdir())) == count:
            break
        time.sleep(POLL_SECONDS)
    replies = {path.name.partition(".")[0]: json.loads(path.read_bytes()) for path in results.iterdir()}
    return tuple(sorted((name, reply["cost_text"]) for name, reply in replies.items()))


def _local_flags(server: Server) -> list[str]:
    return ["--endpoint-url", server.url, "--region", "us-east-1", "--no-sign-request"]

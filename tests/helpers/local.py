"""Ways to use `electrician serve` and its data folder."""

import os
import subprocess
import sys

import requests

from electrician.local.disk import FILE_NAME, Disk, ObjectInfo, Write
from tests.helpers.calls import SAMPLE
from tests.helpers.tools import NO_GC, aws_cli

BUCKET = "electrician"


def aws(server, *args, version=1):
    command = [aws_cli(version), "--endpoint-url", server.url, *args]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PYTHONPATH": NO_GC})


def submit(server, file=SAMPLE, name="sample"):
    return requests.post(f"{server.url}/api/solutions", params={"name": name}, data=file)


def names(server):
    return [item["name"] for item in requests.get(f"{server.url}/api/solutions?limit=100").json()["items"]]


def refusal_to_start(folder, port=0, prefix=()):
    """The one line that `serve` prints before it exits with 1."""
    command = [*prefix, sys.executable, "-m", "electrician", "serve", "--port", str(port), "--data", folder]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
    return done.stderr


def fill(folder, bodies, modified=2e9):
    """Leave the folder as a server would that stopped before it had answered its inbox. Gives the file."""
    writes = []
    for key, body in bodies.items():
        entry = ObjectInfo(key, len(body), "etag", modified, {"Content-Type": "x"})
        writes.append(Write(entry, body, triggers_event=key.startswith("inbox/")))
    disk = Disk(folder)
    disk.commit(writes, deleted_keys=[])
    disk.close()
    return (folder / FILE_NAME).read_bytes()

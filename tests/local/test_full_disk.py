"""`electrician serve` on a full disk: what it says, and that its advice works."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import pytest
import requests
from botocore.exceptions import ClientError

from benchmarks.server import running
from electrician.local.disk import FILE_NAME, Disk, DiskFull, ObjectInfo, Write
from tests.helpers.calls import ANSWER, SAMPLE, eventually, objects
from tests.helpers.local import BUCKET, fill, names, refusal_to_start, submit

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the limits are set in Linux's ways")

MB = 10**6
LARGE = b"x" * 20 * MB  # past the size at which each library would turn to a temporary file
MANY_WIRES = "1 2 3 4\n" * 200_000  # a few would fit in the room that a refused write gives back


@dataclass(frozen=True)
class SmallDisk:
    """A file system of 32 MB, which only the processes in the namespaces of `owner` have at `mount`."""

    mount: Path
    owner: int

    @property
    def prefix(self):
        return ["nsenter", f"--target={self.owner}", "--user", "--mount", "--preserve-credentials"]

    @property
    def from_outside(self):
        return Path(f"/proc/{self.owner}/root{self.mount}")

    def serve(self):
        """With its temporary files on the same disk, as on most machines."""
        return running(self.mount / "data", os.environ | {"TMPDIR": str(self.mount)}, self.prefix)

    def fill_up(self):
        with suppress(OSError), (self.from_outside / "other files").open("ab") as file:
            file.write(bytes(32 * MB))
        assert self.free() == 0

    def remove_other_files(self):
        (self.from_outside / "other files").unlink()

    def free(self):
        return shutil.disk_usage(self.from_outside).free


@pytest.fixture
def small_disk(tmp_path):
    if not (shutil.which("unshare") and shutil.which("nsenter")):
        pytest.skip("a small file system needs unshare and nsenter")
    mount = tmp_path / "disk"
    mount.mkdir()
    script = f'mount -t tmpfs -o size={32 * MB} tmpfs "$0" && echo mounted && cat'
    command = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, mount]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as owner:
        if not owner.stdout.readline():
            pytest.skip("this machine lets no process mount a file system of its own")
        yield SmallDisk(mount, owner.pid)


def message_of_503(reply):
    assert (reply.status_code, reply.json()["error"]["code"]) == (503, "unavailable")
    return reply.json()["error"]["message"]


def stop(server):
    server.process.terminate()
    return server.process.wait(timeout=60)


def test_every_entry_point_names_the_cause_and_removing_other_files_helps(small_disk):
    cause = f"cannot keep data in {small_disk.mount}/data: its disk is full"
    with small_disk.serve() as server:
        stored = submit(server, name="before").json()
        small_disk.fill_up()

        message = message_of_503(submit(server, MANY_WIRES))
        assert message.startswith(cause)
        assert "Remove other files" in message
        with pytest.raises(ClientError, match=cause):
            server.client("s3").put_object(Bucket=BUCKET, Key="uploads/large", Body=LARGE)
        form = requests.post(f"{server.url}/api/uploads").json()
        assert cause in requests.post(form["url"], form["fields"], files={"file": LARGE}).text
        event = json.dumps({"wires": MANY_WIRES})
        invoked = server.client("lambda").invoke(FunctionName="electrician", Payload=event)
        assert cause in invoked["Payload"].read().decode()
        assert requests.get(stored["links"]["answer"]).content == ANSWER

        small_disk.remove_other_files()
        assert submit(server, "1 2 3 4", name="after").status_code == 201
        assert names(server) == ["after", "before"]


def test_it_starts_on_a_full_disk_after_a_stop_or_a_kill_and_moving_the_folder_helps(small_disk, tmp_path):
    large = {"v1/large": LARGE[: 10 * MB]}

    def assert_serves(server, stored_names):
        assert names(server) == stored_names
        assert objects(server.client("s3"), "v1/large", BUCKET) == large
        assert "is using it" in refusal_to_start(server.folder, prefix=small_disk.prefix)

    def write(server, file, name):
        small_disk.remove_other_files()
        server.client("s3").put_object(Bucket=BUCKET, Key="v1/large", Body=large["v1/large"])
        assert submit(server, file, name).status_code == 201

    fill(tmp_path / "old", {"uploads/expired": b"x"}, modified=0.0)
    shutil.move(tmp_path / "old", small_disk.from_outside / "data")
    small_disk.fill_up()
    with small_disk.serve() as server:  # though it cannot remove what has expired
        write(server, SAMPLE, "stopped")
        assert stop(server) == 0

    small_disk.fill_up()
    with small_disk.serve() as server:
        assert_serves(server, ["stopped"])
        write(server, "1 2 3 5", "killed")

    small_disk.fill_up()
    with small_disk.serve() as server:
        assert_serves(server, ["killed", "stopped"])
        stop(server)

    shutil.move(small_disk.from_outside / "data", tmp_path / "moved")
    with running(tmp_path / "moved") as server:
        assert submit(server, "1 2 3 4", name="after").status_code == 201
        assert names(server) == ["after", "killed", "stopped"]


def test_a_new_folder_needs_room_and_a_refused_file_does_not_keep_the_last_of_it(small_disk):
    small_disk.fill_up()
    line = refusal_to_start(small_disk.mount / "data", prefix=small_disk.prefix)
    assert "its disk is full" in line
    assert "Remove other files" in line

    small_disk.remove_other_files()
    with small_disk.serve() as server:
        before = small_disk.free()
        with pytest.raises(ClientError, match="InsufficientStorage"):
            server.client("s3").put_object(Bucket=BUCKET, Key="uploads/large", Body=LARGE * 2)
        assert small_disk.free() >= before
        assert submit(server).status_code == 201


def test_sqlite_out_of_pages_is_a_full_disk(tmp_path):
    with closing(Disk(tmp_path)) as disk:
        disk.db.execute("PRAGMA max_page_count = 20")
        with pytest.raises(DiskFull, match="its disk is full"):
            disk.commit([Write(ObjectInfo("key", MB, "etag", 0.0, {}), bytes(MB), triggers_event=False)], [])
        assert disk.list_objects() == []


@contextmanager
def writes_refused(server):
    import resource  # which Windows lacks

    usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (0, usual[1]))
    yield
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)


def test_the_inbox_outlasts_a_full_disk(tmp_path):
    # Files that have since gone: their events need no write, but for being crossed off.
    gone = {f"inbox/gone-{number}": b"" for number in range(100)}
    fill(tmp_path, gone | {"inbox/before": SAMPLE.encode()})
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as db, db:
        db.execute("DELETE FROM objects WHERE key LIKE 'inbox/gone-%'")

    with running(tmp_path) as server:
        with writes_refused(server):
            s3 = server.client("s3")
            with pytest.raises(ClientError, match="InsufficientStorage"):
                s3.put_object(Bucket=BUCKET, Key="inbox/refused", Body=SAMPLE)
            with pytest.raises(ClientError, match="InsufficientStorage"):
                s3.delete_object(Bucket=BUCKET, Key="inbox/before")
            assert objects(s3, "inbox/", BUCKET) == {"inbox/before": SAMPLE.encode()}
            assert "its disk refused a write" in message_of_503(submit(server, "1 2 3 4"))

        s3.put_object(Bucket=BUCKET, Key="inbox/after", Body=SAMPLE)
        answers = {"outbox/after.answer.txt": ANSWER, "outbox/before.answer.txt": ANSWER}
        eventually(lambda: objects(s3, "outbox/", BUCKET) == answers)

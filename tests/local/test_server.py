"""`electrician serve` as a process: its start, its end, and what it outlasts."""

import os
import platform
import shutil
import signal
import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import requests

from benchmarks.server import running
from electrician.storage.bucket import Bucket
from tests.helpers.calls import ANSWER, SAMPLE, eventually, keys, objects
from tests.helpers.local import BUCKET, fill, names, refusal_to_start, submit


def database(folder):
    return closing(sqlite3.connect(folder / "store.sqlite3"))


def test_sixteen_clients_at_once(server):
    def submit_three(client):
        """One file is sent by all the clients, one by a quarter of them, and one by this one alone."""
        files = [f"16 2 3 {cost}" for cost in (1, 2 + client % 4, 100 + client)]
        return [(file, submit(server, file, name=file)) for file in files]

    with ThreadPoolExecutor(16) as pool:
        replies = [reply for found in pool.map(submit_three, range(16)) for reply in found]
    files = sorted({file for file, _ in replies})
    created = sorted(file for file, reply in replies if reply.status_code == 201)
    assert all(reply.json()["cost_text"] == file.split()[-1] for file, reply in replies)
    assert created == files == sorted(name for name in names(server) if name.startswith("16 2 3 "))
    ids = {reply.json()["id"] for _, reply in replies}
    stored = [key for key in keys(server.client("s3"), "v1/", BUCKET) if any(id in key for id in ids)]
    assert len(stored) == 4 * len(files)


def test_what_was_stored_survives_a_kill_and_stays_in_its_folder(tmp_path):
    with running(tmp_path / "a/data") as server:
        s3 = server.client("s3")
        for key in "uploads/../../../escaped", "uploads//x", "uploads/gone":
            s3.put_object(Bucket=BUCKET, Key=key, Body=b"x", Metadata={"sheet": "Two"})
        s3.delete_object(Bucket=BUCKET, Key="uploads/gone")
        solution = submit(server).json()
        before = objects(s3, bucket=BUCKET)
    with running(tmp_path / "a/data") as server:
        assert objects(server.client("s3"), bucket=BUCKET) == before
        head = Bucket(server.client("s3"), BUCKET).head("uploads//x")
        assert head.metadata == {"sheet": "Two"}
        assert requests.get(f"{server.url}/api/solutions/{solution['id']}").json()["order"] == [2, 3, 1, 4]
    assert {path.parent for path in tmp_path.rglob("*") if path.is_file()} == {tmp_path / "a/data"}


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_after_a_stop_the_one_file_holds_everything(tmp_path, stop):
    with running(tmp_path / "data") as server:
        submit(server)
        s3 = server.client("s3")
        stored = objects(s3, bucket=BUCKET)
        for number in range(20):  # so that the workers are busy
            s3.put_object(Bucket=BUCKET, Key=f"inbox/{number}", Body=f"1 2 3 {number}")
        server.process.send_signal(stop)
        exit_code = server.process.wait(timeout=60)

    shutil.copy(tmp_path / "data/store.sqlite3", tmp_path)
    with database(tmp_path) as copy:
        copied = dict(copy.execute("SELECT key, body FROM objects"))
        waiting = {key for (key,) in copy.execute("SELECT key FROM events")}
    assert stored.items() <= copied.items()
    for number in range(20):
        assert f"inbox/{number}" in waiting or f"outbox/{number}.answer.txt" in copied
    assert exit_code == 0


@pytest.fixture(scope="module")
def decoy():
    """A port that the user's settings name, and that nothing should connect to."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        yield listener


@pytest.fixture(scope="module")
def restarted(tmp_path_factory, decoy):
    """A server that a user with AWS settings has started on an old folder."""
    folder = tmp_path_factory.mktemp("old")
    fill(folder, {"uploads/old": SAMPLE.encode(), "inbox/w": SAMPLE.encode()}, modified=0.0)
    url = f"http://127.0.0.1:{decoy.getsockname()[1]}"
    settings = {
        "AWS_PROFILE": "absent",
        "AWS_ENDPOINT_URL": url,
        "AWS_ENDPOINT_URL_S3": url,
        "HTTP_PROXY": url,
        "ELECTRICIAN_BUCKET": "real",
    }
    with running(folder, os.environ | settings) as server:
        yield server


def test_a_restart_finishes_the_inbox_and_expires_old_uploads(restarted):
    s3 = restarted.client("s3")
    assert eventually(lambda: objects(s3, "outbox/", BUCKET)) == {"outbox/w.answer.txt": ANSWER}
    assert keys(s3, "uploads/", BUCKET) == []


def test_the_users_aws_settings_are_ignored(restarted, decoy):
    assert submit(restarted).json()["links"]["answer"].startswith(f"{restarted.url}/electrician/")
    with pytest.raises(BlockingIOError):
        decoy.accept()


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="it is glibc's malloc that keeps memory")
def test_freed_memory_goes_back_to_the_system(restarted):
    at_start = restarted.megabytes()
    s3 = restarted.client("s3")
    for number in range(5):
        s3.put_object(Bucket=BUCKET, Key="uploads/large", Body=bytes([number]) * 12_000_000)
    s3.delete_object(Bucket=BUCKET, Key="uploads/large")
    eventually(lambda: restarted.megabytes() < at_start + 30)


def test_a_damaged_page_gets_one_line(tmp_path):
    fill(tmp_path, {"uploads/sample": SAMPLE.encode()})
    with database(tmp_path) as db:
        (page_size,) = db.execute("PRAGMA page_size").fetchone()
        (page,) = db.execute("SELECT rootpage FROM sqlite_master WHERE name = 'objects'").fetchone()
    with (tmp_path / "store.sqlite3").open("r+b") as file:
        file.seek((page - 1) * page_size)
        file.write(b"\xff" * page_size)

    line = refusal_to_start(tmp_path)
    assert "store.sqlite3 is damaged" in line
    assert "restore a backup" in line


def test_a_busy_port_or_folder_gets_one_line(server, tmp_path):
    assert "already in use" in refusal_to_start(tmp_path, port=server.url.rpartition(":")[2])
    assert "is using it" in refusal_to_start(server.folder)
    assert "no such port" in refusal_to_start(tmp_path, port=70_000)

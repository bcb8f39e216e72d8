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


def test_sixteen_clients_at_once(tmp_path):
    def submit_four(client):
        files = [f"1 2 3 {cost}" for cost in (1, 100 + client, 2, 3 + client % 4)]
        return [(file, submit(server, file, name=file)) for file in files]

    with running(tmp_path) as server, ThreadPoolExecutor(16) as pool:
        replies = [reply for found in pool.map(submit_four, range(16)) for reply in found]
        files = sorted({file for file, _ in replies})
        created = sorted(file for file, reply in replies if reply.status_code == 201)
        assert all(reply.json()["cost_text"] == file.split()[-1] for file, reply in replies)
        assert created == files == sorted(names(server))
        assert len(keys(server.client("s3"), bucket=BUCKET)) == 4 * len(files)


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
        stored = objects(server.client("s3"), bucket=BUCKET)
        for number in range(20):  # so that the workers are busy
            server.client("s3").put_object(Bucket=BUCKET, Key=f"inbox/{number}", Body=f"1 2 3 {number}")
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


def test_a_restart_finishes_the_inbox_and_expires_old_uploads(tmp_path):
    fill(tmp_path, {"uploads/old": SAMPLE.encode(), "inbox/w": SAMPLE.encode()}, modified=0.0)
    with running(tmp_path) as server:
        found = eventually(lambda: objects(server.client("s3"), "outbox/", BUCKET))
        assert found == {"outbox/w.answer.txt": ANSWER}
        assert keys(server.client("s3"), "uploads/", BUCKET) == []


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


def test_the_users_aws_settings_are_ignored(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as decoy:
        url = f"http://127.0.0.1:{decoy.getsockname()[1]}"
        settings = {
            "AWS_PROFILE": "absent",
            "AWS_ENDPOINT_URL": url,
            "AWS_ENDPOINT_URL_S3": url,
            "HTTP_PROXY": url,
            "ELECTRICIAN_BUCKET": "real",
        }
        with running(tmp_path, os.environ | settings) as server:
            assert submit(server).json()["links"]["answer"].startswith(f"{server.url}/electrician/")
        decoy.setblocking(False)
        with pytest.raises(BlockingIOError):
            decoy.accept()


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="it is glibc's malloc that keeps memory")
def test_freed_memory_goes_back_to_the_system(tmp_path):
    with running(tmp_path) as server:
        at_start = server.megabytes()
        s3 = server.client("s3")
        for number in range(5):
            s3.put_object(Bucket=BUCKET, Key="uploads/large", Body=bytes([number]) * 12_000_000)
        s3.delete_object(Bucket=BUCKET, Key="uploads/large")
        eventually(lambda: server.megabytes() < at_start + 30)

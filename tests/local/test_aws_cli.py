"""The real AWS CLI against `electrician serve`, with the commands that the docs give, in v1 and v2."""

import json
import os
import re
import shutil
import time

import pytest
import requests

import electrician
from benchmarks import shapes
from benchmarks.server import running
from tests.helpers.calls import ANSWER, SAMPLE, eventually, keys, objects
from tests.helpers.local import BUCKET, aws, names, submit
from tests.helpers.terminal import Terminal, documented
from tests.helpers.tools import ROOT

BOTH_VERSIONS = pytest.mark.parametrize("version", [1, 2])
DOCUMENTED_URL = "http://127.0.0.1:8000"
LONG_AGO = 10**9
*SET_UP, LIST = documented("local.md", "With the AWS CLI")
*SEND_FOLDER, FETCH_ANSWERS = documented("deploy.md", "A folder of files")
BACK_UP, RESTORE = documented("deploy.md", "Backing up and restoring")


def terminal_for(server, folder, version):
    """With no credentials, and set up as the docs say."""
    set_up = "\n".join(SET_UP).replace(DOCUMENTED_URL, server.url)
    return Terminal(folder, server.url, set_up, settings={}, version=version)


def wait_for_the_next_second():
    """S3 gives times to the second. No user changes a file again within the same one."""
    time.sleep(1 - time.time() % 1)


@BOTH_VERSIONS
def test_the_printed_line_works_without_credentials(server, tmp_path, version):
    _, arguments = server.banner[-1].split(" lambda ")
    terminal = Terminal(tmp_path, server.url, alias="", settings={}, version=version)
    assert '"order": [2, 3, 1, 4]' in terminal.run(f"aws lambda {arguments}")


@BOTH_VERSIONS
def test_the_documented_invocations(server, tmp_path, version):
    (tmp_path / "big.csv").write_text("from,to,reliability,cost\nA,B,1,2.5\n")
    terminal = terminal_for(server, tmp_path, version)
    costs = []
    for command in documented("deploy.md", "The AWS CLI"):
        terminal.run(command)
        if "reply.json" in command:
            costs.append(json.loads((tmp_path / "reply.json").read_text())["cost_text"])
    assert costs == ["5", "2.5"]
    assert "PRE uploads/" in terminal.run(LIST)


@BOTH_VERSIONS
def test_a_second_batch_leaves_no_result_of_the_first(server, tmp_path, version):
    terminal = terminal_for(server, tmp_path, version)
    s3 = server.client("s3")

    def results_of(files):
        shutil.rmtree(tmp_path / "folder", ignore_errors=True)
        (tmp_path / "folder").mkdir()
        for name, wires in files.items():
            (tmp_path / "folder" / name).write_text(wires)
            os.utime(tmp_path / "folder" / name, (LONG_AGO, LONG_AGO))  # as unpacking an archive leaves it
        terminal.run(*SEND_FOLDER)
        eventually(lambda: len(keys(s3, "outbox/folder/", BUCKET)) == len(files))
        terminal.run(FETCH_ANSWERS)
        return {path.name: path.read_bytes() for path in (tmp_path / "answers").iterdir()}

    first = results_of({"ü +%41.txt": SAMPLE, "edited": "1 2 3 5", "mended": "", "dropped": "1 2 3 6"})
    assert "empty" in json.loads(first.pop("mended.error.json"))["error"]["message"]
    assert first == {
        "ü +%41.txt.answer.txt": ANSWER,
        "edited.answer.txt": b"5\n1\n",
        "dropped.answer.txt": b"6\n1\n",
    }

    wait_for_the_next_second()
    assert results_of({"ü +%41.txt": SAMPLE, "edited": "1 2 3 8", "mended": "1 2 3 7"}) == {
        "ü +%41.txt.answer.txt": ANSWER,
        "edited.answer.txt": b"8\n1\n",  # the file and its answer have both kept their sizes
        "mended.answer.txt": b"7\n1\n",
    }


@BOTH_VERSIONS
def test_a_second_backup_restores_whole(tmp_path, version):
    with running(tmp_path / "data") as server:
        terminal = terminal_for(server, tmp_path, version)
        s3 = server.client("s3")
        solutions = f"{server.url}/api/solutions"
        resent = submit(server).json()["id"]
        deleted = submit(server, "1 2 3 4", name="deleted").json()["id"]
        terminal.run(BACK_UP)

        wait_for_the_next_second()
        requests.delete(f"{solutions}/{deleted}")
        requests.delete(f"{solutions}/{resent}")
        submit(server)  # its record has the same key and size, and names other files
        stored = objects(s3, "v1/", BUCKET)
        terminal.run(BACK_UP)

        for key in stored:
            s3.delete_object(Bucket=BUCKET, Key=key)
        terminal.run(RESTORE)
        assert objects(s3, "v1/", BUCKET) == stored
        assert names(server) == ["sample"]
        assert requests.post(f"{solutions}/{resent}/check", data=ANSWER).json()["optimal"]

        for key, body in stored.items():
            s3.put_object(Bucket=BUCKET, Key=key, Body=bytes(len(body)))  # damage that keeps the size
        submit(server, "1 2 3 9", name="later")
        terminal.run(RESTORE)
        assert objects(s3, "v1/", BUCKET).items() >= stored.items()
        assert names(server) == ["later", "sample"]


def test_no_page_gives_a_sync_that_skips_changes():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    syncs = [line for page in pages for line in re.findall(r"aws s3 sync [^`\n]+", page.read_text("utf-8"))]
    assert set(syncs) == {FETCH_ANSWERS, BACK_UP}


def test_a_million_wires_go_through_the_aws_cli(server, tmp_path):
    rows = shapes.make(shapes.sparse, 1_000_000)
    (tmp_path / "big").write_bytes(shapes.classic(rows))
    (tmp_path / "event").write_text(json.dumps({"key": "uploads/big.txt"}))
    assert aws(server, "s3", "cp", tmp_path / "big", "s3://electrician/uploads/big.txt").returncode == 0
    assert "big.txt" in aws(server, "s3", "ls", "s3://electrician/uploads/").stdout

    invoke = ["lambda", "invoke", "--function-name", "electrician", "--payload", f"fileb://{tmp_path}/event"]
    assert aws(server, *invoke, tmp_path / "reply").returncode == 0
    link = json.loads((tmp_path / "reply").read_text())["links"]["answer"]
    answer = electrician.solve(rows)
    assert list(map(int, requests.get(link).content.split())) == [answer.cost, *answer.order.tolist()]


@pytest.mark.parametrize(
    ("version", "signing"), [(1, []), (1, ["--no-sign-request"]), (2, ["--no-sign-request"])]
)
def test_an_object_can_be_overwritten_fetched_and_removed(server, tmp_path, version, signing):
    def s3(*args):
        done = aws(server, *signing, "s3", *args, version=version)
        assert done.returncode == 0, done.stderr
        return done.stdout

    server.client("s3").put_object(Bucket=BUCKET, Key="uploads/twice", Body=b"one")
    (tmp_path / "file").write_text("two")
    s3("cp", tmp_path / "file", "s3://electrician/uploads/twice")
    assert s3("cp", "s3://electrician/uploads/twice", "-") == "two"
    s3("rm", "s3://electrician/uploads/twice")
    assert keys(server.client("s3"), "uploads/twice", BUCKET) == []

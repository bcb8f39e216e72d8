"""The real AWS CLI against `electrician serve`, with the commands that the docs give.

Each start of the CLI takes a second, so a recipe runs in one version. Between them, the tests give each
version every kind of call. `solve.sh` runs in both, and test_rehearsal.py runs the inbox's recipe in v1.
"""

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
from electrician.writing.answers import answer_text
from tests.helpers import tools
from tests.helpers.calls import ANSWER, SAMPLE, keys, objects
from tests.helpers.local import BUCKET, aws, names, submit
from tests.helpers.sheets import workbook
from tests.helpers.terminal import Terminal, documented
from tests.helpers.tools import ROOT

BOTH_VERSIONS = pytest.mark.parametrize("version", [1, 2])
DOCUMENTED_URL = "http://127.0.0.1:8000"
LONG_AGO = 10**9
SET_UP = documented("aws-cli.md", "Setting up")
INBOX = documented("aws-cli.md", "The inbox")
SOLVE_SAMPLE, SOLVE_CHEAPEST = documented("aws-cli.md", "One file")
BACK_UP, RESTORE = documented("deploy.md", "Backing up and restoring")


def terminal_for(server, folder, version):
    """With no credentials, in a folder with the examples, and set up as the docs say."""
    tools.jq()
    (folder / "examples").symlink_to(ROOT / "examples")
    set_up = "\n".join(SET_UP).replace(DOCUMENTED_URL, server.url)
    return Terminal(folder, server.url, set_up, settings={}, version=version)


def solve_sh(terminal, file):
    return terminal.attempt(SOLVE_SAMPLE.replace("examples/sample.txt", file))


def wait_for_the_next_second():
    """S3 gives times to the second. No user changes a file again within the same one."""
    time.sleep(1 - time.time() % 1)


def test_the_printed_line_works_without_credentials(server, tmp_path):
    _, arguments = server.banner[-1].split(" lambda ")
    terminal = Terminal(tmp_path, server.url, alias="", settings={}, version=2)
    assert '"order": [2, 3, 1, 4]' in terminal.run(f"aws lambda {arguments}")


@BOTH_VERSIONS
def test_solve_sh_solves_a_workbook_with_options_and_an_odd_name(server, tmp_path, version):
    name = f'-ü "$x" {version}.xlsx'
    (tmp_path / name).write_bytes(workbook(S=[["A", "B", 9], ["A", "B", version + 0.5]]))
    done = terminal_for(server, tmp_path, version).attempt(
        SOLVE_CHEAPEST.replace("examples/roads.csv", f"'{name}'")
    )
    assert (done.returncode, done.stdout) == (0, f"{version}.5\n1 2\n")
    assert done.stderr.startswith("note: ")
    assert name in names(server)


def test_solve_sh_fetches_an_answer_that_is_too_long_for_a_reply(server, tmp_path):
    rows = shapes.make(shapes.sparse, 250_000)
    size = (tmp_path / "big").write_bytes(shapes.classic(rows))
    assert size > 8 * 2**20  # so the CLI uploads it in parts
    done = solve_sh(terminal_for(server, tmp_path, version=1), "big")
    assert (done.returncode, done.stdout.encode()) == (0, answer_text(electrician.solve(rows)))


def test_solve_sh_tells_a_refusal_from_a_failure(server, tmp_path):
    terminal = terminal_for(server, tmp_path, version=2)
    (tmp_path / "empty").touch()
    for file, message in ("empty", "the file is empty"), ("missing", "cannot read the file"):
        done = solve_sh(terminal, file)
        assert (done.returncode, done.stdout, done.stderr) == (2, "", f"{file}: {message}\n")
    for setting, message in ("BUCKET=", "usage: "), ("FUNCTION=other", "Function not found"):
        done = terminal.attempt(f"{setting} {SOLVE_SAMPLE}")
        assert (done.returncode, done.stdout, message in done.stderr) == (1, "", True)


def test_the_documented_invocations(server, tmp_path):
    (tmp_path / "big.csv").write_text("from,to,reliability,cost\nA,B,1,2.5\n")
    terminal = terminal_for(server, tmp_path, version=2)
    for heading, cost in ("Invoking the function", "5"), ("Uploads", "2.5"):
        terminal.run(*documented("aws-cli.md", heading))
        assert json.loads((tmp_path / "reply.json").read_text())["cost_text"] == cost


def test_a_solution_is_listed_found_fetched_and_deleted(server, tmp_path):
    found = submit(server, "1 2 3 41.5", name="Old Roads.csv").json()
    submit(server, "1 2 3 42.5", name="newer")
    printed = terminal_for(server, tmp_path, version=1).run(*documented("aws-cli.md", "Stored solutions"))
    assert printed.splitlines()[1] == f"{found['id']}\t{found['created']}\t41.5\tOld Roads.csv"
    assert printed.endswith('"41.5"\n[1]\n{"deleted":true}\n')
    assert "Old Roads.csv" not in names(server)


def test_send_prints_the_documented_table(server, tmp_path):
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder/empty.txt").touch()
    done = terminal_for(server, tmp_path, version=1).attempt(*documented("aws-cli.md", "`electrician send`"))
    assert done.stdout.splitlines() == documented("aws-cli.md", "`electrician send`", "csv")
    assert (tmp_path / "answers/sample.txt.answer.txt").read_bytes() == ANSWER


def test_a_second_batch_leaves_no_result_of_the_first(server, tmp_path):
    terminal = terminal_for(server, tmp_path, version=2)

    def table_of(files):
        shutil.rmtree(tmp_path / "folder", ignore_errors=True)
        (tmp_path / "folder").mkdir()
        for name, wires in files.items():
            (tmp_path / "folder" / name).write_text(wires)
            os.utime(tmp_path / "folder" / name, (LONG_AGO, LONG_AGO))  # as unpacking an archive leaves it
        rows = [line.split("\t") for line in terminal.run(*INBOX).splitlines() if line.startswith("results/")]
        return {name.removeprefix("results/"): cost or error for name, _, cost, error in rows}

    assert table_of({"ü +%41.txt": SAMPLE, "edited": "1 2 3 5", "mended": "", "dropped": "1 2 3 6"}) == {
        "ü +%41.txt.answer.json": "5",
        "edited.answer.json": "5",
        "mended.error.json": "the file is empty",
        "dropped.answer.json": "6",
    }
    wait_for_the_next_second()
    assert table_of({"ü +%41.txt": SAMPLE, "edited": "1 2 3 8", "mended": "1 2 3 7"}) == {
        "ü +%41.txt.answer.json": "5",
        "edited.answer.json": "8",  # the file has kept its size
        "mended.answer.json": "7",
    }


def test_a_second_backup_restores_whole(tmp_path):
    with running(tmp_path / "data") as server:
        terminal = terminal_for(server, tmp_path, version=1)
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
    assert len(syncs) == 2
    assert all(sync in "\n".join([*INBOX, BACK_UP]) for sync in syncs)


def test_with_credentials_an_object_can_be_overwritten_listed_fetched_and_removed(server, tmp_path):
    """The recipes above make the same calls without a signature."""

    def s3(*args):
        done = aws(server, "s3", *args)
        assert done.returncode == 0, done.stderr
        return done.stdout

    server.client("s3").put_object(Bucket=BUCKET, Key="uploads/twice/file", Body=b"one")
    (tmp_path / "file").write_text("two")
    s3("cp", tmp_path / "file", "s3://electrician/uploads/twice/")
    s3("mv", "s3://electrician/uploads/twice/", tmp_path / "fetched", "--recursive")
    assert (tmp_path / "fetched/file").read_text() == "two"
    assert keys(server.client("s3"), "uploads/twice", BUCKET) == []

"""Solutions that an earlier release stored, some of which this one reads differently or cannot read."""

import json
import re

import pytest
from playwright.sync_api import expect

from electrician.common.options import Options
from electrician.storage.bucket import Bucket
from electrician.storage.record import Record, id_of
from electrician.storage.store import Store
from tests.helpers.actions import choose_columns, download, press
from tests.helpers.shown import store, wait_until_loaded
from tests.helpers.tools import ROOT


@pytest.fixture(scope="module")
def bucket(server):
    """The server's bucket, to which a test can write what no release would today."""
    return Bucket(server.client("s3"), "electrician")


def stored_with_cost_zero(bucket, data):
    summary = {
        "wire_count": 1,
        "place_count": 2,
        "survivor_count": 1,
        "cost": 0,
        "cost_text": "0",
        "notes": ["not the classic format: read sheet 'Wires' of a workbook"],
    }
    record = Record(id_of(data, Options()), "old.csv", Options(), 1, summary)
    Store(bucket).save(record, data, b"0\n1\n")
    return record.id


def test_the_stored_answer_stays_without_details_or_editor_until_it_is_solved_again(
    bucket, server, page, failures
):
    failures.update([400, 409])
    read_differently, now_unclear = b"a,b,r,p\nA,B,1,8\n", b"n,p1,p2,x,y\n1,A,B,2,9\n"
    page.goto(f"{server.url}/#/drafts/{stored_with_cost_zero(bucket, now_unclear)}")
    expect(page.locator("#page-status")).to_contain_text("Solve it again first.")
    expect(page.locator("#page-status")).not_to_contain_text("--")

    for data, cost in (read_differently, "8"), (now_unclear, "9"):
        page.goto(f"{server.url}/#/solutions/{stored_with_cost_zero(bucket, data)}?step=1&wire=1")
        expect(page.locator("#outdated")).to_contain_text("reads the file differently")
        expect(page.locator("#cost")).to_have_text("0")
        expect(page.locator("#order")).to_have_text("1")
        expect(page.locator("#reading")).to_contain_text("read sheet 'Wires'")
        expect(page.locator("#notes")).to_have_count(0)
        expect(page.locator(".downloads button")).to_have_text(["original file"])
        assert download(page, "Download answer") == b"0\n1\n"
        expect(page.locator("#details, #checker, #findings li, #copy-tree")).to_have_count(0)

        press(page, "Solve it again")
        if data == now_unclear:
            choose_columns(page, "p1", "p2", "x", "y")
        expect(page.locator("#cost")).to_have_text(cost)
        expect(page.locator("#curves path")).to_have_count(1)
        expect(page.locator("#outdated")).to_have_count(0)


def put_released(bucket, release, name):
    """Copy one solution from a released store, and return its id."""
    root = ROOT / "tests/stores" / release / "bucket"
    records = {json.loads(path.read_bytes())["name"]: path for path in root.rglob("record.json")}
    folder = records[name].parent
    for path in folder.rglob("*"):
        if path.is_file():
            bucket.put(path.relative_to(root).as_posix(), path.read_bytes())
    return folder.name


def test_what_a_release_stored_says_how_it_was_read(bucket, server, page):
    for release, name, reading, notes in (
        ("v1", "excel-german.csv", "by semicolons. Change", ["the encoding was a guess"]),
        ("v1", "powershell.txt", "Read as from, to, reliability, cost · strictly classic.", []),
        ("v1", "unknown-columns.csv", "by commas · columns start, end, amps, metres. Change", []),
        ("release-1.1", "bad-rows.csv", "cost 'cost'. Change", ["left out 3 bad rows"]),
        ("release-1.1", "unknown-columns.csv", "cost 'metres', id 'id'. Change", []),
    ):
        page.goto(f"{server.url}/#/solutions/{put_released(bucket, release, name)}")
        expect(page.locator("#name")).to_have_text(name)
        wait_until_loaded(page)
        expect(page.locator("#reading")).to_contain_text(reading)
        expect(page.locator("#notes li")).to_have_text([re.compile(note) for note in notes])


def test_a_flag_in_a_note_of_release_1_1_becomes_a_control(bucket, server, page):
    data = b"from,to,outages,cost\nA,B,1,5\nA,B,2,7\n"
    options = Options(columns=("from", "to", "outages", "cost"))
    counts = {"wire_count": 2, "place_count": 2, "survivor_count": 1}
    notes = ["its highest values survive; --failure-rate makes them burn"]
    summary = {**counts, "cost": 7, "cost_text": "7", "notes": notes}
    record = Record(id_of(data, options), "old.csv", options, 2, summary)
    Store(bucket).save(record, data, b"7\n1 2\n")
    page.goto(f"{server.url}/#/solutions/{record.id}")
    expect(page.locator("#notes")).to_have_text("its highest values survive. Read it as a failure rate")
    press(page, "Read it as a failure rate")
    expect(page.locator("#cost")).to_have_text("5")
    expect(page.locator("#curves path")).to_have_count(2)


def test_a_damaged_solution_can_be_deleted_at_its_address(bucket, server, page, failures):
    failures.add(409)
    address = store(server, "1\n1 2 3 462\n")
    folder = f"v1/solutions/{address.rpartition('/')[2]}/"
    bucket.put(f"{folder}record.json", b"{")
    page.goto(address)
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Delete it")
    expect(page.locator("#home")).to_be_visible()
    assert "Contents" not in bucket.client.list_objects_v2(Bucket=bucket.name, Prefix=folder)

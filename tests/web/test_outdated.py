"""Solutions that an earlier release stored, some of which this one reads differently or cannot read."""

import json
import re
import threading
from pathlib import Path

import pytest
from playwright.sync_api import expect
from werkzeug import Request, Response
from werkzeug.middleware.dispatcher import DispatcherMiddleware
from werkzeug.serving import make_server

from electrician.common.options import Options
from electrician.storage.bucket import Bucket
from electrician.storage.record import Record, id_of
from tests.helpers.actions import choose_columns, download, press
from tests.helpers.calls import SAMPLE, gateway, keys
from tests.helpers.tools import ROOT


@pytest.fixture
def url(function, s3, monkeypatch):
    """The function in this process, whose store a test can write to. Its download links lead here too.

    Ask for it before `page`, so that it outlives the page's last requests.
    """

    @Request.application
    def stored_object(request):
        body = s3.get_object(Bucket="wires", Key=request.path.removeprefix("/"))["Body"].read()
        return Response(body, headers={"Content-Disposition": "attachment"})

    app = DispatcherMiddleware(gateway(function), {"/s3": stored_object})
    server = make_server("127.0.0.1", 0, app, threaded=True)
    address = f"http://127.0.0.1:{server.port}"
    monkeypatch.setattr(Bucket, "download_link", lambda _bucket, key, _name: f"{address}/s3/{key}")
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield address
    server.shutdown()


def stored_with_cost_zero(function, data):
    summary = {
        "wire_count": 1,
        "place_count": 2,
        "survivor_count": 1,
        "cost": 0,
        "cost_text": "0",
        "notes": ["not the classic format: read sheet 'Wires' of a workbook"],
    }
    record = Record(id_of(data, Options()), "old.csv", Options(), 1, summary)
    function.store.save(record, data, b"0\n1\n")
    return record.id


def test_the_stored_answer_stays_without_details_until_it_is_solved_again(function, url, page, failures):
    failures.update([400, 409])
    read_differently, now_unclear = b"a,b,r,p\nA,B,1,8\n", b"n,p1,p2,x,y\n1,A,B,2,9\n"
    for data, cost in (read_differently, "8"), (now_unclear, "9"):
        page.goto(f"{url}/#/solutions/{stored_with_cost_zero(function, data)}?step=1&wire=1")
        expect(page.locator("#outdated")).to_contain_text("reads the file differently")
        expect(page.locator("#cost")).to_have_text("0")
        expect(page.locator("#order")).to_have_text("1")
        expect(page.locator("#reading")).to_contain_text("read sheet 'Wires'")
        expect(page.locator("#notes")).to_have_count(0)
        expect(page.locator(".downloads button")).to_have_text(["original file"])
        assert download(page, "Download answer") == b"0\n1\n"
        expect(page.locator("#details, #checker")).to_have_count(0)

        press(page, "Solve it again")
        if data == now_unclear:
            choose_columns(page, "p1", "p2", "x", "y")
        expect(page.locator("#cost")).to_have_text(cost)
        expect(page.locator("#curves path")).to_have_count(1)
        expect(page.locator("#outdated")).to_have_count(0)


def put_released(s3, folder):
    """The ids of the solutions in a released store, by their names."""
    bucket = ROOT / "tests/stores" / folder
    for path in filter(Path.is_file, bucket.rglob("*")):
        s3.put_object(Bucket="wires", Key=path.relative_to(bucket).as_posix(), Body=path.read_bytes())
    records = [json.loads(path.read_bytes()) for path in bucket.rglob("record.json")]
    return {record["name"]: record["id"] for record in records}


@pytest.mark.parametrize(
    ("folder", "name", "reading", "notes"),
    [
        ("v1/bucket", "unknown-columns.csv", "by commas · columns start, end, amps, metres. Change", []),
        ("v1/bucket", "excel-german.csv", "by semicolons. Change", ["the encoding was a guess"]),
        ("v1/bucket", "powershell.txt", "Read as from, to, reliability, cost · strictly classic.", []),
        ("release-1.1/bucket", "unknown-columns.csv", "cost 'metres', id 'id'. Change", []),
        ("release-1.1/bucket", "bad-rows.csv", "cost 'cost'. Change", ["left out 3 bad rows"]),
    ],
)
def test_what_a_release_stored_says_how_it_was_read(s3, url, page, folder, name, reading, notes):
    page.goto(f"{url}/#/solutions/{put_released(s3, folder)[name]}")
    expect(page.locator("#curves path").first).to_be_attached()
    expect(page.locator("#reading")).to_contain_text(reading)
    expect(page.locator("#notes li")).to_have_text([re.compile(note) for note in notes])


def test_a_flag_in_a_note_of_release_1_1_becomes_a_control(function, url, page):
    data = b"from,to,outages,cost\nA,B,1,5\nA,B,2,7\n"
    options = Options(columns=("from", "to", "outages", "cost"))
    counts = {"wire_count": 2, "place_count": 2, "survivor_count": 1}
    notes = ["its highest values survive; --failure-rate makes them burn"]
    summary = {**counts, "cost": 7, "cost_text": "7", "notes": notes}
    record = Record(id_of(data, options), "old.csv", options, 2, summary)
    function.store.save(record, data, b"7\n1 2\n")
    page.goto(f"{url}/#/solutions/{record.id}")
    expect(page.locator("#notes")).to_have_text("its highest values survive. Read it as a failure rate")
    press(page, "Read it as a failure rate")
    expect(page.locator("#cost")).to_have_text("5")
    expect(page.locator("#curves path")).to_have_count(2)


def test_the_editor_does_not_open_on_a_file_that_is_now_read_differently(function, url, page, failures):
    failures.add(409)
    now_unclear = b"n,p1,p2,x,y\n1,A,B,2,9\n"
    page.goto(f"{url}/#/drafts/{stored_with_cost_zero(function, now_unclear)}")
    expect(page.locator("#page-status")).to_contain_text("Solve it again first.")
    expect(page.locator("#page-status")).not_to_contain_text("--")


def test_a_damaged_solution_can_be_deleted_at_its_address(function, s3, url, page, failures):
    failures.add(409)
    solution_id = function({"wires": SAMPLE})["id"]
    s3.put_object(Bucket="wires", Key=f"v1/solutions/{solution_id}/record.json", Body=b"{")
    page.goto(f"{url}/#/solutions/{solution_id}")
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Delete it")
    expect(page.locator("#home")).to_be_visible()
    assert keys(s3, "v1/solutions/") == []

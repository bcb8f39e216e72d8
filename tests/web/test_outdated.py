"""Solutions that this release reads differently from the one that stored them, or cannot read."""

import threading

import pytest
from playwright.sync_api import expect
from werkzeug.serving import make_server

from electrician.common.options import Options
from electrician.storage.record import Record, id_of
from tests.helpers.actions import choose_columns, press
from tests.helpers.calls import SAMPLE, gateway, keys


@pytest.fixture
def url(function):
    """The function in this process, whose store a test can write to.

    Ask for it before `page`, so that it outlives the page's last requests.
    """
    server = make_server("127.0.0.1", 0, gateway(function), threaded=True)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield f"http://127.0.0.1:{server.port}"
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
        expect(page.locator(".downloads button")).to_have_text(["answer", "original file"])
        expect(page.locator("#details, #checker")).to_have_count(0)

        press(page, "Solve it again")
        if data == now_unclear:
            choose_columns(page, "p1", "p2", "x", "y")
        expect(page.locator("#cost")).to_have_text(cost)
        expect(page.locator("#curves path")).to_have_count(1)
        expect(page.locator("#outdated")).to_have_count(0)


def test_a_damaged_solution_can_be_deleted_at_its_address(function, s3, url, page, failures):
    failures.add(409)
    solution_id = function({"wires": SAMPLE})["id"]
    s3.put_object(Bucket="wires", Key=f"v1/solutions/{solution_id}/record.json", Body=b"{")
    page.goto(f"{url}/#/solutions/{solution_id}")
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Delete it")
    expect(page.locator("#intake")).to_be_visible()
    assert keys(s3, "v1/solutions/") == []

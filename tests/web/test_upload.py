"""Getting wires in: files, pasted text, refusals, and choosing columns."""

import io
import re

import openpyxl
from playwright.sync_api import expect

from tests.helpers.actions import (
    choose_columns,
    column,
    download,
    drop,
    drop_files,
    find_wire,
    hold,
    paste,
    pick,
    press,
)

UNCLEAR = [["id", "p1", "p2", "gauge", "x", "y"], [7, "A", "B", 9, 16, 12], [8, "A", "B", 1, 16, 30.5]]
UNCLEAR_CSV = "".join(",".join(map(str, row)) + "\n" for row in UNCLEAR)
GRID = """UID,From Bus,To Bus,Owner,Rating,Perm OutRate,Length
A1,Abel,Adams,north,175,0.2,3
A2,Abel,Adler,north,175,0.5,55
A3,Adams,Adler,south,175,0.5,1022.5
A10,Adler,Agricola,south,400,0.3,2000
"""


def refusal(page):
    return page.locator("#home").get_by_role("alert")


def test_pasted_picked_and_dropped_wires_are_solved(home, failures):
    failures.add(400)
    home.fill("#text", "2\n1 2 3 4\n2 3 4")
    press(home, "Solve")
    expect(refusal(home)).to_contain_text("Pasted text, line 3")
    expect(refusal(home).locator("code")).to_have_count(0)  # the file is at fault, so there is no request id
    home.locator("#text").press_sequentially(" 9")
    expect(home.locator("#home-status")).to_contain_text("Before your last edit: Pasted text, line 3")
    expect(home.locator("#home-status button")).to_have_count(0)
    home.reload()
    home.locator("#text").press("Control+Enter")
    expect(home.locator("#cost")).to_have_text("13")
    home.go_back()
    expect(home.locator("#text")).to_be_visible()
    expect(refusal(home)).to_have_count(0)

    home.fill("#text", "a,b,r,p\nX,Y,1,9007199254740993\nY,Z,1,0.01")
    press(home, "Solve")
    expect(home.locator("#cost")).to_have_text("9,007,199,254,740,993.01")  # no double holds it

    content = "from\tto\tr\tp\r\nKöln\tŁódź\t1\t41\r\n".encode("utf-16")
    pick(home, "größe & maß.txt", content)
    expect(home.locator("#name")).to_have_text("größe & maß.txt")
    assert download(home, "Download original file") == content

    drop(home, "#cost", "dropped.txt", "1\n1 2 3 77\n")
    expect(home.locator("#cost")).to_have_text("77")

    drop(home, "#cost", "again.txt", "1\n1 2 3 77\n")
    expect(home.locator("#stored-already")).to_contain_text("“again.txt” was solved before")
    expect(home.locator("#name")).to_have_text("dropped.txt")


def test_several_dropped_files_are_all_solved_and_listed(home, failures):
    failures.add(400)
    files = {
        "one.txt": "1 2 3 401",
        "bad.txt": "2\n1 2 3 4\n2 3",
        "unclear.csv": UNCLEAR_CSV,
        "two.txt": "1 2 3 402",
    }
    drop_files(home, "#home", files)
    rows = home.locator("#batch li")
    expect(rows).to_contain_text(["cost 401", "bad.txt, line 3", "which columns", "cost 402"])
    press(home, "Open unclear.csv")
    choose_columns(home, "p1", "p2", "gauge", "x")
    expect(home.locator("#cost")).to_have_text("16")
    home.go_back()
    expect(home.locator("#batch-title")).to_have_text("Solved 3 of 4 files")


def test_the_last_click_between_minimum_and_maximum_wins(home):
    pick(home, "quick.csv", "from,to,weight\nA,B,31\nA,B,62\n")
    slow = hold(home, "**/again?*")
    home.get_by_role("radio", name="Minimum").check()
    slow()
    with home.expect_event("requestfailed"):
        home.get_by_role("radio", name="Maximum").check()
    expect(home.locator("#cost-title, #cost")).to_have_text(["Maximum spanning tree", "62"])


def test_a_spreadsheet_goes_from_a_drop_to_the_line_that_replaces_another(home, failures):
    failures.add(400)
    drop(home, "#home", "branch.csv", GRID)
    expect(home.locator(".first-rows tbody tr").first).to_contain_text("A1AbelAdamsnorth")
    expect(home.get_by_label("From", exact=True).locator(":checked")).to_have_text("From Bus")
    offered = home.get_by_label("Cost", exact=True).locator("option:enabled")
    expect(offered).to_have_text(["Rating", "Perm OutRate", "Length"])
    is_rate = home.get_by_label("The reliability is a failure rate")
    home.get_by_label("Reliability", exact=True).select_option(label="Rating")
    expect(is_rate).not_to_be_checked()
    home.get_by_label("Reliability", exact=True).select_option(label="Perm OutRate")
    expect(home.locator("#chooser")).to_contain_text("“Perm OutRate” sounds like a failure rate")
    expect(is_rate).to_be_checked()
    is_rate.uncheck()
    choose_columns(home, "From Bus", "To Bus", "Perm OutRate", "Length")
    expect(home.locator("#cost")).to_have_text("3,077.5")
    expect(home.locator("#reading")).to_contain_text("Perm OutRate")
    expect(home.locator("#notes li")).to_have_count(1)
    expect(home.locator("#notes")).not_to_contain_text("--")
    expect(home.locator("#play")).to_be_in_viewport(ratio=1)

    bodies = []
    home.on("request", lambda request: bodies.append(request.post_data_buffer))
    press(home, "Read it as a failure rate")
    expect(home.locator("#cost")).to_have_text("3,025.5")
    expect(home.locator("#notes")).to_have_count(0)
    press(home, "Change")
    expect(is_rate).to_be_checked()
    expect(home.get_by_label("Cost", exact=True).locator(":checked")).to_have_text("Length")
    home.get_by_label("Find the cheapest order").check()
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("2,058")
    assert not any(bodies)  # the file was not sent again
    expect(home.locator("#range")).to_have_text("Any order leaves from 2,058 to 3,025.5.")
    expect(home.locator("#reading")).to_contain_text(re.compile("failure rate.*Length.*cheapest order"))

    expect(home.locator("th[data-column=Id]")).to_have_text("UID")
    expect(home.locator("th[data-column=Reliability]")).to_have_text("Failure rate")
    find_wire(home, "a1")
    expect(column(home, "Id")).to_have_text(["A1", "A10"])
    expect(home.locator("#why")).to_have_text(
        "Any order keeps wire A1. If it were lost, wire A3 would take its place, at failure rate 0.5, "
        "and the cost would be 3,077.5."
    )
    expect(home.locator("#labels .rival")).to_contain_text("A3")
    find_wire(home, "agri")
    expect(column(home, "Id")).to_have_text(["A10"])
    find_wire(home, "nowhere")
    expect(home.locator("#wires")).to_contain_text("No wire matches.")
    home.get_by_label("Find a wire").clear()
    for only, ids in ("Burned", ["A3"]), ("Order decides", ["A3", "A2"]), ("Survivors", ["A1", "A10", "A2"]):
        home.get_by_label("Show", exact=True).select_option(label=only)
        expect(column(home, "Id")).to_have_text(ids)
    explained = download(home, "Download explanation").decode("utf-8-sig").splitlines()
    assert explained[1] == "A1,Abel,Adams,north,175,0.2,3,1,2,yes,always,3,A3,3077.5,0"
    home.get_by_role("link", name="Solve another").click()
    expect(home.locator("#history li").first).to_contain_text(re.compile("Length.*failure rate.*cheapest"))


def test_choices_are_corrected_in_place(home, failures):
    failures.add(400)
    pick(home, "unclear.csv", UNCLEAR_CSV + "9,B,C,1,,5\n")
    choose_columns(home, "p1", "p2", "x", "y")
    expect(refusal(home)).to_contain_text("unclear.csv, line 4")
    expect(refusal(home)).not_to_contain_text("--")
    home.get_by_label("Reliability", exact=True).select_option(label="gauge")
    expect(refusal(home)).to_have_count(0)  # its button would have solved the earlier choice
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("17")
    press(home, "Change")
    choose_columns(home, "p1", "p2", "x", "y")
    press(home, "Leave out the bad rows")
    expect(home.locator("#cost")).to_have_text("30.5")
    expect(home.locator("#notes")).to_contain_text("left out 1 bad row")
    home.get_by_role("link", name="Solve another").click()
    expect(home.locator("#history li").first).to_contain_text("bad rows left out")

    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["A cover sheet"])
    for sheet in book.create_sheet("Nord"), book.create_sheet("Süd, 2"):
        for row in UNCLEAR:
            sheet.append(row)
    book["Süd, 2"]["F3"] = 64
    book.save(saved)
    pick(home, "book.xlsx", saved.getvalue())
    expect(home.get_by_label("Sheet", exact=True)).to_have_value("Nord")
    home.get_by_label("Sheet", exact=True).select_option("Sheet")
    expect(home.locator("#chooser")).to_contain_text("No row here could be a wire.")
    home.get_by_label("Sheet", exact=True).select_option("Süd, 2")
    expect(home.locator(".first-rows")).to_contain_text("64")
    press(home, "Solve this sheet")
    choose_columns(home, "p1", "p2", "x", "y")
    expect(home.locator("#cost")).to_have_text("64")


def test_large_input_goes_through_s3_once_or_not_at_all(home, failures, tmp_path):
    failures.add(400)
    posts = []
    home.on("request", lambda request: request.method == "POST" and posts.append(request.url))
    path = tmp_path / "huge.txt"
    with path.open("wb") as file:
        file.truncate(128 * 2**20 + 1)
    home.set_input_files("#file", path)
    expect(refusal(home)).to_contain_text("huge.txt is larger than 128 MiB")
    assert posts == []

    path = tmp_path / "large.csv"
    path.write_text(UNCLEAR_CSV + f"9,A,B,{'wide' * 250},1,1\n" * 4100)
    home.set_input_files("#file", path)
    choose_columns(home, "p1", "p2", "x", "y")
    expect(home.locator("#cost")).to_have_text("30.5")
    expect(home.locator("#name")).to_have_text("large.csv")
    assert sum(url.endswith("/api/uploads") for url in posts) == 1

    home.get_by_role("link", name="Solve another").click()
    with home.expect_request("**/api/uploads"):
        paste(home, "#text", "a,b,r,p\n" + f"{'A' * 4000},B,1,58\n" * 1010)
    expect(home.locator("#cost")).to_have_text("58")

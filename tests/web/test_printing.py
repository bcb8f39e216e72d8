"""The printed report."""

import re

import pytest
from playwright.sync_api import expect

import electrician
from tests.helpers.actions import find_wire, press, text_of_pdf
from tests.helpers.shown import show, store, wait_until_loaded
from tests.web.test_losses import GRID, ROWS

# The browser's own Print, but it returns what the report holds, which is much quicker than making a PDF.
PRINT = """() => {
    dispatchEvent(new Event("beforeprint"));
    const texts = (selector) => [...document.querySelectorAll(selector)].map((one) => one.textContent);
    window.printed = {
        heading: texts("#report > h2").join(),
        names: texts("#report td:nth-child(2)"),
        leftOut: texts(".left-out").join(" "),
    };
    dispatchEvent(new Event("afterprint"));
    return window.printed;
}"""


def printed_by_button(page):
    page.evaluate(f"() => {{ window.printed = null; window.print = {PRINT} }}")
    press(page, "Print")
    return page.wait_for_function("() => window.printed").json_value()


@pytest.fixture
def grid_address(server):
    return store(server, GRID, "grid.csv")


def test_printing_gives_a_whole_report_whatever_is_selected(page, grid_address):
    show(page, grid_address, wire=152)
    expect(page.locator("#labels .selected")).to_be_visible()
    transform = page.locator("#world").get_attribute("transform")
    text = text_of_pdf(page.pdf(format="A4"))
    for part in "grid.csv", "Read as a table", "Cost left standing 358", "and 130 more", "Network":
        assert part in text
    assert len(re.findall("survives|burns at", text)) == len(ROWS)
    assert re.search(r"L8 \S+ survives 108 109 8 2 spare 357\.5", text)
    assert re.search(r"stem \S+ survives 130 901 997 30 328 2", text)
    assert re.search(r"spare \S+ burns at \d+ 109 108 8 1\.5 L8 \d+ L", text)  # it has no loss
    order = re.sub(r"\d+ of \d+", "", text.rpartition("by “UID”")[2]).split()  # less page numbers
    assert sorted(order) == sorted(row[0] for row in ROWS)
    assert not re.search("History|Download|Copy|Play|Check|Change|Solve another|left out", text)
    expect(page.locator("#world")).to_have_attribute("transform", transform)

    page.emulate_media(media="print")
    expect(page.locator("#report")).to_be_visible()
    frame, drawn = (page.locator(part).bounding_box() for part in ("#drawing", "#curves"))
    assert frame["height"] / 2 < drawn["height"] < frame["height"]
    expect(page.locator("button:visible, input:visible, select:visible, textarea:visible")).to_have_count(0)


def test_on_paper_every_note_shows_losses_are_rounded_and_no_long_text_widens_the_table(page, server):
    name = "Donaudampfschifffahrt" * 2
    rows = [
        f"{name},A{name},B{name},2,1",
        f"x{name},A{name},B{name},1,1234.56789",
        "c,Köln,köln,2,0",
        f"d,Köln,köln,1,{'7' * 60}",
        "bad,Ulm,Ulm,1,1",
    ]
    content = "\n".join(["id,from,to,r,p", *rows]).encode("cp1252")
    show(page, store(server, content, skip_bad_rows="true"))
    expect(page.locator("#notes li:visible")).to_have_count(1)
    page.set_viewport_size({"width": 680, "height": 960})  # A4, within its margins
    page.emulate_media(media="print")
    expect(page.locator("#notes li:visible")).to_have_count(3)
    losses = page.locator("#report td[data-column=CostIfLost]").all_inner_texts()
    assert sorted(losses) == ["", "", "1,234.57", "7" * 39 + "…"]
    assert page.locator("#report table").bounding_box()["width"] <= 680


def test_the_button_prints_all_of_a_long_list_and_the_browser_says_how_much_it_has(page, server):
    wires = [[place, place + 1, place % 7, 1] for place in range(2001)] + [[0, 1, -1, 1]]
    content = "\n".join(" ".join(map(str, wire)) for wire in wires)
    show(page, store(server, content), filter="survivors")
    survivors = list(map(str, electrician.solve(wires).survivors.tolist()))
    printed = page.evaluate(PRINT)
    assert printed["names"] == survivors[:500]
    assert printed["leftOut"].startswith("These are the first 500 of 2,001 wires.")
    assert printed_by_button(page) == {
        "heading": "2,001 of 2,002 wires · Survivors",
        "names": survivors,
        "leftOut": "",
    }

    find_wire(page, "#1")
    expect(page.locator("#matches")).to_have_text("1 of 2,002")
    expect(page.locator("#part")).to_be_visible()
    page.emulate_media(media="print")
    expect(page.locator("#network")).to_be_hidden()  # it is only a part


def test_a_report_waits_for_its_rows_or_says_that_they_are_missing(page, grid_address, failures):
    failures.add("ERR_FAILED")
    held = []
    page.route("**/drawing", lambda route: held.append(route))
    page.goto(grid_address)
    expect(page.locator("#range")).to_contain_text("Any order")
    assert "since it had not loaded" in page.evaluate(PRINT)["leftOut"]
    while not held:
        page.wait_for_timeout(10)
    held[0].continue_()
    wait_until_loaded(page)
    assert len(page.evaluate(PRINT)["names"]) == len(ROWS)

    page.route("**/wires?*", lambda route: route.abort(), times=1)
    page.goto(f"{grid_address}?filter=no-backup&sort=-cost_if_lost")
    expect(page.locator("#print")).to_be_disabled()
    expect(page.locator("regular-table")).to_be_hidden()  # it has the rows of the list before
    press(page, "Try again")
    assert printed_by_button(page) == {
        "heading": "3 of 154 wires · No backup · sorted by “Cost if lost”, descending",
        "names": ["leaf", "tip", "stem"],
        "leftOut": "",
    }

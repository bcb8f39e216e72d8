"""What each loss costs, in the file's own names, on the screen and on paper."""

import math
import re

import pytest
from playwright.sync_api import expect

import electrician
from tests.helpers.actions import (
    check,
    column,
    copied_order,
    curve,
    find_wire,
    middle_of,
    network,
    pick,
    press,
    text_of_pdf,
)

RING = 150
# A ring whose first wire burns, a second wire beside L8, and spurs of one place and of two.
ROWS = [
    *((f"L{n}", 100 + n, 100 + n % RING + 1, n, 2) for n in range(1, RING + 1)),
    ("spare", 109, 108, 8, 1.5),
    ("leaf", 120, 900, 999, 10),
    ("tip", 901, 902, 998, 20),
    ("stem", 130, 901, 997, 30),
]
GRID = "\n".join(["UID,from,to,reliability,cost", *(",".join(map(str, row)) for row in ROWS)])

NOTE_WHAT_IS_PRINTED = """() => {
    window.print = () => {
        dispatchEvent(new Event("beforeprint"));
        const cells = document.querySelectorAll("#report td[data-column=Id]");
        window.printedIds = [...cells].map((cell) => cell.textContent);
        dispatchEvent(new Event("afterprint"));
    };
}"""


@pytest.fixture
def grid(home):
    pick(home, "grid.csv", GRID)
    expect(home.locator("#cost")).to_have_text("358")
    expect(home.locator("#curves path")).to_have_count(len(ROWS))
    return home


def wait_until_loaded(page):
    expect(page.locator(".working")).to_have_count(0)


def printed(page):
    return text_of_pdf(page.pdf(format="A4"))


def test_a_selected_wire_says_what_its_loss_costs_and_the_drawing_moves_to_it(grid):
    def length_of_l8():
        box = curve(grid, 8).bounding_box()
        return math.hypot(box["width"], box["height"])

    before = length_of_l8()
    find_wire(grid, "109 108")
    expect(column(grid, "Id")).to_have_text(["spare", "L8"])
    expect(grid.locator("#selection")).to_contain_text("Wire spare joins 109 and 108")
    press(grid, "wire L8")
    expect(grid.locator("#why")).to_contain_text(
        "that wire would take its place, and the cost would be 357.5."
    )
    expect(grid.locator("#labels .rival")).to_have_text("rival spare")
    assert length_of_l8() > 3 * before

    find_wire(grid, "L75")  # across the ring from its rival
    expect(grid.locator("#labels .rival")).to_have_text("rival L1")
    box = grid.locator("#drawing").bounding_box()
    for wire in 75, 1:
        x, y = middle_of(grid, wire)
        assert 0 < x - box["x"] < box["width"]
        assert 0 < y - box["y"] < box["height"]


def test_the_wires_with_no_backup_are_listed_sorted_kept_in_the_address_and_printed(grid):
    grid.get_by_role("link", name="3 wires with no backup").click()
    expect(column(grid, "Id")).to_have_text(["stem", "leaf", "tip"])
    expect(column(grid, "CutOff")).to_have_text(["2", "1", "1"])
    expect(column(grid, "Wire")).to_have_count(0)
    press(grid, "Cost if lost")
    expect(column(grid, "CostIfLost")).to_have_text(["328", "338", "348"])
    grid.keyboard.press("Enter")  # the heading has kept the focus
    expect(column(grid, "Id")).to_have_text(["leaf", "tip", "stem"])
    expect(grid.locator("th[aria-sort=descending]")).to_have_text("Cost if lost")
    grid.get_by_label("Find a wire").fill("901")
    expect(grid).to_have_url(re.compile(r"\?filter=no-backup&sort=-cost_if_lost&search=901$"))
    grid.reload()
    expect(column(grid, "Id")).to_have_text(["tip", "stem"])
    column(grid, "Id").last.click()
    expect(grid.locator("#why")).to_contain_text("2 places would be cut off, and the cost would be 328.")

    grid.evaluate(NOTE_WHAT_IS_PRINTED)
    grid.get_by_label("Find a wire").clear()
    press(grid, "Print")  # which has to wait for the rows
    grid.wait_for_function("() => window.printedIds")
    assert grid.evaluate("printedIds") == ["leaf", "tip", "stem"]
    text = printed(grid)
    assert "3 of 154 wires · No backup · sorted by “Cost if lost”, descending" in text
    assert len(re.findall("survives|burns at", text)) == 3


def test_an_order_is_shown_copied_and_checked_in_the_files_own_ids(grid):
    expect(grid.locator("#order")).to_contain_text("spare L1 leaf tip stem L150 ")
    order = copied_order(grid)
    assert order.startswith(grid.locator("#order").inner_text())
    check(grid, order)
    expect(grid.locator("#verdict .good")).to_be_visible()
    check(grid, "\n".join(row[0] for row in ROWS))
    expect(grid.locator("#verdict")).to_contain_text("Not right")
    grid.locator("#verdict").get_by_role("button", name="wire spare").first.click()
    expect(grid.locator("#why")).to_contain_text("wire spare is as reliable as wire L8")
    expect(grid.locator("#why")).to_contain_text("the cost would be 358.")


def test_printing_gives_a_whole_report_whatever_is_selected(grid):
    find_wire(grid, "leaf")
    expect(grid.locator("#why")).to_contain_text("wire leaf")
    grid.get_by_label("Find a wire").clear()
    expect(grid.locator("#matches")).to_be_empty()
    wait_until_loaded(grid)
    expect(grid.locator("#labels .selected")).to_be_visible()
    transform = grid.locator("#world").get_attribute("transform")
    text = printed(grid)
    for part in "grid.csv", "Read as a table", "Cost left standing 358", "and 130 more", "Network":
        assert part in text
    assert len(re.findall("survives|burns at", text)) == len(ROWS)
    assert re.search(r"L8 \S+ survives 108 109 8 2 spare 357\.5", text)
    assert re.search(r"stem \S+ survives 130 901 997 30 328 2", text)
    assert re.search(r"spare \S+ burns at \d+ 109 108 8 1\.5 L8 \d+ L", text)  # it has no loss
    order = re.sub(r"\d+ of \d+", "", text.rpartition("by “UID”")[2]).split()  # less page numbers
    assert sorted(order) == sorted(row[0] for row in ROWS)
    assert not re.search("History|Download|Copy|Play|Check|Change|Solve another|left out", text)
    expect(grid.locator("#world")).to_have_attribute("transform", transform)

    grid.emulate_media(media="print")
    expect(grid.locator("#report")).to_be_visible()
    frame, drawn = (grid.locator(part).bounding_box() for part in ("#drawing", "#curves"))
    assert frame["height"] / 2 < drawn["height"] < frame["height"]
    expect(grid.locator("button:visible, input:visible, select:visible, textarea:visible")).to_have_count(0)


def test_on_paper_losses_are_rounded_and_a_long_name_does_not_widen_the_table(home):
    name = "Donaudampfschifffahrt" * 2
    ends = f"A{name},B{name}"
    pick(home, "long.csv", f"id,from,to,r,p\n{name},{ends},2,1\nx{name},{ends},1,1234.56789\n")
    expect(home.locator("#curves path")).to_have_count(2)
    home.set_viewport_size({"width": 680, "height": 960})  # A4, within its margins
    home.emulate_media(media="print")
    expect(home.locator("#report td[data-column=CostIfLost]")).to_have_text(["", "1,234.57"])
    assert home.locator("#report table").bounding_box()["width"] <= 680


def test_on_paper_a_loss_of_very_many_digits_is_cut_short(home):
    pick(home, "vast.csv", f"from,to,r,p\nA,B,2,1\nA,B,1,{'7' * 60}\n")
    expect(home.locator("#curves path")).to_have_count(2)
    home.emulate_media(media="print")
    expect(home.locator("#report td[data-column=CostIfLost]")).to_have_text(["", "7" * 39 + "…"])


def test_the_report_on_a_large_network_says_what_it_leaves_out(home):
    pick(home, "large.txt", network(2001))
    expect(column(home, "Wire").first).to_be_visible()
    wait_until_loaded(home)
    text = printed(home)
    assert "These are the first 500 of 2,001 wires" in text
    assert "Network" not in text

    home.get_by_label("Show", exact=True).select_option(label="Survivors")
    expect(home.locator("#matches")).to_contain_text("of 2,001")
    wait_until_loaded(home)
    home.emulate_media(media="print")
    survivors = electrician.solve(electrician.read(network(2001))).survivors.tolist()
    assert len(survivors) > 500  # which is more than one request brings
    expect(home.locator("#report td[data-column=Wire]")).to_have_text(list(map(str, survivors)))


def test_a_report_that_is_printed_too_early_says_so_and_is_whole_the_next_time(home):
    held = []
    home.route("**/drawing", lambda route: held.append(route))
    home.set_viewport_size({"width": 390, "height": 300})  # the details are out of view, so they wait
    pick(home, "grid.csv", GRID)
    expect(home.locator("#range")).to_contain_text("Any order")
    assert "since it had not loaded" in printed(home)
    while not held:
        home.wait_for_timeout(10)
    held[0].continue_()
    expect(home.locator("#curves path")).to_have_count(len(ROWS))
    wait_until_loaded(home)
    assert len(re.findall("survives|burns at", printed(home))) == len(ROWS)

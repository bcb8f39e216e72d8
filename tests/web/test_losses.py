"""What each loss costs, in the file's own names, on the screen."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests.helpers.actions import (
    check,
    column,
    copied_order,
    curve,
    find_wire,
    middle_of,
    press,
)
from tests.helpers.shown import show, store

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


@pytest.fixture
def grid(page, server):
    return show(page, store(server, GRID, "grid.csv"))


def test_a_selected_wire_says_what_its_loss_costs_and_the_drawing_moves_to_it(grid):
    def length_of_l8():
        box = curve(grid, 8).bounding_box()
        return math.hypot(box["width"], box["height"])

    expect(grid.locator("#cost")).to_have_text("358")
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


def test_the_wires_with_no_backup_are_listed_sorted_and_kept_in_the_address(grid):
    grid.get_by_role("link", name="3 wires with no backup").click()
    expect(column(grid, "Id")).to_have_text(["stem", "leaf", "tip"])
    expect(column(grid, "CutOff")).to_have_text(["2", "1", "1"])
    expect(column(grid, "Wire")).to_have_count(0)
    press(grid, "Cost if lost")
    expect(column(grid, "CostIfLost")).to_have_text(["328", "338", "348"])
    grid.keyboard.press("Space")  # the heading has kept the focus
    expect(column(grid, "Id")).to_have_text(["leaf", "tip", "stem"])
    expect(grid.locator("th[aria-sort=descending]")).to_have_text("Cost if lost")
    expect(grid.locator("#position")).to_have_count(0)  # Space has not started the replay
    grid.get_by_label("Find a wire").fill("901")
    expect(grid).to_have_url(re.compile(r"\?filter=no-backup&sort=-cost_if_lost&search=901$"))
    grid.reload()
    expect(column(grid, "Id")).to_have_text(["tip", "stem"])
    column(grid, "Id").last.click()
    expect(grid.locator("#why")).to_contain_text("2 places would be cut off, and the cost would be 328.")

    grid.get_by_label("Show", exact=True).select_option(label="Burned")
    expect(grid.locator("#table-stage")).to_contain_text("The filter “Burned” hides 2 matching wires.")
    press(grid, "Remove the filter")
    expect(column(grid, "Id")).to_have_text(["tip", "stem"])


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

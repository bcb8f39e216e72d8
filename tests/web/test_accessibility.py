"""Accessibility and fit, in light and dark, on a desktop and on a phone."""

import math

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.helpers.actions import check, column, expect_states, middle_of, pick, press
from tests.helpers.calls import SAMPLE
from tests.helpers.shown import show, store

# axe takes most of a second, so it runs all its rules once, and then only those that the change can break.
RUN_AXE = "only => axe.run({resultTypes: ['violations'], ...(only && {runOnly: only})})"
COLOUR_AND_LAYOUT_RULES = [
    "color-contrast",
    "scrollable-region-focusable",
    "button-name",
    "link-name",
    "label",
]
LOOKS = [("dark", 360, COLOUR_AND_LAYOUT_RULES), ("light", 1440, None)]
OVERFLOW = """async () => {
    for (let n = 0; n < 2; n++) await new Promise(requestAnimationFrame);
    return document.documentElement.scrollWidth - innerWidth;
}"""
IS_WHOLE = "cells => cells.every((cell) => cell.scrollWidth <= cell.clientWidth)"


def faults(page):
    """What axe finds in each of LOOKS, and content that is wider than the screen."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    found = []
    for scheme, width, rules in LOOKS:
        page.emulate_media(color_scheme=scheme)
        page.set_viewport_size({"width": width, "height": 900})
        if page.evaluate(OVERFLOW) > 0:
            found.append((width, "overflow"))
        for violation in page.evaluate(RUN_AXE, rules)["violations"]:
            found.append((scheme, width, violation["id"], [node["target"] for node in violation["nodes"]]))
    return found


def test_every_screen_is_accessible_and_fits(home, failures):
    failures.update([400, 401])
    pick(home, "unclear_" * 12 + ".csv", f"id,p1,p2,{'long' * 30},x,y\n1,A,B,2,3,4\n")
    expect(home.get_by_label("Reliability", exact=True)).to_be_visible()
    assert faults(home) == []

    press(home, "Cancel")
    press(home, "Try the example")
    check(home, "1 2 3 4")
    press(home, "Replay this order")
    expect_states(home, "burning", "cycle", "cycle", "waiting")
    assert faults(home) == []

    home.get_by_role("link", name="Edit the wires").click()
    expect_states(home, "standing", "burned", "standing", "standing")
    check(home, "1 2 3 4")
    expect(home.locator("#small-test")).to_be_visible()
    assert faults(home) == []

    home.fill("#draft", f"id,p1,p2,{'long' * 30},rating,length\n1,A,B,2,3,4\n2,B,C,2,3,4\n")
    home.locator("#draft-state").get_by_role("button", name="Read the columns").click()
    expect(home.get_by_label("Columns p1")).to_be_checked()
    expect(home.locator("#curves path")).to_have_count(2)
    assert faults(home) == []

    home.route("**/api/**", lambda route: route.fulfill(status=401))
    press(home, "Save")
    expect(home.locator("#key")).to_be_focused()
    assert faults(home) == []


def show_long_names(page, server):
    """Open a file with long ids and names, and expect its ids and values to be wholly in view."""
    names = ["Umspannwerk Landesbergen", "Kraftwerk Robert Frank, Block 4"]
    rows = [
        f"Leitung-Nord-{n}-Hauptstrang;{names[0]} {n};{names[1]};0.0125;{123456 + n}.5" for n in range(30)
    ]
    show(page, store(server, "\n".join(["id;from;to;reliability;cost", *rows])))
    page.locator("#wires").evaluate("panel => panel.scrollIntoView(false)")
    for kind, text in ("Id", "Leitung- Nord-29…"), ("Reliability", "0.0125"), ("Cost", "123485.5"):
        expect(column(page, kind).first).to_have_text(text)
        expect(column(page, kind).first).to_be_in_viewport(ratio=0.99)
        assert column(page, kind).evaluate_all(IS_WHOLE)
    expect(page.locator("regular-table")).to_have_css("overflow-x", "hidden")


@pytest.mark.parametrize("device", ["phone"])
def test_on_a_phone_long_ids_are_not_broken_or_cut_and_the_card_leaves_the_tapped_row(page, server):
    show_long_names(page, server)
    expect(column(page, "Id").first).to_have_attribute("title", "Leitung-Nord-29-Hauptstrang")
    words = page.locator("#order span")
    assert set(words.evaluate_all("words => words.map((word) => word.getClientRects().length)")) == {1}

    column(page, "Cost").nth(8).tap()
    expect(page.locator("#why")).to_contain_text("wire Leitung-Nord-21-Hauptstrang")
    expect(page.locator("#why")).to_be_in_viewport(ratio=0.99)
    row, card = (page.locator(part).bounding_box() for part in ("tr[aria-current]", "#selection .card"))
    assert 0 <= row["y"] <= card["y"] - row["height"]


def test_on_a_laptop_long_names_and_repeated_ids_can_be_told_apart(page, server):
    page.set_viewport_size({"width": 1366, "height": 768})
    ends = "Umspannwerk Landesbergen 1,Umspannwerk Landesbergen 2"
    content = f"Road,from,to,reliability,cost\nB6,{ends},2,5\nB6,{ends},1,5\n"
    show(page, store(server, content, id_column="Road"))
    expect(column(page, "Places").first).to_have_text(ends.replace(",", "\n"))
    expect(column(page, "Wire")).to_have_text(["2", "1"])
    assert page.locator("regular-table td").evaluate_all(IS_WHOLE)
    for number in 1, 2:
        expect(page.locator("#labels")).to_contain_text(f"Umspannwerk…esbergen {number}")
        expect(page.locator("#labels")).to_contain_text(f"B6 #{number}")

    show_long_names(page, server)
    column(page, "Cost").nth(3).click()
    expect(page.locator("#why")).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize("device", ["phone"])
def test_one_finger_scrolls_the_page_two_zoom_the_drawing_and_a_tap_selects(page, server):
    screen = page.context.new_cdp_session(page)

    def touch(*moments):
        """Each moment holds the points at which the fingers are."""
        for number, points in enumerate(moments):
            fingers = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(points)]
            kind = "touchMove" if number else "touchStart"
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    show(page, store(server, SAMPLE))
    page.touchscreen.tap(*middle_of(page, 2))
    expect(page.locator("#why")).to_contain_text("The order decides: wire 2")
    expect(page.locator("#why")).to_be_in_viewport(ratio=0.99)
    x, y = middle_of(page, 2)
    assert y < page.locator("#selection").bounding_box()["y"]

    span = math.dist(middle_of(page, 1), middle_of(page, 2))
    touch(*[[(x - apart, y), (x + apart, y)] for apart in range(20, 50, 5)])
    assert math.dist(middle_of(page, 1), middle_of(page, 2)) > 1.5 * span

    # The swipe comes last, since the page glides on after it.
    scrolled, transform = page.evaluate("scrollY"), page.locator("#world").get_attribute("transform")
    touch(*[[(x, y - moved)] for moved in range(0, 100, 20)])
    page.wait_for_function(f"() => scrollY > {scrolled} + 40")
    assert page.locator("#world").get_attribute("transform") == transform

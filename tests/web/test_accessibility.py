"""Accessibility and fit, in light and dark, on a desktop and on a phone."""

import math

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.helpers.actions import check, column, expect_states, middle_of, pick, press

# axe takes most of a second, so it is loaded once, and in the dark it looks at the colours alone.
RUN_AXE = "only => axe.run({resultTypes: ['violations'], ...(only && {runOnly: [only]})})"


def faults(page):
    """What axe finds in light and in dark, and content that is wider than the screen."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    found = []
    for scheme, only in ("dark", "color-contrast"), ("light", None):
        page.emulate_media(color_scheme=scheme)
        for violation in page.evaluate(RUN_AXE, only)["violations"]:
            found.append((scheme, violation["id"], [node["target"] for node in violation["nodes"]]))
    overflow = page.evaluate("document.documentElement.scrollWidth") - page.viewport_size["width"]
    return [*found, ("overflow", overflow)] if overflow > 0 else found


@pytest.mark.parametrize("device", ["desktop", "phone"])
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


@pytest.mark.parametrize("device", ["laptop", "phone"])
def test_long_names_leave_the_values_in_view_and_a_tapped_rows_explanation_too(home):
    names = ["Umspannwerk Landesbergen", "Kraftwerk Robert Frank, Block 4"]
    rows = [f"Leitung {n} Nord;{names[0]} {n};{names[1]};0.0125;{123456 + n}.5" for n in range(30)]
    pick(home, "long.csv", "\n".join(["id;from;to;reliability;cost", *rows]))
    home.locator("#details").scroll_into_view_if_needed()
    home.locator("regular-table").scroll_into_view_if_needed()
    for kind, text in ("Reliability", "0.0125"), ("Cost", "123485.5"):
        cell = column(home, kind).first
        expect(cell).to_have_text(text)
        expect(cell).to_be_in_viewport(ratio=0.99)
        assert cell.evaluate("cell => cell.scrollWidth <= cell.clientWidth")
    expect(home.locator("regular-table")).to_have_css("overflow-x", "hidden")

    column(home, "Cost").nth(3).click()
    expect(home.locator("#why")).to_contain_text("wire Leitung 26 Nord")
    expect(home.locator("#why")).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize("device", ["phone"])
def test_the_order_does_not_wrap_inside_an_id(home):
    rows = [f"Line-{n}-north,{n},{n + 1},1,1" for n in range(1, 9)]
    pick(home, "ids.csv", "\n".join(["id,from,to,r,p", *rows]))
    words = home.locator("#order span")
    expect(words).to_have_count(8)
    assert words.evaluate_all("words => words.map((word) => word.getClientRects().length)") == [1] * 8


@pytest.mark.parametrize("device", ["laptop"])
def test_long_names_can_be_told_apart_in_the_table_and_the_drawing(home):
    ends = "Umspannwerk Landesbergen 1,Umspannwerk Landesbergen 2"
    pick(home, "long.csv", f"from,to,reliability,cost\n{ends},1,5\n")
    places = column(home, "Places")
    expect(places).to_have_text(ends.replace(",", "\n"))
    assert places.evaluate("cell => cell.scrollWidth <= cell.clientWidth")
    for number in 1, 2:
        expect(home.locator("#labels")).to_contain_text(f"Umspannwerk…esbergen {number}")


@pytest.mark.parametrize("device", ["phone"])
def test_one_finger_scrolls_the_page_two_zoom_the_drawing_and_a_tap_selects(home):
    screen = home.context.new_cdp_session(home)

    def touch(*moments):
        """Each moment holds the points at which the fingers are."""
        for number, points in enumerate(moments):
            fingers = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(points)]
            kind = "touchMove" if number else "touchStart"
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    press(home, "Try the example")
    home.locator("#details").scroll_into_view_if_needed()
    x, y = middle_of(home, 2)
    home.touchscreen.tap(x, y)
    expect(home.locator("#why")).to_contain_text("The order decides: wire 2")

    expect(home.locator("#why")).to_be_in_viewport(ratio=0.99)

    span = math.dist(middle_of(home, 1), middle_of(home, 2))
    touch(*[[(x - apart, y), (x + apart, y)] for apart in range(20, 50, 5)])
    assert math.dist(middle_of(home, 1), middle_of(home, 2)) > 1.5 * span

    # The swipe comes last, since the page glides on after it.
    scrolled, transform = home.evaluate("scrollY"), home.locator("#world").get_attribute("transform")
    touch(*[[(x, y - moved)] for moved in range(0, 100, 20)])
    home.wait_for_function(f"() => scrollY > {scrolled} + 40")
    assert home.locator("#world").get_attribute("transform") == transform

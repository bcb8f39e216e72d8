"""The table, the drawing, the replay and the checker, on small networks."""

import itertools
import math
import re

import pytest
from playwright.sync_api import expect

from tests.helpers.actions import (
    check,
    column,
    curve,
    drop,
    expect_states,
    find_wire,
    middle_of,
    press,
    selected_cells,
)
from tests.helpers.calls import SAMPLE
from tests.helpers.shown import show, store, wait_until_loaded

HOLD_LONG_TIMERS = """() => {
    const [set, clear] = [setTimeout, clearTimeout];
    window.held = new Set();
    window.setTimeout = (run, ms) => {
        if (!(ms >= 1000)) return set(run, ms);
        const timer = set(run, 1e9);
        held.add(timer);
        return timer;
    };
    window.clearTimeout = (timer) => (held.delete(timer), clear(timer));
}"""
WAIT_FIVE_FRAMES = "async () => { for (let n = 0; n < 5; n++) await new Promise(requestAnimationFrame) }"


@pytest.fixture
def sample(page, server):
    return show(page, store(server, SAMPLE, "sample.txt"))


def test_the_table_and_the_drawing_share_one_selection_which_says_why(sample):
    expect(column(sample, "Wire")).to_have_text(["2", "3", "1", "4"])
    first_row = sample.locator("regular-table tbody tr").first
    expect(first_row.locator("td")).to_have_text(["1", "2", "✕ burns at 3", "20", "11", "5", "2", ""])
    expect(column(sample, "CostIfLost")).to_have_text(["", "6", "4", "4"])
    expect(sample.locator("#selection")).to_be_empty()
    expect_states(sample, "standing", "burned", "standing", "standing")
    expect(sample.locator("#labels .place")).to_have_count(5)
    expect(curve(sample, 1)).to_have_css("stroke-dasharray", "none")
    expect(curve(sample, 2)).not_to_have_css("stroke-dasharray", "none")

    column(sample, "Wire").nth(1).click()
    expect(sample.locator("#labels .selected")).to_contain_text("#3")
    sample.keyboard.press("ArrowDown")
    expect(sample.locator("#labels .selected")).to_contain_text("#1")
    sample.mouse.click(*middle_of(sample, 2))
    expect(selected_cells(sample).nth(1)).to_have_text("2")
    expect(sample.locator("#selection")).to_contain_text("soldered at step 1 and burns at step 3")
    expect(sample.locator("#why")).to_contain_text("The order decides: wire 2 is as reliable as wire 1, at 5")
    expect(sample.locator("#labels .rival")).to_contain_text("#1")
    press(sample, "step 3")
    expect(curve(sample, 2)).to_have_class("burning")
    expect(curve(sample, 2)).to_have_css("animation-name", "burn")
    sample.emulate_media(reduced_motion="reduce")
    expect(curve(sample, 2)).to_have_css("animation-name", "none")
    press(sample, "wire 1")
    expect(selected_cells(sample).nth(1)).to_have_text("1")
    press(sample, "Clear the selection")
    expect(sample.locator("#selection")).to_be_empty()

    for width in 980, 1366:  # below the drawing, and then beside it, where it is narrower
        sample.set_viewport_size({"width": width, "height": 900})
        sample.evaluate(WAIT_FIVE_FRAMES)
        expect(column(sample, "CostIfLost")).to_have_text(["", "6", "4", "4"])


def test_enter_selects_from_the_new_search_and_a_late_reply_does_not_undo_a_click(sample):
    held = []
    sample.route("**/wires?start=*", lambda route: held.append(route))
    find_wire(sample, "#4")
    expect(sample.locator("#selection")).to_contain_text("Wire 4 joins")
    expect(column(sample, "Wire")).to_have_count(4)
    held[0].continue_()
    expect(column(sample, "Wire")).to_have_text(["4"])

    sample.route("**/short-circuit", lambda route: held.append(route))
    press(sample, "Next short circuit")
    sample.mouse.click(*middle_of(sample, 1))
    held[-1].continue_()
    wait_until_loaded(sample)
    expect(sample.locator("#selection")).to_contain_text("Wire 1 joins")
    expect(sample.locator("#position")).to_have_count(0)


def test_the_drawing_zooms_pans_and_fits(sample):
    def span():
        return math.dist(middle_of(sample, 1), middle_of(sample, 2))

    (x, y), fitted = middle_of(sample, 1), span()
    sample.mouse.move(x, y)
    sample.mouse.down()
    sample.mouse.move(x + 40, y + 30)
    sample.mouse.up()
    assert middle_of(sample, 1) == pytest.approx([x + 40, y + 30], abs=1)
    press(sample, "Zoom in")
    assert span() > 1.5 * fitted
    sample.locator("#drawing").press("0")
    assert middle_of(sample, 1) == pytest.approx([x, y], abs=1)
    buttons = sample.locator(".zoom").bounding_box()
    assert buttons["y"] + buttons["height"] <= sample.locator("#drawing").bounding_box()["y"]


def test_parallel_wires_are_picked_singly_and_names_stay_text(page, server):
    name = "<img src=x>"
    rows = [f"<b>1</b>,{name},<b>B</b>,5,1", f"<b>2</b>,<b>B</b>,{name},5,2", f"<b>3</b>,{name},<b>B</b>,5,3"]
    show(page, store(server, "\n".join(["id,from,to,r,p", *rows]), f"{name}.csv"))
    middles = [middle_of(page, wire) for wire in (1, 2, 3)]
    assert min(itertools.starmap(math.dist, itertools.combinations(middles, 2))) > 20
    for wire, middle in enumerate(middles, 1):
        page.mouse.click(*middle)
        expect(page.locator("#selection")).to_contain_text(f"Wire <b>{wire}</b> joins")

    expect(page.locator("#name")).to_have_text(f"{name}.csv")
    expect(page.locator("#why")).to_contain_text("<b>3</b>")
    assert name in page.locator("#drawing .canvas").get_attribute("title")
    expect(page.locator("#selection")).to_contain_text(name)
    expect(page.locator("#order")).to_contain_text("<b>1</b>")
    expect(page.locator("main img, main b")).to_have_count(0)
    press(page, "Next step")
    press(page, "Change")
    for place in "#labels", "regular-table", "#sentence", ".first-rows":
        expect(page.locator(place)).to_contain_text(name)
    expect(page.locator("main img, main b")).to_have_count(0)
    page.get_by_role("link", name="Solve another").click()
    expect(page.locator("#history")).to_contain_text(name)
    expect(page.locator("main img, main b")).to_have_count(0)


def test_the_replay_is_stepped_scrubbed_and_played(sample):
    sample.keyboard.press("ArrowRight")
    expect(sample.locator("#position")).to_have_text("Step 1 of 4")
    expect_states(sample, "waiting", "standing", "waiting", "waiting")
    expect(sample.locator("#standing")).to_have_text("cost standing 2")
    for _ in range(2):
        sample.keyboard.press("ArrowRight")
    expect_states(sample, "cycle", "burning", "cycle", "waiting")
    expect(sample.locator("#sentence")).to_contain_text("burns")
    expect(sample.locator("#standing")).to_have_text("cost standing 4")
    expect(selected_cells(sample).first).to_have_text("3")
    sample.keyboard.press("ArrowLeft")
    expect_states(sample, "waiting", "standing", "standing", "waiting")
    press(sample, "Next short circuit")
    expect(sample.locator("#position")).to_have_text("Step 3 of 4")
    press(sample, "Next short circuit")
    expect(sample.locator("#sentence")).to_contain_text("No wire burns after this step.")
    sample.get_by_role("slider").fill("4")
    expect_states(sample, "standing", "burned", "standing", "standing")

    sample.get_by_role("slider").fill("5")
    sample.locator("#check-text").press_sequentially("1 2")
    sample.keyboard.press("ArrowLeft")
    expect(sample.locator("#check-text")).to_have_value("1 2")
    expect(sample.get_by_role("slider")).to_have_value("5")

    sample.locator("#name").focus()
    sample.evaluate(HOLD_LONG_TIMERS)
    sample.keyboard.press("Space")
    expect(sample.locator("#position")).to_have_text("Step 1 of 4")
    sample.wait_for_function("() => held.size === 1")
    press(sample, "Pause")
    sample.wait_for_function("() => held.size === 0")
    expect(sample.get_by_role("slider")).to_have_value("1")
    sample.get_by_label("Speed").select_option("16")
    press(sample, "Play")
    expect(sample.get_by_role("slider")).to_have_attribute("aria-valuetext", "Outcome")
    expect(sample.locator("#play")).to_have_text("Play")


def test_orders_are_judged_replayed_and_kept_in_the_address(sample, failures):
    failures.update([400, 404])
    verdict = sample.locator("#verdict")
    check(sample, "1 2 3 4")
    expect(verdict).to_contain_text("It burns wire 1 at step 3, and keeps wire 2 instead.")
    press(sample, "Replay this order")
    expect(column(sample, "Wire")).to_have_text(["1", "2", "3", "4"])
    expect_states(sample, "burning", "cycle", "cycle", "waiting")
    verdict.get_by_role("button", name="wire 2").first.click()
    expect(sample.locator("#labels .selected")).to_contain_text("#2")
    expect(sample).to_have_url(re.compile(r"\?order=\w{32}&step=3&wire=2$"))
    sample.reload()
    expect_states(sample, "burning", "cycle", "cycle", "waiting")
    expect(sample.locator("#own-order")).to_contain_text("your order, which leaves 4")
    expect(sample.locator("#why")).to_contain_text("stands because it is soldered later")

    drop(sample, "#check-text", "answer.txt", "5\n4 2 1 3\n")
    expect(verdict).to_contain_text("Optimal")
    expect(sample.locator("#name")).to_have_text("sample.txt")
    expect(column(sample, "Wire")).to_have_text(["4", "2", "1", "3"])
    press(sample, "Back to the best order")
    expect(column(sample, "Wire")).to_have_text(["2", "3", "1", "4"])
    expect(selected_cells(sample).nth(1)).to_have_text("2")
    expect(sample.get_by_role("button", name="Show your order")).to_be_focused()
    press(sample, "Replay this order")
    expect_states(sample, "waiting", "waiting", "waiting", "standing")

    sample.fill("#check-text", "1 1 3 4")
    press(sample, "Check")
    expect(verdict).to_contain_text("Wire 1 is repeated")
    expect(verdict.locator("button")).to_have_count(0)
    expect(sample.locator("#own-order")).to_have_count(0)
    check(sample, "one two")
    expect(sample.locator("#check-status").get_by_role("alert")).to_contain_text("one")
    expect(verdict).to_be_empty()

    sample.goto(f"{sample.url.partition('?')[0]}?order={'0' * 32}&step=99&wire=99")
    expect(sample.locator("#own-order")).to_contain_text("no longer kept")
    press(sample, "Back to the best order")
    expect_states(sample, "standing", "burned", "standing", "standing")

"""Picks, prints and waits that only a browser can show."""

from playwright.sync_api import expect

from tests.helpers.actions import drop_files, hold, pick, press
from tests.helpers.shown import show, store, wait_until_loaded
from tests.web.test_printing import PRINT

ROADS = "Road,from,to,km\nM1,A,B,4\nM2,B,C,6\nM3,A,C,5\n"


def test_the_browser_prints_details_that_were_never_in_view(page, server):
    page.set_viewport_size({"width": 360, "height": 300})
    page.goto(store(server, ROADS))
    wait_until_loaded(page)
    expect(page.locator("#details")).not_to_be_in_viewport()
    printed = page.evaluate(PRINT)
    assert (len(printed["names"]), printed["leftOut"]) == (3, "")


def test_only_the_open_chooser_solves_again_and_its_ids_are_named_once(page, server):
    show(page, store(server, ROADS))
    press(page, "Change")
    page.get_by_label("Id", exact=True).select_option(label="Road")
    expect(page.locator(".answer").get_by_label("Minimum")).to_be_disabled()
    page.locator("#chooser").get_by_label("Minimum").check()
    press(page, "Solve with these")
    expect(page.locator("#cost")).to_have_text("9")
    expect(page.locator("#reading")).to_contain_text("id 'Road'")
    expect(page.locator("#reading")).not_to_contain_text("ids from")


def test_a_download_or_a_copy_that_hangs_can_be_cancelled(page, server):
    show(page, store(server, ROADS))
    for button, route, busy in [
        ("Download tree", "**/tree", "Preparing the tree…"),
        ("Copy tree", "**/tree", "Copying…"),
        ("Download explanation", "**/explanation?*", "Preparing the download…"),
    ]:
        hanging = hold(page, route)
        press(page, button)
        hanging()
        with page.expect_event("requestfailed"):
            press(page, f"Cancel: {busy}")
        expect(page.locator(".status > *")).to_have_count(0)


def test_a_list_of_files_names_the_tree_and_repeats_no_name(home, server):
    text = f"{ROADS}M4,C,Listed,1\n"
    store(server, text, "x.csv")
    drop_files(home, ".drop", {"x.csv": text, "y.csv": text})
    facts = "4 wires · maximum spanning tree · stored already"
    expect(home.locator("#batch small")).to_have_text([facts, f"{facts} as x.csv"])


def test_the_hint_on_units_is_given_once(home, failures):
    failures.add(400)
    pick(home, "units.csv", 'from,to,length\nA,B,"1,200 km"\nB,C,"3,400 km"\n')
    hints = home.get_by_text("as 1200 or 1.200")
    expect(hints).to_have_count(1)
    press(home, "Change how it is read")
    expect(home.locator("#chooser")).to_contain_text("as 1200 or 1.200")
    expect(hints).to_have_count(1)

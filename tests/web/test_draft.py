"""Editing wires beside their drawing."""

import re

import pytest
from playwright.sync_api import expect

from tests.helpers.actions import check, curve, expect_states, hold, middle_of, paste, pick, press


def type_at_end(page, text):
    page.locator("#draft").press("ControlOrMeta+End")
    page.keyboard.type(text)


def test_a_draft_follows_the_typing_and_is_stored_only_when_saved(home, server, failures):
    def stored():
        return [entry["id"] for entry in home.request.get(f"{server.url}/api/solutions").json()["items"]]

    failures.add(400)
    pick(home, "mine.txt", "3\n1 2 5 30\n2 3 5 20\n3 1 7 11\n")
    home.get_by_role("link", name="Edit the wires").click()
    before = stored()
    expect(home.locator("#draft")).to_have_value("from to reliability cost\n1 2 5 30\n2 3 5 20\n3 1 7 11\n")
    expect(home.locator("#cost")).to_have_text("41")
    shapes = [curve(home, wire).get_attribute("d") for wire in (1, 2, 3)]

    type_at_end(home, "3 4")
    expect(home.locator("#draft-state")).to_contain_text("line 5")
    expect(home.locator("#curves path")).to_have_count(3)
    expect(home.locator("#cost")).to_have_text("41")
    type_at_end(home, " 2 100\n2 4 9 1")
    expect(home.locator("#order")).to_have_text("2 4 5 3 1")
    expect(home.locator("#cost")).to_have_text("42")
    expect_states(home, "standing", "burned", "standing", "burned", "standing")
    assert [curve(home, wire).get_attribute("d") for wire in (1, 2, 3)] == shapes
    home.mouse.click(*middle_of(home, 4))
    expect(home.locator("#why")).to_have_text(
        "No order saves wire 4: every other wire on its cycle is more reliable. The weakest is wire 1, at 5."
    )
    press(home, "Next short circuit")
    expect(home.locator("#position")).to_have_text("Step 3 of 5")
    home.get_by_label("Cheapest order").check()
    expect(home.locator("#cost")).to_have_text("32")

    home.reload()
    expect(home.locator("#cost")).to_have_text("32")
    assert stored() == before
    press(home, "Save")
    expect(home.locator("#name")).to_have_text("mine (edited).txt")
    expect(home.locator("#reading")).to_contain_text("cheapest order")
    expect(home.locator("#cost")).to_have_text("32")


def test_each_example_teaches_what_it_says(home, failures):
    def replace(old, new):
        home.fill("#draft", home.input_value("#draft").replace(old, new))

    failures.add(413)
    home.get_by_text("How the order is found").click()
    expect(home.get_by_text("Rank the wires")).to_be_visible()
    home.get_by_role("link", name="The weakest burns").click()
    expect_states(home, "standing", "standing", "burned")
    replace("Hall 2", "Hall 6")
    expect_states(home, "standing", "burned", "standing")
    home.once("dialog", lambda dialog: dialog.accept())
    press(home, "Discard changes")
    expect_states(home, "standing", "standing", "burned")

    home.go_back()
    home.get_by_role("link", name="Order settles ties").click()
    expect_states(home, "standing", "standing", "burned", "standing")
    expect(home.locator("#range")).to_have_text("Any order leaves from 60 to 90.")

    home.go_back()
    home.get_by_role("link", name="A wire in reserve").click()
    home.mouse.click(*middle_of(home, 2))
    expect(home.locator("#labels .rival")).to_contain_text("#4")
    home.mouse.click(*middle_of(home, 6))
    expect(home.locator("#why")).to_contain_text("no wire could take its place")

    home.go_back()
    paste(home, "#text", "1 2 3 4\n" * 501)
    expect(home.locator("#text")).to_have_value("1 2 3 4\n" * 501)
    press(home, "Edit beside a drawing")
    expect(home.locator("#wires").get_by_role("alert")).to_contain_text("up to 500 wires")
    home.fill("#draft", "1 2 3 4\n")
    expect(home.locator("#curves path")).to_have_count(1)


def margin_labels(page, selector="#wire-numbers span"):
    """Each label in the margin, with the text of the line that it stands beside."""
    return page.evaluate(
        """(selector) => {
            const box = document.querySelector("#draft");
            const { lineHeight, paddingTop } = getComputedStyle(box);
            const top = box.getBoundingClientRect().top + parseFloat(paddingTop) - box.scrollTop;
            return [...document.querySelectorAll(selector)].map((number) => {
                const line = Math.round((number.getBoundingClientRect().top - top) / parseFloat(lineHeight));
                return `${number.textContent}: ${box.value.split("\\n")[line]}`;
            });
        }""",
        selector,
    )


def keys(page, *names):
    for name in names:
        page.locator("#draft").press(name)


def test_the_caret_selects_a_wire_which_follows_its_line_and_ends_with_it(home):
    selection = home.locator("#selection")
    home.get_by_role("link", name="A wire in reserve").click()
    expect(home.locator("#wire-numbers span")).to_have_count(6)
    keys(home, "ControlOrMeta+Home", "ArrowDown", "ArrowDown")
    expect(selection).to_contain_text("Wire 2 joins Mill and Town")
    expect(home.locator("#wire-numbers .selected")).to_have_text("2")

    keys(home, "End", "0")
    expect(selection).to_contain_text("Wire 2 joins Mill and Town: reliability 8, cost 250")
    home.fill("#draft", home.input_value("#draft").replace("cost\n", "cost\nBarn Pond 1 1\n\n"))
    expect(selection).to_contain_text("Wire 3 joins Mill and Town")
    assert margin_labels(home)[:3] == ["1: Barn Pond 1 1", "2: Plant Mill 9 30", "3: Mill Town 8 250"]

    keys(home, "ControlOrMeta+Home", *["ArrowDown"] * 4, "Shift+ArrowDown", "Delete")
    expect(home.locator("#wire-numbers span")).to_have_count(6)
    expect(selection).to_be_empty()
    expect(home.locator("#labels .rival")).to_have_count(0)
    assert margin_labels(home)[3] == "4: Plant Town 6 40"
    expect(curve(home, 4)).to_have_class("standing")


def test_a_wire_that_is_selected_elsewhere_is_scrolled_to_in_the_editor(home):
    home.fill("#text", "".join(f"{place} {place + 1} 5 1\n" for place in range(1, 61)))
    press(home, "Edit beside a drawing")
    home.mouse.click(*middle_of(home, 50))
    expect(home.locator("#wire-numbers .selected")).to_be_in_viewport()
    assert margin_labels(home)[49] == "50: 50 51 5 1"


def test_while_a_reply_hangs_the_cost_and_the_verdict_are_called_old_and_it_can_be_cancelled(home):
    heading = home.locator(".cost-part h2")
    home.get_by_role("link", name="Order settles ties").click()
    check(home, "3 4 2 1")
    expect(home.locator("#verdict dt")).to_have_text(["Optimal"])
    hold(home, "**/api/page/draft*")
    home.fill("#draft", home.input_value("#draft").replace("40", "4"))
    expect(heading).to_have_text("Cost before your last edit")
    expect(home.locator("#verdict dt")).to_have_text(["Out of date", "Before"])
    press(home, "Cancel: Solving…")
    press(home, "Try again")
    expect(home.locator("#cost-title, #cost")).to_have_text(["Cost left standing", "60"])
    expect(home.locator("#verdict dt").first).to_have_text("Not right")
    press(home, "Remove the checked order")
    expect(home.locator("#verdict")).to_be_empty()


def test_a_csv_is_edited_with_its_other_columns_and_saved_with_the_typed_order(home):
    text = "from,to,Owner,reliability,cost\nA,B,north,1,5\n"
    pick(home, "owners.csv", text)
    home.get_by_role("link", name="Edit the wires").click()
    expect(home.locator("#draft")).to_have_value(text)
    home.fill("#draft", f"{text}B,C,south,1,6\n")
    home.fill("#check-text", "2 1")
    press(home, "Save")
    expect(home.locator("#reading")).to_contain_text("Owner")
    expect(home.locator("#name, #cost")).to_have_text(["owners (edited).csv", "11"])
    expect(home.locator("#check-text")).to_have_value("2 1")


def test_the_address_of_an_edited_draft_says_so_where_the_edits_are_missing(home):
    home.get_by_role("link", name="Order settles ties").click()
    home.mouse.click(*middle_of(home, 2))
    home.fill("#draft", home.input_value("#draft").replace("40", "41"))
    expect(home).to_have_url(re.compile(r"\?edits=\w+&wire=2$"))
    home.reload()
    expect(home.locator("#cost")).to_have_text("91")
    expect(home.locator("#other-edits")).to_have_count(0)

    home.evaluate("localStorage.clear()")  # as in another browser
    home.reload()
    expect(home.locator("#cost")).to_have_text("90")
    expect(home.locator("#other-edits")).to_contain_text("edits that this browser does not hold")
    expect(home.locator("#selection")).to_be_empty()
    home.fill("#draft", home.input_value("#draft").replace("40", "42"))
    expect(home.locator("#other-edits")).to_have_count(0)
    home.once("dialog", lambda dialog: dialog.accept())
    press(home, "Discard changes")
    expect(home).to_have_url(re.compile("/ties$"))


@pytest.fixture
def second_tab(home):
    tab = home.context.new_page()
    yield tab
    tab.close()


def test_two_tabs_on_one_draft_keep_the_typing_of_both(home, second_tab, failures):
    failures.add(400)
    home.get_by_role("link", name="Order settles ties").click()
    start = home.input_value("#draft")
    second_tab.goto(home.url)
    expect(second_tab.locator("#cost")).to_have_text("90")

    type_at_end(home, "North Pole 1 100\n")
    expect(second_tab.locator("#cost")).to_have_text("190")
    type_at_end(second_tab, "South Sea 1 200\n")
    check(second_tab, "1 2 3 4 5 6")
    both = f"{start}North Pole 1 100\nSouth Sea 1 200\n"
    expect(home.locator("#check-text")).to_have_value("1 2 3 4 5 6")
    for tab in home, second_tab:
        expect(tab.locator("#draft")).to_have_value(both)
        expect(tab.locator("#other-edits")).to_have_count(0)

    second_tab.once("dialog", lambda dialog: dialog.accept())
    press(second_tab, "Discard changes")
    expect(home.locator("#removed-elsewhere")).to_contain_text("Another tab saved or discarded")
    expect(home.locator("#draft")).to_have_value(both)
    type_at_end(home, "Sea Pole 1 1")
    expect(home.locator("#removed-elsewhere")).to_have_count(0)
    expect(second_tab.locator("#draft")).to_have_value(f"{both}Sea Pole 1 1")


def test_drafts_are_listed_and_a_full_storage_is_reported(home):
    home.fill("#text", "A B 1 10")
    press(home, "Edit beside a drawing")
    home.go_back()
    home.get_by_text("Unsaved drafts (1)").click()
    home.get_by_role("link", name="A B 1 10").click()
    home.evaluate(
        """() => {
            for (let size = 2 ** 23; size >= 1; size /= 2) {
                try { localStorage.setItem(size, "x".repeat(size)); } catch {}
            }
        }"""
    )
    home.fill("#draft", "A B 1 10\n" * 9)
    expect(home.locator("#storage-warning")).to_contain_text("storage is full")
    press(home, "Save")
    expect(home.locator("#storage-warning")).to_have_count(0)


def test_the_line_of_an_error_is_marked_and_can_be_gone_to(home, failures):
    failures.add(400)
    rows = [f"{place} {place + 1} 5 1" for place in range(1, 61)]
    rows[49] = "50 51 5"
    home.fill("#text", "\n".join(["from to reliability cost", "", *rows]))
    press(home, "Edit beside a drawing")
    expect(home.locator("#draft-state")).to_contain_text("line 52")
    press(home, "Go to line 52")
    expect(home.locator("#error-line")).to_be_in_viewport(ratio=0.99)
    assert margin_labels(home, "#error-line") == ["line 52: 50 51 5"]
    home.keyboard.type(" 7")
    expect(home.locator("#cost")).to_have_text("66")
    expect(home.locator("#error-line")).to_have_count(0)


def test_a_draft_with_one_weight_says_nothing_of_failure_rates(home):
    home.fill("#text", "from to weight\nA B 7\n")
    press(home, "Edit beside a drawing")
    home.get_by_role("radio", name="Minimum").check()
    expect(home.locator("#cost-title")).to_have_text("Minimum spanning tree")
    expect(home.locator("#labels .tag text")).to_have_text(["#1", "weight 7"])
    expect(home.get_by_label("Failure rates")).to_have_count(0)

"""From a verdict to the place where the order loses, in a solution and in the editor."""

import re

from playwright.sync_api import expect

from tests.helpers.actions import check, column, expect_states, pick, press

GRID = (
    "UID,from,to,reliability,cost\nA1,Ulm,Bonn,5,30\nA2,Bonn,Kiel,5,2.5\nA3,Kiel,Ulm,7,1\nB1,Kiel,Hof,1,1\n"
)


def test_a_verdict_has_three_parts_whose_numbers_are_grouped_and_rounded(home):
    pick(home, "grid.csv", "from,to,reliability,cost\nA,B,5,1234567.891\nA,B,5,1000.5\n")
    check(home, "1 2")
    expect(home.locator("#verdict dt")).to_have_text(["Not right", "Cause", "Fix"])
    expect(home.locator("#verdict dd")).to_have_text(
        [
            "This order leaves 1,000.5, which is about 1,233,567.39 below the best, about 1,234,567.89.",
            "It burns wire 1 at step 2, and keeps wire 2 instead. They cost about 1,234,567.89 and 1,000.5.",
            "Move wire 2 to just before wire 1, and the cost becomes about 1,234,567.89. "
            "Or reverse the order, which makes it optimal.",
        ]
    )
    home.fill("#check-text", "2 1")
    expect(home.locator("#verdict dt")).to_have_text(["Out of date", "Before", "Cause", "Fix"])
    press(home, "Check")
    expect(home.locator("#verdict dt")).to_have_text(["Optimal"])


def test_a_losing_cycle_is_copied_as_a_classic_file_and_opened_as_a_small_test(home):
    pick(home, "grid.csv", GRID)
    check(home, "B1 A3 A1 A2")
    expect(home.locator("#verdict")).to_contain_text("Move wire A2 to just before wire A1")
    expect(home.locator("#small-test")).to_contain_text("ranks stand in")
    press(home, "Copy it as a classic file")
    home.wait_for_function("async () => (await navigator.clipboard.readText()).startsWith('3\\n')")
    rows = [line.split() for line in home.evaluate("navigator.clipboard.readText()").splitlines()[1:]]
    assert [row[2:] for row in rows] == [["7", "1"], ["5", "3"], ["5", "2"]]

    press(home, "Open it in the editor")
    text = "id from to reliability cost\nA3 Kiel Ulm 7 1\nA1 Ulm Bonn 5 30\nA2 Bonn Kiel 5 2.5\n"
    home.reload()
    expect(home.locator("#draft")).to_have_value(text)
    expect(home.locator("#own-order")).to_contain_text("your order, which leaves 3.5")
    expect_states(home, "standing", "burned", "standing")
    expect(home.locator("#verdict")).to_contain_text("leaves 3.5, which is 27.5 below the best, 31")
    home.go_back()
    expect(home.locator("#name")).to_have_text("grid.csv")
    expect(home.locator("#verdict")).to_contain_text("leaves 4.5, which is 27.5 below the best, 32")

    home.evaluate("localStorage.clear()")  # as in another browser
    home.go_forward()
    expect(home.locator("#page-status")).to_contain_text("stays in the browser that opened it")


def test_ids_that_look_like_wire_numbers_are_read_as_the_visible_choice_says(home):
    verdict = home.locator("#verdict")
    pick(home, "swapped.csv", "id,from,to,reliability,cost\n2,A,B,1,10\n1,A,B,1,20\n")
    expect(home.get_by_label("Ids from “id”")).to_be_checked()
    check(home, "20\n2 1")
    expect(verdict).to_contain_text(re.compile("Optimal.*Read as the ids"))
    home.get_by_label("Wire numbers", exact=True).check()
    expect(verdict).to_contain_text(re.compile("Not right.*Read as wire numbers"))
    press(home, "Open it in the editor")
    expect(home.locator("#name")).to_have_text("Small test")
    expect(verdict).to_contain_text("Not right")


def test_the_table_shows_only_the_wires_whose_fate_differs(sample):
    only = sample.get_by_label("Show", exact=True)
    expect(only).not_to_contain_text("Differs")
    check(sample, "1 2 3 4")
    press(sample, "Replay this order")
    only.select_option(label="Differs from best")
    expect(column(sample, "Wire")).to_have_text(["1", "2"])
    expect(column(sample, "Fate")).to_have_text(["✕ burns at 3", "✓ survives"])
    press(sample, "Back to the best order")
    expect(column(sample, "Wire")).to_have_text(["2", "3", "1", "4"])
    expect(only).to_have_value("")


def test_a_verdict_survives_a_reload_whatever_is_shown(sample, failures):
    failures.add(404)
    verdict = sample.locator("#verdict")

    def survives(words, address):
        expect(verdict).to_contain_text(words)
        expect(sample).to_have_url(re.compile(address))
        sample.reload()
        expect(verdict).to_contain_text(words)

    check(sample, "1 1 3 4")
    survives("Wire 1 is repeated", r"\?checked=\w+$")
    expect(verdict).to_be_in_viewport()
    check(sample, "7\n1 2 3 4")
    expect(verdict).to_contain_text("claims 7, not 4")
    press(sample, "Replay this order")
    survives("claims 7, not 4", r"\?order=\w+&step=3")
    press(sample, "Back to the best order")
    expect(sample).to_have_url(re.compile(r"\?checked="))
    expect(sample.locator("#check-text")).to_have_value("7\n1 2 3 4")
    expect(verdict).not_to_contain_text("Out of date")

    sample.goto(f"{sample.url.partition('?')[0]}?checked={'0' * 32}")
    expect(sample.locator("#check-status")).to_contain_text("no longer kept")
    expect(verdict).to_be_empty()


def test_an_example_judges_an_order_and_the_verdict_follows_the_typing(home, failures):
    failures.add(400)
    verdict = home.locator("#verdict")
    home.get_by_role("link", name="Order settles ties").click()
    check(home, "one")
    expect(home.locator("#check-status")).to_contain_text("'one' is not a wire number")
    expect(home.locator("#cost")).to_have_text("90")
    pick(home, "out.txt", "60\r\n1 2 3 4\r\n".encode("utf-16"), "#check-file")
    expect(verdict).to_contain_text("leaves 60, which is 30 below the best, 90")
    press(home, "Replay this order")
    expect_states(home, "burning", "cycle", "cycle", "cycle")
    home.reload()
    expect_states(home, "burning", "cycle", "cycle", "cycle")
    expect(home.locator("#lesson")).to_contain_text("All four wires")

    home.fill("#draft", home.input_value("#draft").replace("40", "4"))
    expect(verdict).to_contain_text("Optimal")
    home.fill("#draft", home.input_value("#draft") + "North Pole 1 1\n")
    expect(verdict).to_contain_text("Wire 5 is missing")
    expect(home.locator("#own-order")).to_contain_text("the best order, since yours does not hold each wire")
    press(home, "Back to the best order")
    expect(home.locator("#own-order")).to_have_count(0)

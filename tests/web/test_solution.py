"""A solution's cost, order, notes, downloads and address, and the history."""

import re

import pytest
from playwright.sync_api import expect

from tests.helpers.actions import choose_columns, column, copied_order, download, pick, press

FAILURE_WORDS = re.compile("fail|rate|reliab", re.IGNORECASE)


def test_the_example_is_solved_copied_downloaded_and_found_again(sample):
    expect(sample.locator("#cost")).to_have_text("5")
    expect(sample.locator("#order")).to_have_text("2 3 1 4")
    expect(sample.locator("#facts")).to_contain_text("4 wires · 5 places · 3 survivors")
    expect(sample.locator("#findings li")).to_have_text(
        ["2 separate networks", "The order decides the fate of 2 wires", "1 wire with no backup"]
    )
    expect(sample.locator(".first-view .primary")).to_have_text("Download answer")
    assert copied_order(sample) == "2 3 1 4"
    with sample.expect_request(f"**/api/solutions/{sample.url.rsplit('/', 1)[1]}"):  # for a fresh link
        assert download(sample, "Download answer") == b"5\n2 3 1 4\n"
    with sample.expect_request("**/explanation?losses=true"):
        assert len(download(sample, "Download explanation").splitlines()) == 5
    expect(sample.locator(".downloads button")).to_have_text(["explanation", "original file"])
    expect(sample.locator("#history")).to_have_count(0)

    sample.reload()
    expect(sample.locator("#order")).to_have_text("2 3 1 4")
    sample.get_by_role("link", name="Solve another").click()
    expect(sample.locator("#cost")).to_have_count(0)
    sample.go_back()
    expect(sample.locator("#order")).to_have_text("2 3 1 4")


def test_the_headline_is_rounded_and_notes_leave_the_replay_in_sight(home):
    for cost, headline in (
        ("1234567.891", "1,234,567.89"),
        ("-0.000123456", "-0.0001235"),
        ("7" * 400, "7.778e399"),
    ):
        pick(home, "cost.csv", f"from,to,r,p\nA,B,1,{cost}\n")
        expect(home.locator("#cost")).to_have_text(headline)
        expect(home.locator("#exact")).to_have_text(cost)
        expect(home.locator("#range")).to_have_text("Every order leaves the same cost.")
        expect(home.locator("#order")).to_have_text("1")
        expect(home.locator("#reading")).to_contain_text("Read as")
        expect(home.locator("#notes")).to_have_count(0)

    pick(home, "twice.csv", "from,to,r,p\nBonn,Ulm,1,1\nbonn,Ulm,1,2\n")
    expect(home.locator("#notes")).to_contain_text("bonn")
    expect(home.locator("#play")).to_be_in_viewport(ratio=1)


def test_the_history_is_paged_and_deleting_asks_first(page, server, failures):
    failures.add(404)
    names = [f"paged-{number}.txt" for number in range(12)]
    for cost, name in enumerate(names, 9000):
        assert page.request.post(f"{server.url}/api/solutions?name={name}", data=f"1\n1 2 3 {cost}\n").ok
    page.goto(server.url)
    listed = page.locator("#history .name").filter(has_text="paged-")
    expect(listed).to_have_text(names[:1:-1])
    press(page, "Show older")
    expect(listed).to_have_text(names[::-1])
    listed.last.click()
    expect(page.locator("#cost")).to_have_text("9,000")

    page.go_back()
    listed.first.click()
    expect(page.locator("#cost")).to_have_text("9,011")
    address = page.url
    page.go_back()
    press(page, "Delete paged-11.txt")  # Playwright dismisses the question
    page.reload()
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Delete paged-11.txt")
    expect(page.locator("#history")).not_to_contain_text("paged-11.txt")

    page.goto(address)
    expect(page.locator("#gone")).to_contain_text("It was deleted")
    page.get_by_role("link", name="Go to the first screen").click()
    expect(page.locator("#home")).to_be_visible()


@pytest.mark.parametrize(
    "action",
    [
        lambda page: column(page, "Wire").first.click(),
        lambda page: press(page, "Next step"),
        lambda page: press(page, "Download answer"),
    ],
)
def test_a_solution_that_was_deleted_in_another_tab_is_said_to_be_gone(sample, server, failures, action):
    failures.add(404)
    expect(column(sample, "Wire")).to_have_count(4)
    assert sample.request.delete(f"{server.url}/api/solutions/{sample.url.rpartition('/')[2]}").ok
    action(sample)
    expect(sample.locator("#gone")).to_contain_text("It was deleted")
    expect(sample.locator("#details")).to_have_count(0)


def test_a_stopped_server_gives_one_banner_and_no_sentence_on_the_wire_before(sample, failures):
    failures.add("ERR_FAILED")
    column(sample, "Wire").first.click()
    expect(sample.locator("#selection")).to_contain_text("Wire 2 joins")
    sample.route("**/api/**", lambda route: route.abort())
    sample.keyboard.press("ArrowDown")
    expect(sample.locator("#drawing-status")).to_contain_text("could not be reached")
    expect(sample.locator("#why, #labels .selected")).to_have_count(0)
    sample.get_by_label("Show", exact=True).select_option(label="Burned")
    expect(sample.locator("#table-status")).to_contain_text("could not be reached")
    press(sample, "Download answer")
    expect(sample.locator("#answer-status")).to_contain_text("could not be reached")
    expect(sample.get_by_role("alert")).to_have_count(1)

    sample.unroute("**/api/**")
    assert download(sample, "Try again") == b"5\n2 3 1 4\n"
    expect(sample.locator("#selection")).to_contain_text("Wire 3 joins")
    expect(column(sample, "Wire")).to_have_text(["2"])
    expect(sample.get_by_role("alert")).to_have_count(0)


def test_one_weight_is_a_spanning_tree_with_a_switch(home):
    pick(home, "roads.csv", "from,to,weight\nUlm,Hof,3\nHof,Kiel,6\nKiel,Ulm,8\n")
    expect(home.locator(".cost-part h2, #cost")).to_have_text(["Maximum spanning tree", "14"])
    home.get_by_role("radio", name="Minimum").click()
    expect(home.locator(".cost-part h2, #cost")).to_have_text(["Minimum spanning tree", "9"])
    expect(home.get_by_role("radio", name="Minimum")).to_be_checked()
    home.get_by_role("link", name="2 wires in the tree").click()
    expect(column(home, "Cost")).to_have_text(["3", "6"])
    column(home, "Cost").first.click()
    expect(home.locator("#selection")).to_contain_text("Wire 1 joins Ulm and Hof: weight 3.")
    expect(home.locator("#wires, #selection, .answer").filter(has_text=FAILURE_WORDS)).to_have_count(0)
    home.get_by_role("radio", name="Maximum").click()
    expect(home.locator("#cost")).to_have_text("14")


def test_the_plain_csv_is_offered_once_the_explanation_is_refused(home, failures):
    failures.update([400, 413])
    refusal = {"error": {"code": "too_large", "message": "too many cells"}}
    home.route("**/explanation?*", lambda route: route.fulfill(status=413, json=refusal))
    pick(home, "rates.csv", "from,to,failure rate,cost\nA,B,0.1,1\nA,B,0.2,2\n")
    choose_columns(home, "from", "to", "failure rate", "cost")
    expect(home.locator("#cost")).to_have_text("1")
    press(home, "Download explanation")
    expect(home.locator("#plain-csv")).to_contain_text("“reliability” holds your failure rates")
    assert len(download(home, "Download CSV").splitlines()) == 3


def test_where_the_order_decides_fates_but_not_the_cost_only_the_cost_is_said_to_be_the_same(home):
    pick(home, "equal.txt", "2\n1 2 5 3\n1 2 5 3\n")
    expect(home.locator("#range")).to_have_text("Every order leaves the same cost.")
    expect(home.locator("#findings")).to_contain_text("The order decides the fate of 2 wires")


def test_one_weight_that_was_solved_as_a_failure_rate_is_only_called_a_minimum_tree(home, server):
    def expect_no_failure_words():
        expect(home.locator("main")).not_to_contain_text(
            re.compile("fail", re.IGNORECASE), use_inner_text=True
        )

    query = "name=outages.csv&columns=from,to,OutRate&failure_rate=true"
    assert home.request.post(f"{server.url}/api/solutions?{query}", data="from,to,OutRate\nA,B,3\nA,B,6\n").ok
    home.reload()
    entry = home.locator("#history li").filter(has_text="outages.csv")
    expect(entry).to_contain_text("to, OutRate · minimum spanning tree")
    entry.get_by_role("link").click()
    expect(home.locator("#cost-title, #cost")).to_have_text(["Minimum spanning tree", "3"])
    expect_no_failure_words()

    home.get_by_role("link", name="Edit the wires").click()
    expect(home.locator("#wires").get_by_role("radio", name="Minimum")).to_be_checked()
    expect_no_failure_words()

    home.go_back()
    expect(home.locator("#findings")).to_be_visible()
    home.get_by_role("radio", name="Maximum").click()
    expect(home.locator("#cost-title, #cost")).to_have_text(["Maximum spanning tree", "6"])
    expect_no_failure_words()  # although the column's name suggests a failure rate

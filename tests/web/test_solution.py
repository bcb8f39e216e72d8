"""A solution's cost, order, notes, downloads and address, and the history."""

import re

import requests
from playwright.sync_api import expect

from tests.helpers.actions import column, copied_order, download, press
from tests.helpers.calls import SAMPLE
from tests.helpers.shown import show, store, wait_until_loaded

FAILURE = re.compile("fail", re.IGNORECASE)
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
    expect(sample.locator("#history, #notes")).to_have_count(0)

    sample.reload()
    expect(sample.locator("#order")).to_have_text("2 3 1 4")
    sample.get_by_role("link", name="Solve another").click()
    expect(sample.locator("#cost")).to_have_count(0)
    sample.go_back()
    expect(sample.locator("#order")).to_have_text("2 3 1 4")


def test_the_headline_is_rounded_and_notes_leave_the_replay_in_sight(page, server):
    rows = ["Bonn,Ulm,1,1234567", "bonn,Ulm,1,0.891", "Ulm,Hof,5,0", "Ulm,Hof,5,0"]
    page.goto(store(server, "\n".join(["from,to,r,p", *rows])))
    wait_until_loaded(page)
    expect(page.locator("#cost, #exact")).to_have_text(["1,234,567.89", "1234567.891"])
    expect(page.locator("#range")).to_have_text("Every order leaves the same cost.")
    expect(page.locator("#findings")).to_contain_text("The order decides the fate of 2 wires")
    expect(page.locator("#reading")).to_contain_text("Read as")
    expect(page.locator("#notes")).to_contain_text("bonn")
    expect(page.locator("#play")).to_be_in_viewport(ratio=1)

    for cost, headline in ("-0.000123456", "-0.0001235"), ("7" * 400, "7.778e399"):
        page.goto(store(server, f"from,to,r,p\nA,B,1,{cost}\n"))
        expect(page.locator("#cost, #exact")).to_have_text([headline, cost])


def test_the_history_is_paged_and_searched_and_deleting_asks_first(page, server, failures):
    failures.add(404)
    names = [f"paged-{number}.txt" for number in range(11)]
    addresses = [store(server, f"1\n1 2 3 {cost}\n", name) for cost, name in enumerate(names, 9000)]
    page.goto(server.url)
    listed = page.locator("#history .name").filter(has_text="paged-")
    expect(listed).to_have_text(names[:0:-1])
    press(page, "Show older")
    expect(listed).to_have_text(names[::-1])
    expect(page.get_by_role("link", name="paged-0.txt")).to_be_focused()
    page.get_by_label("Search the history").fill("PAGED-1")
    expect(page.locator("#history .name")).to_have_text(["paged-10.txt", "paged-1.txt"])
    listed.last.click()
    expect(page.locator("#cost")).to_have_text("9,001")

    page.go_back()
    press(page, "Delete paged-1.txt")  # Playwright dismisses the question
    assert requests.get(addresses[1].replace("#", "api")).ok
    for name in "paged-10.txt", "paged-1.txt":
        page.once("dialog", lambda dialog: dialog.accept())
        press(page, f"Delete {name}")
    expect(page.locator("#history")).to_contain_text("No solution has “PAGED-1” in its name.")

    page.goto(addresses[1])
    expect(page.locator("#gone")).to_contain_text("It was deleted")
    page.get_by_role("link", name="Go to the first screen").click()
    expect(page.locator("#home")).to_be_visible()


def test_a_solution_that_was_deleted_in_another_tab_is_said_to_be_gone(page, server, failures):
    failures.add(404)
    actions = [
        lambda: column(page, "Wire").first.click(),
        lambda: press(page, "Next step"),
        lambda: press(page, "Download answer"),
    ]
    for number, action in enumerate(actions, 1):
        address = store(server, f"1\n1 2 3 {number}\n")
        show(page, address)
        assert requests.delete(address.replace("#", "api")).ok
        action()
        expect(page.locator("#gone")).to_contain_text("It was deleted")
        expect(page.locator("#details")).to_have_count(0)


def test_a_stopped_server_gives_one_banner_and_no_sentence_on_the_wire_before(page, server, failures):
    show(page, store(server, SAMPLE))
    failures.add("ERR_FAILED")
    column(page, "Wire").first.click()
    expect(page.locator("#selection")).to_contain_text("Wire 2 joins")
    page.route("**/api/**", lambda route: route.abort())
    page.keyboard.press("ArrowDown")
    expect(page.locator("#drawing-status")).to_contain_text("could not be reached")
    expect(page.locator("#why, #labels .selected")).to_have_count(0)
    page.get_by_label("Show", exact=True).select_option(label="Burned")
    expect(page.locator("#table-status")).to_contain_text("could not be reached")
    press(page, "Download answer")
    expect(page.locator("#answer-status")).to_contain_text("could not be reached")
    expect(page.get_by_role("alert")).to_have_count(1)

    page.unroute("**/api/**")
    assert download(page, "Try again") == b"5\n2 3 1 4\n"
    expect(page.locator("#selection")).to_contain_text("Wire 3 joins")
    expect(column(page, "Wire")).to_have_text(["2"])
    expect(page.get_by_role("alert")).to_have_count(0)


def test_one_weight_is_a_spanning_tree_with_a_switch_and_is_never_called_a_failure_rate(page, server):
    def expect_no_failure_words():
        expect(page.locator("main")).not_to_contain_text(FAILURE, use_inner_text=True)

    content = "from,to,OutRate\nUlm,Hof,3\nHof,Kiel,6\nKiel,Ulm,8\n"
    show(page, store(server, content, "outages.csv", columns="from,to,OutRate", failure_rate="true"))
    expect(page.locator("#cost-title, #cost")).to_have_text(["Minimum spanning tree", "9"])
    expect(page.get_by_role("radio", name="Minimum")).to_be_checked()
    page.get_by_role("link", name="2 wires in the tree").click()
    expect(column(page, "Cost")).to_have_text(["3", "6"])
    column(page, "Cost").first.click()
    expect(page.locator("#selection")).to_contain_text("Wire 1 joins Ulm and Hof: weight 3.")
    expect(page.locator("#wires, #selection, .answer").filter(has_text=FAILURE_WORDS)).to_have_count(0)
    expect_no_failure_words()

    page.get_by_role("link", name="Edit the wires").click()
    expect(page.locator("#wires").get_by_role("radio", name="Minimum")).to_be_checked()
    expect_no_failure_words()

    page.go_back()
    wait_until_loaded(page)
    page.get_by_role("radio", name="Maximum").click()
    expect(page.locator("#cost-title, #cost")).to_have_text(["Maximum spanning tree", "14"])
    expect_no_failure_words()  # although the column's name suggests a failure rate
    page.get_by_role("link", name="Solve another").click()
    expect(page.locator("#history li").filter(has_text="outages.csv")).to_contain_text(
        ["to, OutRate · maximum spanning tree", "to, OutRate · minimum spanning tree"]
    )


def test_a_place_with_no_wire_makes_a_forest_which_is_downloaded_and_copied(page, server):
    held = []
    page.route("**/overview", lambda route: held.append(route))
    page.goto(store(server, ",A,B,C,Elm\nA,0,3,4,0\nB,3,0,5,0\nC,4,5,0,0\nElm,0,0,0,0\n", "Дороги.csv"))
    expect(page.locator("#cost")).to_have_text("9")
    expect(page.locator("#findings")).to_be_empty()
    while not held:
        page.wait_for_timeout(10)
    held[0].continue_()
    expect(page.locator("#findings li").first).to_have_text("One network, and 1 place with no wire")
    expect(page.locator("#cost-title")).to_have_text("Maximum spanning forest")

    tree = ["from,to,weight", "A,C,4", "B,C,5"]
    with page.expect_download() as started:
        press(page, "Download tree")
    assert started.value.suggested_filename == "Дороги.csv.tree.csv"
    assert started.value.path().read_text("utf-8-sig").splitlines() == tree
    press(page, "Copy tree")
    page.wait_for_function("() => document.querySelector('#copy-tree').textContent === 'Copied'")
    assert page.evaluate("navigator.clipboard.readText()").splitlines() == tree


def test_the_plain_csv_is_offered_once_the_explanation_is_refused(page, server, failures):
    failures.add(413)
    refusal = {"error": {"code": "too_large", "message": "too many cells"}}
    page.route("**/explanation?*", lambda route: route.fulfill(status=413, json=refusal))
    content = "from,to,failure rate,cost\nA,B,0.1,1\nA,B,0.2,2\n"
    show(page, store(server, content, columns="from,to,failure rate,cost", failure_rate="true"))
    expect(page.locator("#cost")).to_have_text("1")
    press(page, "Download explanation")
    expect(page.locator("#plain-csv")).to_contain_text("“reliability” holds your failure rates")
    assert len(download(page, "Download CSV").splitlines()) == 3

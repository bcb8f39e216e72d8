"""Networks that are too large to draw whole."""

from playwright.sync_api import expect

import electrician
from tests.helpers.actions import column, copied_order, curve, find_wire, pick, press, selected_cells
from tests.helpers.shown import show, store, wait_until_loaded


def expect_answer(page, answer):
    order = [str(wire) for wire in answer.order.tolist()]
    expect(page.locator("#cost")).to_have_text(f"{answer.cost:,}")
    expect(page.locator("#order")).to_have_text(" ".join(order[:24]))
    expect(page.locator("#order-rest")).to_have_text(f"and {len(order) - 24:,} more")


def test_a_losing_order_leads_in_two_clicks_to_the_cycle_on_which_the_dear_wire_burns(page, server):
    ring = [f"{place} {place % 72 + 1} 5 {1000 if place == 37 else 1}" for place in range(1, 73)]
    tail = [f"{place} {place + 1} 9 1" for place in range(72, 3000)]
    content = "\n".join(["3000", *ring, *tail]).encode()
    show(page, store(server, content))
    answer = electrician.solve(electrician.read(content))
    expect_answer(page, answer)
    assert copied_order(page) == " ".join(map(str, answer.order.tolist()))
    expect(page.locator("#network")).to_contain_text("Too large to draw whole")
    expect(page.locator("#drawing, #play")).to_have_count(0)
    press(page, "Next short circuit")
    expect(page.locator("#part")).to_contain_text("the cycle of 72 wires")
    expect(page.locator("#play")).to_have_count(0)
    find_wire(page, 2999)
    expect(page.locator("#part")).to_contain_text("around wire 2999.")
    expect(page.locator("#labels .selected")).to_contain_text("#2999")
    expect(selected_cells(page).nth(1)).to_have_text("2999")
    page.get_by_label("Find a wire").clear()
    page.get_by_role("slider").fill("1500")
    expect(page.locator("#position")).to_have_text("Step 1,500 of 3,000")
    expect(selected_cells(page).first).to_have_text("1500")
    expect(curve(page, selected_cells(page).nth(1).inner_text())).to_be_attached()

    losing = [37, *range(73, 3001), *range(1, 37), *range(38, 73)]
    pick(page, "order.txt", " ".join(map(str, losing)), "#check-file")
    press(page, "Replay this order")
    expect(page.locator("#part")).to_contain_text("the cycle of 72 wires")
    expect(page.locator("#curves .cycle")).to_have_count(71)
    expect(curve(page, 37)).to_have_class("burning")
    expect(page.locator("#labels .burning")).to_contain_text("#37 burns")
    expect(page.locator("#labels .burning")).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#labels")).to_contain_text("#72")  # which closes the cycle


def test_an_address_opens_at_its_wire_and_a_new_sort_at_the_top(page, server):
    rows = [f"{place},{place + 1},1,{place}" for place in range(1, 2001)]
    content = "\n".join(["from,to,r,p", *rows, f"{'A' * 70},1,1,9999.08000000000001"])
    show(page, store(server, content), sort="-cost", wire=1000)
    expect(selected_cells(page).nth(1)).to_have_text("1000")
    expect(selected_cells(page).nth(1)).to_be_in_viewport(ratio=0.9)
    expect(column(page, "Places")).to_have_count(0)  # one long row does not stack the places of all

    page.locator("th[data-column=Wire]").click()
    expect(column(page, "Wire").first).to_have_text("1")
    wait_until_loaded(page)
    assert page.locator("regular-table").evaluate("table => table.scrollTop") == 0

    page.goto(page.url.partition("?")[0] + "?sort=-cut_off")  # a column that is not in view
    expect(page.locator("#sorting")).to_contain_text("Sorted by “Cuts off”, descending.")
    press(page, "Remove the sort")
    expect(page.locator("#sorting")).to_have_count(0)


def test_more_rows_than_an_element_can_hold_are_scrolled_searched_and_checked(page, server, tmp_path):
    """The table's height is capped at 10,000,000 pixels, which is 333,333 rows."""
    star = [f"{place} 9 {place % 3 + 1} {place}\n" for place in range(1, 9)]
    content = ("340000\n" + "".join(star) * 42_500).encode()
    answer = electrician.solve(electrician.read(content))
    show(page, store(server, content))
    expect_answer(page, answer)  # too long for the reply, so it comes from the stored answer
    expect(page.locator("#no-replay")).to_contain_text("up to 200,000 wires")
    expect(page.locator("#play")).to_be_hidden()
    expect(page.get_by_role("button", name="Download explanation")).to_have_count(0)
    expect(page.get_by_role("button", name="Download CSV")).to_be_visible()
    expect(page.locator("#plain-csv")).to_contain_text("none of your ids")
    expect(column(page, "Wire").first).to_have_text(str(answer.order[0]))

    page.locator("regular-table").evaluate("table => table.scrollTo(0, table.scrollHeight)")
    expect(column(page, "Wire").last).to_have_text(str(answer.order[-1]))
    expect(column(page, "Wire").last).to_be_in_viewport(ratio=0.9)
    find_wire(page, answer.order[334_320])
    expect(selected_cells(page).first).to_have_text("334321")
    page.get_by_label("Find a wire").clear()
    expect(page.locator("#matches")).to_be_empty()
    expect(selected_cells(page).first).to_have_text("334321")
    expect(selected_cells(page).first).to_be_in_viewport(ratio=0.9)

    path = tmp_path / "order.txt"
    path.write_text(" ".join(map(str, answer.order.tolist())).ljust(4_000_001))
    with page.expect_request("**/api/uploads"):
        page.set_input_files("#check-file", path)
    expect(page.locator("#verdict")).to_contain_text("Optimal")

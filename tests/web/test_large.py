"""Networks that are too large to draw whole."""

from playwright.sync_api import expect

import electrician
from tests.helpers.actions import column, copied_order, curve, find_wire, pick, press, selected_cells


def expect_answer(page, answer):
    order = [str(wire) for wire in answer.order.tolist()]
    expect(page.locator("#cost")).to_have_text(f"{answer.cost:,}")
    expect(page.locator("#order")).to_have_text(" ".join(order[:24]))
    expect(page.locator("#order-rest")).to_have_text(f"and {len(order) - 24:,} more")


def test_a_losing_order_leads_in_two_clicks_to_the_cycle_on_which_the_dear_wire_burns(home):
    ring = [f"{place} {place % 72 + 1} 5 {1000 if place == 37 else 1}" for place in range(1, 73)]
    tail = [f"{place} {place + 1} 9 1" for place in range(72, 30_000)]
    content = "\n".join(["30000", *ring, *tail]).encode()
    pick(home, "large.txt", content)
    answer = electrician.solve(electrician.read(content))
    expect_answer(home, answer)
    assert copied_order(home) == " ".join(map(str, answer.order.tolist()))
    expect(home.locator("#network")).to_contain_text("Too large to draw whole")
    expect(home.locator("#drawing, #play")).to_have_count(0)
    press(home, "Next short circuit")
    expect(home.locator("#part")).to_contain_text("the cycle of 72 wires")
    expect(home.locator("#play")).to_have_count(0)
    find_wire(home, 29_999)
    expect(home.locator("#part")).to_contain_text("around wire 29999.")
    expect(home.locator("#labels .selected")).to_contain_text("#29999")
    expect(selected_cells(home).nth(1)).to_have_text("29999")
    home.get_by_label("Find a wire").clear()
    home.get_by_role("slider").fill("15000")
    expect(home.locator("#position")).to_have_text("Step 15,000 of 30,000")
    expect(selected_cells(home).first).to_have_text("15000")
    expect(curve(home, selected_cells(home).nth(1).inner_text())).to_be_attached()

    losing = [37, *range(73, 30_001), *range(1, 37), *range(38, 73)]
    pick(home, "order.txt", " ".join(map(str, losing)), "#check-file")
    press(home, "Replay this order")
    expect(home.locator("#part")).to_contain_text("the cycle of 72 wires")
    expect(home.locator("#curves .cycle")).to_have_count(71)
    expect(curve(home, 37)).to_have_class("burning")
    expect(home.locator("#labels .burning")).to_contain_text("#37 burns")
    expect(home.locator("#labels .burning")).to_be_in_viewport(ratio=0.99)
    expect(home.locator("#labels")).to_contain_text("#72")  # which closes the cycle


def test_more_rows_than_an_element_can_hold_are_scrolled_searched_and_checked(home, tmp_path):
    """The table's height is capped at 10,000,000 pixels, which is 333,333 rows."""
    path = tmp_path / "tall.txt"
    star = [f"{place} 9 {place % 3 + 1} {place}\n" for place in range(1, 9)]
    path.write_text("400000\n" + "".join(star) * 50_000)
    answer = electrician.solve(electrician.read(path))
    home.set_input_files("#file", path)
    expect_answer(home, answer)  # too long for the reply, so it comes from the stored answer
    expect(home.locator("#no-replay")).to_contain_text("up to 200,000 wires")
    expect(home.locator("#play")).to_be_hidden()
    expect(home.get_by_role("button", name="Download explanation")).to_have_count(0)
    expect(home.get_by_role("button", name="Download CSV")).to_be_visible()
    expect(home.locator("#plain-csv")).to_contain_text("none of your ids")
    expect(column(home, "Wire").first).to_have_text(str(answer.order[0]))

    home.locator("regular-table").evaluate("table => table.scrollTo(0, table.scrollHeight)")
    expect(column(home, "Wire").last).to_have_text(str(answer.order[-1]))
    expect(column(home, "Wire").last).to_be_in_viewport(ratio=0.9)
    find_wire(home, answer.order[354_320])
    expect(selected_cells(home).first).to_have_text("354321")
    home.get_by_label("Find a wire").clear()
    expect(home.locator("#matches")).to_be_empty()
    expect(selected_cells(home).first).to_have_text("354321")
    expect(selected_cells(home).first).to_be_in_viewport(ratio=0.9)

    path = tmp_path / "order.txt"
    path.write_text(" ".join(map(str, answer.order.tolist())).ljust(4_000_001))
    with home.expect_request("**/api/uploads"):
        home.set_input_files("#check-file", path)
    expect(home.locator("#verdict")).to_contain_text("Optimal")

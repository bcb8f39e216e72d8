"""The chooser's guesses: what it ticks for the user, and what it leaves to them."""

import io
import re
from urllib.parse import parse_qsl, urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.helpers.actions import choose_columns, pick, press

HEADER = ["from", "to", "reliability", "cost"]
BRANCHES = "From Bus,To Bus,Rating,OutRate,Length\nA,B,9,0.2,10\nA,B,1,0.5,20\nA,B,5,0.3,40\n"


@pytest.fixture(autouse=True)
def columns_are_asked_for(failures):
    failures.add(400)


def rate_box(page):
    return page.get_by_label("The reliability is a failure rate")


def pick_reliability(page, label):
    page.get_by_label("Reliability", exact=True).select_option(label=label)


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def sent_options(page, button):
    """Press the button, and return the query with which the file is then solved."""
    with page.expect_request(lambda request: re.search(r"/(solutions|again)\?", request.url)) as sent:
        press(page, button)
    query = dict(parse_qsl(urlsplit(sent.value.url).query))
    query.pop("name", None)
    return query


def test_after_change_our_tick_follows_the_column(home):
    pick(home, "branches.csv", BRANCHES)
    choose_columns(home, "From Bus", "To Bus", "OutRate", "Length")
    expect(home.locator("#reading")).to_contain_text("failure rate 'OutRate'")
    press(home, "Change")
    expect(rate_box(home)).to_be_checked()
    pick_reliability(home, "Rating")
    expect(rate_box(home)).not_to_be_checked()
    press(home, "Solve with these")
    expect(home.locator("#reading")).to_contain_text("reliability 'Rating'")
    expect(home.locator("#cost")).to_have_text("10")  # as a failure rate, it would be 20

    press(home, "Change")
    pick_reliability(home, "OutRate")
    expect(rate_box(home)).to_be_checked()


def test_after_change_the_users_own_choice_of_the_box_stays(home):
    pick(home, "branches.csv", BRANCHES)
    pick_reliability(home, "OutRate")
    rate_box(home).uncheck()
    press(home, "Solve with these")
    press(home, "Change")
    expect(home.locator("#chooser")).to_contain_text("If lower is better, tick the first box.")
    pick_reliability(home, "Rating")
    rate_box(home).check()
    press(home, "Solve with these")
    expect(home.locator("#reading")).to_contain_text("failure rate 'Rating'")
    press(home, "Change")
    pick_reliability(home, "Length")
    expect(rate_box(home)).to_be_checked()


def test_a_guess_that_needs_bad_rows_left_out_ticks_that_box_and_says_so(home):
    box = home.get_by_label("Skip bad rows")
    pick(home, "gaps.csv", "from,to,rating,other,length\nA,B,1,1,5\nB,C,,1,6\nC,D,2,1,7\nD,E,2,1,8\n")
    expect(home.locator("#chooser")).to_contain_text("“Skip bad rows” leaves them out")
    expect(box).to_be_checked()
    pick_reliability(home, "other")
    expect(box).not_to_be_checked()
    expect(home.locator("#chooser")).not_to_contain_text("leaves them out")
    pick_reliability(home, "rating")
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("20")
    expect(home.locator("#notes")).to_contain_text("left out 1 bad row")


def test_with_no_good_guess_none_is_offered(home):
    pick(home, "loose.csv", "k,l,m,n,o\n1.5,2.5,3.5,4.5,5.5\n6.5,7.5,8.5,9.5,0.5\n")
    expect(home.locator(".roles select :checked")).to_have_text(["Choose…"] * 4)
    press(home, "Solve with these")
    expect(home.get_by_label("From", exact=True)).to_be_focused()


def test_a_matrix_has_no_columns_to_choose(home):
    pick(home, "miles.csv", ",Ulm,Hof,Kiel\nUlm,0,3,8\nHof,3,0,6\nKiel,8,6,0\n")
    expect(home.locator("#cost")).to_have_text("14")
    press(home, "Change")
    expect(home.locator("#chooser-title")).to_contain_text("holds a matrix")
    expect(home.locator(".first-rows tbody tr")).to_have_text(["2UlmHof3", "2UlmKiel8", "3HofKiel6"])
    expect(home.locator(".roles select")).to_have_count(0)
    home.locator("#chooser").get_by_role("radio", name="Minimum").check()
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("9")


def test_another_sheet_that_is_a_matrix_is_sent_without_columns(home):
    miles = [None, "Ulm", "Hof", "Kiel"], ["Ulm", 0, 3, 8], ["Hof", 3, 0, 6], ["Kiel", 8, 6, 0]
    pick(home, "book.xlsx", workbook(Wires=[HEADER, ["A", "B", 1, 77]], Miles=miles))
    expect(home.locator("#cost")).to_have_text("77")
    press(home, "Change")
    home.get_by_label("Sheet", exact=True).select_option("Miles")
    expect(home.locator("#chooser-title")).to_contain_text("holds a matrix")
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("14")


def test_with_two_good_sheets_only_the_sheet_is_asked_for(home):
    pick(home, "book.xlsx", workbook(North=[HEADER, ["A", "B", 1, 77]], South=[HEADER, ["C", "D", 1, 88]]))
    expect(home.locator("#chooser-title")).to_have_text("Which sheet holds the wires?")
    expect(home.locator(".first-rows")).to_contain_text("77")
    expect(home.locator("#chooser select, #chooser input")).to_have_count(1)
    home.get_by_label("Sheet", exact=True).select_option("South")
    expect(home.locator(".first-rows")).to_contain_text("88")
    assert sent_options(home, "Solve this sheet") == {"sheet": "South"}
    expect(home.locator("#cost")).to_have_text("88")


def test_values_without_fitting_names_are_left_to_the_user_who_can_choose_one_weight(home):
    pick(home, "codes.csv", "from,to,type,code,x\nA,B,1,2,3\nB,C,4,5,6\nC,A,7,8,9\n")
    expect(home.locator(".roles select :checked")).to_have_text(["from", "to", "Choose…", "Choose…"])
    expect(home.locator("h1")).to_have_text("codes.csv")
    expect(home.get_by_label("Delimiter").locator(":checked")).to_have_text("Auto: comma")
    expect(home.get_by_label("Header line")).to_have_attribute("placeholder", "Auto: 1")
    home.get_by_label("One weight").check()
    expect(home.locator("#chooser")).not_to_contain_text("failure rate")
    home.get_by_label("Weight", exact=True).select_option(label="x")
    home.get_by_label("Minimum").check()
    assert sent_options(home, "Solve with these") == {"columns": '"from","to","x"', "cheapest": "true"}
    expect(home.locator("#cost-title, #cost")).to_have_text(["Minimum spanning tree", "9"])


def test_the_delimiter_and_the_header_line_change_the_first_rows_and_the_answer(home):
    rows = home.locator(".first-rows tbody tr")
    pick(home, "odd.txt", "1x2x3x4\n1x2x5x10\n2x3x5x20\n")
    press(home, "choose the delimiter.")
    expect(home.get_by_role("button", name="Solve with these")).to_be_disabled()
    home.get_by_label("Delimiter").select_option(label="Other…")
    home.get_by_label("Character").fill("x")
    expect(rows).to_have_text(["11234", "212510", "323520"])
    home.get_by_label("Header line").fill("9")
    expect(home.locator("#chooser").get_by_role("alert")).to_contain_text("line 9")
    home.get_by_label("Header line").fill("1")
    expect(rows).to_have_text(["212510", "323520"])
    choose_columns(home, "1", "2", "3", "4")
    expect(home.locator("#cost")).to_have_text("30")

    press(home, "Change")
    expect(home.get_by_label("Character")).to_have_value("x")
    home.get_by_label("Header line").fill("0")
    expect(rows).to_have_count(3)
    assert sent_options(home, "Solve with these").items() >= {"delimiter": "x", "header": "0"}.items()
    expect(home.locator("#facts")).to_contain_text("3 wires")


def test_a_value_for_no_wire_makes_a_matrix_of_what_was_read_as_a_list(home):
    pick(home, "square.txt", "9 2 3 4\n2 9 5 9\n3 5 9 7\n4 9 7 9\n")
    expect(home.locator("#facts")).to_contain_text("4 wires")
    press(home, "Change")
    expect(home.locator(".roles")).to_be_visible()
    home.get_by_label("Value for no wire").fill("9")
    expect(home.locator("#chooser-title")).to_contain_text("holds a matrix")
    assert sent_options(home, "Solve with these") == {"missing": "9"}
    expect(home.locator("#cost-title, #cost")).to_have_text(["Maximum spanning tree", "16"])
    expect(home.locator("#reading")).to_contain_text("9 means no wire")

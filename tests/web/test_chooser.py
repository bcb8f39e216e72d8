"""The chooser's fields, with the real reader. What it remembers is tested in web/tests/chooser.test.js."""

import io
import re
from urllib.parse import parse_qsl, urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.helpers.actions import choose_columns, pick, press

HEADER = ["from", "to", "reliability", "cost"]


@pytest.fixture(autouse=True)
def columns_are_asked_for(failures):
    failures.add(400)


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


def test_a_guess_that_needs_bad_rows_left_out_says_so_and_so_does_a_column_with_units(home):
    rows = "M1,A,B,1,1,5,2 km\nM1,B,C,,1,6,3 km\n,C,D,2,1,7,4 km\nM2,D,E,2,1,8,5 km\n"
    pick(home, "gaps.csv", f"Road,from,to,rating,other,length,span\n{rows}")
    expect(home.locator("#chooser")).to_contain_text("“Skip bad rows” leaves them out")
    expect(home.locator("#chooser")).to_contain_text("without their unit in the file, as 2,")
    home.get_by_label("Id", exact=True).select_option(label="Road")
    expect(home.locator(".first-rows th").first).to_have_text("IdRoad")
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("20")
    expect(home.locator("#notes")).to_contain_text("left out 1 bad row")
    expect(home.locator("#naming")).to_contain_text("Some ids in “Road” are empty or repeated")


def test_with_no_good_guess_none_is_offered(home):
    pick(home, "loose.csv", "k,l,m,n,o\n1.5,2.5,3.5,4.5,5.5\n6.5,7.5,8.5,9.5,0.5\n")
    expect(home.locator(".roles select :checked")).to_have_text(["Choose…"] * 4 + ["Auto: none"])
    press(home, "Solve with these")
    expect(home.get_by_label("From", exact=True)).to_be_focused()


def test_another_sheet_that_is_a_matrix_has_no_columns_to_choose(home):
    miles = [None, "Ulm", "Hof", "Kiel"], ["Ulm", 0, 3, 8], ["Hof", 3, 0, 6], ["Kiel", 8, 6, 0]
    pick(home, "book.xlsx", workbook(Wires=[HEADER, ["A", "B", 1, 77]], Miles=miles))
    expect(home.locator("#cost")).to_have_text("77")
    press(home, "Change")
    home.get_by_label("Sheet", exact=True).select_option("Miles")
    expect(home.locator("#chooser-title")).to_contain_text("holds a matrix")
    expect(home.locator(".first-rows tbody tr")).to_have_text(["2UlmHof3", "2UlmKiel8", "3HofKiel6"])
    expect(home.locator(".roles select")).to_have_count(0)
    home.locator("#chooser").get_by_role("radio", name="Minimum").check()
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("9")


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
    expect(home.locator(".roles select[required] :checked")).to_have_text(
        ["from", "to", "Choose…", "Choose…"]
    )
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


def test_the_fields_for_a_matrix_make_one_of_what_was_read_as_a_list(home):
    title = home.locator("#chooser-title")
    pick(home, "square.txt", "9 2 3 4\n2 9 5 9\n3 5 9 7\n4 9 7 9\n")
    press(home, "Change")
    expect(title).to_contain_text("Which columns")
    home.get_by_label("This is a matrix").check()
    expect(title).to_contain_text("holds a matrix")
    home.get_by_label("Value for no wire").fill("9")
    assert sent_options(home, "Solve with these") == {"matrix": "true", "missing": "9"}
    expect(home.locator("#cost-title, #cost")).to_have_text(["Maximum spanning tree", "16"])
    expect(home.locator("#reading")).to_contain_text("9 means no wire")

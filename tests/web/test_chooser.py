"""The chooser's guesses: what it ticks for the user, and what it leaves to them."""

import io

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.helpers.actions import choose_columns, pick, press

BRANCHES = "From Bus,To Bus,Rating,OutRate,Length\nA,B,9,0.2,10\nA,B,1,0.5,20\nA,B,5,0.3,40\n"


@pytest.fixture(autouse=True)
def columns_are_asked_for(failures):
    failures.add(400)


def rate_box(page):
    return page.get_by_label("The reliability is a failure rate")


def pick_reliability(page, label):
    page.get_by_label("Reliability", exact=True).select_option(label=label)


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
    expect(home.locator(".first-rows tbody tr")).to_have_text(["UlmHof3", "UlmKiel8", "HofKiel6"])
    expect(home.locator(".roles select")).to_have_count(0)
    home.get_by_label("Find the cheapest order").check()
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("9")


def test_another_sheet_that_is_a_matrix_is_sent_without_columns(home):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in ["from", "to", "reliability", "cost"], ["A", "B", 1, 77]:
        book.active.append(row)
    sheet = book.create_sheet("Miles")
    for row in [None, "Ulm", "Hof", "Kiel"], ["Ulm", 0, 3, 8], ["Hof", 3, 0, 6], ["Kiel", 8, 6, 0]:
        sheet.append(row)
    book.save(saved)
    pick(home, "book.xlsx", saved.getvalue())
    expect(home.locator("#cost")).to_have_text("77")
    press(home, "Change")
    home.get_by_label("Sheet", exact=True).select_option("Miles")
    expect(home.locator("#chooser-title")).to_contain_text("holds a matrix")
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("14")

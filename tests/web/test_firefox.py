"""The main tasks in Firefox. All other tests of the page use Chromium."""

import re

from selenium.webdriver import Keys

from tests.helpers.actions import text_of_pdf
from tests.helpers.shown import HAS_LOADED, store
from tests.helpers.tools import ROOT

RING = 50  # wires, which take more than one sheet
# A ring whose first wire burns, and two wires with no backup.
ROWS = [f"L{n},{100 + n},{100 + n % RING + 1},{n},2" for n in range(1, RING + 1)]
GRID = "\n".join(["UID,from,to,reliability,cost", *ROWS, "stem,101,900,99,30", "tip,900,901,98,10"])


def fates_in(text):
    return re.findall("survives|burns at", text)


def test_an_uploaded_file_is_solved_and_drawn_and_an_order_is_checked(firefox):
    firefox.upload(ROOT / "examples/sample.txt")
    firefox.expect_texts("#cost", ["5"])
    firefox.expect_texts("#order", ["2 3 1 4"])
    firefox.wait_until(lambda: len(firefox.texts("#curves path")) == 4)

    firefox.find("#check-text").send_keys("1 2 3 4")
    firefox.press("Check")
    firefox.expect_texts("#verdict dt", ["Not right", "Cause", "Fix"])
    firefox.press("Replay this order")
    firefox.expect_texts("#position", ["Step 3 of 4"])


def test_the_chooser_takes_a_header_line_and_one_weight(firefox, tmp_path):
    path = tmp_path / "codes.csv"
    path.write_text("a,b,c,d,e\nfrom,to,type,code,x\nA,B,1,2,3\nB,C,4,5,6\nC,A,7,8,9\n")
    firefox.upload(path)
    firefox.find("#choose-header").send_keys("2")
    firefox.expect_texts("#choose-header:placeholder-shown, #chooser .working", [])
    firefox.expect_texts(".first-rows .line", ["2", "3", "4", "5"])
    firefox.find("#chooser label:last-child > [name=values]").click()
    firefox.choose("#choose-2", "x")
    firefox.press("Solve with these")
    firefox.expect_texts("#cost-title, #cost", ["Maximum spanning tree", "15"])
    assert "header on line 2" in firefox.find("#reading").text


def test_the_browser_and_the_button_print_what_the_table_lists(firefox, server):
    firefox.driver.get(store(server, GRID))
    firefox.wait_until(lambda: firefox.driver.execute_script(f"return ({HAS_LOADED})()"))
    text = text_of_pdf(firefox.pdf_from_browser())
    assert "Cost left standing 138" in text
    assert "Network" in text
    assert len(fates_in(text)) == RING + 2
    assert "Soldering order, by “UID” L1 stem tip L50" in text

    firefox.press("2 wires with no backup")
    firefox.expect_texts("td[data-column=Id]", ["stem", "tip"])
    firefox.find("th[data-column=Cost]").click()
    firefox.expect_texts("td[data-column=Id]", ["tip", "stem"])
    text = text_of_pdf(firefox.pdf_from_button())
    assert "2 of 52 wires · No backup · sorted by “Cost”, ascending" in text
    assert len(fates_in(text)) == 2

    firefox.find(".table-search input").send_keys("stem", Keys.ENTER)
    firefox.expect_texts("regular-table tr[aria-current] [data-column=CostIfLost]", ["108"])

"""The main tasks in Firefox. All other tests of the page use Chromium."""

from tests.helpers.tools import ROOT


def test_an_uploaded_file_is_solved_and_drawn(firefox):
    firefox.upload(ROOT / "examples/sample.txt")
    firefox.expect_texts("#cost", ["5"])
    firefox.expect_texts("#order", ["2 3 1 4"])
    firefox.wait_until(lambda: len(firefox.texts("#curves path")) == 4)

"""The page words the function's advice itself, and offers the control that follows it."""

from playwright.sync_api import expect

from tests.helpers.actions import choose_columns, pick, press

DOUBTFUL_MATRIX = "0 2 9 7\n2 0 6 4\n9 6 0 8\n7 4 8 0\n"
THREE_VALUES = "2\n1 2 5\n2 3 6\n"


def test_a_refusal_offers_the_columns_that_it_names_or_else_the_chooser(home, failures):
    failures.add(400)
    pick(home, "three.txt", THREE_VALUES)
    expect(home.locator("#home").get_by_role("alert").locator("> span")).to_have_text(
        "three.txt, line 2: expected 4 values (a b r p), found 3, as in 1 more row. If the third value is "
        "both the reliability and the cost, read the columns 1, 2, 3 and 3."
    )
    press(home, "read the columns 1, 2, 3 and 3.")
    expect(home.locator("#cost")).to_have_text("11")

    pick(home, "maybe-r.tsv", "from\tto\tr\tp\tspare\n1\t5\t6\t7\t8\t\n2\t6\t7\t8\t9\t\n")
    expect(home.locator("#home-status")).to_contain_text("a header. If it does not, choose the columns.")
    press(home, "choose the columns.")
    press(home, "Solve with these")
    expect(home.locator("#cost")).to_have_text("15")


def test_notes_and_the_reading_line_offer_the_other_reading(home):
    pick(home, "arcs.txt", "a 1 2 5\na 2 3 7\n")
    expect(home.locator("#notes")).to_have_text(
        "each line starts with the marker of a DIMACS arc. "
        "If that is a place, read the columns 1, 2, 3 and 4."
    )
    press(home, "read the columns 1, 2, 3 and 4.")
    expect(home.locator("#reading")).to_contain_text("from 'marker'")
    expect(home.locator("#notes")).to_have_count(0)

    pick(home, "ohms.csv", "from,to,R,X,rating,cost\nA,B,1,2,9,5\nA,B,2,2,8,7\n")
    expect(home.locator("#notes")).to_contain_text("resistance. If another column is meant, choose the")
    press(home, "choose the columns.")
    choose_columns(home, "from", "to", "rating", "cost")
    expect(home.locator("#cost")).to_have_text("5")

    pick(home, "square.txt", DOUBTFUL_MATRIX)
    expect(home.locator("#reading")).to_contain_text("Read as a matrix of 4 places")
    expect(home.locator("#reading")).to_contain_text("If each row is a wire, read the columns 1, 2, 3 and 4.")
    press(home, "read the columns 1, 2, 3 and 4.")
    expect(home.locator("#facts")).to_contain_text("4 wires")

    lookalike = "read as left out; --failure-rate "  # a name that sounds like our words is only a name
    pick(home, "odd.csv", f'from,to,r,p\n"{lookalike}a",B,1,1\n"{lookalike.upper()}A",B,1,2\n')
    expect(home.locator("#notes")).to_contain_text(f"{lookalike}a")
    expect(home.locator("#notes button")).to_have_count(0)


def test_the_editor_follows_advice_and_lets_it_be_taken_back(home, failures):
    failures.add(400)
    state = home.locator("#draft-state")
    home.fill("#text", THREE_VALUES)
    press(home, "Edit beside a drawing")
    expect(state).to_contain_text("Waiting for line 2")
    press(home, "read the columns 1, 2, 3 and 3.")
    expect(home.locator("#cost")).to_have_text("11")
    home.get_by_label("Columns 1, 2, 3, 3").click()
    expect(state).to_contain_text("Waiting for line 2")

    home.fill("#draft", DOUBTFUL_MATRIX)
    expect(home.locator("#notes")).to_contain_text("If each row is a wire")
    home.fill("#draft", "from,to,failure rate,cost\nA,B,1,3\nA,B,2,4\nB,C,,1\n")
    press(home, "Read the columns from, to, failure rate and cost")
    expect(home.get_by_label("Failure rates")).to_be_checked()
    expect(state).to_contain_text("Waiting for line 4")
    expect(state.get_by_role("button")).to_have_text(["Go to line 4"])


def test_advice_on_a_matrix_is_followed_in_a_solution_and_taken_back_in_the_editor(home, failures):
    failures.add(400)  # with only one of its two options taken back
    advice = "read it as a matrix with its labels on line 1."
    home.fill("#text", "0,10,20,30\n10,0,3,8\n20,3,0,6\n30,8,6,0\n")
    press(home, "Solve")
    press(home, advice)
    expect(home.locator("#cost")).to_have_text("14")
    expect(home.locator("#reading")).to_contain_text("header on line 1")

    home.get_by_role("link", name="Solve another").click()
    press(home, "Edit beside a drawing")
    press(home, advice)
    expect(home.locator("#cost")).to_have_text("14")
    home.get_by_label("As a matrix").click()
    home.get_by_label("Header on line 1").click()
    expect(home.locator("#cost")).to_have_text("60")

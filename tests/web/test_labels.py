"""Where the drawing puts the names of places and the tags of wires."""

import math
import random

import pytest
from playwright.sync_api import expect

from tests.helpers.actions import find_wire, press
from tests.helpers.shown import show, store, wait_until_loaded

EIGHT_WIRES = """from to reliability cost
Plant Mill 9 30
Mill Town 8 25
Town Farm 7 15
Plant Town 6 40
Mill Farm 3 35
Farm Barn 1 5
Barn Dock 1 120
Dock Town 4 75
"""
# Each label's box, and that many points along each wire, as they are on the screen.
MEASURE = """async (count) => {
    await new Promise(requestAnimationFrame);
    const labels = (kind) => [...document.querySelectorAll(`#labels .${kind}`)].map((label) => ({
        text: label.querySelector("text").textContent,
        ...label.querySelector("rect").getBoundingClientRect().toJSON(),
    }));
    const pointsOf = (path) => Array.from({ length: count }, (_, index) => {
        const point = path.getPointAtLength((path.getTotalLength() * index) / (count - 1));
        const { x, y } = point.matrixTransform(path.getScreenCTM());
        return [x, y];
    });
    const paths = [...document.querySelectorAll("#curves path")];
    const wires = paths.map((path) => [path.dataset.wire, pointsOf(path)]);
    return { names: labels("place"), tags: labels("tag"), wires: Object.fromEntries(wires) };
}"""
END_OF_LINE = """(line) => {
    const { x, y } = line.getPointAtLength(line.getTotalLength()).matrixTransform(line.getScreenCTM());
    return [x, y];
}"""


def chain_with_shortcuts():
    rng = random.Random(1)
    pairs = {(place, place + 1) for place in range(100, 170)}
    pairs |= {(place, place + rng.randint(2, 6)) for place in rng.sample(range(100, 165), 50)}
    return sorted(pairs)


PAIRS = chain_with_shortcuts()


def distance(point, box):
    x, y = point
    return math.hypot(max(box["left"] - x, 0, x - box["right"]), max(box["top"] - y, 0, y - box["bottom"]))


@pytest.fixture
def grid(page, server):
    return show(
        page, store(server, "from,to,reliability,cost\n" + "".join(f"{a},{b},1,1\n" for a, b in PAIRS))
    )


def test_the_nearest_dot_to_a_name_is_its_own(grid):
    for _ in range(3):
        press(grid, "Zoom in")
        drawn = grid.evaluate(MEASURE, 2)
        dots = {}
        for wire, (a, b) in enumerate(PAIRS, 1):
            dots[str(a)], dots[str(b)] = drawn["wires"][str(wire)]
        assert len(drawn["names"]) >= 5
        for name in drawn["names"]:
            assert [place for place, dot in dots.items() if distance(dot, name) < 10] == [name["text"]]


def test_full_screen_keeps_the_close_up_and_a_tag_off_its_wire_points_at_it(grid):
    def length_of_selected():
        return math.dist(*grid.evaluate(MEASURE, 2)["wires"]["60"])

    find_wire(grid, "#60")
    expect(grid.locator("#labels .selected")).to_be_visible()
    wait_until_loaded(grid)
    before = length_of_selected()
    press(grid, "Full screen")
    expect(grid.locator(":fullscreen #play")).to_be_visible()
    assert length_of_selected() > 1.5 * before
    expect(grid.locator("#labels .selected")).to_be_in_viewport(ratio=0.99)

    grid.locator("#drawing").press("0")
    tip = grid.locator("#labels .selected line").evaluate(END_OF_LINE)
    _, middle, _ = grid.evaluate(MEASURE, 3)["wires"]["60"]
    assert tip == pytest.approx(middle, abs=1)
    press(grid, "Full screen")
    expect(grid.locator(":fullscreen")).to_have_count(0)


@pytest.mark.parametrize("device", ["desktop", "phone"])
def test_a_tag_hides_little_of_its_own_wire_and_none_of_another(home):
    home.fill("#text", EIGHT_WIRES)
    press(home, "Edit beside a drawing")
    expect(home.locator("#labels .place")).to_have_count(6)
    expect(home.locator("#labels .tag")).to_have_count(8)
    drawn = home.evaluate(MEASURE, 41)
    for tag in drawn["tags"]:
        for wire, points in drawn["wires"].items():
            share_hidden = sum(distance(point, tag) == 0 for point in points) / len(points)
            assert share_hidden <= (0.35 if tag["text"].endswith(f"#{wire}") else 0)

"""Where the drawing puts the names of places and the tags of wires."""

import math
import random

import pytest
from playwright.sync_api import expect

from tests.helpers.actions import pick, press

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
# Each label's box, and 41 points along each wire, as they are on the screen.
MEASURE = """async () => {
    await new Promise(requestAnimationFrame);
    const labels = (kind) => [...document.querySelectorAll(`#labels .${kind}`)].map((label) => ({
        text: label.querySelector("text").textContent,
        ...label.querySelector("rect").getBoundingClientRect().toJSON(),
    }));
    const pointsOf = (path) => Array.from({ length: 41 }, (_, index) => {
        const point = path.getPointAtLength((path.getTotalLength() * index) / 40);
        const { x, y } = point.matrixTransform(path.getScreenCTM());
        return [x, y];
    });
    const paths = [...document.querySelectorAll("#curves path")];
    const wires = paths.map((path) => [path.dataset.wire, pointsOf(path)]);
    return { names: labels("place"), tags: labels("tag"), wires: Object.fromEntries(wires) };
}"""


def distance(point, box):
    x, y = point
    return math.hypot(max(box["left"] - x, 0, x - box["right"]), max(box["top"] - y, 0, y - box["bottom"]))


@pytest.mark.parametrize("device", ["laptop"])
def test_the_nearest_dot_to_a_name_is_its_own(home):
    rng = random.Random(1)
    pairs = {(place, place + 1) for place in range(100, 170)}
    pairs |= {(place, place + rng.randint(2, 6)) for place in rng.sample(range(100, 165), 50)}
    pairs = sorted(pairs)
    pick(home, "grid.csv", "from,to,reliability,cost\n" + "".join(f"{a},{b},1,1\n" for a, b in pairs))
    expect(home.locator("#curves path")).to_have_count(len(pairs))
    for _ in range(3):
        press(home, "Zoom in")
        drawn = home.evaluate(MEASURE)
        dots = {}
        for wire, (a, b) in enumerate(pairs, 1):
            dots[str(a)], *_, dots[str(b)] = drawn["wires"][str(wire)]
        assert len(drawn["names"]) >= 5
        for name in drawn["names"]:
            assert [place for place, dot in dots.items() if distance(dot, name) < 10] == [name["text"]]


@pytest.mark.parametrize("device", ["laptop", "phone"])
def test_a_tag_hides_little_of_its_own_wire_and_none_of_another(home):
    home.fill("#text", EIGHT_WIRES)
    press(home, "Edit beside a drawing")
    expect(home.locator("#labels .place")).to_have_count(6)
    expect(home.locator("#labels .tag")).to_have_count(8)
    drawn = home.evaluate(MEASURE)
    for tag in drawn["tags"]:
        for wire, points in drawn["wires"].items():
            share_hidden = sum(distance(point, tag) == 0 for point in points) / len(points)
            assert share_hidden <= (0.35 if tag["text"].endswith(f"#{wire}") else 0)

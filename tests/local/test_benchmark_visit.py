"""The memory benchmark calls the page's internal routes, and must follow them when they change."""

from benchmarks import memory, shapes
from electrician.http.page.replay.drawing import MAX_WHOLE


def test_a_visit_to_a_network_too_large_to_draw_whole_runs_to_its_end(monkeypatch):
    monkeypatch.setattr(memory, "SIZES", {shapes.classic: [MAX_WHOLE + 1]})
    assert [row.what for row in memory.run(scale=1)] == ["ten wires", f"classic, {MAX_WHOLE + 1:,} wires"]

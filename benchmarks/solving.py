"""The solver, and classic bytes to answer bytes, beside the peers."""

import io
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

import electrician
from electrician.common.arrays import Ints
from electrician.writing.answers import answer_text

from . import chart, peers, shapes
from .measure import Row, against, ms, race, scaled, title


@dataclass(frozen=True)
class Heat:
    size: int
    repeats: int
    peers: Sequence[str]


HEATS = [
    Heat(30_000, 9, ["scipy", "igraph", "rustworkx", "networkx"]),
    Heat(1_000_000, 3, ["scipy", "igraph", "rustworkx"]),
]


def our_bytes(data: bytes) -> bytes:
    return answer_text(electrician.solve(electrician.read(data)))


def their_bytes(data: bytes) -> bytes:
    rows = np.loadtxt(io.BytesIO(data), dtype=np.int64, skiprows=1)
    solved = peers.solve(peers.scipy_forest, rows)
    return f"{solved.cost}\n{' '.join(map(str, solved.order.tolist()))}\n".encode()


def run(scale: float, chart_path: Path | None = None) -> Iterator[Row]:
    bars = {}
    for heat in HEATS:
        size = scaled(heat.size, scale)
        leads = {}  # by shape: how many times as fast as the fastest peer
        for shape in shapes.SHAPES:
            times = _solving_times(shapes.make(shape, size), heat)
            ours = times.pop("ours")
            leads[title(shape)] = min(times.values()) / ours
            others = ", ".join(f"{peer} {seconds / ours:.1f}x" for peer, seconds in times.items())
            yield Row(f"solve, {size:,} wires, {title(shape)}", f"{ms(ours)}; the peers take: {others}")

        mean = statistics.geometric_mean(leads.values())
        measured = f"{mean:.2f}x as fast as the fastest peer; at worst {min(leads.values()):.2f}x"
        yield Row(f"solve, {size:,} wires, geometric mean", measured)
        yield _bytes_to_bytes(shapes.make(shapes.sparse, size), heat.repeats)
        bars[f"{size:,} wires"] = leads
    if chart_path:
        chart_path.write_text(chart.svg(bars), encoding="utf-8")


def _solving_times(rows: Ints, heat: Heat) -> dict[str, float]:
    entrants: dict[str, Callable[[], electrician.Answer | peers.Solved]]
    entrants = {"ours": partial(electrician.solve, rows)}
    for peer in heat.peers:
        entrants[peer] = partial(peers.solve, peers.PEERS[peer], rows)
    return race(entrants, heat.repeats, answer=lambda solved: solved.cost)


def _bytes_to_bytes(rows: Ints, repeats: int) -> Row:
    data = shapes.classic(rows)
    entrants = {"ours": partial(our_bytes, data), "theirs": partial(their_bytes, data)}
    times = race(entrants, repeats, answer=lambda text: text.partition(b"\n")[0])
    measured = against(times["ours"], times["theirs"], "`np.loadtxt`, scipy and `join`")
    return Row(f"classic bytes to answer bytes, {len(rows):,} wires, sparse", measured)

"""From a CSV's bytes to the answer, beside pandas and scipy; and a DataFrame beside the same array."""

import io
from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas

import electrician
from electrician.common.arrays import Ints

from . import files, peers, shapes
from .measure import Row, against, race, scaled, title

REPEATS = 5
FORMS = [
    files.csv_of_numbers,
    files.csv_of_names,
    files.csv_of_quoted_names,
    files.csv_of_names_and_short_decimals,
    files.csv_of_17_digit_decimals,
]


def run(scale: float) -> Iterator[Row]:
    rows = shapes.make(shapes.sparse, scaled(300_000, scale))
    for form in FORMS:
        data = form(rows)
        entrants = {"ours": partial(_by_electrician, data), "pandas": partial(_by_pandas, data)}
        times = race(entrants, REPEATS, answer=_comparable)
        measured = against(times["ours"], times["pandas"], "pandas and scipy")
        yield Row(f"{title(form)}, {len(rows):,} wires", measured)
    yield _frame_beside_array(shapes.make(shapes.sparse, scaled(1_000_000, scale)))


def _comparable(solved: peers.Solved) -> tuple[str, bytes]:
    """The whole order, and the cost as far as a sum of doubles can be trusted."""
    return f"{float(solved.cost):.9e}", solved.order.tobytes()


def _solved(wires: object) -> peers.Solved:
    answer = electrician.solve(wires)
    return peers.Solved(answer.cost, answer.order)


def _by_electrician(data: bytes) -> peers.Solved:
    return _solved(electrician.read(data))


def _by_pandas(data: bytes) -> peers.Solved:
    frame = pandas.read_csv(io.BytesIO(data))
    ends, places = pandas.factorize(pandas.concat([frame["from"], frame["to"]], ignore_index=True))
    a, b = np.split(ends, 2)
    cost = frame["cost"].to_numpy()
    ranking = peers.rank(frame["reliability"].to_numpy(), cost)
    kept = peers.scipy_forest(a.take(ranking), b.take(ranking), len(places))
    return peers.solved_by(ranking, kept, cost)


def _frame_beside_array(rows: Ints) -> Row:
    frame = pandas.DataFrame(rows, columns=files.HEADER.split(","))
    entrants = {"frame": partial(_solved, frame), "array": partial(_solved, rows)}
    times = race(entrants, REPEATS, answer=_comparable)
    measured = against(times["frame"], times["array"], "the same array")
    return Row(f"a DataFrame of {len(rows):,} integer wires", measured)

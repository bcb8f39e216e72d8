"""Time `explain`: as the wires and the columns grow, with the losses, and beside `solve`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import electrician
from electrician import reading
from electrician.common.options import Options
from electrician.writing.explanation import explanation_csv

from . import files, shapes
from .command import SOLVE, saved
from .measure import Row, against, growth, race, race_commands, scaled, title

REPEATS = 3
WIDE_ROWS = 30
EXPLAIN = [*SOLVE[:-1], "explain"]


def run(scale: float) -> Iterator[Row]:
    small = scaled(20_000, scale)
    large = 10 * small
    for shape in shapes.SHAPES:
        entrants = {size: partial(electrician.explain, shapes.make(shape, size)) for size in (small, large)}
        times = race(entrants, REPEATS)
        yield Row(f"{title(shape)}, from {small:,} to {large:,} wires", growth(times[small], times[large]))
    for shape in shapes.SHAPES:
        yield _losses(title(shape), electrician.read(shapes.make(shape, large)))
    whole = electrician.read(shapes.make(shapes.sparse, large))
    yield _losses("sparse with costs in cents", replace(whole, cost=replace(whole.cost, decimals=2)))
    yield _wide_rows(scaled(25_000, scale))
    for form in files.csv_of_names_and_short_decimals, files.csv_of_numbers:
        yield _beside_solve(form, scaled(300_000, scale))


def _beside_solve(form: files.Form, size: int) -> Row:
    with saved(form(shapes.make(shapes.sparse, size))) as path:
        explain, solve = race_commands(
            {"explain": [*EXPLAIN, path], "solve": [*SOLVE, path]}, REPEATS
        ).values()
    what = f"the command, {title(form)}, {size:,} wires"
    return Row(what, against(explain.seconds, solve.seconds, "`solve`"))


def _losses(name: str, wires: electrician.Wires) -> Row:
    entrants = {losses: partial(electrician.explain, wires, losses=losses) for losses in (False, True)}
    times = race(entrants, REPEATS)
    return Row(f"losses, {name}, {len(wires):,} wires", against(times[True], times[False], "explain alone"))


def _wide_rows(narrow: int) -> Row:
    wide = 4 * narrow
    times = race({width: partial(_as_csv, _table(width)) for width in (narrow, wide)}, REPEATS)
    what = f"the CSV of {WIDE_ROWS} rows, from {narrow:,} to {wide:,} columns"
    return Row(what, growth(times[narrow], times[wide]))


def _table(width: int) -> bytes:
    others = range(width - 4)
    header = "from,to,reliability,cost" + "".join(f",x{position}" for position in others)
    rows = (f"{place},{place + 1},1,2" + ",7" * len(others) for place in range(WIDE_ROWS))
    return "\n".join([header, *rows]).encode()


def _as_csv(table: bytes) -> bytes:
    return explanation_csv(reading.read_with_table(table, Options()), cheapest=False)

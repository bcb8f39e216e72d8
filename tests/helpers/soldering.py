"""The problem as it is stated, slowly: the reference that the core is tested against."""

from dataclasses import dataclass, replace

from hypothesis import strategies as st

from electrician.common.options import Options
from electrician.reading import read_value

SAMPLE = [(10, 20, 5, 3), (20, 11, 5, 2), (10, 11, 7, 1), (1, 2, 1, 1)]


@dataclass(frozen=True)
class Question:
    failure_rate: bool = False
    cheapest: bool = False

    def best(self, costs):
        return min(costs) if self.cheapest else max(costs)


CLASSIC = Question()
QUESTIONS = [CLASSIC, Question(failure_rate=True), Question(cheapest=True), Question(True, True)]
questions = st.sampled_from(QUESTIONS)


def wires_of(rows, question=CLASSIC):
    return replace(read_value(rows, Options()), failure_rate=question.failure_rate)


def as_stated(rows, question):
    """The rows with reliabilities for failure rates, as `solder` takes them."""
    return [(a, b, -r if question.failure_rate else r, p) for a, b, r, p in rows]


def ranking(rows, question=CLASSIC):
    """The wire numbers by the documented ranking."""
    keys = {
        wire: (-r, p if question.cheapest else -p, wire)
        for wire, (_, _, r, p) in enumerate(as_stated(rows, question), 1)
    }
    return sorted(keys, key=keys.get)


def path(rows, standing, start, end, came_by=None):
    """The standing wires between two places, or None."""
    if start == end:
        return []
    for wire in standing:
        a, b = rows[wire - 1][:2]
        if wire != came_by and start in (a, b):
            rest = path(rows, standing, b if start == a else a, end, wire)
            if rest is not None:
                return [wire, *rest]
    return None


def solder(rows, order):
    """The cost that is left, {wire: the step at which it burns}, and the cycle of each step."""
    standing, burns, cycles = [], {}, []
    for step, wire in enumerate(order, 1):
        way = path(rows, standing, *rows[wire - 1][:2])
        standing.append(wire)
        cycles.append(set() if way is None else {wire, *way})
        if way is not None:
            burned = min(cycles[-1], key=lambda w: (rows[w - 1][2], order.index(w)))
            standing.remove(burned)
            burns[burned] = step
    return sum(rows[wire - 1][3] for wire in standing), burns, cycles


def wire_lists(most, places=5):
    """Few places and few values, so that cycles and ties are the rule."""
    place = st.integers(1, places)
    wire = st.tuples(place, place, st.integers(1, 3), st.integers(-1, 4)).filter(lambda w: w[0] != w[1])
    return st.lists(wire, min_size=1, max_size=most)


@st.composite
def ordered_lists(draw, most=25, places=7):
    rows = draw(wire_lists(most, places))
    return rows, draw(st.permutations(range(1, len(rows) + 1)))

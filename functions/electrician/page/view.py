"""One order of one wire list, as the table, the drawing and the replay show it."""

from collections import deque
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from ..core import replay
from ..core.errors import Refusal, shorten
from ..core.wires import Ints, Mask, Wires
from ..service import Json

MAX_TEXT = 80
MAX_CYCLE = 2000
MAX_DRAWN = 2000
MAX_DRAWN_TEXT = 40  # so that a drawing fits Lambda's reply, whatever the names


@dataclass(frozen=True, eq=False)
class View:
    """`order` holds indices from 0. `burned_at` is all zeros above the limit for burn steps."""

    wires: Wires
    order: Ints
    standing: Mask
    burned_at: Ints

    def rows(self, start: int, count: int) -> Json:
        return {"total": len(self.wires), "items": self._describe(self.order[start - 1 : start - 1 + count])}

    def row(self, wire: int) -> Json:
        return self._describe(np.array([self._index(wire)]))[0]

    def drawing(self, around: int, most: int) -> Json:
        """The whole network if it has at most `most` wires, else that many near the wire `around`."""
        whole = len(self.wires) <= most
        shown = np.arange(len(self.wires)) if whole else self._nearest(self._index(around), most)
        wires = self._describe(shown, MAX_DRAWN_TEXT)
        ends = np.column_stack([self.wires.a.keys[shown], self.wires.b.keys[shown]])
        _, first, numbers = np.unique(ends.ravel(), return_index=True, return_inverse=True)
        for wire, (a, b) in zip(wires, numbers.reshape(-1, 2).tolist(), strict=True):
            wire |= {"a": a, "b": b}
        places = [wires[at // 2]["to" if at % 2 else "from"] for at in first.tolist()]
        return {"whole": whole, "places": places, "wires": wires}

    def steps(self, start: int, count: int) -> Json:
        if len(self.wires) > replay.MAX_BURN_WIRES:
            raise Refusal("too_large", f"the replay is given for up to {replay.MAX_BURN_WIRES:,} wires")
        cycles = replay.cycles(self.wires, self.order, self.burned_at, start)
        return {"items": [self._step(step, cycle) for step, cycle in enumerate(islice(cycles, count), start)]}

    def _step(self, step: int, cycle: list[int]) -> Json:
        wire = self._describe(self.order[step - 1 : step])[0]
        joins = f"Wire {wire['wire']} joins {wire['from']} and {wire['to']}"
        burned, sentence = None, f"{joins} and closes no cycle."
        if cycle:
            burned = cycle[int(np.argmax(self.burned_at[cycle] == step))] + 1
            reliability = self.wires.reliability.keys
            tied = np.count_nonzero(reliability[cycle] == reliability[burned - 1])
            why = "the least reliable" if tied == 1 else f"the first soldered of the {tied:,} least reliable"
            who = "it burns at once" if burned == wire["wire"] else f"wire {burned} burns"
            value = self.row(burned)["reliability"]
            sentence = (
                f"{joins} and closes a cycle of {len(cycle):,} wires: {who}, as {why} (reliability {value})."
            )
        return {
            "step": step,
            "wire": wire["wire"],
            "burned": burned,
            "cycle": [index + 1 for index in cycle[:MAX_CYCLE]],
            "cycle_length": len(cycle),
            "sentence": sentence,
        }

    def _describe(self, indices: Ints, room: int = MAX_TEXT) -> list[Json]:
        columns = self.wires.a, self.wires.b, self.wires.reliability, self.wires.cost
        texts = ([shorten(text, room) for text in column.spell(indices)] for column in columns)
        burns = [step or None for step in self.burned_at[indices].tolist()]
        numbers = self._steps[indices].tolist(), (indices + 1).tolist()
        names = "step", "wire", "from", "to", "reliability", "cost", "survives", "burns_at"
        rows = zip(*numbers, *texts, self.standing[indices].tolist(), burns, strict=True)
        return [dict(zip(names, row, strict=True)) for row in rows]

    def _index(self, wire: int) -> int:
        if not 1 <= wire <= len(self.wires):
            raise Refusal("not_found", f"the wires are numbered 1 to {len(self.wires):,}")
        return wire - 1

    def _nearest(self, start: int, most: int) -> Ints:
        """Breadth first from both ends of a wire."""
        places, wires = self._ends
        ends = self.wires.a.keys, self.wires.b.keys
        found, seen, queue = {start: None}, set(), deque(end[start] for end in ends)
        while queue and len(found) < most:
            if (place := queue.popleft()) not in seen:
                seen.add(place)
                first = np.searchsorted(places, place)
                near = wires[first : first + most][places[first : first + most] == place]
                found |= dict.fromkeys(near.tolist())
                queue += (other for end in ends for other in end[near])
        return np.array(list(found)[:most])

    @cached_property
    def _steps(self) -> Ints:
        return replay.steps_of(self.order)

    @cached_property
    def _ends(self) -> tuple[Ints, Ints]:
        """The place at each end of each wire, sorted, and that wire."""
        places = np.concatenate([self.wires.a.keys, self.wires.b.keys])
        order = places.argsort()
        return places[order], order % len(self.wires)

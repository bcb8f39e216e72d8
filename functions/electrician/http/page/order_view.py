"""Describe the wires of one soldering order as JSON for the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from numpy.typing import NDArray

from ...common.arrays import Ints
from ...common.errors import Refusal, shorten
from ...core.losses import costs_if_lost
from ...core.wires import Column, Wires, format_decimal
from ...service import Json
from .shortening import IdShortener, cut_middle
from .soldering import Soldering, has_replay

MAX_TEXT = 80
MAX_BRIEF_TEXT = 40
"""Replies with many wires cut texts to this length, so that they fit Lambda's limit."""
MAX_SHORT_ID = 16
"""An id of this length fits a table's cell on a phone."""


def are_unique(ids: Sequence[str]) -> bool:
    """Return whether no id is empty or repeated."""
    return len(set(ids) - {""}) == len(ids)


@dataclass(frozen=True, eq=False)
class OrderView:
    """The wires and one order of them. A wire is an index from 0; only JSON has numbers from 1."""

    wires: Wires
    ids: Sequence[str] | None
    """The file's own ids, one for each wire. They may be empty or repeated."""
    soldering: Soldering
    known_uniqueness: bool | None = None
    """A caller that knows `has_unique_ids` gives it here, which saves a pass over all ids."""

    @cached_property
    def has_unique_ids(self) -> bool:
        """Return whether every wire has an id of its own, so that an order can be written in ids."""
        if self.known_uniqueness is not None:
            return self.known_uniqueness
        return self.ids is not None and are_unique(self.ids)

    @cached_property
    def _id_shortener(self) -> IdShortener:
        return IdShortener(self.ids or [])

    def id_of(self, wire: int, max_length: int = MAX_BRIEF_TEXT) -> str | None:
        """Return the file's own id, shortened to this length, or None if the file has no ids."""
        return None if self.ids is None else self._id_shortener.shorten(self.ids[wire], max_length)

    def index_of(self, number: int) -> int:
        if not 1 <= number <= len(self.wires):
            raise Refusal("not_found", f"the wires are numbered 1 to {len(self.wires):,}")
        return number - 1

    def cost_if_lost(self, wire: int) -> str:
        """Return the cost that this order leaves without the wire."""
        return format_decimal(self.costs_if_lost.item(wire))

    @cached_property
    def costs_if_lost(self) -> NDArray[Any]:
        return costs_if_lost(self.wires.cost, self.soldering.standing, self.soldering.rival_numbers)

    def table_rows(self, wires: Ints, max_length: int = MAX_TEXT) -> list[Json]:
        """Describe each wire, and add the name of its rival and the cost if it is lost."""
        return [self.describe_wire(wire, max_length) | self._loss(wire) for wire in wires.tolist()]

    def _loss(self, wire: int) -> Json:
        rival = self.soldering.rival_of(wire)
        has_loss = has_replay(self.wires) and self.soldering.standing[wire]
        return {
            "rival_name": None if rival is None else self.name_of(rival),
            "cost_if_lost": shorten(self.cost_if_lost(wire), MAX_BRIEF_TEXT) if has_loss else None,
        }

    def name_of(self, wire: int) -> str:
        """Return what follows the word "wire": the id, the number, or both if the id alone is ambiguous."""
        if self.ids is None:
            return str(wire + 1)
        shown = self.id_of(wire)
        if not shown:
            return f"number {wire + 1}"
        identifies_wire = self.has_unique_ids and shown == self.ids[wire]
        return shown if identifies_wire else f"{shown} (number {wire + 1})"

    def describe_wire(self, wire: int, max_length: int = MAX_TEXT) -> Json:
        def place(column: Column) -> str:
            return cut_middle(column.texts_at([wire])[0], max_length)

        def value(column: Column) -> str:
            return shorten(column.texts_at([wire])[0], max_length)

        return {
            "step": int(self.soldering.steps[wire]),
            "wire": wire + 1,
            "name": self.name_of(wire),
            "id": self.id_of(wire, max_length),
            "short_id": self.id_of(wire, MAX_SHORT_ID),
            "from": place(self.wires.a),
            "to": place(self.wires.b),
            "reliability": value(self.wires.reliability),
            "cost": value(self.wires.cost),
            "survives": bool(self.soldering.standing[wire]),
            "burns_at": int(self.soldering.burned_at[wire]) or None,
            "cut_off": int(self.soldering.cut_off[wire]),
        }


def on_one_line(file_id: str) -> str:
    """Return an id as it is written in an order, where a line break would end it."""
    return " ".join(file_id.splitlines()).strip()

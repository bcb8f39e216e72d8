"""The use cases that need a stored solution's wires: its ids, its CSV files, and checking an order."""

from collections.abc import Sequence
from typing import NamedTuple

from ..common import budget
from ..common.arrays import Ints
from ..common.errors import Refusal
from ..core import solver, verdict
from ..core.diagnosis import Diagnosis, InvalidOrder, diagnose
from ..core.orders import Order, as_wire_numbers
from ..core.wires import Number, Wires
from ..storage.record import Record
from ..storage.store import Store
from ..writing import answers
from . import packing, rereading
from .solutions import Json

MAX_EXPLAINED_WIRES = 200_000


class Checked(NamedTuple):
    verdict: Json
    order: Ints
    """The wire numbers that were judged, from 1."""
    diagnosis: Diagnosis | InvalidOrder


def wires_of(store: Store, record: Record) -> Wires:
    """Return the solution's wires. Raise `outdated` if this release would give the file another answer."""
    return packing.unpack_wires(rereading.packed_reading(store, record))


def ids_of(store: Store, record: Record) -> packing.FileIds | None:
    """Return each wire's id from the file, or None if the file has no id column."""
    return packing.unpack_ids(rereading.packed_reading(store, record))


def explanation_link(store: Store, record: Record, losses: bool = False) -> str:
    """Return a download link for the file's rows with each wire's fate and rival, and optionally losses."""
    from ..writing.explanation import explanation_csv  # imported late, to keep cold starts fast

    if record.wire_count > MAX_EXPLAINED_WIRES:
        limit = f"the explanation is given for up to {MAX_EXPLAINED_WIRES:,} wires"
        raise Refusal("too_large", f"{limit}; for more, download the file and run `electrician explain`")

    name = "losses.csv" if losses else "explanation.csv"
    switches = ["explain", "losses"] if losses else ["explain"]

    def make() -> bytes:
        reading = rereading.read_with_table(store, record, switches)
        if reading.cell_count > budget.current().explained_cells:
            raise rereading.TooSlow(record, switches)
        return explanation_csv(reading, record.options.cheapest, losses=losses)

    return store.cache.link(record, name, f".{name}", make)


def tree_link(store: Store, record: Record) -> str:
    """Return a download link for the file's surviving rows."""
    from ..writing.tree import tree_csv  # imported late, to keep cold starts fast

    def make() -> bytes:
        reading = rereading.read_with_table(store, record, ["tree"])
        answer = solver.solve(reading.wires, record.options.cheapest)
        if len(answer.survivors) * reading.width > budget.current().explained_cells:
            raise rereading.TooSlow(record, ["tree"])
        return tree_csv(reading, answer)

    return store.cache.link(record, "tree.csv", ".tree.csv", make)


def check(store: Store, record: Record, order: Order | bytes) -> Json:
    """Return the verdict on an order, under the solution's stored options."""
    return judge(wires_of(store, record), order, record.options.cheapest).verdict


def judge(
    wires: Wires,
    order: Order | bytes,
    cheapest: bool,
    ids: Sequence[str] | None = None,
    claimed: Number | None = None,
) -> Checked:
    """Judge wire numbers with their `claimed` cost, or the text of an answer, which claims its own.

    Given `ids`, the message names the wires by them.
    """
    if isinstance(order, bytes):
        claimed, order = answers.read_answer(order, len(wires))
    numbers = as_wire_numbers(order)
    diagnosis = diagnose(wires, numbers, claimed, cheapest, ids)
    return Checked(answers.verdict_json(verdict.verdict_of(diagnosis, ids)), numbers, diagnosis)

"""Write the sentences on why a wire survives or burns, and on what happens at a step.

A sentence is a list of texts, links and costs, so that a name from a file is never searched for markup.
"""

from dataclasses import dataclass

import numpy as np

from ....common.errors import plural
from ....service import Json
from ..order_view import MAX_BRIEF_TEXT, OrderView
from ..soldering import has_replay

Sentence = list[str | Json]


@dataclass(frozen=True)
class _Vocabulary:
    value: str
    stronger: str
    as_strong: str
    weakest: str
    """The words for the wire that burns, as in "the least reliable"."""
    next_to_burn: str = "weakest"


RELIABILITY = _Vocabulary("reliability", "is more reliable", "is as reliable as", "least reliable")
FAILURE_RATE = _Vocabulary("failure rate", "fails less", "has the same failure rate as", "likeliest to fail")
MAXIMUM_TREE = _Vocabulary("weight", "is heavier", "has the same weight as", "lightest", "lightest")
MINIMUM_TREE = _Vocabulary("weight", "is lighter", "has the same weight as", "heaviest", "heaviest")


def reason(view: OrderView, wire: int) -> Json:
    """Return the sentence for a selected wire, and the number of the rival that it names."""
    rival = view.soldering.rival_of(wire)
    return {"why": _why(view, wire, rival), "rival": None if rival is None else rival + 1}


def _why(view: OrderView, wire: int, rival: int | None) -> Sentence:
    if not has_replay(view.wires):
        return []
    this = view.describe_wire(wire, MAX_BRIEF_TEXT)
    if rival is None:
        return [f"Any order keeps {_name(this)}: it is on no cycle. ", *_why_no_backup(view, this)]

    words = _vocabulary(view)
    other = view.describe_wire(rival, MAX_BRIEF_TEXT)
    if view.soldering.order_decides[wire]:
        return _why_order_decides(view, this, other, words)
    if this["survives"]:
        return _why_always_survives(view, this, other, words)
    return _why_always_burns(this, other, words)


def _why_no_backup(view: OrderView, this: Json) -> Sentence:
    places = plural(this["cut_off"], "place")
    return [
        f"If it were lost, no wire could take its place: {places} would be cut off",
        *_cost_if_lost(view, this),
    ]


def _cost_if_lost(view: OrderView, lost: Json) -> Sentence:
    """Return the end of a sentence on a lost wire. The cost is exact, and the page rounds it."""
    return [", and the cost would be ", {"cost": view.cost_if_lost(lost["wire"] - 1)}, "."]


def _why_order_decides(view: OrderView, this: Json, rival: Json, words: _Vocabulary) -> Sentence:
    tie: Sentence = [
        f"The order decides: {_name(this)} {words.as_strong} ",
        _link(rival),
        f", at {rival['reliability']}, and ",
    ]
    costs = "" if view.wires.has_one_weight else f" It costs {this['cost']}, against {rival['cost']}."
    if not this["survives"]:
        return [*tie, f"burns because it is soldered earlier.{costs}"]
    if_lost = "If it were lost, that wire would take its place"
    return [*tie, f"stands because it is soldered later.{costs} {if_lost}", *_cost_if_lost(view, this)]


def _why_always_survives(view: OrderView, this: Json, rival: Json, words: _Vocabulary) -> Sentence:
    return [
        f"Any order keeps {_name(this)}. If it were lost, ",
        _link(rival),
        f" would take its place, at {words.value} {rival['reliability']}",
        *_cost_if_lost(view, this),
    ]


def _why_always_burns(this: Json, rival: Json, words: _Vocabulary) -> Sentence:
    return [
        f"No order saves {_name(this)}: every other wire on its cycle {words.stronger}. ",
        f"The {words.next_to_burn} is ",
        _link(rival),
        f", at {rival['reliability']}.",
    ]


def step_sentence(view: OrderView, wire: int, cycle: list[int], burned: int | None) -> Sentence:
    """Return the sentence for the step at which `wire` is soldered."""
    soldered = view.describe_wire(wire, MAX_BRIEF_TEXT)
    joins = f"Wire {soldered['name']} joins {soldered['from']} and {soldered['to']}"
    if burned is None:
        return [f"{joins} and closes no cycle."]

    words = _vocabulary(view)
    reliability = view.wires.reliability.keys
    tied = np.count_nonzero(reliability[cycle] == reliability[burned])
    rank = f"the {words.weakest}" if tied == 1 else f"the first soldered of the {tied:,} {words.weakest}"
    burned_wire = view.describe_wire(burned, MAX_BRIEF_TEXT)
    closes = f"{joins} and closes a cycle of {len(cycle):,} wires: "
    because = f", as {rank} ({words.value} {burned_wire['reliability']})."
    if burned == wire:
        return [f"{closes}it burns at once{because}"]
    return [closes, _link(burned_wire), f" burns{because}"]


def _vocabulary(view: OrderView) -> _Vocabulary:
    if view.wires.has_one_weight:
        return MINIMUM_TREE if view.wires.failure_rate else MAXIMUM_TREE
    return FAILURE_RATE if view.wires.failure_rate else RELIABILITY


def _name(described: Json) -> str:
    return f"wire {described['name']}"


def _link(described: Json) -> Json:
    return {"text": _name(described), "wire": described["wire"]}

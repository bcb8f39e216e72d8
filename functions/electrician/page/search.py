"""Search and filter the table's rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..common.arrays import Ints, Mask
from ..common.errors import Refusal, quote
from ..core.wires import Wires
from .order_view import OrderView
from .soldering import Soldering

MAX_DIGITS = 19  # of a 64-bit number
PLACE_SEPARATOR = re.compile(r"\s*[,;\u2013]\s*|\s+(?:to\s+|-\s+)?|(?<=\w)-(?=\w)")
MAX_SEPARATORS_TRIED = 6


@dataclass(frozen=True)
class _Matches:
    whole: Mask
    partly: Mask

    def __and__(self, other: "_Matches") -> "_Matches":
        return _Matches(self.whole & other.whole, self.partly & other.partly)

    def __or__(self, other: "_Matches") -> "_Matches":
        return _Matches(self.whole | other.whole, self.partly | other.partly)


def matching_rows(view: OrderView, search: str, only: str) -> Ints:
    """Return the wires that match, the closest matches first. Equal matches keep the filter's order."""
    order = _filtered(view.soldering, only)
    if not search:
        return order
    groups = []
    for matches in _matches_by_closeness(view, search.casefold()):
        groups.append(order[matches[order]])
        order = order[~matches[order]]
    return np.concatenate(groups)


def _filtered(soldering: Soldering, only: str) -> Ints:
    """Return the filter's wires in soldering order, or for "no-backup" by how many places they cut off."""
    order = soldering.order
    match only:
        case "":
            return order
        case "survivors":
            return order[soldering.standing[order]]
        case "burned":
            return order[~soldering.standing[order]]
        case "depends":
            return order[soldering.order_decides[order]]
        case "differs":
            return order[soldering.differs[order]]
        case "no-backup":
            bridges = order[soldering.cut_off[order] > 0]
            return bridges[np.argsort(-soldering.cut_off[bridges], kind="stable")]
    filters = "survivors, burned, depends, differs or no-backup"
    raise Refusal("bad_request", f"only must be {filters}, not {quote(only)}")


def _matches_by_closeness(view: OrderView, search: str) -> list[Mask]:
    # Beside ids the numbers are not shown, so only "#12" finds a wire by its number.
    means_number = search.startswith("#") or view.ids is None
    numbered = _match_number(
        np.arange(1, len(view.wires) + 1), search.removeprefix("#") if means_number else ""
    )
    names = _casefolded(view.wires.a.texts or [])  # both ends share their names
    a, b = _match_ends(view.wires, names, search)
    places = a | b
    pairs = _match_place_pair(view.wires, names, search)
    if view.ids is None:
        return [numbered, places.whole, pairs.whole, places.partly, pairs.partly]
    ids = _match_texts(_casefolded(view.ids), search)
    return [ids.whole, numbered, places.whole, pairs.whole, ids.partly | places.partly, pairs.partly]


def _match_place_pair(wires: Wires, names: list[str], search: str) -> _Matches:
    """Match the wires that join two places. A name can contain a separator, so each split is tried."""
    nothing = np.zeros(len(wires), dtype=bool)
    found = _Matches(nothing, nothing)
    for gap in islice(PLACE_SEPARATOR.finditer(search), MAX_SEPARATORS_TRIED):
        first, second = search[: gap.start()], search[gap.end() :]
        if first and second:
            first_at_a, first_at_b = _match_ends(wires, names, first)
            second_at_a, second_at_b = _match_ends(wires, names, second)
            found |= (first_at_a & second_at_b) | (first_at_b & second_at_a)
    # Beside the very pair, such as 1 and 2, those that only hold its names would be noise.
    return _Matches(found.whole, found.whole) if found.whole.any() else found


def _match_ends(wires: Wires, names: list[str], search: str) -> tuple[_Matches, _Matches]:
    """Match each end of the wires. A part of a name matches, but a part of a number does not."""
    a, b = wires.a.keys, wires.b.keys
    if not names:
        at_a, at_b = _match_number(a, search), _match_number(b, search)
        return _Matches(at_a, at_a), _Matches(at_b, at_b)
    found = _match_texts(names, search)
    return _Matches(found.whole[a], found.partly[a]), _Matches(found.whole[b], found.partly[b])


def _casefolded(texts: Sequence[str]) -> list[str]:
    return list(map(str.casefold, texts))


def _match_texts(texts: list[str], search: str) -> _Matches:
    whole = np.zeros(len(texts), dtype=bool)
    partly = np.zeros(len(texts), dtype=bool)
    for index, text in enumerate(texts):
        if search in text:
            partly[index] = True
            whole[index] = text == search
    return _Matches(whole, partly)


def _match_number(numbers: Ints, search: str) -> Mask:
    digits = search.removeprefix("-")
    is_number = digits.isdecimal() and len(digits) <= MAX_DIGITS
    return np.equal(numbers, int(search)) if is_number else np.zeros(len(numbers), dtype=bool)

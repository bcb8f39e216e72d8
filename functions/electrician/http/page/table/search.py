"""Search and filter the table's rows."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from ....common.arrays import Ints, Mask
from ....common.errors import Refusal, quote
from ..order_view import OrderView
from ..shortening import ELLIPSIS
from ..soldering import Soldering

MAX_DIGITS = 19  # of a 64-bit number
PLACE_SEPARATOR = re.compile(r"\s*(?:[,;/&\u2013\u2014\u2192]|->)\s*|\s+(?:(?:to|and|-)\s+)?|(?<=\w)-(?=\w)")
MAX_SEPARATORS_TRIED = 6
BEFORE_WIRE = re.compile(r"^wire\s+")
BEFORE_PLACES = re.compile(r"^(?:wires?\s+)?(?:between|from|places?)\s+")
WIRE_NUMBER = re.compile(r"(?:^#|^number |\(number )\s*(\d+)\)?$")
"""This matches the names that the page gives a wire: "#3", "number 3" and "L7 (number 3)"."""


class SearchResult(NamedTuple):
    wires: Ints
    hidden_count: int
    """How many wires match the search, but not the filter."""


@dataclass(frozen=True)
class _Matches:
    whole: Mask
    partly: Mask

    def __and__(self, other: "_Matches") -> "_Matches":
        return _Matches(self.whole & other.whole, self.partly & other.partly)

    def __or__(self, other: "_Matches") -> "_Matches":
        return _Matches(self.whole | other.whole, self.partly | other.partly)


def search_wires(view: OrderView, search: str, only: str) -> SearchResult:
    """Return the wires that match, the closest matches first. Equal matches keep the filter's order."""
    remaining = _filtered(view.soldering, only)
    if not search:
        return SearchResult(remaining, 0)
    by_closeness = _Matcher(view).matches_by_closeness(search.casefold())
    groups = []
    for matches in by_closeness:
        groups.append(remaining[matches[remaining]])
        remaining = remaining[~matches[remaining]]
    listed = np.concatenate(groups)
    match_count = int(np.count_nonzero(np.any(by_closeness, axis=0)))
    return SearchResult(listed, match_count - len(listed))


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


class _Matcher:
    """Matches a casefolded search against the wires' ids, numbers and places."""

    def __init__(self, view: OrderView) -> None:
        self.view = view
        self.ids = None if view.ids is None else _casefolded(view.ids)
        self.place_names = _casefolded(view.wires.a.texts or [])  # both ends share their names
        self.numbers = np.arange(1, len(view.wires) + 1)
        self.nothing = np.zeros(len(view.wires), dtype=bool)

    def matches_by_closeness(self, search: str) -> list[Mask]:
        """Return a mask for each kind of match, the closest first."""
        wires = self._wires(search)
        places = self._places(search)
        pairs = self._place_pair(search)
        # A leading "wire" or "between" is dropped only if it is not the start of a name.
        is_exact = (wires | places | pairs).whole.any()
        if not is_exact and BEFORE_PLACES.match(search):
            rest = BEFORE_PLACES.sub("", search)
            places |= self._places(rest)
            pairs |= self._place_pair(rest)
        elif not is_exact and BEFORE_WIRE.match(search):
            rest = BEFORE_WIRE.sub("", search)
            wires |= self._wires(rest)
            pairs |= self._place_pair(rest)
        return [wires.whole, places.whole, pairs.whole, wires.partly | places.partly, pairs.partly]

    def _wires(self, search: str) -> _Matches:
        """Match ids and wire numbers. Where ids replace the numbers on the page, "12" is no number."""
        marked_number = WIRE_NUMBER.search(search)
        if marked_number:
            numbered = _match_number(self.numbers, marked_number[1])
        else:
            numbered = self.nothing if self.view.has_unique_ids else _match_number(self.numbers, search)
        by_number = _Matches(numbered, numbered)
        if self.ids is None:
            return by_number
        by_id = _match_texts(self.ids, search)
        # An id that equals the search comes before the wire that has the search as its number.
        return _Matches(by_id.whole, by_id.partly | numbered) if by_id.whole.any() else by_id | by_number

    def _places(self, search: str) -> _Matches:
        at_a, at_b = self._ends(search)
        return at_a | at_b

    def _place_pair(self, search: str) -> _Matches:
        """Match the wires that join two places. A name can contain a separator, so each split is tried."""
        found = _Matches(self.nothing, self.nothing)
        for gap in islice(PLACE_SEPARATOR.finditer(search), MAX_SEPARATORS_TRIED):
            first, second = search[: gap.start()], search[gap.end() :]
            if first and second:
                first_at_a, first_at_b = self._ends(first)
                second_at_a, second_at_b = self._ends(second)
                found |= (first_at_a & second_at_b) | (first_at_b & second_at_a)
        # If a pair matches exactly, pairs whose names only contain the two texts would be noise.
        return _Matches(found.whole, found.whole) if found.whole.any() else found

    def _ends(self, search: str) -> tuple[_Matches, _Matches]:
        """Match each end of the wires. A part of a name matches, but a part of a number does not."""
        a, b = self.view.wires.a.keys, self.view.wires.b.keys
        if not self.place_names:
            at_a, at_b = _match_number(a, search), _match_number(b, search)
            return _Matches(at_a, at_a), _Matches(at_b, at_b)
        found = _match_texts(self.place_names, search)
        return _Matches(found.whole[a], found.partly[a]), _Matches(found.whole[b], found.partly[b])


def _casefolded(texts: Sequence[str]) -> list[str]:
    return list(map(str.casefold, texts))


def _match_texts(texts: list[str], search: str) -> _Matches:
    """Match the texts that contain the search. An ellipsis, as in a shortened id, stands for any text."""
    parts = search.split(ELLIPSIS)
    longest = max(parts, key=len)
    whole = np.zeros(len(texts), dtype=bool)
    partly = np.zeros(len(texts), dtype=bool)
    for index, text in enumerate(texts):
        if longest in text and _has_in_order(text, parts):
            partly[index] = True
            whole[index] = text == search
    return _Matches(whole, partly)


def _has_in_order(text: str, parts: list[str]) -> bool:
    for part in parts:
        if part not in text:
            return False
        text = text[text.index(part) + len(part) :]
    return True


def _match_number(numbers: Ints, search: str) -> Mask:
    digits = search.removeprefix("-")
    is_number = digits.isdecimal() and len(digits) <= MAX_DIGITS
    return np.equal(numbers, int(search)) if is_number else np.zeros(len(numbers), dtype=bool)

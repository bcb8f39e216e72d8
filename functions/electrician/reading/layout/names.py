"""The column names that the reader recognises."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...common.limits import MAX_COLUMNS
from ..table.row_checks import Texts


@dataclass(frozen=True)
class RoleNames:
    words: frozenset[str]
    letters: frozenset[str]


def _words(text: str) -> list[str]:
    return text.split()


def _pairs(text: str) -> list[list[str]]:
    return [pair.split("/") for pair in text.split()]


def _names(words: str, letters: str) -> RoleNames:
    return RoleNames(frozenset(words.split()), frozenset(letters.split()))


USUAL_NAMES = (
    _names("from source src start origin placea nodea node1", letters="a u"),
    _names("to target dst end destination placeb nodeb node2", letters="b v"),
    _names("reliability rel", letters="r"),
    _names("cost price", letters="p"),
)
"""The usual names of each role. They take precedence over the pairs of names below."""

WEIGHTS = frozenset({"weight", "weights", "wt", "w"})
SHORT_NAMES_OF_VALUES = WEIGHTS | {"rel", "r", "p"}

# A pair of places is a kind of place with two opposite marks, and perhaps a kind of label: "From Bus Number".
PLACE_KINDS = _words(
    "bus node vertex place point station substation terminal junction site stop city location "
    "airport zone area pole switch router host gene protein endpoint"
)
DIRECTIONS = _pairs(
    "from/to source/target source/destination source/dest source/sink src/dst src/dest src/tgt start/end "
    "origin/destination origin/dest init/term upstream/downstream sending/receiving tail/head parent/child "
    "i/j"
)
SHORT_MARKS = _pairs("0/1 1/2 a/b a/z u/v f/t fr/to us/ds first/second")
"""These need a kind of place beside them."""
LABEL_KINDS = ["", *_words("id number no num nr idx index code name")]  # the likeliest first
WITH_KIND = re.compile(f"(?:{'|'.join(PLACE_KINDS)})(?P<label>{'|'.join(LABEL_KINDS)})")
WITH_OR_WITHOUT_KIND = re.compile(f"(?:{'|'.join(PLACE_KINDS)})?(?P<label>{'|'.join(LABEL_KINDS)})")
MARKS = [first for first, _ in DIRECTIONS + SHORT_MARKS]
MAY_NAME_A_PLACE = re.compile(f"(?:{'|'.join(PLACE_KINDS + MARKS + LABEL_KINDS[1:])}){{1,3}}")

IDS = _words(
    "uid id lineid branchid wireid edgeid linkid cableid circuitid pipeid "
    "name linename branchname wire line branch edge link cable label tag no nr number"
)
"""What the file's own ids are called, the likeliest first."""

STATES = frozenset(
    _words("inservice status brstatus linestatus state active isactive enabled inuse online inbetrieb")
)
STATES_IN_REVERSE = frozenset(_words("outofservice outserv disabled inactive offline"))
"""The names of a column that says whether a wire is on, or whether it is off."""
LABEL_WORDS = frozenset(
    _words("id uid uuid gid fid oid osmid objectid key pin lat latitude lon lng longitude")
)
LAST_LABEL_WORDS = frozenset(LABEL_KINDS[1:])
WORD_IN_NAME = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")

UNIT_SUFFIX = "(?:in)?(?:[km]?(?:eur|usd|gbp|chf|jpy|inr|cny|aud|cad)|euros?|dollars?|pct|percent|pu)"
VALUE_WITH_UNIT = re.compile(f"(reliability|cost|price){UNIT_SUFFIX}")
MENTIONS_RELIABILITY = re.compile("reliab")
MENTIONS_COST = re.compile("cost|price|^c$")

FAILURE_RATE = re.compile(
    "fail|outage|outrate|hazard|unavail|ausfall|^faults?(?:rate|freq|per|$)|^(?:lambda|λ|e?for|risk)$"
)
NOT_A_RATE = re.compile("between|tofail|untilfail|free|nofail|duration|time|hours|mode|type|cause|date|cost")

UNIT_IN_BRACKETS = re.compile(r"(?<=\w)\s*[(\[].*")
PUNCTUATION = re.compile(r"[\W_]")


def normalize_header(name: str) -> str:
    """Remove a header's case, spacing and unit: "Cost (€)" becomes "cost"."""
    folded = name[:100].casefold()
    return folded if folded.isalnum() else PUNCTUATION.sub("", UNIT_IN_BRACKETS.sub("", folded))


def without_unit_suffix(normalized_name: str) -> str:
    """Remove a unit from the end of a value's name: "costeur" becomes "cost"."""
    found = VALUE_WITH_UNIT.fullmatch(normalized_name)
    return found[1] if found else normalized_name


def mentions_a_value(name: str) -> bool:
    word = normalize_header(name)
    return bool(MENTIONS_RELIABILITY.search(word) or MENTIONS_COST.search(word)) or suggests_failure_rate(
        word
    )


def is_usual_value(name: str) -> bool:
    return any(normalize_header(name) in usual.words for usual in USUAL_NAMES[2:])


def may_name_a_value(name: str) -> bool:
    return normalize_header(name) in SHORT_NAMES_OF_VALUES or mentions_a_value(name)


def is_non_value_name(name: str) -> bool:
    """Tell whether the name is that of an id, a key, a pin, a coordinate or a state, and so of no value."""
    whole = normalize_header(name)
    words = [word.lower() for word in WORD_IN_NAME.findall(UNIT_IN_BRACKETS.sub("", name[:100]))]
    if whole in IDS or whole in STATES | STATES_IN_REVERSE or any(_second_place_names(whole)):
        return True
    return not LABEL_WORDS.isdisjoint(words) or not LAST_LABEL_WORDS.isdisjoint(words[-1:])


def r_is_resistance(normalized_names: Texts) -> bool:
    """Tell whether there is a column X, a reactance. A column R beside it is then a resistance."""
    return "x" in normalized_names


def among(normalized_names: Texts, wanted: frozenset[str]) -> list[int]:
    return [position for position, name in enumerate(normalized_names) if name in wanted]


def suggests_failure_rate(name: str) -> bool:
    word = normalize_header(name)
    return bool(FAILURE_RATE.search(word)) and not NOT_A_RATE.search(word)


def place_pairs(normalized_names: Texts) -> list[tuple[int, int]]:
    """Return the likeliest pairs of columns for the two places.

    More than one pair means that it is unclear.
    """
    positions = {name: position for position, name in enumerate(normalized_names)}
    pairs_by_label: dict[int, list[tuple[int, int]]] = {}
    for position, name in enumerate(normalized_names[:MAX_COLUMNS]):
        for second_name, label in _second_place_names(name):
            if second_name in positions:
                pairs_by_label.setdefault(LABEL_KINDS.index(label), []).append(
                    (position, positions[second_name])
                )
    if not pairs_by_label:
        return []
    pairs = pairs_by_label[min(pairs_by_label)]
    # Of bus0, bus1 and bus2, the first two are the pair.
    second_places = {second for _, second in pairs}
    return [(first, second) for first, second in pairs if first not in second_places]


def _second_place_names(name: str) -> Iterator[tuple[str, str]]:
    """Yield the names that the second place could have if this is the first, each with its kind of label."""
    if not MAY_NAME_A_PLACE.fullmatch(name):
        return
    for marks, rest_pattern in (DIRECTIONS, WITH_OR_WITHOUT_KIND), (SHORT_MARKS, WITH_KIND):
        for first, second in marks:
            if first not in name:
                continue
            for found in re.finditer(first, name):
                before, after = name[: found.start()], name[found.end() :]
                rest = rest_pattern.fullmatch(before + after)
                if rest:
                    yield before + second + after, rest["label"]

"""Recognise a header, and match its names to the roles."""

from ...common.options import Options
from ..table.row_checks import Texts
from .column_lookup import ColumnLookup, chosen_names
from .model import COST, RELIABILITY, A, B
from .names import (
    USUAL_NAMES,
    WEIGHTS,
    among,
    may_name_a_value,
    mentions_a_value,
    normalize_header,
    place_pairs,
    r_is_resistance,
    suggests_failure_rate,
    without_unit_suffix,
)

Candidates = list[list[int]]
"""For each role, the positions of the columns that may have it."""


def has_all_role_names(row: Texts) -> bool:
    """Tell whether the row has a usual name for each role."""
    present = set(map(normalize_header, row))
    return all(present & (names.words | names.letters) for names in USUAL_NAMES)


def has_column_names(row: Texts, options: Options) -> bool:
    """Tell whether the row is surely the header: it names the chosen columns, or else every role."""
    chosen = chosen_names(options)
    if chosen:
        return all(map(ColumnLookup(row).columns_for, chosen))
    if not any(map(may_name_a_value, row)):  # as in most rows, which spares them the search
        return False
    return has_all_role_names(row) or all(candidates(row, options))


def says_from_and_to(row: Texts) -> bool:
    present = set(map(normalize_header, row))
    return {"from", "to"} <= present or {"source", "target"} <= present


def has_place_names(row: Texts) -> bool:
    return bool(place_pairs(list(map(normalize_header, row))))


def is_header(row: Texts, options: Options) -> bool:
    """Tell whether the row names the columns, or at least says "from" and "to"."""
    return has_column_names(row, options) or (not chosen_names(options) and says_from_and_to(row))


def candidates(header: Texts, options: Options) -> Candidates:
    """Return the columns that may have each role.

    The usual names come first, and later steps fill the gaps.
    """
    names = list(map(normalize_header, header))
    by_word = [among(names, usual.words) for usual in USUAL_NAMES]
    by_letter = [among(names, usual.letters) for usual in USUAL_NAMES]
    # Four words outweigh a stray letter.
    if all(by_word) and not all(by_letter):
        found = list(by_word)
    else:
        found = [words + letters for words, letters in zip(by_word, by_letter, strict=True)]

    pairs = [] if found[A] and found[B] else place_pairs(names)
    has_stray_letter = len(found[A]) + len(found[B]) > 2  # such as B, the susceptance
    if has_stray_letter and len(by_word[A]) == len(by_word[B]) == 1:
        pairs = [(by_word[A][0], by_word[B][0])]
    if pairs:
        found[A] = sorted({first for first, _ in pairs})
        found[B] = sorted({second for _, second in pairs})
        called_r = [] if r_is_resistance(names) else by_letter[RELIABILITY]
        found[RELIABILITY] = by_word[RELIABILITY] or called_r
        found[COST] = by_word[COST] or by_letter[COST]

    bare_names = list(map(without_unit_suffix, names))
    for role in RELIABILITY, COST:
        found[role] = found[role] or among(bare_names, USUAL_NAMES[role].words)

    if options.failure_rate:
        rates = [position for position, name in enumerate(header) if suggests_failure_rate(name)]
        found[RELIABILITY] = rates or found[RELIABILITY]

    has_a_value = found[RELIABILITY] or found[COST] or any(map(mentions_a_value, header))
    if not has_a_value:
        found[RELIABILITY] = found[COST] = among(names, WEIGHTS)
    return found


def has_both_value_names(row: Texts, options: Options) -> bool:
    found = candidates(row, options)
    return all(found) and found[RELIABILITY] != found[COST]

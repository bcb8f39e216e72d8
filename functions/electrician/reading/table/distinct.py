"""Numbering texts: equal ones get the same number, with no Python string made for most of them."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Ints
from ...common.texts import BATCH, WIDEST_MATRIX, WORD, TextList, in_whole_words
from ...core.indexing import GOLDEN, twins

MULTIPLIERS = [np.uint64(pow(GOLDEN, power + 1, 2**64)) for power in range(WIDEST_MATRIX // WORD)]
"""One for each word of a text."""


@dataclass(frozen=True, eq=False)
class Numbering:
    numbers: Ints
    """For each text, its place in `distinct`."""
    distinct: TextList
    """In the order in which they first appear."""


def number_texts(texts: TextList) -> Numbering:
    twin = twins(hashes_of(texts))
    if not _equal_their_twins(texts, twin):
        twin = _twins_one_by_one(texts)
    everywhere = np.arange(len(texts), dtype=np.int32)
    first_of_twin = everywhere.copy()
    np.minimum.at(first_of_twin, twin, everywhere)
    first = first_of_twin.take(twin)
    is_first = first == everywhere
    numbers = (np.cumsum(is_first) - 1).take(first)
    return Numbering(numbers, texts.take(np.flatnonzero(is_first)))


def hashes_of(texts: TextList) -> Ints:
    return np.concatenate([_hashes(batch) for batch in texts.batches()])


def _hashes(batch: TextList) -> Ints:
    """The zeros after a text add nothing, so its hash does not depend on the width of its batch."""
    words = batch.matrix(_width_for(batch)).view(np.uint64)
    hashes = batch.lengths.astype(np.uint64)
    for column, multiplier in zip(words.T, MULTIPLIERS, strict=False):
        mixed = column * multiplier
        mixed ^= mixed >> 29
        hashes += mixed * multiplier
    signed = hashes.view(np.int64)
    for index in np.flatnonzero(batch.lengths > WIDEST_MATRIX).tolist():
        signed[index] = hash(batch[index])
    return signed


def _width_for(batch: TextList) -> int:
    """A few very long texts must not widen a whole column."""
    return in_whole_words(int(batch.lengths.max(initial=0, where=batch.lengths <= WIDEST_MATRIX)))


def _equal_their_twins(texts: TextList, twin: Ints) -> bool:
    """Whether equal hashes meant equal texts, as they all but always do."""
    others = np.flatnonzero(twin != np.arange(len(twin), dtype=np.int32))
    for start in range(0, len(others), BATCH):
        rows = others[start : start + BATCH]
        these, those = texts.take(rows), texts.take(twin[rows])
        width = _width_for(these)
        if not np.array_equal(these.lengths, those.lengths):
            return False
        if not np.array_equal(these.matrix(width).view(np.uint64), those.matrix(width).view(np.uint64)):
            return False
        long = np.flatnonzero(these.lengths > WIDEST_MATRIX)
        if these.take(long).joined() != those.take(long).joined():
            return False
    return True


def _twins_one_by_one(texts: TextList) -> Ints:
    first_seen: dict[str, int] = {}
    return np.array([first_seen.setdefault(text, index) for index, text in enumerate(texts)])

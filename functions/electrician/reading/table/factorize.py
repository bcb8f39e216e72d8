"""Give equal texts the same number, as pandas.factorize does, without making Python strings of them."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Ints
from ...common.texts import BATCH, MAX_PADDED_WIDTH, WORD, TextList, round_up_to_words
from ...core.indexing import GOLDEN, representatives

MULTIPLIERS = [np.uint64(pow(GOLDEN, power + 1, 2**64)) for power in range(MAX_PADDED_WIDTH // WORD)]
"""One for each word of a text."""


@dataclass(frozen=True, eq=False)
class Factorized:
    numbers: Ints
    """For each text, its index in `distinct`."""
    distinct: TextList
    """The different texts, in the order in which they first appear."""


def factorize(texts: TextList) -> Factorized:
    representative = representatives(hashes_of(texts))
    if not _equal_their_representatives(texts, representative):
        representative = _representatives_by_dict(texts)
    everywhere = np.arange(len(texts), dtype=np.int32)
    first_of_group = everywhere.copy()
    np.minimum.at(first_of_group, representative, everywhere)
    first = first_of_group.take(representative)
    is_first = first == everywhere
    numbers = (np.cumsum(is_first) - 1).take(first)
    return Factorized(numbers, texts.take(np.flatnonzero(is_first)))


def hashes_of(texts: TextList) -> Ints:
    return np.concatenate([_hashes(batch) for batch in texts.batches()])


def _hashes(batch: TextList) -> Ints:
    """Hash each text. The zeros after a text add nothing, so the width of its batch does not matter."""
    words = batch.padded_bytes(_width_for(batch)).view(np.uint64)
    hashes = batch.lengths.astype(np.uint64)
    for column, multiplier in zip(words.T, MULTIPLIERS, strict=False):
        mixed = column * multiplier
        mixed ^= mixed >> 29
        hashes += mixed * multiplier
    signed = hashes.view(np.int64)
    for index in np.flatnonzero(batch.lengths > MAX_PADDED_WIDTH).tolist():
        signed[index] = hash(batch[index])
    return signed


def _width_for(batch: TextList) -> int:
    """Return the padded width for a batch. A few very long texts must not widen the whole column."""
    return round_up_to_words(int(batch.lengths.max(initial=0, where=batch.lengths <= MAX_PADDED_WIDTH)))


def _equal_their_representatives(texts: TextList, representative: Ints) -> bool:
    """Tell whether equal hashes meant equal texts. A collision is very rare."""
    others = np.flatnonzero(representative != np.arange(len(representative), dtype=np.int32))
    for start in range(0, len(others), BATCH):
        rows = others[start : start + BATCH]
        these, those = texts.take(rows), texts.take(representative[rows])
        width = _width_for(these)
        if not np.array_equal(these.lengths, those.lengths):
            return False
        if not np.array_equal(
            these.padded_bytes(width).view(np.uint64), those.padded_bytes(width).view(np.uint64)
        ):
            return False
        long = np.flatnonzero(these.lengths > MAX_PADDED_WIDTH)
        if these.take(long).joined() != those.take(long).joined():
            return False
    return True


def _representatives_by_dict(texts: TextList) -> Ints:
    first_seen: dict[str, int] = {}
    return np.array([first_seen.setdefault(text, index) for index, text in enumerate(texts)])

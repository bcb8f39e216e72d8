"""Shorten long ids and names so that they can still be told apart."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

ELLIPSIS = "…"
SAMPLE_SIZE = 1000
MAX_ANALYSED = 300
"""The middle of a longer id is cut out before its words are looked at."""
WORD = re.compile(r"(?:\d+|[A-Z]+(?![a-z])|[A-Z]?[^\W\d_A-Z]+)[\W_]*|[\W_]+")
"""A number or a word, with the punctuation after it. In CamelCase, each capital starts a word."""
PUNCTUATION_BEFORE_GAP = re.compile(rf"[\s_.,:/-]+(?={ELLIPSIS})")
MAX_CODE_LENGTH = 2


def cut_middle(text: str, most: int) -> str:
    """Return at most `most` characters of a text: its start and its end, around an ellipsis."""
    if len(text) <= most:
        return text
    start_length = (most - 1) // 2
    end_length = most - 1 - start_length
    return text[:start_length].rstrip(ELLIPSIS) + ELLIPSIS + text[-end_length:].lstrip(ELLIPSIS)


class IdShortener:
    """Shortens the ids of one file by leaving out the words that most of them share.

    >>> ids = [f"North feeder {number} of the main grid" for number in (17, 18)]
    >>> IdShortener(ids).shorten(ids[0], 16)
    'North feeder 17…'
    """

    def __init__(self, ids: Sequence[str]) -> None:
        self._ids = ids
        self._sampled_rows = range(0, len(ids), len(ids) // SAMPLE_SIZE + 1)

    def shorten(self, text: str, most: int) -> str:
        """Return at most `most` characters. Where leaving out words is not enough, the middle goes too."""
        if len(text) <= most:
            return text
        words = _words_of(text)
        shown = list(words)
        for index in self._shared_words(words):
            shown[index] = ELLIPSIS
            text = _join(shown)
            if len(text) <= most:
                break
        return cut_middle(text, most)

    def _shared_words(self, words: list[str]) -> list[int]:
        """Return the indices of the words that may be left out: the commonest first, and then the last."""
        counts = [self._word_counts[word] for word in _occurrences(words)]
        rarest = min(counts)

        def may_go(index: int) -> bool:
            is_in_every_id = counts[index] >= len(self._sampled_rows)
            is_code = sum(map(str.isalnum, words[index])) <= MAX_CODE_LENGTH  # as in "circuit 2"
            return counts[index] > max(1, rarest) and (is_in_every_id or not is_code)

        indices = filter(may_go, range(len(words)))
        return sorted(indices, key=lambda index: (counts[index], index), reverse=True)

    @cached_property
    def _word_counts(self) -> Counter[tuple[str, int]]:
        """Count, for each word, the ids in a sample that have it."""
        counts: Counter[tuple[str, int]] = Counter()
        for row in self._sampled_rows:
            counts.update(_occurrences(_words_of(self._ids[row])))
        return counts


def _words_of(text: str) -> list[str]:
    return WORD.findall(cut_middle(text, MAX_ANALYSED))


def _occurrences(words: list[str]) -> list[tuple[str, int]]:
    """Pair each word with how often it came before, so that the second 1 of "1 of 1" is another word."""
    return [(word, words[:index].count(word)) for index, word in enumerate(words)]


def _join(words: list[str]) -> str:
    """Join the words, with one ellipsis for each run of those that are left out."""
    runs = groupby(words, key=lambda word: word == ELLIPSIS)
    text = "".join(ELLIPSIS if is_gap else "".join(run) for is_gap, run in runs)
    return PUNCTUATION_BEFORE_GAP.sub("", text)

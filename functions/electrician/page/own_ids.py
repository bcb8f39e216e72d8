"""Translate an order that is written in the file's own ids into wire numbers."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from ..common.decoding import decode
from ..common.errors import InputError, quote
from ..common.limits import MAX_WIRES, check_size
from ..service.packing import OwnIds
from ..writing.answers import COST

SEPARATORS = [re.compile(f"[\r\n{others}]+") for others in ("", "\t", ";", ",", r"\s", r"\s,;\[\]")]
"""An id can hold spaces or commas, so each of these is tried. The last is that of wire numbers."""
LIST_PUNCTUATION = "[]\"' "
MAX_WORDS = MAX_WIRES + 2  # with a cost and a header


@dataclass(frozen=True)
class TranslatedAnswer:
    answer: bytes
    """The order is in wire numbers. The claimed cost comes first, if there is one."""
    note: str | None
    """The note says how the order was read, if ids and wire numbers could be confused."""


def translate_ids(answer: bytes, own: OwnIds | None) -> TranslatedAnswer:
    """Read the order as ids if it has their header, or if that names more wires than numbers do.

    Where both name as many, a bare order is read as ids, which is how the page shows it. One with a cost
    before it is read as numbers, which is how the downloaded answer has it.
    """
    if own is None:
        return TranslatedAnswer(answer, None)
    check_size(len(answer))
    text = decode(answer)[0].decode(errors="replace")
    numbers = {name: number for number, name in enumerate(own.ids, 1) if name}
    wire_numbers = set(map(str, range(1, len(own.ids) + 1)))

    splits = [_split_words(text, separator, numbers) for separator in SEPARATORS]
    words = max(splits, key=lambda split: len(numbers.keys() & split))
    has_header = own.header in words[:2] and own.header not in numbers
    named_by_ids = len(numbers.keys() & words)
    named_by_numbers = len(wire_numbers.intersection(splits[-1]))
    can_be_mistaken = any(name != str(number) and name in wire_numbers for name, number in numbers.items())
    is_bare_order_of_ids = can_be_mistaken and named_by_ids == len(words) == len(own.ids)
    column = quote(own.header)

    if not (has_header or named_by_ids > named_by_numbers or is_bare_order_of_ids):
        _check_start(splits[-1], own)
        advice = f"Read as wire numbers. For the ids in the column {column}, put its name on the first line."
        return TranslatedAnswer(answer, advice if can_be_mistaken else None)
    if has_header:
        words.remove(own.header)
    note = f"Read as the ids in the column {column}."
    if not has_header and named_by_ids == named_by_numbers:
        note += " For wire numbers, put the cost on the first line."
    return TranslatedAnswer(_answer_in_numbers(words, numbers, own), note if can_be_mistaken else None)


def _split_words(text: str, separator: re.Pattern[str], ids: Collection[str]) -> list[str]:
    """Split the text, and strip the brackets and quotes of a printed list unless they are part of an id."""
    parts = (part.strip() for part in separator.split(text, maxsplit=MAX_WORDS))
    words = (part if part in ids else part.strip(LIST_PUNCTUATION) for part in parts)
    return [word for word in words if word]


def _is_number(word: str) -> bool:
    return COST.fullmatch(word.encode()) is not None


def _check_start(words: list[str], own: OwnIds) -> None:
    if words and not _is_number(words[0]):
        fault = f"{quote(words[0])} is neither a wire number nor an id in the column {quote(own.header)}"
        raise InputError(f"{fault}; if ids hold spaces, put one on each line")


def _answer_in_numbers(words: list[str], numbers: dict[str, int], own: OwnIds) -> bytes:
    cost = ""
    starts_with_number = bool(words) and _is_number(words[0])
    is_one_too_many = len(words) == len(own.ids) + 1
    if starts_with_number and (is_one_too_many or words[0] not in numbers):
        cost, *words = words

    counts = Counter(own.ids)
    for step, word in enumerate(words, 1):
        if counts[word] != 1:
            raise InputError(f"step {step} of the order: {_id_error(word, counts[word], own.header)}")
    order = " ".join(str(numbers[word]) for word in words)
    return f"{cost}\n{order}".encode()


def _id_error(word: str, count: int, header: str) -> str:
    if count:
        return f"{count:,} wires have the id {quote(word)}, so give the order in wire numbers"
    return f"{quote(word)} is not an id in the column {quote(header)}"

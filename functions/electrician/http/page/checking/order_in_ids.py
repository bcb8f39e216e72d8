"""Read an order that is written in the file's own ids."""

import re
from collections import Counter
from collections.abc import Collection
from decimal import Decimal

from ....common.decoding import decode
from ....common.errors import InputError, quote
from ....common.limits import MAX_WIRES, check_size
from ....service.packing import FileIds
from ....writing.answers import COST, LIST_MARKS_TO_SPACES
from ..order_view import on_one_line

SEPARATORS = [re.compile(f"[\n{others}]+") for others in ("", "\t", ";", ",", r"\s", r"\s,;\[\]")]
"""An id can hold spaces or commas, so each of these is tried. The last also splits wire numbers."""
LIST_PUNCTUATION = "[]\"' "
WORD = re.compile(r"\w+")
MAX_WORDS = MAX_WIRES + 2  # with a cost and a header


def read_answer_in_ids(answer: bytes, file_ids: FileIds) -> tuple[Decimal | None, list[int]]:
    """Return the claimed cost, if the answer starts with one, and the order in wire numbers."""
    check_size(len(answer))
    text, _ = decode(answer)
    ids = list(map(on_one_line, file_ids.ids))
    numbers = {name: number for number, name in enumerate(ids, 1) if name}

    claimed = None
    words = _words(text, numbers, file_ids.header)
    if not words:
        raise InputError("the answer is empty")
    first_number = COST.match(text.translate(LIST_MARKS_TO_SPACES))
    has_word_to_spare = words[0] not in numbers or len(words) == len(ids) + 1
    if first_number and has_word_to_spare:
        claimed = Decimal(first_number[1].decode())
        words = _words(text[first_number.end() :], numbers, file_ids.header)
        if not words:
            raise InputError("no order follows the cost")

    counts = Counter(ids)
    for step, word in enumerate(words, 1):
        if counts[word] != 1:
            raise InputError(f"step {step} of the order: {_id_error(word, counts[word], file_ids.header)}")
    return claimed, [numbers[word] for word in words]


def refuse_lost_ids(answer: bytes, columns: list[FileIds]) -> None:
    """Raise if the order is in a column that no longer names the wires, as a cell is empty or repeated."""
    words = set(WORD.findall(answer.decode(errors="replace")))

    def shared_words(column: FileIds) -> int:
        return len(words.intersection(WORD.findall(" ".join(column.ids))))

    column = max(columns, key=shared_words, default=None)
    if column is None or shared_words(column) == 0:
        return
    name, count = Counter(column.ids).most_common(1)[0]
    if "" in column.ids:
        fault = f"wire {list(column.ids).index('') + 1} has no id"
    elif count > 1:
        fault = f"{count:,} wires have the id {quote(name)}"
    else:
        return
    raise InputError(
        f"the order is in ids, but {fault} in the column {quote(column.header)}; "
        "give each wire its own id, or give the order in wire numbers"
    )


def _words(text: bytes, ids: Collection[str], header: str) -> list[str]:
    """Split the text at the separator that gives the most ids. The header of a pasted column is left out."""
    decoded = text.decode(errors="replace")
    splits = (_split(decoded, separator, ids) for separator in SEPARATORS)
    words = max(splits, key=lambda split: sum(word in ids for word in set(split)))
    starts_with_header = words[:1] == [header] and header not in ids
    return words[1:] if starts_with_header else words


def _split(text: str, separator: re.Pattern[str], ids: Collection[str]) -> list[str]:
    """Split the text, and strip the brackets and quotes of a printed list unless they are part of an id."""
    parts = (part.strip() for part in separator.split(text, maxsplit=MAX_WORDS))
    words = (part if part in ids else part.strip(LIST_PUNCTUATION) for part in parts)
    return [word for word in words if word]


def _id_error(word: str, count: int, header: str) -> str:
    if count:
        return f"{count:,} wires have the id {quote(word)}, so give the order in wire numbers"
    error = f"{quote(word)} is not an id in the column {quote(header)}"
    if all(part.isdecimal() for part in WORD.findall(word)):
        return f"{error}; for an order in wire numbers, such as the downloaded answer, choose “Wire numbers”"
    if " " in word:
        return f"{error}; if ids hold spaces, put one on each line"
    return error

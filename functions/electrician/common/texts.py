"""A list of strings in one buffer, so that a million names take three objects and not a million."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import overload

import numpy as np
from numpy.typing import NDArray

from .arrays import Ints

Bytes = NDArray[np.uint8]

BATCH = 2**15
"""How many texts are worked on at a time, which keeps the arrays in the processor's cache."""
WORD = 8
MAX_PADDED_WIDTH = 128
ERRORS = "surrogatepass"  # half a surrogate pair is kept, for the reader to refuse by name


@dataclass(frozen=True, eq=False, repr=False)
class TextList(Sequence[str]):
    """Text number `i` is the UTF-8 of `text[starts[i]:ends[i]]`."""

    text: bytes
    starts: Ints
    ends: Ints

    @classmethod
    def of(cls, strings: Iterable[str]) -> "TextList":
        strings = strings if isinstance(strings, list) else list(strings)
        texts = cls.of_joined("\0".join([*strings, ""]).encode(errors=ERRORS))
        some_hold_a_nul = len(texts) != len(strings)
        if not some_hold_a_nul:
            return texts
        sizes = np.array([len(string.encode(errors=ERRORS)) for string in strings])
        ends = np.cumsum(sizes + 1) - 1
        return cls(texts.text, ends - sizes, ends)

    @classmethod
    def of_joined(cls, text: bytes) -> "TextList":
        """Make a list from texts that each have a NUL after them."""
        ends = np.flatnonzero(np.frombuffer(text, dtype=np.uint8) == 0).astype(np.int32)
        starts = np.zeros_like(ends)
        starts[1:] = ends[:-1] + 1
        return cls(text, starts, ends)

    @classmethod
    def chain(cls, lists: Sequence["TextList"]) -> "TextList":
        """Concatenate the lists. A buffer that they all share is not copied."""
        if all(one.text is lists[0].text for one in lists):
            text = lists[0].text
            offsets = [0] * len(lists)
        else:
            text = b"".join(one.text for one in lists)
            offsets = np.cumsum([0, *(len(one.text) for one in lists[:-1])]).tolist()
        starts = [one.starts + offset for one, offset in zip(lists, offsets, strict=True)]
        ends = [one.ends + offset for one, offset in zip(lists, offsets, strict=True)]
        return cls(text, np.concatenate(starts), np.concatenate(ends))

    def __len__(self) -> int:
        return len(self.starts)

    @overload
    def __getitem__(self, index: int) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> "TextList": ...

    def __getitem__(self, index: int | slice) -> "str | TextList":
        if isinstance(index, slice):
            return TextList(self.text, self.starts[index], self.ends[index])
        return self.text[self.starts[index] : self.ends[index]].decode(errors=ERRORS)

    def __iter__(self) -> Iterator[str]:
        for batch in self.batches():
            yield from batch.tolist()

    @cached_property
    def lengths(self) -> Ints:
        """The length of each text, in bytes."""
        return self.ends - self.starts

    def take(self, rows: Ints | list[int]) -> "TextList":
        return TextList(self.text, self.starts[rows], self.ends[rows])

    def batches(self) -> Iterator["TextList"]:
        for start in range(0, len(self), BATCH):
            yield self[start : start + BATCH]

    def tolist(self) -> list[str]:
        strings = self.joined().decode(errors=ERRORS).split("\0")[:-1]
        some_hold_a_nul = len(strings) != len(self)
        if some_hold_a_nul:
            return [self[index] for index in range(len(self))]
        return strings

    def joined(self) -> bytes:
        """Return the texts, each with a NUL after it."""
        return b"".join(_joined(batch) for batch in self.batches())

    def padded_bytes(self, width: int) -> Bytes:
        """Return a row for each text, cut or padded with zeros to `width` bytes, a multiple of WORD."""
        words = _windows(self.text, self.starts, width).view(np.uint64)
        words &= _masks(width).take(np.minimum(self.lengths, width)).view(np.uint64)
        return words.view(np.uint8).reshape(len(self), width)


def round_up_to_words(width: int) -> int:
    """Round a number of bytes up to a whole number of 64-bit words, and to at least one word."""
    return max(1, (width + WORD - 1) // WORD) * WORD


def _is_joined_already(batch: TextList) -> bool:
    follow_one_another = (batch.starts[1:] == batch.ends[:-1] + 1).all()
    if not follow_one_another or batch.ends[-1] >= len(batch.text):
        return False
    return not np.frombuffer(batch.text, dtype=np.uint8).take(batch.ends).any()


def _joined(batch: TextList) -> bytes:
    if _is_joined_already(batch):
        return batch.text[batch.starts[0] : batch.ends[-1] + 1]
    width = round_up_to_words(int(batch.lengths.max()) + 1)
    if width > MAX_PADDED_WIDTH:
        spans = zip(batch.starts.tolist(), batch.ends.tolist(), strict=True)
        return b"".join(batch.text[start:end] + b"\0" for start, end in spans)
    # All after a text's first zero becomes a byte that UTF-8 never has, and is dropped.
    words = batch.padded_bytes(width).view(np.uint64).ravel()
    words |= ~_masks(width).take(batch.lengths + 1).view(np.uint64)
    return words.tobytes().translate(None, b"\xff")


def _windows(text: bytes, starts: Ints, width: int) -> NDArray[np.void]:
    """Return the `width` bytes from each start, with zeros past the end of the text."""
    last_start = len(text) - width
    if last_start < 0:
        return _windows(text + bytes(width), starts, width)
    every_window = np.ndarray(last_start + 1, f"V{width}", text, strides=[1])
    windows = every_window[np.minimum(starts, last_start)]
    near_end = np.flatnonzero(starts > last_start)
    if len(near_end):
        tail = text[last_start:] + bytes(width)
        windows[near_end] = _windows(tail, starts[near_end] - last_start, width)
    return windows


@cache
def _masks(width: int) -> NDArray[np.void]:
    """Return, for each length up to `width`, the bits that keep that many bytes of a row."""
    rows = [(b"\xff" * length).ljust(width, b"\0") for length in range(width + 1)]
    return np.frombuffer(b"".join(rows), dtype=f"V{width}")

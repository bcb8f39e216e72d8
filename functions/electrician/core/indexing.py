"""The two steps before the forest: ranking the wires and numbering the places.

Each gives what one call of numpy would (lexsort, unique), in a fraction of the time.
"""

import numpy as np
from numpy.typing import NDArray

from .wires import Ints, Wires

Unsigned = NDArray[np.uint64]
FITS_CACHE = 2**16
GOLDEN = 0x9E3779B97F4A7C15  # 2**64 over the golden ratio, a multiplier that spreads keys evenly


def rank(first: Ints, second: Ints) -> Ints:
    """Indices by `first` descending, then `second` descending, then position."""
    columns = [_below_top(first), _below_top(second)]
    return _by_digits(columns) if len(first) < FITS_CACHE else _by_leading_bits(columns)


def _below_top(keys: Ints) -> Unsigned:
    below = keys.astype("<u8")
    np.subtract(np.uint64(int(below.view("<i8").max()) % 2**64), below, out=below)
    return below


def _by_digits(columns: list[Unsigned]) -> Ints:
    """A radix sort, which is how numpy sorts 16-bit keys."""
    digits = [c.view("<u2")[at::4] for c in columns[::-1] for at in range((_width(c) + 15) // 16 or 1)]
    return np.lexsort(digits)


def _by_leading_bits(columns: list[Unsigned]) -> Ints:
    """Sorts one word a wire: as many leading bits of the columns as fit above its index."""
    index_bits = len(columns[0]).bit_length()
    packed, room = np.zeros_like(columns[0]), 64 - index_bits
    for column in columns:
        width = _width(column)
        kept = min(width, max(room, 0))
        packed <<= kept
        packed |= column >> width - kept
        room -= width
    packed <<= index_bits
    packed |= np.arange(len(packed), dtype=np.uint64)
    packed.sort()
    order: Ints = (packed & (2**index_bits - 1)).view(np.int64)
    if room < 0:  # some bits were left out, so wires that agree in the others are sorted again
        packed >>= index_bits
        agree = packed[1:] == packed[:-1]
        tied = np.flatnonzero(np.r_[agree, False] | np.r_[False, agree])
        order[tied] = order[tied][_by_digits([column[order[tied]] for column in columns])]
    return order


def _width(column: Unsigned) -> int:
    return int(column.max(initial=0)).bit_length()


def number_places(wires: Wires) -> tuple[Ints, Ints, int]:
    """Both ends of each wire with the places numbered from 0, and the number of places."""
    twin = _twins(np.concatenate([wires.a.keys, wires.b.keys]), GOLDEN)
    number = np.cumsum(twin == np.arange(len(twin), dtype=np.int32), dtype=np.int32)
    number -= 1
    ends = number.take(twin)
    return ends[: len(wires)], ends[len(wires) :], int(number[-1]) + 1


def _twins(keys: Ints, multiplier: int) -> Ints:
    """For each key the index of an equal one, the same for all that are equal.

    All keys write their index into a hash table. Those whose slot went to another value try again.
    """
    bits = len(keys).bit_length()
    hashed = keys.view(np.uint64) * multiplier
    hashed >>= 64 - bits
    slots, table = hashed.view(np.int64), np.empty(2**bits, dtype=np.int32)
    table[slots] = np.arange(len(keys), dtype=np.int32)
    twin = table.take(slots)
    if len(lost := np.flatnonzero(keys.take(twin, out=slots, mode="clip") != keys)):
        twin[lost] = lost.take(_twins(keys.take(lost), multiplier * GOLDEN % 2**64))
    return twin

"""The two steps before the forest: ranking the wires and numbering the places.

Each gives what one call of numpy would (lexsort, unique), in a fraction of the time.
"""

import numpy as np

from .wires import Ints, Wires

GOLDEN = 0x9E3779B97F4A7C15  # 2**64 over the golden ratio, a multiplier that spreads keys evenly


def rank(first: Ints, second: Ints) -> Ints:
    """Indices by `first` descending, then `second` descending, then position.

    It sorts one word a wire: the leading bits of the two keys, with the index packed below them.
    """
    index_bits = len(first).bit_length()
    packed, room, exact = np.zeros(len(first), dtype=np.uint64), 64 - index_bits, True
    for keys in (first, second):
        below_top = keys.astype(np.uint64)
        np.subtract(np.uint64(int(below_top.view(np.int64).max()) % 2**64), below_top, out=below_top)
        width = int(below_top.max()).bit_length()
        kept = min(width, room)
        below_top >>= width - kept
        packed <<= kept
        packed |= below_top
        room, exact = room - kept, exact and kept == width
    packed <<= index_bits
    packed |= np.arange(len(first), dtype=np.uint64)
    packed.sort()
    order: Ints = (packed & (2**index_bits - 1)).view(np.int64)
    if not exact:  # wires that agree in the leading bits are sorted again, in full
        packed >>= index_bits
        agree = packed[1:] == packed[:-1]
        tied = np.flatnonzero(np.r_[agree, False] | np.r_[False, agree])
        wires = order[tied]
        order[tied] = wires[np.lexsort((~second[wires], ~first[wires]))]
    return order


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
    if len(lost := np.flatnonzero(keys.take(twin) != keys)):
        twin[lost] = lost.take(_twins(keys.take(lost), multiplier * GOLDEN % 2**64))
    return twin

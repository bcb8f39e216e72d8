"""The two steps before the spanning forest: sort the wires, and number the places.

Each gives what one call of numpy would (lexsort, unique), in a fraction of the time.
"""

import numpy as np
from numpy.typing import NDArray

from ..common.arrays import Ints
from .wires import Wires

Unsigned = NDArray[np.uint64]
FITS_CACHE = 2**16
GOLDEN = 0x9E3779B97F4A7C15  # 2**64 over the golden ratio, a multiplier that spreads keys evenly


def argsort_descending(*keys: Ints) -> Ints:
    """Sort the indices by each array of keys in turn, descending, and then by position."""
    columns = list(map(_distance_below_max, keys))
    by_ranks = _invert_permutation(columns[0])
    if by_ranks is not None:
        return by_ranks
    if len(keys[0]) < FITS_CACHE:
        return _radix_sort(columns)
    return _sort_packed_words(columns)


def _distance_below_max(keys: Ints) -> Unsigned:
    """Return how far each key is below the greatest.

    That always fits 64 bits, and sorts the greatest first.
    """
    top = np.uint64(int(keys.max()) % 2**64)
    below = keys.astype("<u8")
    np.subtract(top, below, out=below)
    return below


def _invert_permutation(keys: Unsigned) -> Ints | None:
    """Return the order of keys that are 0 to n - 1, as the ranks of different doubles are, or else None."""
    if keys.max() != len(keys) - 1:
        return None
    order = np.full(len(keys), -1)
    order[keys.view(np.int64)] = np.arange(len(keys))
    return order if order.min() == 0 else None


def _radix_sort(columns: list[Unsigned]) -> Ints:
    """Sort by 16-bit digits, the least significant first. numpy uses a radix sort for each of them."""
    digits = []
    for column in reversed(columns):
        digit_count = max(1, (_bit_width(column) + 15) // 16)
        four_digits_each = column.view("<u2")
        digits += [four_digits_each[at::4] for at in range(digit_count)]
    return np.lexsort(digits)


def _sort_packed_words(columns: list[Unsigned]) -> Ints:
    """Sort one 64-bit word for each wire: as many leading bits of its keys as fit, and then its index."""
    count = len(columns[0])
    index_bits = count.bit_length()
    words, bits_left_out = _leading_bits(columns, room=64 - index_bits)
    words <<= index_bits
    words |= np.arange(count, dtype=np.uint64)
    words.sort()
    index_mask = 2**index_bits - 1
    order: Ints = (words & index_mask).view(np.int64)

    if bits_left_out:  # wires that agree in the leading bits are sorted again, by all of them
        words >>= index_bits
        tied = _equal_to_a_neighbour(words)
        tied_wires = order[tied]
        order[tied] = tied_wires[_radix_sort([column[tied_wires] for column in columns])]
    return order


def _leading_bits(columns: list[Unsigned], room: int) -> tuple[Unsigned, int]:
    """Return the first `room` bits of the columns side by side, and how many bits did not fit."""
    words = np.zeros_like(columns[0])
    left_out = 0
    for column in columns:
        width = _bit_width(column)
        kept = min(width, room)
        words <<= kept
        words |= column >> (width - kept)
        room -= kept
        left_out += width - kept
    return words, left_out


def _equal_to_a_neighbour(values: Unsigned) -> Ints:
    same = values[1:] == values[:-1]
    same_as_next = np.r_[same, False]
    same_as_previous = np.r_[False, same]
    return np.flatnonzero(same_as_next | same_as_previous)


def _bit_width(column: Unsigned) -> int:
    return int(column.max(initial=0)).bit_length()


def number_places(wires: Wires) -> tuple[Ints, Ints, int]:
    """Number the places from 0. Return both ends of each wire, and the number of places."""
    a, b = wires.a.keys, wires.b.keys
    top = int(max(a.max(), b.max()))
    if top <= 2 * len(wires) and min(a.min(), b.min()) >= 0:
        return _number_small_keys(a, b, top)
    representative = representatives(np.concatenate([a, b]))
    is_representative = representative == np.arange(
        len(representative), dtype=np.int32
    )  # true once for each place
    number = np.cumsum(is_representative, dtype=np.int32)
    place_count = int(number[-1])
    number -= 1
    ends = number.take(representative)
    return ends[: len(wires)], ends[len(wires) :], place_count


def _number_small_keys(a: Ints, b: Ints, top: int) -> tuple[Ints, Ints, int]:
    """Number keys from 0 to `top` by a lookup table, which needs no hashing."""
    is_used = np.zeros(top + 1, dtype=bool)
    is_used[a] = is_used[b] = True
    number = np.cumsum(is_used, dtype=np.int32) - 1
    return number.take(a), number.take(b), int(number[-1]) + 1


def representatives(keys: Ints, multiplier: int = GOLDEN) -> Ints:
    """Return for each key the index of its representative: one key that stands for all equal keys.

    All keys write their index into a hash table. Those whose slot went to another value try again.
    """
    bits = len(keys).bit_length()
    hashed = keys.view(np.uint64) * multiplier
    hashed >>= 64 - bits
    slots = hashed.view(np.int64)
    table = np.empty(2**bits, dtype=np.int32)
    table[slots] = np.arange(len(keys), dtype=np.int32)
    representative = table.take(slots)

    # The slots' memory is used again. Only without a bounds check does numpy write straight into it.
    representative_keys = keys.take(representative, out=slots, mode="clip")
    collided = np.flatnonzero(representative_keys != keys)
    if len(collided):
        next_multiplier = multiplier * GOLDEN % 2**64
        representative[collided] = collided.take(representatives(keys.take(collided), next_multiplier))
    return representative

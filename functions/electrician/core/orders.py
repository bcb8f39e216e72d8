"""Validate a user's order: it must be a list of wire numbers, with each wire exactly once."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..common.arrays import Ints
from ..common.errors import InputError, plural, quote, shorten
from .wires import format_decimal

Order = Iterable[int] | Ints


def as_wire_numbers(order: Order) -> Ints:
    """Return the order as an int64 array, or as an array of Python integers if a number needs more bits."""
    if isinstance(order, str | bytes | Mapping) or not isinstance(order, Iterable):
        raise _not_a_list()
    if hasattr(order, "__array__"):  # numpy's arrays, and the columns of pandas, polars and Arrow
        array = np.asanyarray(order)
        if array.ndim != 1:
            raise _not_a_list()
        _refuse_missing_values(array)
        if array.dtype.kind in "iu" and np.can_cast(array.dtype, np.int64):
            return np.asarray(array, dtype=np.int64)
        order = array
    numbers = list(order)
    for step, number in enumerate(numbers, 1):
        if type(number) is not int and not isinstance(number, np.integer):
            raise InputError(f"step {step} of the order: {quote(str(number))} is not a wire number")
    try:
        return np.array(numbers, dtype=np.int64)
    except OverflowError:
        return np.array(numbers, dtype=object)


def _not_a_list() -> InputError:
    return InputError("the order must be a list of wire numbers")


def _refuse_missing_values(array: Ints) -> None:
    """Raise InputError for a missing value. In a column of integers, it arrives masked or as a NaN."""
    missing = np.asarray(getattr(array, "mask", False))
    if array.dtype.kind == "f":
        missing = missing | np.isnan(np.asarray(array))
    if missing.any():
        raise InputError(f"step {missing.argmax() + 1} of the order: the wire number is missing")


def is_counted_from_zero(numbers: Ints, count: int) -> bool:
    """Return whether `numbers` are 0 to `count - 1` in some order."""
    return len(numbers) == count and np.array_equal(np.sort(numbers), np.arange(count))


def is_partial(numbers: Ints, count: int) -> bool:
    """Return whether `numbers` are some of 1 to `count`, each once, but not all."""
    if not 0 < len(numbers) < count or numbers.min() < 1 or numbers.max() > count:
        return False
    return bool(np.bincount(numbers).max() == 1)


def wire_name(number: int, ids: Sequence[str] | None, cost: str | None = None) -> str:
    """Name a wire for a message. Use the file's id, and add the wire's number if the id is ambiguous.

    If `cost` is given, the name includes the cost and always the number, which is what an order lists.
    """
    details = [] if cost is None else [f"cost {cost}"]
    if ids is None or ids[number - 1] == str(number):
        name = str(number)
    elif file_id := ids[number - 1]:
        is_one_word = file_id.isprintable() and " " not in file_id
        name = shorten(file_id) if is_one_word else quote(file_id)
        is_cut = shorten(file_id) != file_id
        if details or is_cut or file_id.isdecimal() or ids.count(file_id) > 1:
            details.insert(0, f"number {number}")
    else:
        name = f"number {number}"
    return f"wire {name} ({', '.join(details)})" if details else f"wire {name}"


def permutation_error(numbers: Ints, count: int, ids: Sequence[str] | None = None) -> str | None:
    """Return why `numbers` are not a permutation of 1 to `count`, or None if they are one."""
    outside = np.flatnonzero((numbers < 1) | (numbers > count))
    if len(outside):
        wire = shorten(format_decimal(int(numbers[outside[0]])))
        error = f"wire {wire} at step {outside[0] + 1} is out of range: the wires are numbered 1 to {count}"
        if is_counted_from_zero(numbers, count):
            return f"{error}, and this order is counted from 0"
        return error

    times = np.bincount(numbers, minlength=count + 1)[1:]
    errors = []
    if times.max() > 1:
        repeated = int(times.argmax()) + 1
        steps = np.flatnonzero(numbers == repeated) + 1
        errors.append(f"{wire_name(repeated, ids)} is repeated, at steps {steps[0]} and {steps[1]}")
    if times.min() == 0:
        missing = int(times.argmin()) + 1
        errors.append(f"{wire_name(missing, ids)} is missing")
    if len(numbers) != count:
        errors.append(f"the order has {plural(len(numbers), 'wire')}, not {count:,}")
    return "; ".join(errors) or None

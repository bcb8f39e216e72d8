"""Format doubles as text. A double stands for its shortest decimal."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import NDArray

from .arrays import Ints

Doubles = NDArray[np.float64]
LARGEST_EXACT_DOUBLE = 2**53


def format_double(value: float) -> str:
    """Return the shortest decimal, without a point if it is a whole number that a double holds exactly."""
    if value.is_integer() and abs(value) < LARGEST_EXACT_DOUBLE:
        return str(int(value))
    return str(value)


@dataclass(frozen=True, eq=False)
class DoubleTexts(Sequence[str]):
    """Doubles that are formatted only on demand."""

    values: Doubles

    def __len__(self) -> int:
        return len(self.values)

    @overload
    def __getitem__(self, index: int) -> str: ...

    @overload
    def __getitem__(self, index: slice) -> "DoubleTexts": ...

    def __getitem__(self, index: int | slice) -> "str | DoubleTexts":
        if isinstance(index, slice):
            return DoubleTexts(self.values[index])
        return format_double(float(self.values[index]))

    def take(self, indices: Ints) -> "DoubleTexts":
        return DoubleTexts(self.values[indices])

    def tolist(self) -> list[str]:
        return list(map(format_double, self.values.tolist()))

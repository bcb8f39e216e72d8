"""The solver's input: four columns of integer keys that stand for exact values."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from functools import partial
from typing import NamedTuple

from ..common.arrays import Ints
from ..common.doubles import DoubleTexts
from ..common.errors import plural
from ..common.scaled import EXACT, Scaled
from ..common.shortest_decimals import shortest_decimals
from ..common.texts import TextList
from .nodes import Nodes, as_integers, as_labels_or_integers

Number = int | Decimal


def format_decimal(number: Number) -> str:
    """Format a number with no exponent and no trailing zeros after the point."""
    text = format(Decimal(number), "f") if number else "0"
    return text.rstrip("0").rstrip(".") if "." in text else text


class ExactNumbers(NamedTuple):
    """Some values of a column. They are Decimals if any in the column has a fraction, or else ints."""

    values: Scaled | list[Decimal]
    has_fractions: bool

    def tolist(self) -> list[Number]:
        return list(
            map(self._number, self.values.decimals() if isinstance(self.values, Scaled) else self.values)
        )

    def total(self) -> Number:
        if isinstance(self.values, Scaled):
            return self._number(self.values.total())
        with localcontext(EXACT):
            return self._number(sum(self.values, Decimal(0)))

    def _number(self, value: Decimal) -> Number:
        return Decimal(format_decimal(value)) if self.has_fractions else int(value)


@dataclass(frozen=True, eq=False)
class Column:
    """One 64-bit key for each wire. Keys compare as the values that they stand for.

    A key stands for `key / 10**decimals`. Where there are `texts` (place names, or numbers too wide
    for 64 bits) it stands for `texts[key]` instead, and `decimals` only says whether
    any value has a fraction.
    """

    keys: Ints
    decimals: int = 0
    texts: Sequence[str] | None = None
    scaled: Scaled | None = None
    """The numbers in `texts`, if the reader has them at hand, which saves parsing them again."""

    def texts_at(self, rows: Ints | list[int]) -> list[str]:
        """Return the exact values at `rows`, as text."""
        if self.texts is not None:
            return _take_texts(self.texts, self.keys[rows])
        keys = self.keys[rows].tolist()
        if self.decimals:
            return [_with_point(key, self.decimals) for key in keys]
        return list(map(str, keys))

    def numbers_at(self, rows: Ints) -> ExactNumbers:
        """Return the exact values at `rows`. They keep nothing of the other rows in memory."""
        keys = self.keys[rows]
        values: Scaled | list[Decimal]
        if self.texts is None:
            values = Scaled(keys, -self.decimals)
        elif self.scaled is not None:
            values = self.scaled.take(keys)
        elif isinstance(self.texts, DoubleTexts):
            values = shortest_decimals(self.texts.values.take(keys))
        else:
            values = list(map(Decimal, _take_texts(self.texts, keys)))
        return ExactNumbers(values, has_fractions=bool(self.decimals))

    def total(self, rows: Ints) -> Number:
        """Return the exact sum at `rows`: a Decimal if any value of the column has a fraction."""
        return self.numbers_at(rows).total()


def _take_texts(texts: Sequence[str], keys: Ints) -> list[str]:
    if isinstance(texts, TextList | DoubleTexts):
        return texts.take(keys).tolist()
    return [texts[key] for key in keys.tolist()]


def _with_point(key: int, decimals: int) -> str:
    """Format `key / 10**decimals`, with no trailing zeros after the point."""
    sign = "-" if key < 0 else ""
    digits = str(abs(key)).zfill(decimals + 1)
    whole = digits[:-decimals]
    fraction = digits[-decimals:].rstrip("0")
    return f"{sign}{whole}.{fraction}" if fraction else sign + whole


@dataclass(frozen=True, eq=False, repr=False)
class Wires:
    """A list of wires, as `electrician.read` returns it. Pass it to `solve`, `check`, `burns` or `explain`.

    `len()` gives the number of wires. There is at least one, and each joins two different places.

    >>> import electrician
    >>> wires = electrician.read(b"from,to,km\\nA,B,3\\nB,C,4\\n")
    >>> len(wires), wires.columns
    (2, ('from', 'to', 'km', 'km'))

    Attributes:
        notes: Sentences on how the input was read, and warnings about it. Show them to your user.
        failure_rate: Whether the reliabilities are failure rates, of which the highest burns.
        columns: The four headers or positions that were read, as the option `columns` takes them.
            It is None for a matrix.
        isolated_place_count: How many places the input declares but gives no wire. No other count has them.
    """

    a: Column
    b: Column
    reliability: Column
    cost: Column
    notes: tuple[str, ...] = ()
    failure_rate: bool = False
    columns: tuple[str, ...] | None = None
    isolated_place_count: int = 0
    callers_nodes: Nodes | None = None
    """What the places are to the caller, if the wires came from a Python value."""
    note_if_cheapest: str | None = None
    """The first note as it reads for the minimum spanning tree, if it speaks of the maximum."""

    def __len__(self) -> int:
        return len(self.a.keys)

    def __repr__(self) -> str:
        facts = [plural(len(self), "wire")]
        if self.failure_rate:
            facts.append("failure rates")
        if self.notes:
            facts.append(plural(len(self.notes), "note"))
        return f"<Wires: {', '.join(facts)}>"

    @property
    def reliability_keys(self) -> Ints:
        """Keys that are greater for a more reliable wire, even if `reliability` holds failure rates."""
        return _reversed(self.reliability.keys) if self.failure_rate else self.reliability.keys

    @property
    def has_one_weight(self) -> bool:
        """Whether one column is both the reliability and the cost."""
        return self.reliability is self.cost

    @property
    def nodes(self) -> Nodes:
        """Give the node for each key of a place: the caller's own, or a file's text or number."""
        if self.callers_nodes is not None:
            return self.callers_nodes
        if self.a.texts is None:
            return as_integers
        return partial(as_labels_or_integers, self.a.texts)

    def for_objective(self, cheapest: bool) -> "Wires":
        """With one weight and `cheapest`, make the heaviest wire burn: a minimum spanning tree."""
        if not (cheapest and self.has_one_weight):
            return self
        notes = (self.note_if_cheapest, *self.notes[1:]) if self.note_if_cheapest else self.notes
        return replace(self, failure_rate=True, notes=notes)

    def cost_keys(self, cheapest: bool) -> Ints:
        """Return keys that are greater for the wire that should win a tie in reliability."""
        return _reversed(self.cost.keys) if cheapest else self.cost.keys


def _reversed(keys: Ints) -> Ints:
    """Return keys in the opposite order. They are -1 - key, since the least int64 has no negative."""
    return ~keys

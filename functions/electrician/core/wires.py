"""The solver's input: four columns of integer keys that stand for exact values."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import MAX_PREC, Context, Decimal, localcontext

from ..common.arrays import Ints
from ..common.doubles import DoubleTexts
from ..common.errors import plural
from ..common.texts import TextList

Number = int | Decimal

EXACT = Context(prec=MAX_PREC)


def format_decimal(number: Number) -> str:
    """Format a number with no exponent and no trailing zeros after the point."""
    text = format(Decimal(number), "f") if number else "0"
    return text.rstrip("0").rstrip(".") if "." in text else text


@dataclass(frozen=True, eq=False)
class Column:
    """One 64-bit key for each wire. Keys compare as the values that they stand for.

    A key stands for `key / 10**decimals`. Where there are `texts` (place names, or numbers too wide
    for 64 bits) it stands for `texts[key]` instead.
    """

    keys: Ints
    decimals: int = 0
    texts: Sequence[str] | None = None

    def texts_at(self, rows: Ints | list[int]) -> list[str]:
        """Return the exact values at `rows`, as text."""
        if self.texts is not None:
            return _take_texts(self.texts, self.keys[rows])
        keys = self.keys[rows].tolist()
        if self.decimals:
            return [_with_point(key, self.decimals) for key in keys]
        return list(map(str, keys))

    def total(self, rows: Ints) -> Number:
        """Return the exact sum at `rows`: a Decimal if any value of the column has a fraction."""
        if self.texts is not None:
            with localcontext(EXACT):
                total = sum(map(Decimal, self.texts_at(rows)), Decimal(0))
        else:
            total = EXACT.scaleb(_exact_sum(self.keys[rows]), -self.decimals)
        return Decimal(format_decimal(total)) if self.decimals else int(total)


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


def _exact_sum(keys: Ints) -> int:
    """Sum the upper and the lower 32 bits separately, so that the sum cannot overflow."""
    upper = int((keys >> 32).sum())
    lower = int((keys & 0xFFFFFFFF).sum())
    return upper * 2**32 + lower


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

    def for_objective(self, cheapest: bool) -> "Wires":
        """With one weight and `cheapest`, make the heaviest wire burn: a minimum spanning tree."""
        return replace(self, failure_rate=True) if cheapest and self.has_one_weight else self

    def cost_keys(self, cheapest: bool) -> Ints:
        """Return keys that are greater for the wire that should win a tie in reliability."""
        return _reversed(self.cost.keys) if cheapest else self.cost.keys


def _reversed(keys: Ints) -> Ints:
    """Return keys in the opposite order. They are -1 - key, since the least int64 has no negative."""
    return ~keys

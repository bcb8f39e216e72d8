"""Reading a text or bytes, and seeing what came out."""

from decimal import Decimal

import pytest

import electrician
from electrician import reading
from electrician.common.options import Options

HEAD = "from,to,reliability,cost\n"
TWO = [("A", "B", "1", "2"), ("B", "C", "3", "4")]
ROWS = [["from", "to", "reliability", "cost"], ["A", "B", 1, 2], ["B", "C", 3, 4]]


def read(source, **options):
    """A file's advice is worded as the command has it, and a value's as the library has it."""
    if not isinstance(source, str | bytes):
        return electrician.read(source, **options)
    return reading.read(source.encode() if isinstance(source, str) else source, Options.of(**options))


def refusal(source, **options):
    with pytest.raises(electrician.InputError) as refused:
        read(source, **options)
    return refused.value


def rows_of(wires):
    every = list(range(len(wires)))
    columns = [column.texts_at(every) for column in (wires.a, wires.b, wires.reliability, wires.cost)]
    return list(zip(*columns, strict=True))


def exact(wires):
    return [(a, b, Decimal(r), Decimal(p)) for a, b, r, p in rows_of(wires)]


def brief(value):
    """A short id for a test. A zip holds the time at which it was made, and workers must agree on ids."""
    if isinstance(value, bytes) and value.startswith(b"PK"):
        return "a zip"
    return repr(value)[:50]

"""The answer as a CSV: a row for each wire, in soldering order."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from ..common.arrays import Ints
from ..common.own_csv import HEADER, escape_formula
from ..core.solver import Answer
from ..core.wires import Wires

BATCH = 50_000

Rows = Iterable[Iterable[object]]


def answer_csv(wires: Wires, answer: Answer) -> bytes:
    burned = answer.order[: len(wires) - len(answer.survivors)]
    batches = [_batches(wires, burned, survives="no"), _batches(wires, answer.survivors, survives="yes")]
    return csv_file(HEADER, (batch for group in batches for batch in group))


def csv_file(header: Sequence[str], batches: Iterable[Rows]) -> bytes:
    """UTF-8 with the byte-order mark that Excel needs."""
    file = io.BytesIO()
    file.write(codecs.BOM_UTF8 + _lines([header]))
    for rows in batches:
        file.write(_lines(rows))
    return file.getvalue()


def _lines(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(errors="replace")


def _batches(wires: Wires, numbers: Ints, survives: str) -> Iterator[Rows]:
    for start in range(0, len(numbers), BATCH):
        batch = numbers[start : start + BATCH]
        rows = batch - 1
        yield zip(
            batch.tolist(),
            map(escape_formula, wires.a.spell(rows)),
            map(escape_formula, wires.b.spell(rows)),
            wires.reliability.spell(rows),
            wires.cost.spell(rows),
            [survives] * len(batch),
            strict=True,
        )

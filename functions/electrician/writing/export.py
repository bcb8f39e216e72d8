"""Write the answer as a CSV, with a row for each wire, in soldering order."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from ..common.arrays import Ints
from ..common.csv_output import HEADER, escape_formulas
from ..core.solver import Answer
from ..core.wires import Wires

BATCH = 50_000

Columns = Sequence[Sequence[str]]
"""Some rows of a CSV file, column by column."""


def answer_csv(wires: Wires, answer: Answer) -> bytes:
    burned = answer.order[: len(wires) - len(answer.survivors)]
    batches = [_batches(wires, burned, survives="no"), _batches(wires, answer.survivors, survives="yes")]
    return csv_file(HEADER, (batch for group in batches for batch in group))


def csv_file(header: Sequence[str], batches: Iterable[Columns]) -> bytes:
    """Write the batches of rows as UTF-8, with the byte-order mark that Excel needs."""
    file = io.BytesIO()
    file.write(codecs.BOM_UTF8 + csv_lines([[name] for name in header]))
    for columns in batches:
        file.write(csv_lines(columns))
    return file.getvalue()


def as_texts(numbers: Ints) -> list[str]:
    return list(map(str, numbers.tolist()))


def csv_lines(columns: Columns, quote_all: bool = False) -> bytes:
    rows = zip(*columns, strict=True)
    if quote_all or any(map(_needs_quotes, columns)):
        file = io.StringIO()
        csv.writer(file, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL).writerows(rows)
        text = file.getvalue()
    else:  # joining is several times as fast as the csv module
        text = "\r\n".join(map(",".join, rows)) + "\r\n"
    return text.encode(errors="replace")


def _needs_quotes(cells: Sequence[str]) -> bool:
    text = "".join(cells)
    return "," in text or '"' in text or "\n" in text or "\r" in text


def _batches(wires: Wires, numbers: Ints, survives: str) -> Iterator[Columns]:
    for start in range(0, len(numbers), BATCH):
        batch = numbers[start : start + BATCH]
        rows = batch - 1
        yield [
            as_texts(batch),
            escape_formulas(wires.a.texts_at(rows)),
            escape_formulas(wires.b.texts_at(rows)),
            wires.reliability.texts_at(rows),
            wires.cost.texts_at(rows),
            [survives] * len(batch),
        ]

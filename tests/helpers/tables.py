"""Seeded tables as people write them, with all their traits varied together."""

import csv
import io
import random
from dataclasses import dataclass
from decimal import Decimal

PLACES = [
    ["Bus 1", "Bus 2", "Bus 3", "Bus 14", "Bus 200"],
    ["Old Mill", "Dam", "Hall", "North gate 2", "Shed"],
    ["A", "B", "C", "D"],
    ["1", "2", "3", "40", "500"],
    ["Ulm, Süd", "Ulm, Nord", "Bonn 380 kV", "Kiel"],
    ["N1", "N2", "Pump 3", "Tank 4"],
]
HEADERS = [
    ["from", "to", "reliability", "cost"],
    ["From", "To", "Reliability (%)", "Cost (EUR)"],
    ["From Bus", "To Bus", "Reliability", "Cost [k€]"],
    ["Node A", "Node Z", "rel", "Price (EUR, net)"],
    ["source", "target", "Reliability [p.u.]", "cost_eur"],
]
REMARKS = ["new", "laid in 1998", "see plan 4, page 2", "old; to be checked", "2 x 240 mm", "due 12:30"]
TITLES = ["Network plan 2024", "Wires from hall to shed", "Survey, spring", "Plan B: rev. 2 of 3", "Lines"]
PADDINGS = [
    "{} ",
    "{}\t",
    "{}\t\t",
    " {} ",
    "\t{}",
    " {}\t",
    "\t{}\t",
    "lined up by tabs",
    "lined up by spaces",
]


@dataclass
class Generated:
    text: str
    wires: list


def table_number(number, *, has_header):
    """Every second table is typed by hand, with blanks beside its separators or with lined-up columns."""
    rng = random.Random(number)
    separator = rng.choice("\t\t,,;;| #:")
    places = rng.choice(PLACES)
    wires = [(*rng.sample(places, 2), *values) for values in _values(rng, rng.choice([1, 2, 3, 5, 12]))]
    mark = rng.choice(".,")
    rows = [[a, b, *(str(value).replace(".", mark) for value in values)] for a, b, *values in wires]
    if has_header:
        rows = _under_a_header(rng, rows)
    out = io.StringIO()
    if rng.random() < 0.3:
        padding = separator * (len(rows[0]) - 1) if rng.random() < 0.3 else ""
        out.write(f"{rng.choice(TITLES)}{padding}\n")
    line_end = rng.choice(["\n", "\r\n"])
    padding = rng.choice(PADDINGS) if number % 2 else None
    out.writelines(line + line_end for line in lines_of(rows, separator, padding))
    return Generated(out.getvalue(), wires)


def lines_of(rows, separator, padding=None, quoting=csv.QUOTE_MINIMAL):
    """`padding` is one of PADDINGS. It applies beside a comma, a semicolon or a bar, and lines up tabs."""
    cells = [[_quoted(cell, separator, quoting) for cell in row] for row in rows]
    if padding is None or separator not in ",;|\t":
        return [separator.join(row) for row in cells]
    if separator == "\t" or padding.startswith("lined up"):
        return _lined_up(cells, separator.strip(), blank=" " if padding.endswith("spaces") else "\t")
    return [padding.format(separator).join(row) for row in cells]


def _quoted(cell, separator, quoting):
    csv.writer(out := io.StringIO(), delimiter=separator, quoting=quoting).writerow([cell])
    return out.getvalue().removesuffix("\r\n")


def _lined_up(rows, sign, blank):
    """Each cell but the last is filled up to the same tab stop as the others in its column."""
    lines = [""] * len(rows)
    for column in range(max(map(len, rows))):
        going_on = [at for at, row in enumerate(rows) if column < len(row) - 1]
        for at, row in enumerate(rows):
            lines[at] += "".join(row[column : column + 1]) + (sign if at in going_on else "")
        stop = max((len(lines[at].expandtabs()) for at in going_on), default=0) // 8 * 8 + 8
        for at in going_on:
            while len(lines[at].expandtabs()) < stop:
                lines[at] += blank if sign else "\t"
    return lines


def _values(rng, count):
    places = rng.choice([0, 1, 2]), rng.choice([0, 1, 2])
    return [[Decimal(rng.randint(1, 999)).scaleb(-digits) for digits in places] for _ in range(count)]


def _under_a_header(rng, rows):
    rows = [rng.choice(HEADERS), *rows]
    if rng.random() < 0.4:
        rows = [[*rows[0], "Remark"], *([*row, rng.choice(REMARKS)] for row in rows[1:])]
    order = rng.sample(range(len(rows[0])), len(rows[0]))
    return [[row[at] for at in order] for row in rows]

"""A seeded set of wire files in every form, sound and faulty, and what a reader makes of each.

tests/reading/released/ holds what each release made of them. Each file was written with its release on the
path, by `python -m tests.helpers.corpus`. A change to how the files are made needs the same again.
"""

import csv
import hashlib
import io
import json
import random
from decimal import Decimal

import openpyxl

import electrician

SIZE = 2000
PLACES = [
    [1, 2, 3, 4, 5, 6],
    [10, 200, 3000, 999_999_999, 7],
    ["A", "B", "C", "D"],
    ["Hall", "Küche", "Shed", "hall", "Café"],
    ["Bus 1", "Bus 2", "Bus_1", "North gate", "Bus 10"],
    ["Bus1", "Bus2", "bus0", "node1"],
    ["007", "7", "12.0", "12", "1.10", "1.1", "-3"],
    ["NA", "null", "to", "Total", "x,y", 'the "old" one', "a;b", "=1+1", "#4"],
]
HEADERS = [
    ["from", "to", "reliability", "cost"],
    ["Source", "Target", "Rel", "Price (€)"],
    ["a", "b", "r", "p"],
    ["Node 1", "Node 2", "Reliability [%]", "COST"],
    ["u", "v", "reliability", "cost"],
    ["von", "nach", "Güte", "Preis"],
    ["x", "y", "kV", "metres"],
]
SPARE_COLUMNS = {"id": [1, 2, 3], "note": ["", "old", "two\nlines"], "R": [0.5, 2], "weight": [1, 2]}
BAD_VALUES = ["", "n/a", "1O", "#REF!", "NaN", "1e5000", "1.2.3", "5 kV"]
TITLES = [["Ground floor"], ["Wires from hall to shed"], [], ["Survey", "spring"]]
ENCODINGS = ["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"]


def number_maker(rng):
    return rng.choice(
        [
            lambda: rng.randint(1, 4),
            lambda: rng.randint(-5, 10**10),
            lambda: Decimal(rng.randint(-200, 999)).scaleb(-2),
            lambda: Decimal(rng.randint(1, 9999)).scaleb(-3),
            lambda: Decimal(rng.randint(1, 10**8)).scaleb(-1),
            lambda: rng.random() * 10 ** rng.randint(-8, 8),
            lambda: rng.randint(1, 3) * 10**20 + rng.randint(0, 2),
        ]
    )


def wire_rows(rng):
    places, reliability, cost = rng.choice(PLACES), number_maker(rng), number_maker(rng)
    count = rng.choice([1, 2, 3, 5, 8, 130])
    return [[*rng.sample(places, 2), reliability(), cost()] for _ in range(count)]


def spoil(rng, rows):
    """Give one row in about a fifth of the lists one fault."""
    row, roll = rng.choice(rows), rng.random()
    if roll < 0.10:
        row[rng.choice([2, 3])] = rng.choice(BAD_VALUES)
    elif roll < 0.14:
        row[rng.choice([0, 1])] = rng.choice(["", "#N/A"])
    elif roll < 0.18:
        row[1] = row[0]


def respell(rng, rows):
    """Write the values as people in some country do."""
    german = str.maketrans(".,", ",.")
    spell = rng.choice(
        [
            str,
            str,
            str,
            lambda number: str(number).translate(german),
            lambda number: f"{number:,}",
            lambda number: f"{number:,}".translate(german),
            lambda number: f"{number:,}".replace(",", "\u202f"),
            lambda number: f"${number}",
            lambda number: f"{number} %",
            lambda number: f" {number:+} ",
        ]
    )
    for row in rows:
        row[2:] = map(spell, row[2:])


def with_header(rng, rows):
    """The rows under a header, with spare columns and in any order, and the options that may be needed."""
    header = list(rng.choice(HEADERS))
    wanted = list(header)
    for name in rng.sample(sorted(SPARE_COLUMNS), rng.choice([0, 0, 1, 2])):
        header.append(name)
        rows = [[*row, rng.choice(SPARE_COLUMNS[name])] for row in rows]
    order = list(range(len(header)))
    if rng.random() < 0.4:
        rng.shuffle(order)
    table = [[row[at] for at in order] for row in [header, *rows]]
    positions = [order.index(role) + 1 for role in range(4)]
    return table, rng.choice([{}, {}, {"columns": wanted}, {"columns": positions}])


def with_other_rows(rng, table, has_header):
    rows = list(table)
    width = len(table[0])
    if rng.random() < 0.15:
        rows.insert(rng.randint(1, len(rows)), [""] * width)
    if has_header and rng.random() < 0.2:
        total = ["Total", *[""] * (width - 2), 99]
        rows.insert(rng.randint(2, len(rows)), rng.choice([table[0], ["First floor"], total]))
    if rng.random() < 0.2:
        rows.insert(0, rng.choice(TITLES))
    return rows


def classic(rng):
    places, top = rng.choice(PLACES[:3]), rng.choice([4, 10**9, 10**15, 10**19])
    count = rng.choice([1, 2, 5, 130])
    rows = [[*rng.sample(places, 2), rng.randint(0, top), rng.randint(1, top)] for _ in range(count)]
    spoil(rng, rows)
    if rng.random() < 0.1:
        count += rng.choice([-1, 1])
    between = rng.choice([" ", " ", "\t", "  "])
    line_end = rng.choice(["\n", "\n", "\r\n", " \n\n", " "])
    text = line_end.join([str(count), *(between.join(map(str, row)) for row in rows)])
    comment = rng.choice(["", "", "", "# a test\n"])
    options = rng.choice([{}, {}, {}, {"strict": True}, {"columns": "1,2,4,3"}])
    return (comment + text).encode(rng.choice(ENCODINGS)), options


def delimited(rng):
    rows, options = wire_rows(rng), {}
    respell(rng, rows)
    spoil(rng, rows)
    has_header = rng.random() < 0.7
    if has_header:
        rows, options = with_header(rng, rows)
    rows = with_other_rows(rng, rows, has_header)
    if rng.random() < 0.05:
        rows[-1] = [*rows[-1], 50]
    separator = rng.choice(",,,;;\t| ")
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    row_end = rng.choice(["\n", "\n", "\r\n", separator + "\n"])
    out = io.StringIO()
    out.write(rng.choice(["", "", "", "", "# exported\n", f"sep={separator}\n"]))
    csv.writer(out, delimiter=separator, quoting=quoting, lineterminator=row_end).writerows(rows)
    text = out.getvalue()
    if separator in ",;" and rng.random() < 0.15:
        text = text.replace(separator, separator + " ")
    return text.encode(rng.choice(ENCODINGS), errors="replace"), options


def json_file(rng):
    rows, options = wire_rows(rng), {}
    spoil(rng, rows)
    shape = rng.choice(["rows", "rows under a header", "objects"])
    if shape != "rows":
        rows, options = with_header(rng, rows)
    if shape == "objects":
        rows = [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
    document = rng.choice([rows, {"wires": rows}, {"name": "hall", "wires": rows}])
    return json.dumps(
        document, default=rng.choice([str, float]), indent=rng.choice([None, 1])
    ).encode(), options


def xlsx(rng):
    rows, options = wire_rows(rng)[:8], {}
    spoil(rng, rows)
    has_header = rng.random() < 0.8
    if has_header:
        rows, options = with_header(rng, rows)
    book = openpyxl.Workbook(write_only=True)
    if rng.random() < 0.3:
        book.create_sheet("Notes").append(["Read me"])
    sheet = book.create_sheet("Wires")
    margin = [None] * rng.choice([0, 0, 2])
    for row in with_other_rows(rng, rows, has_header):
        sheet.append(margin + ["one" if cell == "=1+1" else cell for cell in row])
    book.save(file := io.BytesIO())
    return file.getvalue(), options


def file_number(number):
    """The bytes of a file, and the options to read it with."""
    rng = random.Random(number)
    (form,) = rng.choices([classic, delimited, json_file, xlsx], weights=[15, 66, 15, 4])
    return form(rng)


def outcome(data, options):
    """The code and the line of a refusal, or a digest of every wire, the cost and the order."""
    try:
        wires = electrician.read(data, **options)
    except electrician.InputError as error:
        return f"{error.code} {error.line}"
    every = list(range(len(wires)))
    places = [column.texts_at(every) for column in (wires.a, wires.b)]
    values = [
        [Decimal(text).as_integer_ratio() for text in column.texts_at(every)]
        for column in (wires.reliability, wires.cost)
    ]
    answer = electrician.solve(wires)
    facts = places, values, answer.cost, answer.order.tolist()
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:10]


if __name__ == "__main__":
    for number in range(SIZE):
        print(outcome(*file_number(number)))

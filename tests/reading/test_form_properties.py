import csv
import io
import json
from contextlib import suppress
from decimal import Decimal
from functools import cache
from unittest import mock

import numpy as np
import pytest
from hypothesis import assume, example, given, reject
from hypothesis import strategies as st

import electrician
from electrician.common import texts
from electrician.reading import classic
from electrician.reading.sources import delimited
from electrician.reading.table import factorize
from electrician.writing.export import answer_csv
from tests.helpers.examples import examples
from tests.helpers.reading import ROWS, exact
from tests.helpers.sheets import workbook
from tests.helpers.tables import PADDINGS, lines_of

pytestmark = pytest.mark.slow

NAMES = [
    "Hall",
    "Küche",
    "NA",
    "Bus 7 east",
    'the "old" one',
    "a,b;c|d",
    "=SUM(A1)",
    "'-x",
    "1.10",
    "12",
    "東京",
]
place = st.sampled_from(NAMES)
number = (
    st.decimals(-9999, 9999, places=2) | st.decimals(0, 1, places=4) | st.integers(0, 10**12).map(Decimal)
)
wire = st.tuples(place, place, number, number).filter(lambda w: w[0] != w[1])


def outcome(data):
    try:
        wires = electrician.read(data)
    except electrician.InputError as error:
        return str(error)
    return exact(wires), wires.notes


@examples(150)
@given(
    rows=st.lists(wire, min_size=1, max_size=6),
    separator=st.sampled_from(",;\t| "),
    mark=st.sampled_from(".,"),
    top=st.sampled_from([[], [ROWS[0]], [["My wires"], [], ["Source", "Target", "R", "Price"]]]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    padding=st.none() | st.sampled_from(PADDINGS),
)
def test_every_table_reads_back(rows, separator, mark, top, encoding, line_end, quoting, padding):
    cells = [*top, *([a, b, *(str(n).replace(".", mark) for n in ns)] for a, b, *ns in rows)]
    lines = lines_of(cells, separator, padding, quoting)
    text = "".join(line + line_end for line in lines)
    tab_counts = {line.count("\t") for line in lines if "\t" in line}
    has_empty_cells = separator == "\t" and len(tab_counts) == 1 and "\t\t" in text
    assume(not has_empty_cells)
    assert exact(electrician.read(text.encode(encoding))) == rows


@examples(40)
@given(st.lists(wire, min_size=1, max_size=6))
def test_json_workbooks_and_our_own_csv_read_back(rows):
    wires = electrician.read(json.dumps(rows, default=str).encode())
    objects = ",".join(f'{{"a":{json.dumps(a)},"b":{json.dumps(b)},"r":{r},"p":{p}}}' for a, b, r, p in rows)
    assert exact(wires) == exact(electrician.read(f"[{objects}]".encode())) == rows
    assert exact(electrician.read(answer_csv(wires, electrician.solve(wires)))) == rows
    if rows := [row for row in rows if "=SUM(A1)" not in row]:
        assert (
            exact(electrician.read(workbook(S=[[a, b, float(r), float(p)] for a, b, r, p in rows]))) == rows
        )


@examples(200)
@given(st.data(), st.integers(1, 3), st.sampled_from([11, 2**18]))
def test_the_fast_and_the_careful_path_agree(data, count, chunk):
    token = st.sampled_from(["1", "2", "3", "45", "007", "0", "123456789", "1" + "0" * 17, "9" * 19])
    between_wires = data.draw(st.sampled_from([["\n", " \r\n\n"], [" "], ["\n", " "]]))
    within = data.draw(st.sampled_from([[" ", "  ", "\t"], [" "] * 9 + ["\n"]]))
    text = str(count)
    for index in range(4 * count + data.draw(st.sampled_from([0, 0, 0, 0, 1, -1]))):
        text += data.draw(st.sampled_from(within if index % 4 else between_wires)) + data.draw(token)
    with mock.patch.object(classic, "CHUNK_BYTES", chunk):
        fast = outcome(text.encode())
    with mock.patch.object(classic, "parse", return_value=None):
        assert fast == outcome(text.encode())


awkward = st.sampled_from(
    ["1.000", "1", "1.0", "007", "-1", "'=1", "#", "# x", "a\r\nb", "a\nb", "\ufeffa", "to"]
)
tricky = st.text("1.0,;'\"=# \t\n\r\u00a0\u0301\u2028e\x1a", min_size=2, max_size=5)
label = awkward | tricky | st.text(min_size=1, max_size=4)


@examples(100)
@given(st.lists(st.tuples(label, label, number, number), min_size=1, max_size=3), st.booleans())
@example([("1.000", "x", 1, 5), ("1", "x", 1, 7)], True)
def test_our_own_csv_reads_back_whatever_the_labels(rows, between_semicolons):
    csv.writer(text := io.StringIO(), delimiter=";", quoting=csv.QUOTE_ALL).writerows([ROWS[0], *rows])
    try:
        wires = electrician.read(text.getvalue().encode() if between_semicolons else rows)
    except electrician.InputError:  # an empty label, or both ends at one place
        reject()
    answer = electrician.solve(wires)
    again = electrician.read(answer_csv(wires, answer))
    assert exact(again) == exact(wires)
    assert electrician.solve(again).order.tolist() == answer.order.tolist()
    assert electrician.solve(again).place_count == answer.place_count


cell = st.sampled_from(
    ["A", "B", " C ", '"D"', '"a~b"', '"x""y"', '""', "", 'z"', '"\n"', "#", "é\u00a0", "\t"]
)
value = st.sampled_from(["1", "2", '"3"', " 4", "-5", ""])
line = st.tuples(cell, cell, value, value).map("~".join) | st.sampled_from(
    ["", " ", "# x", "---", "|A|B|1|2|"]
)


@examples(200)
@given(
    st.lists(line, max_size=6), st.sampled_from([",", "|", " ", "  ", "\t"]), st.sampled_from([1, 20, 999])
)
def test_blocks_and_single_lines_give_the_same_table(lines, separator, block_bytes):
    def table():
        try:
            found = delimited.delimited_table("\n".join(lines).replace("~", separator).encode(), separator[0])
        except electrician.InputError as error:
            return str(error)
        every = np.arange(len(found.grid))
        filled = every[found.grid.has_text_from(0, every)]
        second_cells = found.grid.column(1, filled).texts.tolist()
        return (
            found.grid.rows(filled),
            second_cells,
            found.grid.lines[filled].tolist(),
            found.notes,
            found.comments,
        )

    with mock.patch.object(delimited, "BLOCK_BYTES", block_bytes):
        by_blocks = table()
    with mock.patch.object(delimited, "split_block", return_value=None):
        assert by_blocks == table()


spelled = st.builds(
    "{}{}{}{}".format,
    st.sampled_from(["", "-", "+"]),
    st.sampled_from(["0", "1", "007", "12", "9" * 17, "9" * 18, "1" + "0" * 18]),
    st.sampled_from(["", ".", ".0", ".5", ".50", ".00000000000000000001", ".12345678901234567"]),
    st.sampled_from(["", "", "", "e1", "E-17", "e+300", "e0000"]),
)


@examples(150)
@given(st.lists(spelled | st.floats(allow_nan=False, allow_infinity=False).map(repr), min_size=1, max_size=6))
def test_keys_compare_as_their_numbers_do(cells):
    with mock.patch.object(texts, "BATCH", 4):
        column = electrician.read("".join(f"A,B,1,{cell}\n" for cell in cells).encode()).cost
    assert_keys_stand_for(column, list(map(Decimal, cells)))


@examples(100)
@given(st.lists(st.floats(allow_nan=False, allow_infinity=False) | number.map(float), min_size=1, max_size=6))
def test_a_double_means_its_shortest_decimal(doubles):
    column = electrician.read([("A", "B", 1, double) for double in doubles]).cost
    assert_keys_stand_for(column, [Decimal(repr(double)) for double in doubles])


def assert_keys_stand_for(column, numbers):
    assert list(map(Decimal, column.texts_at(list(range(len(numbers)))))) == numbers
    ranks = np.unique(column.keys, return_inverse=True)[1].tolist()
    assert ranks == [sorted(set(numbers)).index(number) for number in numbers]
    assert bool(column.decimals) == any(number != number.to_integral_value() for number in numbers)


@given(
    st.lists(st.sampled_from(["", "a", "a\0", "b" * 9, "c" * 200, "c" * 199 + "d"]), min_size=1),
    st.booleans(),
)
def test_equal_texts_get_equal_numbers_even_if_all_hashes_collide(strings, collide):
    hashes_of = (lambda some: np.zeros(len(some), dtype=np.int64)) if collide else factorize.hashes_of
    with mock.patch.object(factorize, "hashes_of", hashes_of), mock.patch.object(texts, "BATCH", 3):
        numbering = factorize.factorize(texts.TextList.of(strings))
    assert numbering.distinct.tolist() == list(dict.fromkeys(strings))
    assert numbering.distinct.take(numbering.numbers).tolist() == strings


PIECES = [
    *'12 \n\t,;|"#.-e[]{}:\0\r',
    "from",
    "to",
    "r",
    "p",
    "sep=",
    "1,2,3,4\n",
    "ü",
    "%",
    "\u2028",
    "\x85",
    "\x0b",
]


@examples(700)
@given(
    st.binary(max_size=40)
    | st.lists(st.sampled_from(PIECES), max_size=30).map(lambda p: "".join(p).encode()),
    st.sampled_from([None, "1,2,3,4", "from,to,r,p"]),
    st.booleans(),
)
def test_any_bytes_give_wires_or_an_input_error(data, columns, strict):
    with suppress(electrician.InputError):
        wires = electrician.read(data, columns, strict=strict)
        assert len(electrician.solve(wires).order) == len(wires)


BOOK = workbook(S=ROWS)


@cache
def wires_in_book():
    """Read once, since each reading of a workbook starts a process."""
    return exact(electrician.read(BOOK))


@examples(150)
@given(st.integers(4, len(BOOK) - 1), st.integers(0, 255))
def test_a_damaged_workbook_gives_the_right_wires_or_an_input_error(at, byte):
    with suppress(electrician.InputError):
        assert exact(electrician.read(BOOK[:at] + bytes([byte]) + BOOK[at + 1 :])) == wires_in_book()

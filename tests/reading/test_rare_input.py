"""What few people bring, and what the reader says to it."""

import json

import numpy as np
import pytest
import scipy.sparse

from tests.helpers.reading import HEAD, ROWS, TWO, brief, read, refusal, rows_of
from tests.helpers.sheets import workbook

OUR_HEAD = "wire,from,to,reliability,cost,survives\n"


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (np.array(TWO, dtype="S"), {}),
        (json.dumps(dict(zip(ROWS[0], zip(*TWO, strict=True), strict=True))), {}),
        ("# p q x y\nA B 1 2\nB C 3 4", {"columns": "p,q,x,y"}),
    ],
    ids=["an array of bytes", "JSON columns", "a comment that has the chosen names"],
)
def test_read_like_the_plain_table(source, options):
    assert rows_of(read(source, **options)) == TWO


def test_a_matrix_is_symmetric_by_its_values_and_not_their_spelling():
    assert len(read(",A,B,C\nA,0,2,3\nB,2.0,0,4\nC,3,4,0\n")) == 3


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (OUR_HEAD + "2,A,B,1,2,yes\n2,B,C,3,4,yes\n", "so wires are numbered by row"),
        (HEAD + "K\ufffdche,B,1,2", "characters lost in an earlier conversion: 'K\ufffdche'"),
    ],
    ids=brief,
)
def test_noted(text, note):
    assert note in read(text).notes[-1]


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (HEAD + '"A 5\\"","B",1,2\n"B","C",3,4\n', {}, "line 2: a quote within quotes is written"),
        (",A,B,C\nA,0,2,3\nB,x,0,4\nC,3,4,0\n", {}, "line 3: in this matrix, from 'B' to 'A' is 'x'"),
        (HEAD + "A,B,1,2", {"columns": "from,from,3,4"}, "both places were given the same column"),
        ("from,to,length\nA,B,2 km\nB,C,3 km", {}, "no other column has numbers"),
        (workbook(A=[], B=[]), {}, "the workbook is empty"),
        (workbook(**{"-1": ROWS, "-2": ROWS}), {}, '--sheet="-1"'),
        (scipy.sparse.csr_array((3, 3)), {}, "nothing but gaps"),
        (TWO, {"strict": True}, "options for files"),
        (read(TWO), {"columns": "1,2,3,4"}, "these wires are read already"),
    ],
    ids=brief,
)
def test_refused(source, options, message):
    assert message in str(refusal(source, **options))

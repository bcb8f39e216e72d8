"""Files as people save them: the right wires, or a message that names the cause."""

from datetime import date
from decimal import Decimal

import pytest

import electrician
from electrician import InputError
from tests.helpers.reading import HEAD, ROWS, TWO, brief, read, rows_of
from tests.helpers.sheets import edited, workbook


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("A,B,1,2\nB,C,3,4", "separated by commas"),
        ("2\nA B 1 2\nB  C\t3 4", "outside the classic"),
        ("2,,,\nA,B,1,2\nB,C,3,4", "separated by commas"),
        ("2 A B 1 2 B C 3 4", "outside the classic"),
        ('"A" "B" 1 2\n"B" "C" 3 4', "separated by spaces"),
        ("sep=:\nA:B:1:2\nB:C:3:4", "':'"),
        ("\ufeffsep=;\r\nA;B;1;2\r\nB;C;3;4", "semicolons"),
        ("```\n| from | to | r | p |\n|--|--|--|--|\n| A | B | 1 | 2 |\n| B | C | 3 | 4 |\n```", "bars"),
        ("Wires from hall to shed\n" + HEAD + "A,B,1,2\nB,C,3,4", "line 1 'Wires from hall to shed'"),
        ("Wires from hall to shed\nA B 1 2\nB C 3 4", "line 1 'Wires from hall to shed'"),
        ("Ground floor\n\nA,B,1,2\nB,C,3,4", "line 1 'Ground floor'"),
        ("# it's 5\" long\nA,B,1,2\n// X,Y,1,1\nB,C,3,4", "line 3 '// X,Y,1,1'"),
        ("# to from p r\nB A 2 1\nC B 4 3", "spaces"),
        ("#,From,To,Reliability [%],Cost (€)\n1,A,B,1,2\n2,B,C,3,4", "commas"),
        (",a,b,r,p\n0,A,B,1,2\n1,B,C,3,4", "commas"),
        ("from,to,R,reliability,cost\nA,B,9,1,2\nB,C,9,3,4", "columns that were not read: R"),
        ("from,to,r,p,x\nA,B,1,2,y,\nB,C,3,4,z,", "commas"),
        (" from | to | r | p\n---+--+-+-\n A | B | 1 | 2\n B | C | 3 | 4\n(2 rows)\n", "'(2 rows)'"),
        ("# the hall\n2 A B 1 2 B C 3 4\n", "1 comment line"),
        ('{"sheet":1,"wires":[["A","B",1,2],["B","C",3,4]]}', "keys that were not read: sheet"),
        (HEAD + "A,B,1,2,,\n , , ,\nB,C,3,4\nTotal,,,6\n", "line 5 'Total 6'"),
        (HEAD + "A,B,1,2\n\ufeff" + HEAD + "B,C,3,4\n", "line 3"),
        ("from,to,r,p,remark\nA,B,1,2\nB,C,3,4,x", "shorter than the other rows: line 2"),
        ('from,to,r,p,remark\nA,B,1,2,"one\n# two"\nB,C,3,4,x', "on the line before: line 3 '# two"),
        ("Wires from hall to shed\nA, B, 1, 2\nB, C, 3, 4", "separated by commas"),
        ("cost,from,r,to\n2,A,1,B\nTotal,,,6\n4,B,3,C", "line 3 'Total 6'"),
        ("% sym\n% 2 3 3\nA B 1 2\nB C 3 4", "comment: line 1 '% sym', line 2"),
        (HEAD + "A,B,1%,$2.00\nB,C,3 %,$4.00", "the $ sign"),
        ((HEAD + "A,B,1,2\nB,C,3,4").encode("utf-16-be"), "guess: utf-16-be"),
        ((HEAD + "A,B,1,2\rB,C,3,4").encode("utf-32"), "commas"),
        ('[["A","B",1,2],["B","C","3",4.0]]', "JSON"),
        ('```json\n[["A","B",1,2],\n // the shed\n["B","C",3,4]]\n```', "3 comment lines"),
        (HEAD + "A,B,１,２．０\nB,C,3,4", "commas"),
        ('[["to","from","r","p"],["B","A",1,2],["C","B",3,4]]', "JSON"),
        ('{"wires":[{"From":"A","to":"B","r":1,"p":2},{"p":4,"r":3,"to":"C","From":"B","x":[]}]}', "JSON"),
        (workbook(Notes=[["Read me"]], Data=[["Title"], [], *ROWS]), "not read: Notes"),
    ],
    ids=brief,
)
def test_the_same_two_wires(text, note):
    wires = read(text)
    assert rows_of(wires) == TWO
    assert note in " ".join(wires.notes)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Küche", "Café", "Straße"]),
        ("cp1251", ["Москва Центральная", "Новосибирск", "Екатеринбург подстанция"]),
        ("gb18030", ["石家庄的变电站", "太原", "芜湖的变电站"]),
        ("cp932", ["東京の変電所", "おおさか変電所", "さっぽろ"]),
    ],
)
def test_code_pages(encoding, names):
    a, b, c = names
    wires = read(f"{HEAD}{a},{b},1,2\n{b},{c},1,2\n".encode(encoding))
    assert list(wires.a.texts) == names
    assert f"guess: {encoding}" in wires.notes[1]


@pytest.mark.parametrize(
    ("separator", "cells", "values"),
    [
        (";", ["1,5", "1.234", "1.234,56"], ["1.5", "1234", "1234.56"]),
        (";", ["1.5", "1,234", "12,34,567"], ["1.5", "1234", "1234567"]),
        (";", ["1,234", "0,5"], ["1.234", "0.5"]),
        (";", ["1 234,5", "1\u202f000", "2'000"], ["1234.5", "1000", "2000"]),
        (",", ["1.234", "5"], ["1.234", "5"]),
        (",", ["+5", "-0", "\u22123", ".5", "5.", "007"], ["5", "0", "-3", "0.5", "5", "7"]),
        (",", ["1E+2", "25e-3", "1e-1000"], ["100", "0.025", "1e-1000"]),
        (",", ["$(25.00)", "($1.50)", "$-", "$ -  ", "$   3.00"], ["-25", "-1.5", "0", "0", "3"]),
        (";", ["1.234,50 €", "-   €", "(2,50 €)"], ["1234.5", "0", "-2.5"]),
        (",", ["(25.00)", "3.00"], ["-25", "3"]),
        (",", ["999999999999999999", "0.1"], ["999999999999999999", "0.1"]),
    ],
)
def test_numbers(separator, cells, values):
    wires = read("".join(separator.join(["A", "B", cell, "1"]) + "\n" for cell in cells))
    exact = list(map(Decimal, values))
    assert [Decimal(row[2]) for row in rows_of(wires)] == exact
    assert electrician.solve(wires).survivors.tolist() == [exact.index(max(exact)) + 1]


def test_the_other_column_can_settle_the_decimal_mark():
    wires = read("A;B;0,5;1.234\n")
    assert rows_of(wires) == [("A", "B", "0.5", "1234")]
    assert "'1.234' was read with ',' as the decimal mark" in wires.notes[-1]


def test_a_typed_number_keeps_its_point_beside_text_with_a_comma():
    for data in (
        workbook(S=[["A", "B", 1, 1.234], ["B", "C", 1, "2,5"]]),
        '[["A","B",1,1.234],["B","C",1,"2,5"]]',
    ):
        assert [row[3] for row in rows_of(read(data))] == ["1.234", "2.5"]


def test_json_numbers_are_not_rounded():
    wires = read("[[1,2,0.30000000000000000001,9007199254740993],[1,2,0.3,1e30]]")
    assert electrician.solve(wires).cost == 9007199254740993


@pytest.mark.parametrize(
    ("text", "places", "note"),
    [
        ("12,x,1,1\n12.0,x,1,1", 2, None),
        ("e\u0301,x,1,1\n\u00e9 ,x,1,1", 2, None),
        ("1.1,x,1,1\n1.10,x,1,1", 3, None),
        ("2\n007 8 1 1\n7 8 1 1", 2, None),
        ("2\n007 8 -1 1\n7 8 1 1", 2, None),
        ("2\n007 8 1.5 1\n7 8 1 1", 3, "'007' and '7'"),
        ("007 8 1 1\n7 8 1 1", 3, "'007' and '7'"),
        ("Hall,x,1,1\nhall,x,1,1", 3, "'Hall' and 'hall'"),
        ("Bus 01,x,1,1\nBus\u200b1,x,1,1", 3, "spelled twice"),
        ("1.23E+15,x,1,1", 2, "scientific notation"),
        ("#1,#2,1,1", 2, "starts like a comment"),
        ('#1,#2,"1,5","2,5"', 2, "starts like a comment"),
        (
            "1-Mar,x,1,1\n2024-03-02,x,1,1",
            3,
            "names such as 1-2: '1-Mar'; '2024-03-02'",
        ),
        ("1,2,1,1\nNA,2,1,1", 3, "may be missing values, since all others are numbers: 'NA'"),
        ("1,x,1,1\nNA,x,1,1", 3, None),
        ("-0,0,1,1\n+1,1,1,1\n", 4, None),
        ("0,1,2,3\nx,y,1,1", 4, "may be a header"),
        ("bus0,bus1,2023,2024\nx,y,1,1", 4, "may be a header"),
        ("1.000;x;1;1\n1;x;1;1", 3, "'1.000' and '1'"),
        ("1.000,x,1,1\n1,x,1,1", 2, None),
        ("to,x,1,1\nfrom,to,1,1", 3, None),
    ],
)
def test_places(text, places, note):
    wires = read(text)
    assert electrician.solve(wires).place_count == places
    others = [
        found for found in wires.notes if "classic" not in found and not found.startswith("read as a table")
    ]
    assert note in others[0] if note else not others


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n\n", "the file is empty"),
        (HEAD, "there are no wires below the header"),
        ("0\n", "line 1: the count of wires must be a whole number from 1"),
        ("3\n", "line 1: the count announces 3 wires, but 0 follow"),
        ("2 1 2 3 4 5 6 7", "line 1: the count announces 2 wires, which is 8 values, but 7 follow"),
        ("2 1 2 3 4 5 6 x 8", "line 1: wire 2: the reliability 'x' is not a number"),
        ("2\n1 2 3 4 5\n1 2 3 4", "line 2: expected 4 values (a b r p), found 5"),
        ("2\n1 2\n1 2 3 4", "line 2: expected 4 values (a b r p), found 2"),
        ("2\nabc\n1 2 3 4\n2 3 4 5", "line 2: "),
        ("1\n1 2 x y\n", "line 2: the reliability 'x' is not a number"),
        ("1\n7 007 1 1", "line 2: both ends are at place '7'"),
        ("1 2 1O 5\n2 3 4 5", "line 1: the reliability '1O' is not a number"),
        ("1 2 x y\n2 3 4 5", "line 1: the reliability 'x' is not a number"),
        ("A,B,1,\nB,C,3,4", "line 1: the cost is empty"),
        (HEAD + "A,B,1,2,5", "line 2: expected 4 values, found 5"),
        (HEAD + "A,B,1,2\nB;C;3;4", "line 3: expected 4 values, found 1"),
        ("A,B,,\nB,C,3,4", "line 1: the reliability is empty"),
        ("A,B,#N/A,NaN\nB,C,3,4", "line 1: the reliability '#N/A' is not a number"),
        ("from,to,r,p,\nA,B,5,12,50,\nB,C,5,3,", "line 2: expected 5 values, found 6"),
        (
            workbook(S=[ROWS[0], ["A", "B", 1, date(2024, 5, 1)]]),
            "line 2: the cost '2024-05-01' is not a number",
        ),
        (
            workbook(N=[["x"]], S=[ROWS[0], ["A", "B", True, 1]]),
            "'True' is not a number (in sheet 'S'; other sheets: N)",
        ),
        (HEAD + "Summit,,1,2", "line 2: the second place in column 'to' is empty"),
        (HEAD + ",B,1,2", "line 2: the first place in column 'from' is empty"),
        (HEAD + "#N/A,B,1,2", "line 2: the first place '#N/A' in column 'from' is a spreadsheet error"),
        ("a,b,r,price\nA,B,1,#REF!", "line 2: the cost '#REF!' in column 'price' is not a number"),
        ("A,B,1,2\n" + HEAD + "B,C,3,4", "line 1: 'A B 1 2' stands above the header but looks like a wire"),
        (HEAD + 'A,B,1,2\n"B,C,3,4\nC,D,5,6\n', 'line 3: a quote (") opens here and is never closed'),
        ("A;B;1;1,234", "line 1: the cost '1,234' may be grouped digits or a fraction; write 1234 or 1,2340"),
        ("A;B;1;1.234", "line 1: the cost '1.234' may be grouped digits"),
        ("A;B;1;1.5\nB;C;1;2,5", "line 2: the cost '2,5' has another decimal mark than '1.5' (line 1)"),
        ("A,B,1,$1\nB,C,1,€2", "line 1: the cost '$1' is not a number"),
        ("A,B,1,(1)", "the cost '(1)' is not a number"),
        ("A,B,1,-", "the cost '-' is not a number"),
        ("A,B,1,$1\nB,C,1,n/a\nC,D,1,$2", "line 2: the cost 'n/a' is not a number"),
        ("A,B,1,1_000", "is not a number"),
        ("A,B,1,1e1001", "line 1: the cost '1e1001' is past the limit"),
        ("A,B,1," + "9" * 1001, "is past the limit"),
        ("Küche,Süd,1,2\n".encode() + b"K\xfcche,B,1,2", "line 2: byte 0xFC is not utf-8"),
        (b"1\n1 2\0 3 4", "line 2: a NUL byte"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as .xlsx or CSV"),
        ("[[1,2,3,4],\n[1,2,3,4", "line 2: not valid JSON at column 9"),
        ('{"lines": []}', 'under "wires"'),
        ('[{"a":1,"b":2,"r":3,"p":4,"p":5}]', "the key 'p' twice"),
        ('[{"a":1,"b":2,"r":3,"p":4},{"a":1,"b":2,"r":3}]', "wire 2: the cost in column 'p' is empty"),
        ("[[1,2,NaN,4]]", "wire 1: the reliability is NaN"),
        ("[[Infinity,2,3,4]]", "wire 1: the first place is infinite"),
        ('[["\\ud800",2,3,4]]', "surrogate"),
        ('[["a\\u0000",2,3,4]]', "NUL"),
        (workbook(S=ROWS)[:-30], "damaged"),
        (workbook(S=[[], [None, *ROWS[0]], [None, "A", "B", 1, "#DIV/0!"]]), "line 3: the cost '#DIV/0!'"),
        (
            workbook(S=[*ROWS, ["=A2", "=B3", "=1", "=2"]]),
            "line 4: the first place in column 'from' is a formula that no",
        ),
        (edited(workbook(S=ROWS), b"</sheetData>", b"<row"), "damaged"),
    ],
    ids=brief,
)
def test_refusals(text, message):
    with pytest.raises(InputError) as refused:
        read(text)
    assert message in str(refused.value)
    assert refused.value.code == "bad_input"


@pytest.mark.parametrize(
    ("text", "columns", "choices"),
    [
        ("id,x,y,amps,m\n7,A,B,1,2\n8,B,C,3,4", "x,Y,amps,5", ["id", "x", "y", "amps", "m"]),
        ("7,A,B,1,2\n8,B,C,3,4", [2, 3, 4, 5], ["1", "2", "3", "4", "5"]),
        ("von;nach;Güte;Preis\nA;B;1;2\nB;C;3;4", "1,2,3,4", ["von", "nach", "Güte", "Preis"]),
        (
            'a,b,r,cost,price,"x, y"\nA,B,1,9,9,2\nB,C,3,9,9,4',
            'a,b,r,"x, y"',
            [*"abr", "cost", "price", "x, y"],
        ),
        ("a,b,r,p,source\nA,B,1,2,x\nB,C,3,4,x", "a,b,r,p", [*"abrp", "source"]),
        ("from,to,2023,2024\nA,B,1,2\nB,C,3,4", "from,to,2023,2024", ["from", "to", "2023", "2024"]),
        ("x,y,kV,2023,2024\nA,B,1,2,0\nB,C,3,4,0", "#1,#2,#3,#4", ["x", "y", "kV", "2023", "2024"]),
        ("from,to,4,3,z\nA,B,1,2,0\nB,C,3,4,0", "#1,#2,#3,#4", ["from", "to", "4", "3", "z"]),
        ("from,to,4,3,z\nA,B,2,1,0\nB,C,4,3,0", "1,2,3,4", ["from", "to", "4", "3", "z"]),
        ('[["x","y","q","m"],["A","B",1,2],["B","C",3,4]]', "1,2,3,4", ["x", "y", "q", "m"]),
        ('[{"x":"A","y":"B","q":1,"m":2},{"x":"B","y":"C","q":3,"m":4}]', "x,y,q,m", ["x", "y", "q", "m"]),
    ],
)
def test_unclear_columns_are_offered_and_can_be_chosen(text, columns, choices):
    with pytest.raises(InputError, match="--columns") as refused:
        read(text)
    assert (refused.value.code, refused.value.choices) == ("choose_columns", choices)
    assert rows_of(read(text, columns=columns)) == TWO


def test_columns_apply_to_each_wire_of_a_file_on_one_line():
    assert rows_of(read("2 A B 2 1 B C 4 3", columns="1,2,4,3")) == TWO
    assert rows_of(read("7 A B 1 2", columns="2,3,4,5")) == TWO[:1]


def test_a_sheet_with_from_and_to_is_not_preferred_to_one_with_wires():
    data = workbook(Wires=[["x", "y", "kV", "m"], *ROWS[1:]], Revisions=[["from", "to", "author"]])
    assert rows_of(read(data, columns="1,2,3,4")) == TWO


def test_a_column_that_is_not_there_lists_those_that_are():
    with pytest.raises(InputError, match=r"no column is called 'length'.*from, to, reliability, cost"):
        read(HEAD + "A,B,1,2", columns="from,to,reliability,length")


def test_an_unclear_sheet_is_offered_and_can_be_chosen():
    data = workbook(Old=ROWS[1:], New=ROWS)
    for sheet in None, "Newer":
        with pytest.raises(InputError) as refused:
            read(data, sheet=sheet)
        assert (refused.value.code, refused.value.choices) == ("choose_sheet", ["Old", "New"])
    assert rows_of(read(data, sheet="new")) == TWO


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\n1 2 3 1000000001", "line 2: the cost '1000000001' of wire 1 is outside the classic limits"),
        ("1\n1,2,3,4", "line 2: the classic format has whole numbers between spaces"),
        ("1\n1 2 3 4.5", "line 2: the cost '4.5'"),
        ("30001\n" + "1 2 3 4\n" * 30001, "line 1: the count '30001'"),
        ("1 2 3 4", "line 1: the classic format starts with the count"),
        (HEAD + "1,2,3,4", "line 1: the classic format starts with the count"),
        ("[[1,2,3,4]]", "line 1: the classic format starts with the count"),
        (workbook(S=ROWS), "a workbook is not the classic format"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_strict_refuses_what_otherwise_gets_a_note(text, message):
    with pytest.raises(InputError, match=message):
        read(text, strict=True)
    note = read(text).notes[0]
    assert "classic limits" in note or note.startswith("read as ")

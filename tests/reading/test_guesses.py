"""One column of numbers needs no question, and a guess at the columns has been tried."""

import shlex

import pytest

from electrician import cli, reading
from electrician.common.options import Options
from tests.helpers.reading import TWO, brief, read, refusal, rows_of
from tests.helpers.sheets import workbook

SOUND_ROWS = "".join(f"P{row},P{row + 1},{row % 7},{row % 5},{row % 3}\n" for row in range(300))


@pytest.mark.parametrize(
    "text",
    [
        "from,to,length_km\nA,B,17\nB,C,4",
        "cost;Node A;Node Z\n17;A;B\n4;B;C",
        "id,source,target,Entfernung,owner\n70,A,B,17,x\n71,B,C,4,y",
        "n,u,v,key,osmid,length\n1,A,B,0,555,17\n2,B,C,0,556,4",
        '{"nodes": [], "links": [{"source": "A", "target": "B", "value": 17}, '
        '{"source": "B", "target": "C", "value": 4}]}',
    ],
    ids=brief,
)
def test_one_column_of_numbers_is_the_one_weight(text):
    wires = read(text)
    assert rows_of(wires) == [("A", "B", "17", "17"), ("B", "C", "4", "4")]
    assert len(wires.notes) == 1 and "as the weight" in wires.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,reliability,cost\nA,B,,17\nB,C,,4",
        "from,to,reliability class,cost\nA,B,high,17\nB,C,low,4",
        "from,to,line_id\nA,B,17\nB,C,4",
        "from,to,kV,km\nA,B,1,17\nB,C,2,4",
    ],
    ids=brief,
)
def test_but_not_if_it_is_an_id_or_two_values_are_meant(text):
    assert refusal(text).code in ("bad_input", "choose_columns")


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("id,source,target,cost,reverse_cost\n5,1,2,3,3\n9,2,3,4,-1", {"columns": "source,target,cost"}),
        ("From,From Pin,To,To Pin,amps,m\nA,1,B,2,22,90\nB,3,C,1,18,40", {"columns": "From,To,amps,m"}),
        ("u,v,key,lineId,lanes,length\n1,2,0,7,2,9\n2,3,0,8,1,5", {"columns": "u,v,length"}),
        (
            "from,to,capacity,line_cost,setup_cost\nA,B,4,0,5\nB,C,1,0.0,7",
            {"columns": "from,to,capacity,setup_cost"},
        ),
        ("from,to,kV,km\n" + "A,B,1,0\n" * 300 + "B,C,2,5", {"columns": "from,to,kV,km"}),
        ("from,to,kV,km\n" + "A,B,1,0\n" * 300, {"columns": "from,to,kV"}),
        ("from,to,kV,km,z\n" + SOUND_ROWS + "A,B,,1,1", {"columns": "from,to,kV,km", "skip_bad_rows": True}),
        ("from,to,x,y,z\n" + SOUND_ROWS, {"columns": None}),
        ("x,y,key,pin\nA,B,1,2\nB,C,3,4", {"columns": None}),
        ("length,width,kind\n5.1,3.5,setosa\n4.9,3.0,setosa", {"columns": None}),
        ("from,to,x,y\nA,A,1,2\nB,B,3,4", {"columns": None}),
    ],
    ids=brief,
)
def test_the_guess(text, options):
    assert refusal(text).advice.options == options
    preview = reading.preview(text.encode(), Options())
    if options["columns"]:
        offered = [preview.columns[position].choice for position in preview.guess]
        assert Options.of(columns=offered) == Options.of(columns=options["columns"])
    else:
        assert preview.guess[2:] == (None, None)
    assert preview.guess_leaves_out_rows == ("skip_bad_rows" in options)


def test_a_guess_names_its_sheet_and_can_be_pasted(tmp_path, capsys):
    links = [["Node A", "Node Z", "kV", "Length"], ["A", "B", 1, 2], ["B", "C", 3, 4], ["C", "D", None, 9]]
    path = tmp_path / "grid.xlsx"
    path.write_bytes(workbook(**{"Nodes": [["City", "Lat"], ["A", 50]], "Bob's $ links": links}))
    assert cli.main(["solve", str(path)]) == 2
    message, _, guess = capsys.readouterr().err.partition("For example: ")
    assert '(in sheet "Bob\'s $ links"; other sheets: Nodes)' in message
    assert cli.main(["solve", str(path), *shlex.split(guess)]) == 0
    assert capsys.readouterr().out == "6\n2 1\n"


def test_a_line_with_its_impedances_is_asked_only_for_the_values():
    message = str(refusal("From,To,R,X,B\n1,2,0.02,0.06,0.03\n2,3,0.05,0.19,0.02"))
    assert message.startswith("which columns are the reliability and the cost? With numbers: R, X, B;")


@pytest.mark.parametrize("columns", ["#1,#2,#4,#5", "1,2,4,5"])
def test_positions_work_under_a_header_that_is_too_short(columns):
    text = "source,target,weight\nA,B,0,1,2\nB,C,0,3,4"
    assert "--columns takes positions" in str(refusal(text))
    wires = read(text, columns=columns)
    assert rows_of(wires) == TWO
    assert "the header has 3 names but the rows have 5 cells" in wires.notes[1]
    assert rows_of(read(text, columns=wires.columns)) == TWO
    offered = reading.preview(text.encode(), Options()).columns
    assert [column.choice for column in offered] == ["#1", "#2", "#3", "#4", "#5"]


def test_but_one_long_row_is_still_bad():
    assert refusal("from,to,r,p\nA,B,1,2\nB,C,3,4,5", columns="1,2,3,4").line == 3

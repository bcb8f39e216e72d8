"""Which rows are wires and which column has which role, for tables as other programs write them."""

import shlex

import pytest

from electrician import reading
from electrician.common.options import Options
from tests.helpers.reading import HEAD, TWO, brief, read, refusal, rows_of

NUMBERED = [("11", "12", "5", "30"), ("12", "13", "6", "20")]
WEIGHTED = [("1", "2", "17", "17"), ("2", "3", "4", "4")]


@pytest.mark.parametrize(
    "places",
    [
        "From Bus,To Bus",
        "bus0,bus1",
        "bus1,bus2",
        "from_node_id,to_node_id",
        "init_node,term_node",
        "#node1,node2",
        "node0,node1",
        "Upstream Bus,Downstream Bus",
        "fbus,tbus",
        "F_BUS,T_BUS",
        "Bus From,Bus To",
        "From Bus Number,To Bus Number",
        "source_id,target_id",
        "StartNode,EndNode",
        "Station A,Station B",
        "origin,dest",
        "protein1,protein2",
    ],
)
def test_places_under_the_names_of_real_files(places):
    first, second = places.split(",")
    assert rows_of(read(f"{first},note,{second},cost,reliability\nA,x,B,2,1\nB,x,C,4,3")) == TWO


@pytest.mark.parametrize(
    "text",
    [
        "bus0,bus1,from,to,reliability,cost\nx,y,A,B,1,2\nx,y,B,C,3,4",
        "From Bus,To Bus,a,b,r,p\nx,y,A,B,1,2\nx,y,B,C,3,4",
        "From Bus Name,To Bus Name,From Bus Id,To Bus Id,r,p\nx,y,A,B,1,2\nx,y,B,C,3,4",
        "bus0,bus1,bus2,r,p\nA,B,x,1,2\nB,C,x,3,4",
        "From Bus,To Bus,R,X,B,Reliability,Cost\nA,B,9,9,9,1,2\nB,C,9,9,9,3,4",
        "from,to,reliability,cost,weight\nA,B,1,2,9\nB,C,3,4,9",
        "# source target x y\nA B 1 2\nB C 3 4",
        "# u v w c\n2\nA B 1 2\nB C 3 4",
        "#from,to,w\nA,B,1,2\nB,C,3,4",
        "from,to,reliability_pct,cost_eur,weight\nA,B,1,2,9\nB,C,3,4,9",
        "From Bus,To Bus,Rating,Length\n,,MW,km\nA,B,1,2\nB,C,3,4",
    ],
    ids=brief,
)
def test_the_surer_names_come_first(text):
    assert rows_of(read(text)) == TWO


def test_places_that_sound_like_headers_are_places():
    assert rows_of(read("Bus1,Bus2,1,2\nBus2,Bus3,3,4"))[0] == ("Bus1", "Bus2", "1", "2")
    assert "line 1: the reliability is empty" in str(refusal("Bus1,Bus2,,\nBus2,Bus3,3,4"))


@pytest.mark.parametrize(
    "text",
    [
        '"from" "to" "r" "p"\n"1" 11 12 5 30\n"2" 12 13 6 20',
        '"from"\t"to"\t"r"\t"p"\t"note"\n"1"\t11\t12\t5\t30\t""\n"2"\t12\t13\t6\t20\t""',
        '"from"\t"to"\t"r"\t"p"\t"note"\n"7"\t11\t12\t5\t30\t\n"3"\t12\t13\t6\t20\t',
        '"from","to","r","p","note"\n"L1",11,12,5,30,""\n"L2",12,13,6,20,""',
        '"from","to","r","p","note"\n"L1",11,12,5,30,\n"L2",12,13,6,20,',
        '"","from","to","r","p"\n"1",11,12,5,30\n"2",12,13,6,20',
        "from\tto\tr\tp\n1\t11\t12\t5\t30\n2\t12\t13\t6\t20",
        "  from to r  p\n1   11 12 5 30\n2   12 13 6 20",
        "  from to r  p\n7   11 12 5 30\n3   12 13 6 20",
        '"from" "to" "r" "p" "note"\n"1" 11 12 5 30 \n"2" 12 13 6 20 ',
        "from\tto\tr\tp\tnote\n2\t11\t12\t5\t30\t\n1\t12\t13\t6\t20\t",
        "from\tto\tr\tp\tnote\nL1\t11\t12\t5\t30\t\nL2\t12\t13\t6\t20\t",
        "# A tibble: 2 x 4\n from to r p\n <dbl> <dbl> <dbl> <dbl>\n1 11 12 5 30\n2 12 13 6 20",
        " from to r p\n <num> <num> <num> <num>\n1: 11 12 5 30\n2: 12 13 6 20",
        # These only look like R's.
        "from\tto\tr\tp\tkm\n11\t12\t5\t30\t7\t\n12\t13\t6\t20\t8",
        "from,to,r,p\n11,12,5,30,\n12,13,6,20,",
        "id,from,to,r,p,x\n1,11,12,5,30,7,\n2,12,13,6,20,8,",
        '"from","to","r","p","x"\n"11","12","5","30","7",\n"12","13","6","20","8",',
    ],
    ids=brief,
)
def test_the_row_names_of_r(text):
    assert rows_of(read(text)) == NUMBERED


def test_row_names_without_quotes_are_told_by_the_columns():
    assert rows_of(read("from\tto\tr\tp\tkm\n1\tA\tB\t1\t2\t\n2\tB\tC\t3\t4\t")) == TWO
    assert rows_of(read("id,from,to,r,p,km\n1,S,2,5,3,40,\n2,2,3,5,2,50,"))[0] == ("S", "2", "5", "3")


def test_rows_that_may_or_may_not_have_names():
    text = "from,to,r,p,km\n1,2,5,3,40,\n2,3,5,2,50,"
    assert rows_of(read(text))[0] == ("1", "2", "5", "3")
    assert "not for R's row name" in read(text).notes[1]
    between_tabs = text.replace(",", "\t")
    assert "R's row name" in str(refusal(between_tabs))
    assert rows_of(read(between_tabs, columns="from,to,r,p"))[0] == ("1", "2", "5", "3")
    decimal_commas = str(refusal(HEAD + "1,2,5,12,50\n2,3,5,3,10"))
    assert "expected 4 values, found 5, as in 1 more row; give each column a header" in decimal_commas


@pytest.mark.parametrize(
    "units", [",,[%],[EUR]", "-,-,%,€/km", "(id),(id),p.u.,k$", "from,to,%,EUR", "bus,bus,pu,$", "-,-,1,€"]
)
def test_a_row_of_units(units):
    wires = read(f"{HEAD}{units}\nA,B,1,2\nB,C,3,4")
    assert rows_of(wires) == TWO
    assert "the units of the columns: line 2" in wires.notes[1]


def test_units_under_unknown_names_and_a_wire_that_is_no_row_of_units():
    text = "id,x,y,Rating,Length\n,,,MW,km\n7,A,B,1,2\n8,B,C,3,4"
    assert refusal(text).choices == ["id", "x", "y", "Rating", "Length"]
    assert rows_of(read(text, columns="2,3,4,5")) == TWO
    assert "line 2: the reliability 'high'" in str(refusal(HEAD + "X,Y,high,low\nA,B,1,2\nB,C,3,4"))


@pytest.mark.parametrize(
    "text",
    [
        "1 2 17\n2 3 4",
        "1,2,17\n2,3,4",
        "3 2\n1 2 17\n2 3 4",
        "3\n2\n1 2 17\n2 3 4",
        "# roads\nc-----\np sp 3 2\na 1 2 17\na 2 3 4",
        "a 1 2 17.0\na 2 3 4.0",
        "3,2,\n1,2,17\n2,3,4",
        "Source,Target,Type,Weight\n1,2,Undirected,17\n2,3,Undirected,4",
        "# FromNodeId\tToNodeId\tWeight\n1\t2\t17\n2\t3\t4",
        "[[1,2,17],[2,3,4]]",
        'c a "graph\np sp 3 2\nc arcs\na 1 2 17\na 2 3 4\n',
        "p max 3 2\nn 1 s\nn 3 t\na 1 2 17\na 2 3 4\n",
        "p edge 3 2\ne 1 2 17\ne 2 3 4\n",
        "a 1 2 17\na 2 3 4\n",
    ],
    ids=brief,
)
def test_one_weight_is_both_values(text):
    wires = read(text)
    assert rows_of(wires) == WEIGHTED
    assert "as the weight" in wires.notes[0]


def test_a_pair_with_spaces_in_its_names():
    assert rows_of(read("Bus 1\tBus 2\t17\nBus 2\tBus 3\t4"))[1] == ("Bus 2", "Bus 3", "4", "4")


def test_what_only_looks_like_dimacs():
    assert len(read("p e 30 30\na e 1 2")) == 2
    assert len(read("a 1 2 17\na 2 3 4\nc 2 3 4")) == 3
    assert rows_of(read("a 1 2 17\nb 2 3 4"))[0] == ("a", "1", "2", "17")
    assert rows_of(read("a 1 2 17\na 2 3 4", columns="1,2,3,4"))[0] == ("a", "1", "2", "17")
    assert "--columns 1,2,3,4" in read("a 1 2 17\na 2 3 4").notes[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2\n1 2 17\n2 3 4", "line 2: expected 4 values (a b r p), found 3, as in 1 more row; if the third"),
        ("2\n1 2 3 4\n2 3 4", "line 3: expected 4 values (a b r p), found 3"),
        ("1 2 3\n2 3 4\n3 4 5 6", "line 1: expected 4 values (a b r p), found 3"),
        ("9 3\n1 2 3 4\n2 3 4 5", "line 1: the second count announces 3 wires, but 2 follow"),
        ("1 2\n1 2 3 4\n2 3 4 5", "line 1: the first count announces 1 place, but the wires have 3"),
        ("p sp 3 3\na 1 2 17\na 2 3 4", "line 1: the second count announces 3 wires, but 2 follow"),
        ("p sp 3 2\na 1 2 17\n2 3 4", "line 3: a line of a DIMACS file starts with"),
        ("p edge 3 2\ne 1 2\ne 2 3", "no other column has numbers"),
        ("3 2\n1 2 5\n2 3 6\n1 3", "there are 3 rows, but the count announces 2"),
        ("to,reliability,cost\nA,1,2\nB,3,4", "no two columns can be the places"),
        ("source,target,kind\n1,2,road\n2,3,rail", "no other column has numbers"),
    ],
    ids=brief,
)
def test_refusals(text, message):
    refused = refusal(text)
    assert message in str(refused)
    assert refused.code == "bad_input"


@pytest.mark.parametrize(
    ("text", "note"),
    [("4 3 1\n1 2 5\n2 3 6\n3 4 7", "it may be counts"), ("E 1 2 17\nE 2 3 4", "--columns 2,3,4,4")],
)
def test_what_may_be_counts_or_markers_draws_a_note(text, note):
    assert note in read(text).notes[1]


@pytest.mark.parametrize("header", ["from,to,failure_rate,weight", "u,v,w,c", "from,to,unit cost,weight"])
def test_a_weight_beside_something_like_a_value_is_not_taken_for_both(header):
    assert refusal(f"{header}\nA,B,1,2").code == "choose_columns"


def test_the_example_leaves_out_a_frames_index_and_an_earlier_header():
    assert str(refusal('"","V1","V2","km"\n"1",1,2,5\n"2",2,3,6')).endswith('"V1,V2,km"')
    tntp = "<ORIGINAL HEADER>~\tInit node\tTerm node\tCap\tLen\t;\n"
    tntp += "~\tinit_node\tterm_node\tcapacity\tlength\t;\n"
    assert str(refusal(tntp + "\t1\t2\t9\t6\t;\n")).endswith('"init_node,term_node,capacity,length"')


def test_strict_takes_none_of_the_other_lists():
    for text in "3 2\n1 2 3 4\n2 3 4 5", "1 2 3\n2 3 4", "p sp 3 2\na 1 2 17\na 2 3 4":
        assert "the classic format starts with the count" in str(refusal(text, strict=True))


def test_one_line_says_how_a_clean_file_was_read():
    wires = read("UID;From Bus;To Bus;Reliability;Cost;Owner\nL1;A;B;1;2;x\nL2;B;C;3;4;y")
    assert wires.notes == (
        "read as a table separated by semicolons: from 'From Bus', to 'To Bus', reliability, "
        "cost, id 'UID'; columns that were not read: Owner",
    )
    assert wires.columns == ("From Bus", "To Bus", "Reliability", "Cost")
    assert read("1\n1 2 3 4").notes == ()


def test_asking_keeps_the_places_and_lists_the_numbers():
    refused = refusal(
        "UID,From Bus,To Bus,R,X,Rating,Owner,Length\nL1,1,2,0.1,0.2,175,x,3\nL2,2,3,0.1,0.2,90,y,4"
    )
    assert str(refused) == (
        "which columns are the reliability and the cost? With numbers: R, X, Rating, Length. "
        'For example: --columns "From Bus,To Bus,Rating,Length"'
    )
    assert refused.choices == ["UID", "From Bus", "To Bus", "R", "X", "Rating", "Owner", "Length"]


@pytest.mark.parametrize(
    "header",
    ["m,kV,x,y", '"m, total","$ `kV`",-x,"y ""2"""', "km,km,n,n", "km,3,n,n", "m,outage rate,from,to"],
)
def test_the_example_can_be_pasted(header):
    text = f"{header},id\n2,1,A,B,7\n4,3,B,C,8"
    _, columns, *switches = shlex.split(str(refusal(text)).partition("For example: ")[2])
    assert not set("$`") & set(columns)
    assert switches == (["--failure-rate"] if "outage" in header else [])
    assert [row[:2] for row in rows_of(read(text, columns=columns))] == [("A", "B"), ("B", "C")]


@pytest.mark.parametrize(
    ("name", "is_rate"),
    [("Perm OutRate", True), ("failures/yr", True), ("λ", True), ("Mean time between failures", False)],
)
def test_a_failure_rate_read_as_a_reliability_draws_a_note(name, is_rate):
    text = f"from,to,{name},cost\nA,B,1,2"
    assert ("--failure-rate" in " ".join(read(text, columns="1,2,3,4").notes)) == is_rate
    assert len(read(text, columns="1,2,3,4", failure_rate=True).notes) == 1


def test_the_option_finds_the_column_of_failure_rates():
    wires = read("from,to,reliability,failure rate,cost\nA,B,9,1,2\nB,C,9,3,4", failure_rate=True)
    assert (rows_of(wires), wires.failure_rate) == (TWO, True)


def test_the_option_takes_no_other_column_for_the_rates():
    text = "from,to,reliability,risk_zone,fault_level_kA,outage hours,cost\nA,B,1,9,9,9,2\nB,C,3,9,9,9,4"
    assert rows_of(read(text, failure_rate=True)) == TWO


def test_the_files_own_ids():
    def ids(text, **options):
        _, header, found = reading.read_with_ids(text.encode(), Options.of(**options))
        return header, found and found.tolist()

    assert ids("name,UID,a,b,r,p\nx,L1,A,B,1,2\ny,L2,A,B,,2\nz,L3,B,C,3,4", skip_bad_rows=True) == (
        "UID",
        ["L1", "L3"],
    )
    assert ids("name,a,b,r,p\nx,A,B,1,2\nx,B,C,3,4") == (None, None)


def test_the_preview_guesses_where_the_rules_cannot():
    text = "Survey\nid,bus0,bus1,owner,outage rate,km\n,,,,1/yr,km\n7,A,B,x,1,2\n8,B,C,y,3,4"
    preview = reading.preview(text.encode(), Options())
    assert preview.guess == (1, 2, 4, 5)
    assert preview.rows == (("7", "A", "B", "x", "1", "2"), ("8", "B", "C", "y", "3", "4"))
    assert [offer.name for offer in preview.columns if offer.has_numbers] == ["id", "outage rate", "km"]
    assert [offer.choice for offer in preview.columns if offer.suggests_failure_rate] == ["outage rate"]

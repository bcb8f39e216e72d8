import csv
import io
import json

import pytest

from electrician import InputError, reading
from electrician.common.options import Options
from electrician.writing import input_columns
from electrician.writing.explanation import explanation_csv


def explained(text, losses=False, **options):
    options = Options.of(**options)
    data = explanation_csv(reading.read_with_table(text.encode(), options), options.cheapest, losses)
    assert data.startswith("\ufeff".encode())
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def test_a_file_without_a_header_gets_the_names_of_the_roles():
    assert explained("4\n10 20 5 3\n20 11 5 2\n10 11 7 1\n1 2 1 1\n") == [
        ["from", "to", "reliability", "cost", "wire", "step", "survives", "fate", "rival"],
        ["10", "20", "5", "3", "1", "3", "yes", "depends", "2"],
        ["20", "11", "5", "2", "2", "1", "no", "depends", "1"],
        ["10", "11", "7", "1", "3", "2", "yes", "always", "2"],
        ["1", "2", "1", "1", "4", "4", "yes", "always", ""],
    ]


def test_the_users_own_rows_come_back_and_a_skipped_one_has_no_results():
    text = "Survey\nid,cost,a,b,r\nL1,2.50,A,B,1\nL2,,A,B,1\nL3,4,A,B,3\nL4,1,5,A,B,1\nTotal,6.5,,,\n"
    assert explained(text, skip_bad_rows=True) == [
        ["id", "cost", "a", "b", "r", "wire", "step", "survives", "fate", "rival"],
        ["L1", "2.50", "A", "B", "1", "1", "1", "no", "never", "2"],
        ["L2", "", "A", "B", "1", "", "", "", "", ""],
        ["L3", "4", "A", "B", "3", "2", "2", "yes", "always", "1"],
        ["L4", "1", "5", "A", "B | 1", "", "", "", "", ""],
    ]


def test_no_cell_runs_as_a_formula_and_numbers_stay_numbers():
    text = "a;b;r;p;=x;y\n=1+1;@A;1.234,5;$(2,50);-2+3;-7.5\n-3;+B;-1;$1;\t=cmd();+1e3\n"
    header, first, second = (row[:6] for row in explained(text))
    assert header == ["a", "b", "r", "p", "'=x", "y"]
    assert first == ["'=1+1", "'@A", "1234.5", "-2.5", "'-2+3", "-7.5"]
    assert second == ["-3", "'+B", "-1", "1", "'=cmd()", "+1e3"]


def test_a_percentage_stays_one():
    assert explained("A;B;99,5 %;1")[1][2] == "99.5%"


def test_failure_rates_are_the_users_own_under_every_option():
    rows = explained("A,B,0.02,30\nA,B,0.02,20\nA,B,0.4,1", failure_rate=True, cheapest=True)
    assert [row[2] for row in rows] == ["failure rate", "0.02", "0.02", "0.4"]
    assert [row[6:8] for row in rows[1:]] == [["no", "depends"], ["yes", "depends"], ["no", "never"]]


def test_json_comes_back_with_all_its_keys():
    rows = explained('[{"a":1,"b":2,"r":1,"p":2.50},{"a":2,"b":3,"r":1,"p":1,"tags":["x",1],"live":true}]')
    assert [row[:6] for row in rows] == [
        ["a", "b", "r", "p", "tags", "live"],
        ["1", "2", "1", "2.50", "", ""],
        ["2", "3", "1", "1", '["x", "1"]', "True"],
    ]


def test_short_rows_under_a_very_wide_header_are_not_filled_up_without_end():
    with pytest.raises(InputError, match="limit of 134,217,728 cells"):
        explained("a,b,r,p" + ",x" * 5000 + "\n1,2,3,4" * 30_000)


def test_nor_are_objects_that_each_have_a_key_of_their_own():
    wires = [{"a": 0, "b": number, "r": 1, "p": 2, f"key {number}": 1} for number in range(1, 30_001)]
    with pytest.raises(InputError, match="limit of 16,000,000 cells"):
        explained(json.dumps(wires))


def test_names_that_look_like_numbers_get_the_apostrophe():
    text = "id,from,to,r,p,x\n+1,+49,-1e5,-2,+3,+49\n-07,+49,-1e5,1,1,-1e5\n"
    _, first, second = explained(text, losses=True)
    assert first[:6] == ["'+1", "'+49", "'-1e5", "-2", "3", "+49"]
    assert (second[0], first[-3], second[-3]) == ("'-07", "'-07", "'+1")


@pytest.mark.parametrize("batch_cells", [1, 500])
def test_losses_name_the_rival_by_its_id_and_a_skipped_row_has_none(batch_cells, monkeypatch):
    monkeypatch.setattr(input_columns, "BATCH_CELLS", batch_cells)
    text = "id,a,b,r,p\nL1,A,B,1,2.50\nL2,A,B,1\nL3,A,B,3,4\nL4,B,C,1,-7.5\n"
    assert [row[-4:] for row in explained(text, losses=True, skip_bad_rows=True)] == [
        ["rival", "rival_id", "cost_if_lost", "cut_off"],
        ["2", "L3", "-3.5", "0"],
        ["", "", "", ""],
        ["1", "L1", "-5", "0"],
        ["", "", "4", "1"],
    ]


def test_without_ids_the_losses_have_an_empty_column_for_them():
    rows = explained("A,B,0.02,30\nA,B,0.02,20\nA,B,0.4,1e-9", losses=True, failure_rate=True, cheapest=True)
    assert [row[-3:] for row in rows[1:]] == [["", "20", "0"], ["", "30", "0"], ["", "20", "0"]]


def test_the_table_with_its_losses_reads_back_to_the_same_wires():
    text = "id,from,to,failure rate,cost\nL1,A,B,0.1,2.5\nL2,A,B,0.2,4\nL3,B,C,0.1,1\n"
    first = explained(text, losses=True, failure_rate=True)
    again = explained("\n".join(map(",".join, first)), losses=True, failure_rate=True)
    assert again == [row + row[-8:] for row in first]


def test_a_grouped_number_that_looks_plain_is_respelled():
    rows = explained("from;to;r;p\n" + "A;B;1,5;1.250\n" + "B;C;2;980\n" * 5)
    assert [row[2:4] for row in rows[1:3]] == [["1.5", "1250"], ["2", "980"]]


@pytest.mark.parametrize("cell", ["plain", "a,b", 'a "b"', "a\nb"])
def test_a_table_comes_back_the_same_in_batches_of_any_size(cell, monkeypatch):
    quoted = '"{}"'.format(cell.replace('"', '""'))
    text = "from,to,r,p,note\n" + f"A, B ,1.50,2,{quoted}\nB,C,-3,4e1\n" * 4
    by_column = explained(text)
    assert [row[:5] for row in by_column[1:3]] == [["A", "B", "1.50", "2", cell], ["B", "C", "-3", "4e1", ""]]
    monkeypatch.setattr(input_columns, "BATCH_CELLS", 1)
    assert explained(text) == by_column

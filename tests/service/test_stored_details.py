"""The explanation of a stored solution, and details that would outlast the gateway."""

import csv
import json
import re

import pytest
import requests

from electrician import reading, service
from electrician.common import budget
from electrician.common.errors import Refusal
from electrician.common.options import Options
from tests.helpers.calls import SAMPLE, Outage, another_instance, fail_calls, http, keys, refusal
from tests.helpers.sheets import workbook

TABLE = "id,from,to,reliability,cost\nL7,A,B,5,30\n=L8,B,C,5,20\nL9,A,C,7,1\n"
ROWS = [["A", "B", 5, 30], ["B", "C", 5, 20], ["A", "C", 7, 1]]


def rows_at(url):
    return list(csv.DictReader(requests.get(url).content.decode("utf-8-sig").splitlines()))


def test_the_route_and_the_event_explain_each_wire(function):
    solution_id = function({"wires": SAMPLE, "name": "sample.txt"})["id"]
    url = http(function).get(f"/api/solutions/{solution_id}/explanation").json["url"]
    rows = rows_at(url)
    assert [row["rival"] for row in rows] == ["2", "1", "2", ""]
    assert [row["fate"] for row in rows] == ["depends", "depends", "always", "always"]
    assert "sample.txt.explanation.csv" in requests.get(url).headers["Content-Disposition"]
    assert rows_at(function({"id": solution_id, "explain": True})["url"]) == rows


def test_the_explanation_has_the_users_rows_and_heeds_the_stored_options(function):
    solution_id = function({"wires": TABLE, "cheapest": True})["id"]
    rows = rows_at(function({"id": solution_id, "explain": True})["url"])
    assert [(row["id"], row["step"]) for row in rows] == [("L7", "1"), ("'=L8", "3"), ("L9", "2")]


def test_the_tree_has_the_users_surviving_rows_under_the_stored_options(function):
    solution_id = function({"wires": TABLE, "name": "lines.csv", "cheapest": True})["id"]
    url = http(function).get(f"/api/solutions/{solution_id}/tree").json["url"]
    download = requests.get(url)
    assert download.content.decode("utf-8-sig").splitlines() == [
        "id,from,to,reliability,cost",
        "'=L8,B,C,5,20",
        "L9,A,C,7,1",
    ]
    assert "lines.csv.tree.csv" in download.headers["Content-Disposition"]


def test_a_tree_is_limited_only_over_http_and_only_by_its_own_cells(function, lower_limits, monkeypatch):
    monkeypatch.setattr(service.details, "MAX_EXPLAINED_WIRES", 1)
    lower_limits(explained_cells=10)
    fits, too_wide = (function({"wires": text})["id"] for text in (TABLE, TABLE + "L10,C,D,1,4\n"))
    assert http(function).get(f"/api/solutions/{fits}/tree").status_code == 200

    url = f"/api/solutions/{too_wide}/tree"
    message = http(function).get(url).json["error"]["message"]
    assert len(rows_at(function(json.loads(re.search("{.*}", message)[0]))["url"])) == 3
    assert http(function).get(url).status_code == 200


def test_losses_come_only_when_asked_for_and_are_cached_apart(function):
    solution_id = function({"wires": TABLE.replace("=L8", "L8") + "L10,C,D,1,4\n"})["id"]

    def by_route(query):
        return http(function).get(f"/api/solutions/{solution_id}/explanation{query}").json["url"]

    plain = rows_at(by_route(""))
    url = by_route("?losses=true")
    rows = rows_at(url)
    assert list(rows[0]) == [*plain[0], "rival_id", "cost_if_lost", "cut_off"]
    assert {row["id"]: (row["rival_id"], row["cost_if_lost"], row["cut_off"]) for row in rows} == {
        "L7": ("L8", "25", "0"),
        "L8": ("L7", "35", "0"),
        "L9": ("L8", "54", "0"),
        "L10": ("", "31", "1"),
    }
    assert "wires.txt.losses.csv" in requests.get(url).headers["Content-Disposition"]
    assert rows_at(function({"id": solution_id, "explain": True, "losses": True})["url"]) == rows
    assert rows_at(by_route("?losses=false")) == plain


def test_losses_that_are_too_slow_over_http_name_the_event_that_caches_them(function, lower_limits):
    url = f"/api/solutions/{function({'wires': TABLE})['id']}/explanation?losses=true"
    lower_limits(explained_cells=14)
    message = http(function).get(url).json["error"]["message"]
    function(json.loads(re.search("{.*}", message)[0]))
    assert "cut_off" in rows_at(http(function).get(url).json["url"])[0]


def test_a_verdict_names_wires_by_the_ids_that_it_is_given(function):
    record = service.submit(function.store, TABLE.encode(), None, Options()).record
    wires = service.wires_of(function.store, record)
    named = service.judge(wires, [1, 2, 3], cheapest=False, ids=["L7", "L8", "L9"]).verdict
    numbered = service.check(function.store, record, [1, 2, 3])
    assert "L7" in named.pop("message")
    assert "L7" not in numbered.pop("message")
    assert named == numbered


def test_past_its_limit_the_explanation_is_refused_from_the_record_alone(function, monkeypatch):
    solution_id = function({"wires": SAMPLE})["id"]
    monkeypatch.setattr(service.details, "MAX_EXPLAINED_WIRES", 3)
    outage = Outage(function)
    reply = http(function).get(f"/api/solutions/{solution_id}/explanation")
    assert (refusal(reply), outage.calls) == ((413, "too_large"), ["GetObject"])
    assert "electrician explain" in reply.json["error"]["message"]


def test_a_very_wide_table_is_explained_by_event_only(function, lower_limits):
    solution_id = function({"wires": TABLE})["id"]
    lower_limits(explained_cells=14)
    reply = http(function).get(f"/api/solutions/{solution_id}/explanation")
    assert refusal(reply) == (413, "too_large")
    assert '"explain": true' in reply.json["error"]["message"]
    assert len(rows_at(function({"id": solution_id, "explain": True})["url"])) == 3


def test_the_files_own_ids_are_cached_with_its_wires(function):
    with_ids, without = (service.submit(function.store, t.encode(), None, Options()) for t in (TABLE, SAMPLE))
    service.wires_of(function.store, with_ids.record)
    later = another_instance(function)
    outage = Outage(later)
    own = service.ids_of(later.store, with_ids.record)
    assert (own.header, list(own.ids), len(outage.calls)) == ("id", ["L7", "=L8", "L9"], 2)
    assert service.ids_of(function.store, without.record) is None


def test_a_classic_file_is_not_read_as_a_table_for_its_ids(function, monkeypatch):
    record = service.submit(function.store, SAMPLE.encode(), None, Options()).record
    monkeypatch.setattr(reading, "read_with_table", None)
    assert service.ids_of(function.store, record) is None


def test_solving_again_with_other_options_makes_a_second_solution(function):
    first = service.submit(function.store, SAMPLE.encode(), "name", Options()).record
    second = service.solve_again(function.store, first, Options(cheapest=True))
    assert (second.is_new, second.record.name, second.answer) == (True, "name", b"4\n1 3 2 4\n")
    assert function({"id": first.id})["cost"] == 5


@pytest.mark.parametrize(
    ("data", "limits"),
    [(json.dumps(ROWS).encode(), {"wires": 2}), (workbook(S=ROWS), {"unpacked": 100})],
    ids=["many wires", "large workbook"],
)
def test_what_is_too_slow_over_http_is_refused_with_an_event_that_works(
    function, s3, lower_limits, data, limits
):
    lower_limits(**limits)
    s3.put_object(Bucket="wires", Key="uploads/slow", Body=data)
    solution_id = function({"key": "uploads/slow"})["id"]

    def ask(function):
        client, page = http(function), f"/api/page/solutions/{solution_id}"
        return [
            client.post(f"/api/solutions/{solution_id}/check", data="2 3 1"),
            client.post(f"{page}/orders", data="2 3 1"),
            *(client.get(f"{page}/{route}") for route in ("wires", "drawing", "steps", "csv")),
        ]

    def event_in(reply):
        assert refusal(reply) == (413, "too_large")
        return re.search("{.*}", reply.json["error"]["message"])[0]

    (event,) = set(map(event_in, ask(function)))
    assert function(json.loads(event)) == {"prepared": True}
    assert {reply.status_code for reply in ask(another_instance(function))} == {200}

    explanation = f"/api/solutions/{solution_id}/explanation"
    assert len(rows_at(function(json.loads(event_in(http(function).get(explanation))))["url"])) == 3
    assert http(function).get(explanation).status_code == 200


def test_prepare_fails_until_the_cache_is_written_and_a_warm_instance_writes_it_again(function, s3):
    event = {"id": function({"wires": TABLE})["id"], "prepare": True}
    failing = {"PutObject"}
    fail_calls(function, lambda operation, _: operation in failing)
    for _ in range(2):
        with pytest.raises(Refusal, match="try again"):
            function(event)
    failing.clear()
    for _ in range(2):
        assert function(event) == {"prepared": True}
        (key,) = keys(s3, "cache/")
        s3.delete_object(Bucket="wires", Key=key)  # as when it expires


def test_too_many_wires_of_a_slow_form_are_refused_before_any_is_read(function, lower_limits, monkeypatch):
    lower_limits(wires=2)
    store = function.store
    table = service.submit(store, TABLE.encode(), None, Options()).record
    slow = service.submit(store, json.dumps(ROWS).encode(), None, Options()).record
    with budget.over_http():
        assert len(service.wires_of(store, table)) == 3
        for name in "read", "read_with_table":
            monkeypatch.setattr(reading, name, None)
        with pytest.raises(Refusal, match='"prepare": true'):
            service.wires_of(store, slow)
        with pytest.raises(Refusal, match='"key"'):
            service.solve_again(store, slow, Options(cheapest=True))

import json
import random
from decimal import Decimal

import pytest
import requests

import electrician
from benchmarks import shapes
from electrician import reading
from electrician.common.options import Options
from electrician.core import replay
from electrician.http.page import draft, soldering
from electrician.http.page.replay import steps
from electrician.storage.record import Record, id_of
from tests.helpers.calls import SAMPLE, http, keys

NAMED = "from,to,r,p\nHall,Küche,0.5,1e30\nKüche,Shed,0.5,2.5\nShed,Hall,0.75,1\n"
UNCLEAR = "id,p1,p2,x,y\nL1,A,B,16,12\nL2,A,B,9,30.5\n"
WIDE = "\U0001f50c" * 90


def solved(function, text, **options):
    return http(function), f"/api/page/solutions/{function({'wires': text, **options})['id']}"


def words(sentence):
    return "".join(part if isinstance(part, str) else part.get("text") or part["cost"] for part in sentence)


def numbers(reply, among="items"):
    return [wire["wire"] for wire in reply.json[among]]


def test_the_view_is_made_on_demand_then_cached_and_is_safe_to_lose(function, s3, monkeypatch):
    client, url = solved(function, NAMED)
    assert keys(s3, "cache/") == []
    rows = client.get(f"{url}/wires").json
    wire = dict(rows["items"][0])
    assert (wire.pop("rival_name"), wire.pop("cost_if_lost")) == ("1", None)
    assert list(wire.values()) == [1, 2, "2", None, None, "Küche", "Shed", "0.5", "2.5", False, 3, 0]
    function.store.cache.evict(url.rpartition("/")[2])
    with monkeypatch.context() as patch:
        patch.setattr(reading, "read", None)
        patch.setattr(reading, "read_with_table", None)
        patch.setattr(soldering, "simulate_best_order", None)
        assert client.get(f"{url}/wires").json == rows
        assert client.get(f"{url}/wires/2").json.items() >= wire.items()
    function.store.cache.evict(url.rpartition("/")[2])
    for key in keys(s3, "cache/"):
        s3.delete_object(Bucket="wires", Key=key)
    assert client.get(f"{url}/wires").json == rows


def test_the_steps_of_a_users_order(function):
    client, url = solved(function, SAMPLE)
    token = client.post(f"{url}/orders", data="1 2 3 4").json["order"]
    (step,) = client.get(f"{url}/steps?order={token}&start=3&count=1").json["items"]
    assert (step["soldered"]["wire"], step["burned"], sorted(step["cycle"])) == (3, 1, [1, 2, 3])
    assert "wire 1 burns, as the first soldered of the 2 least reliable" in words(step["sentence"])
    assert client.post(f"{url}/orders", data="1 1 3 4").json["order"] is None
    for lost in "0" * 32, "best":
        assert client.get(f"{url}/steps?order={lost}").status_code == 404


def test_costs_short_circuits_and_rivals_agree_with_soldering_each_start_of_an_order(function):
    pick = random.Random(462)
    rows = [
        [*pick.sample(range(6), 2), pick.randrange(3), Decimal(pick.randrange(-9, 99)) / 4] for _ in range(14)
    ]
    order = pick.sample(range(1, 15), 14)
    client, url = solved(function, "a,b,r,p\n" + "\n".join(",".join(map(str, row)) for row in rows))
    query = f"order={client.post(f'{url}/orders', data=str(order)).json['order']}"

    def standing(wires):
        burns = electrician.solve([[*rows[wire - 1][:3], step] for step, wire in enumerate(wires)])
        return {wires[number - 1] for number in burns.survivors}

    for start in 1, 9:
        for step in client.get(f"{url}/steps?{query}&start={start}").json["items"]:
            expected = sum(rows[wire - 1][3] for wire in standing(order[: step["step"]]))
            assert Decimal(step["cost_standing"]) == expected
    shorts = [n for n in range(2, 15) if len(standing(order[:n])) == len(standing(order[: n - 1]))]
    found = [client.get(f"{url}/short-circuit?{query}&after={n}").json["step"] for n in [1, *shorts]]
    assert found == [*shorts, None]
    for wire in standing(order):
        newcomers = standing([other for other in order if other != wire]) - standing(order)
        reply = client.get(f"{url}/wires/{wire}?{query}").json
        assert reply["rival"] == min(newcomers, default=None)
        left = standing(order) - {wire} | newcomers
        assert Decimal(reply["why"][-2]["cost"]) == sum(rows[other - 1][3] for other in left)


def test_sentences_use_the_users_values_and_words(function):
    text = "a,b,r,p\nA,B,0.1,5\nB,C,0.2,7\nC,A,0.2,6\nA,B,0.9,1\n"
    client, url = solved(function, text, failure_rate=True, cheapest=True)
    assert [words(client.get(f"{url}/wires/{wire}").json["why"]) for wire in (1, 2, 4)] == [
        "Any order keeps wire 1. If it were lost, wire 2 would take its place, at failure rate 0.2, "
        "and the cost would be 13.",
        "The order decides: wire 2 has the same failure rate as wire 3, at 0.2, "
        "and burns because it is soldered earlier. It costs 7, against 6.",
        "No order saves wire 4: every other wire on its cycle fails less. The weakest is wire 1, at 0.1.",
    ]
    (step,) = client.get(f"{url}/steps?start=3&count=1").json["items"]
    assert words(step["sentence"]).endswith("wire 4 burns, as the likeliest to fail (failure rate 0.9).")
    overview = client.get(f"{url}/overview").json
    assert overview == {
        "least": "11",
        "most": "12",
        "id_header": None,
        "has_unique_ids": False,
        "failure_rate": True,
        "has_one_weight": False,
        "isolated_place_count": 0,
        "order_start": "2 4 1 3",
        "order_rest_count": 0,
        "order_decides_count": 2,
        "no_backup_count": 0,
    }
    download = requests.get(client.get(f"{url}/csv").json["url"])
    assert download.content.decode("utf-8-sig").splitlines()[1] == "2,B,C,0.2,7,no"


def test_one_weight_keeps_its_direction_in_the_editor(function):
    rows = [{"from": a, "to": b, "weight": weight} for (a, b), weight in {"AB": 1, "BC": 2, "CA": 4}.items()]
    client, url = solved(function, json.dumps(rows), cheapest=True)
    opened = client.get(f"{url}/text").json
    query = f"cheapest=true&failure_rate={opened['failure_rate']}"
    drafted = client.post(f"/api/page/draft?{query}", data=opened["text"]).json
    assert (drafted["cost_text"], drafted["has_one_weight"]) == ("3", True)
    assert words(client.get(f"{url}/wires/3").json["why"]) == (
        "No order saves wire 3: every other wire on its cycle is lighter. The heaviest is wire 2, at 2."
    )


@pytest.mark.parametrize(
    ("ids", "start", "whole"),
    [
        (["2", "3", "1"], "1 3 2", "1 3 2"),
        (["Line a", "b", "c"], "c, b, Line a", "c\nb\nLine a"),
    ],
)
def test_the_order_is_given_in_ids_and_checks_as_the_best(function, ids, start, whole):
    rows = [f"{own},A,B,1,{cost}" for own, cost in zip(ids, [30, 10, 20], strict=True)]
    client, url = solved(function, "\n".join(["id,from,to,r,p", *rows]))
    assert client.get(f"{url}/overview").json["order_start"] == start
    assert requests.get(client.get(f"{url}/order").json["url"]).text == whole
    assert client.post(f"{url}/orders", data=whole).json["verdict"]["optimal"]


@pytest.mark.parametrize("last_id", ["L7", ""])
def test_ids_that_do_not_name_each_wire_leave_the_order_in_numbers(function, last_id):
    rows = [f"L{n},{n},{n + 1},{-n},1" for n in range(120)]
    client, url = solved(function, "\n".join(["id,from,to,r,p", *rows, f"{last_id},0,500,-500,1"]))
    overview = client.get(f"{url}/overview").json
    assert (overview["id_header"], overview["has_unique_ids"]) == ("id", False)
    assert (overview["order_start"].split()[:2], overview["order_rest_count"]) == (["1", "2"], 97)


def test_each_column_sorts_by_its_values_in_both_directions(function):
    text = "id,from,to,r,p\nL10,b,C10,5,1e30\nL9,C10,C9,7,2.5\nl1,C9,b,1,-4\nM,a,b,10,10\n"
    client, url = solved(function, text)
    for sort, ascending, descending in (
        ("step", [3, 4, 2, 1], [1, 2, 4, 3]),
        ("wire", [1, 2, 3, 4], [4, 3, 2, 1]),
        ("id", [3, 2, 1, 4], [4, 1, 2, 3]),
        ("fate", [3, 4, 2, 1], [4, 2, 1, 3]),
        ("from", [4, 1, 3, 2], [2, 3, 1, 4]),
        ("to", [3, 4, 2, 1], [1, 2, 3, 4]),
        ("reliability", [3, 1, 2, 4], [4, 2, 1, 3]),
        ("cost", [3, 2, 4, 1], [1, 4, 2, 3]),
        ("cost_if_lost", [1, 4, 2, 3], [2, 4, 1, 3]),  # the burned wire has none, and comes last
        ("cut_off", [3, 2, 1, 4], [4, 3, 2, 1]),
    ):
        assert numbers(client.get(f"{url}/wires?sort={sort}")) == ascending, sort
        assert numbers(client.get(f"{url}/wires?sort=-{sort}")) == descending, sort
    assert numbers(client.get(f"{url}/wires?sort=-cost&only=survivors&search=l&start=2")) == [2]
    assert numbers(client.get(f"{url}/wires?sort=cost_if_lost&search=nothing")) == []
    assert client.get(f"{url}/wires?sort=colour").status_code == 400


def test_a_search_puts_the_closest_match_first(function):
    client, url = solved(function, "id,from,to,r,p\n30,Ab,3,1,1\n3,Ab,Abc,2,1\n1,Abc,X,3,1\n7,X,Ab,4,1\n")
    for query, expected in (
        ("search=3", [2, 1]),
        ("search=%233", [3]),
        ("search=aB", [2, 4, 1, 3]),
        ("search=ab&only=burned", [2]),
    ):
        assert numbers(client.get(f"{url}/wires?{query}")) == expected
    assert client.get(f"{url}/wires?search=ab&start=4").json["total"] == 4
    assert client.get(f"{url}/wires?only=some").status_code == 400

    client, url = solved(function, SAMPLE)
    for search, expected in (
        ("1", [1, 4]),
        ("%232", [2]),
        ("11", [2, 3]),
        ("9" * 19, []),
        ("²", []),
        ("x", []),
    ):
        assert numbers(client.get(f"{url}/wires?search={search}")) == expected


def test_a_search_finds_a_pair_of_places_in_either_direction(function):
    client, url = solved(function, "a,b,r,p\n101,102,1,1\n101,103,1,1\n102,101,2,1\n1011,102,1,1\n")
    for search in (
        "101 102",
        "102 101",
        "101-102",
        "101, 102",
        "101 to 102",
        "101 and 102",
        "between 101 and 102",
    ):
        assert numbers(client.get(f"{url}/wires", query_string={"search": search})) == [1, 3]

    text = "a,b,r,p\nBad Ems,Ulm,3,1\nBad Ems,Neu Ulm,2,1\nBad Ems,Bonn,1,1\n"
    client, url = solved(function, text)
    for search, expected in (
        ("bad ems ulm", [1]),
        ("Neu Ulm Bad Ems", [2]),
        ("ems ulm", [1, 2]),
        ("ulm bonn", []),
    ):
        assert numbers(client.get(f"{url}/wires", query_string={"search": search})) == expected


def test_a_search_takes_the_words_of_the_pages_sentences_unless_they_are_part_of_a_name(function):
    text = "id,from,to,r,p\nA1,1,2,4,1\nA10,2,A1,3,1\nWire B,From Hill,Salt and Sea,2,1\nB,Hill,Sea,1,1\n"
    client, url = solved(function, text)
    for search, expected in (
        ("wire A1", [1, 2]),
        ("Wire #2", [2]),
        ("place A1", [2]),
        ("wire from 1 to 2", [1]),
        ("wire B", [3]),
        ("from hill", [3]),
        ("salt and sea and from hill", [3]),
    ):
        assert numbers(client.get(f"{url}/wires", query_string={"search": search})) == expected, search


def test_the_matches_that_a_filter_hides_are_counted(function):
    client, url = solved(function, SAMPLE)
    for query, counts in (
        ("search=%231&only=burned", (0, 1)),
        ("search=11&only=burned", (1, 1)),
        ("search=x&only=burned", (0, 0)),
        ("search=11", (2, 0)),
        ("only=burned", (1, 0)),
    ):
        reply = client.get(f"{url}/wires?{query}").json
        assert (reply["total"], reply["hidden_count"]) == counts, query


def test_a_wires_row_is_its_position_in_the_list(function):
    client, url = solved(function, SAMPLE)
    for query in "", "sort=-cost", "only=survivors&search=10&sort=cost":
        listed = numbers(client.get(f"{url}/wires?{query}"))
        rows = [client.get(f"{url}/wires/{wire}/row?{query}").json["row"] for wire in range(1, 5)]
        assert rows == [listed.index(wire) + 1 if wire in listed else None for wire in range(1, 5)]
    assert client.get(f"{url}/wires/5/row").status_code == 404


@pytest.mark.parametrize(
    "text",
    [
        "4 1\n1 3 5\n",
        "p sp 4 1\na 1 3 5\n",
        ",A,B,Elm,Yew\nA,0,5,0,0\nB,5,0,0,0\nElm,0,0,0,0\nYew,0,0,0,0\n",
    ],
)
def test_declared_places_with_no_wire_are_counted_in_a_solution_and_a_draft(function, text):
    client, url = solved(function, text)
    assert client.get(f"{url}/overview").json["isolated_place_count"] == 2
    assert client.post("/api/page/draft", data=text).json["isolated_place_count"] == 2


def test_places_with_no_wire_are_counted_in_what_an_earlier_release_stored_without_a_note(function):
    data = b",A,B,Elm\nA,0,5,0\nB,5,0,0\nElm,0,0,0\n"
    summary = {
        "wire_count": 1,
        "place_count": 2,
        "survivor_count": 1,
        "cost": 5,
        "cost_text": "5",
        "notes": [],
    }
    record = Record(id_of(data, Options()), "old.csv", Options(), 3, summary)
    function.store.save(record, data, b"5\n1\n")
    overview = http(function).get(f"/api/page/solutions/{record.id}/overview").json
    assert overview["isolated_place_count"] == 1


def test_sentences_name_wires_by_their_ids_alone(function):
    client, url = solved(function, "id,from,to,r,p\n1,A,B,2,5\n7,A,B,1,3\nx,B,C,1,4\n")
    assert [words(client.get(f"{url}/wires/{wire}").json["why"]) for wire in (1, 3)] == [
        "Any order keeps wire 1. If it were lost, wire 7 would take its place, at reliability 1, "
        "and the cost would be 7.",
        "Any order keeps wire x: it is on no cycle. If it were lost, no wire could take its place: "
        "1 place would be cut off, and the cost would be 5.",
    ]


def test_a_draft_says_on_which_line_each_wire_is(function):
    for text, lines in (
        ("from to r p\n\nA B 1 1\n# spare\nB C 1 1\n", [3, 5]),
        ("2 1 2 3 4 2 3 4 5", []),
        ('[{"a":1,"b":2,"r":1,"p":2}]', []),
    ):
        assert http(function).post("/api/page/draft", data=text).json["lines"] == lines


def test_a_drafts_notes_come_with_their_kinds_and_their_advice(function):
    text = "from,to,outages,cost\nA,B,1,1\n"
    reply = http(function).post("/api/page/draft?columns=from,to,outages,cost", data=text).json
    how_read, doubt = reply["note_details"]
    assert (how_read["kind"], doubt["kind"]) == ("reading", "doubt")
    assert doubt["advice"] == {"options": {"failure_rate": True}, "condition": ""}


def test_past_the_limit_there_are_fates_but_no_steps_or_rivals(function, monkeypatch):
    monkeypatch.setattr(replay, "MAX_BURN_WIRES", 3)
    client, url = solved(function, SAMPLE)
    expected = {"survives": False, "burns_at": None, "rival": None, "why": []}
    assert client.get(f"{url}/wires/2").json.items() >= expected.items()
    for route in "steps", "short-circuit", "drawing?step=3", "wires?sort=cost_if_lost":
        assert client.get(f"{url}/{route}").json["error"]["code"] == "too_large"
    assert client.get(f"{url}/overview").json["no_backup_count"] is None
    by_cost = client.get(f"{url}/wires?sort=-cost").json["items"]
    assert (by_cost[0]["wire"], by_cost[0]["cost_if_lost"]) == (1, None)


def test_a_large_network_is_drawn_around_one_wire(function):
    client, url = solved(function, shapes.classic(shapes.make(shapes.rising_path, 100)).decode())
    reply = client.get(f"{url}/drawing?around=50")
    assert numbers(reply, "wires") == list(range(30, 70))
    places = {w[end]: w[name] for w in reply.json["wires"] for end, name in [("a", "from"), ("b", "to")]}
    assert sorted(places) == list(range(41))
    assert all((places[w["a"]], places[w["b"]]) == (w["from"], w["to"]) for w in reply.json["wires"])


def test_of_a_long_cycle_the_wire_that_burns_and_the_rival_are_always_drawn(function):
    size = steps.MAX_CYCLE + 500
    strengths = {700: 1, 1900: 2}
    client, url = solved(function, [[n, n % size + 1, strengths.get(n, 9), 1] for n in range(1, size + 1)])
    (step,) = client.get(f"{url}/steps?start={size}").json["items"]
    drawn = numbers(client.get(f"{url}/drawing?step={size}"), "wires")
    assert (step["burned"], step["cycle_length"], step["cycle"]) == (700, size, drawn)
    assert {699, 700, 701, 1900} <= set(drawn)
    assert len(drawn) < 100
    assert {700, 1900} <= set(numbers(client.get(f"{url}/drawing?around=700&with_rival=true"), "wires"))
    assert [client.get(f"{url}/drawing{query}").status_code for query in ("", "?step=1")] == [413, 404]


def test_columns_are_previewed_wherever_the_file_is_and_changed_without_sending_it(function, s3):
    client, url = solved(function, UNCLEAR, columns="p1,p2,x,y")
    key = client.post("/api/uploads").json["key"]
    s3.put_object(Bucket="wires", Key=key, Body=UNCLEAR)
    preview = client.post("/api/page/preview", data=UNCLEAR).json
    assert preview["rows"] == [["L1", "A", "B", "16", "12"], ["L2", "A", "B", "9", "30.5"]]
    assert preview == client.post(f"/api/page/preview?key={key}").json == client.get(f"{url}/preview").json
    again = client.post(f"{url}/again?columns=p1,p2,x,y&failure_rate=true").json
    assert (again["cost_text"], again["order"]) == ("30.5", [1, 2])


def test_a_draft_stores_nothing_and_is_refused_past_its_limits(function, s3):
    client = http(function)
    reply = client.post("/api/page/draft?cheapest=true", data=SAMPLE).json
    assert (reply["cost_text"], reply["order"], reply["least"], reply["most"]) == (
        "4",
        [1, 3, 2, 4],
        "4",
        "5",
    )
    assert [reason["rival"] for reason in reply["reasons"]] == [2, 1, 1, None]
    for text in "1 2 3 4\n" * (draft.MAX_WIRES + 1), SAMPLE + " " * draft.MAX_BYTES:
        assert client.post("/api/page/draft", data=text).status_code == 413
    assert keys(s3) == []


@pytest.mark.parametrize("names", [["Hall", "7", "-1.5"], ["a b", 'c,"d"', "e;f"], ["#1", "=2", "x\ty"]])
def test_the_text_to_edit_reads_back_as_the_same_wires(function, names):
    rows = [{"id": f"L{n}", "from": names[n], "to": names[n - 1], "r": 0.125, "p": n} for n in range(3)]
    client, url = solved(function, json.dumps(rows))
    text = client.get(f"{url}/text").json["text"]
    assert client.post("/api/page/draft", data=text).json["network"] == client.get(f"{url}/drawing").json


@pytest.mark.slow
def test_replies_fit_lambdas_limit_whatever_the_names(function):
    """The gateway answers 500 to a reply past the limit."""

    def table(ends, wide=WIDE, digits="1" * 90):
        rows = (f"{wide}{n},{wide}{a},{wide}{b},{n}{digits},{digits}\n" for n, (a, b) in enumerate(ends))
        return "id,from,to,r,p\n" + "".join(rows)

    client, url = solved(function, table((n, -n) for n in range(1, 2001)))  # as many names as there can be
    assert client.get(f"{url}/wires?count=500").status_code == 200
    assert client.get(f"{url}/drawing").status_code == 200
    client, url = solved(function, table((n % 2000, (n + 1) % 2000) for n in range(4000)))  # long cycles
    assert client.get(f"{url}/steps?start=3901&count=100").status_code == 200
    ring = table(((n % 250, (n + 1) % 250) for n in range(500)), WIDE[:20], "")
    assert client.post("/api/page/draft", data=ring.replace(",\n", ",1\n")).status_code == 200

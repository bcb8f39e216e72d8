"""What comes with a verdict: the small test, the wires that differ, and the same again by its token."""

import json
import random

import pytest

import electrician
from tests.helpers.calls import http

SAMPLE = "4\n10 20 5 3\n20 11 5 2\n10 11 7 1\n1 2 1 1\n"


def stored(function, text, **options):
    return http(function), f"/api/page/solutions/{function({'wires': text, **options})['id']}"


def in_draft(function, text, answer, **options):
    body = json.dumps({"text": text, "answer": answer})
    query = {name: value for name, value in options.items() if value}
    return http(function).post("/api/page/draft/orders", data=body, query_string=query).json


def first_to_last(count):
    return list(range(1, count + 1))


def test_a_classic_cycle_keeps_its_values_and_comes_in_the_users_order(function):
    client, url = stored(function, SAMPLE)
    test = client.post(f"{url}/orders", data="4 3 1 2").json["test"]
    assert test["classic"] == "3\n10 11 7 1\n10 20 5 3\n20 11 5 2\n"
    assert test["classic_has_actual_values"]
    assert client.post(f"{url}/orders", data="2 1 3 4").json["test"] is None


@pytest.mark.parametrize("seed", range(16))
def test_the_small_test_loses_in_the_editor_and_as_a_classic_file(function, seed):
    pick = random.Random(seed)
    options = {"cheapest": seed % 2 == 1, "failure_rate": seed % 4 > 1}
    places = pick.choice([range(1, 7), range(6), ["Bad Ems", "Ulm", "A, B", "x", "y", "z"]])
    strengths = pick.choice([(1, 2), (0.1, 0.25), (10**9, 10**9 + 1)])
    costs = pick.choice([(1, 2, 3), (-1.5, 0, 7)])
    rows = [(f"L{n}", *pick.sample(places, 2), pick.choice(strengths), pick.choice(costs)) for n in range(16)]
    text = "id;from;to;reliability;cost\n" + "\n".join(";".join(map(str, row)) for row in rows)
    client, url = stored(function, text, **options)
    orders = (pick.sample(first_to_last(16), 16) for _ in range(50))
    replies = (client.post(f"{url}/orders?naming=numbers", data=str(order)).json for order in orders)
    reply = next(reply for reply in replies if not reply["verdict"]["optimal"])

    test = reply["test"]
    order = first_to_last(test["wire_count"])
    assert electrician.check(electrician.read(test["classic"].encode(), strict=True), order).gap > 0
    again = in_draft(function, test["text"], str(order), naming="numbers", **test["options"])
    assert again["verdict"]["gap"] > 0
    assert f"wire L{reply['verdict']['fix']['burned'] - 1} " in again["verdict"]["message"]

    differing = client.get(f"{url}/wires?only=differs&order={reply['order']}").json["items"]
    lost_count = reply["verdict"]["lost_count"]
    assert sorted(wire["survives"] for wire in differing) == [False] * lost_count + [True] * lost_count
    fix = reply["verdict"]["fix"]
    assert {fix["burned"], fix["survivor"]} <= {wire["wire"] for wire in differing}


def test_of_a_cycle_too_long_for_the_editor_two_wires_are_taken(function):
    ring = [
        f"{place} {place % 501 + 1} {5 if place in (7, 90) else 6} {1000 - place}" for place in range(1, 502)
    ]
    client, url = stored(function, "\n".join(["501", *ring]))
    test = client.post(f"{url}/orders", data=str(first_to_last(501))).json["test"]
    assert (test["classic"], test["is_whole_cycle"]) == ("2\n7 8 5 993\n7 8 5 910\n", False)


def test_another_order_that_is_as_good_differs_nowhere(function):
    client, url = stored(function, "2\n1 2 1 1\n1 2 1 1\n")
    for order in "1 2", "2 1":
        token = client.post(f"{url}/orders", data=order).json["order"]
        assert client.get(f"{url}/wires?only=differs&order={token}").json["total"] == 0


def test_each_verdict_is_given_again_by_its_own_token(function):
    client, url = stored(function, SAMPLE)
    replies = [client.post(f"{url}/orders", data=answer).json for answer in ("1 2 3 4", "9\n1 2 3 4", "1 1")]
    for reply in replies:
        assert client.get(f"{url}/orders/{reply['token']}").json == reply
    assert client.get(f"{url}/wires?order={replies[-1]['token']}").status_code == 404
    assert client.get(f"{url}/orders/{'0' * 32}").status_code == 404


def test_a_draft_gets_the_verdict_that_its_solution_would(function):
    text = "id from to r p\nA1 a b 1 5\nA2 a b 1 3\n"
    client, url = stored(function, text)
    for naming, answer in ("ids", "A1 A2"), ("numbers", "5\n2 1"), ("ids", "A1"):
        drafted = in_draft(function, text, answer, naming=naming)
        kept = client.post(f"{url}/orders?naming={naming}", data=answer).json
        assert (drafted["verdict"], drafted["test"]) == (kept["verdict"], kept["test"])
        assert (drafted["details"] is None) == (kept["order"] is None)
    assert client.post("/api/page/draft/orders", data="[]").json["error"]["code"] == "bad_request"


@pytest.mark.parametrize(
    ("naming", "answer", "names"),
    [
        ("ids", "847 12", ["wire 12", "wire 847"]),
        ("numbers", "1 2", ["wire 12 (number 2)", "wire 847 (number 1)"]),
    ],
)
def test_the_fix_gives_wire_numbers_only_to_an_order_in_numbers(function, naming, answer, names):
    text = "id from to r p\n847 a b 1 5\n12 a b 1 3\n"
    fix = in_draft(function, text, answer, naming=naming)["parts"]["fix"]
    links = [piece for piece in fix if isinstance(piece, dict) and "wire" in piece]
    assert links == [{"text": names[0], "wire": 2}, {"text": names[1], "wire": 1}]

"""How the table, the search and the sentences name wires whose ids are long, empty or repeated."""

import uuid

import pytest

from electrician.http.page.order_view import MAX_BRIEF_TEXT, MAX_SHORT_ID
from electrician.http.page.shortening import IdShortener
from tests.http.page.test_page_routes import numbers, solved, words

ROADS = "Road,from,to,r,p\nHigh St,A,B,4,1\n,A,B,3,1\nHigh St,B,C,2,1\n3,B,C,1,1\n,C,D,1,1\n"


@pytest.mark.parametrize("count", [2, 60, 3000])  # the last is more than the sample of ids
@pytest.mark.parametrize(
    "make_id",
    [
        lambda n: f"Transmission line segment in the north region {n:04}",
        lambda n: f"{n} Transmission line segment in the north region",
        lambda n: f"ACME-GRID-NORTH-REGION-{n // 2:04}-PRIMARY-CIRCUIT-{'AB'[n % 2]}-FEEDER",
        lambda n: f"Main feeder of the grid {n} on circuit 1 of the old substation",
        lambda n: f"NorthernRegionFeeder{n}MainCircuitOfTheGridOperator",
        lambda n: f"Линия электропередачи {n} северного района города",
        lambda n: f"Overhead line {n} in the hills" if n % 3 else f"Underground cable {n} in the city",
        lambda n: f"urn:uuid:{uuid.uuid5(uuid.NAMESPACE_OID, str(n))}",
    ],
)
def test_long_ids_stay_different_wherever_they_differ(make_id, count):
    ids = [make_id(number) for number in range(count)]
    shortener = IdShortener(ids)
    some = ids[:100]
    for most in MAX_SHORT_ID, MAX_BRIEF_TEXT:
        shortened = {shortener.shorten(one, most) for one in some}
        assert len(shortened) == len(some)
        assert max(map(len, shortened)) <= most


def test_a_shortened_id_is_given_with_its_number_and_can_be_searched_for(function):
    ids = [f"Feeder of the northern region number {n}, on the main circuit" for n in (17, 18)]
    client, url = solved(function, f'id,from,to,r,p\n"{ids[0]}",A,B,2,1\n"{ids[1]}",A,B,1,1\n')
    wire = client.get(f"{url}/wires/2").json
    assert (wire["id"], wire["short_id"]) == (ids[1], "Feeder of…18…")
    assert wire["name"] == "Feeder of the northern region number 18… (number 2)"
    for search in wire["id"], wire["short_id"], wire["name"], "region number 18":
        assert numbers(client.get(f"{url}/wires", query_string={"search": search})) == [2]


def test_a_long_place_keeps_its_end(function):
    client, url = solved(function, f"from,to,r,p\n{'x' * 90} 1,{'x' * 90} 2,1,1\n")
    (wire,) = client.get(f"{url}/drawing").json["wires"]
    assert (wire["from"][-4:], wire["to"][-4:]) == ("xx 1", "xx 2")


def test_empty_and_repeated_ids_get_the_wires_numbers(function):
    client, url = solved(function, ROADS, id_column="Road")
    rows = client.get(f"{url}/wires?sort=wire").json["items"]
    assert [(row["name"], row["rival_name"]) for row in rows] == [
        ("High St (number 1)", "number 2"),
        ("number 2", "High St (number 1)"),
        ("High St (number 3)", "3 (number 4)"),
        ("3 (number 4)", "High St (number 3)"),
        ("number 5", None),
    ]
    why = words(client.get(f"{url}/wires/1").json["why"])
    assert why.startswith("Any order keeps wire High St (number 1). If it were lost, wire number 2 would")


def test_empty_ids_are_sorted_last_and_equal_ones_keep_their_order(function):
    client, url = solved(function, ROADS, id_column="Road")
    by_step = numbers(client.get(f"{url}/wires"))
    equal = [wire for wire in by_step if wire in (1, 3)]
    empty = [wire for wire in by_step if wire in (2, 5)]
    assert numbers(client.get(f"{url}/wires?sort=id")) == [4, *equal, *empty]
    assert numbers(client.get(f"{url}/wires?sort=-id")) == [*equal, 4, *empty]


def test_where_the_table_shows_numbers_beside_the_ids_the_search_finds_both(function):
    client, url = solved(function, ROADS, id_column="Road")
    for search, expected in (
        ("2", [2]),
        ("3", [4, 3]),
        ("wire number 5", [5]),
        ("wire High St (number 3)", [3]),
        ("high st", [1, 3]),
    ):
        assert numbers(client.get(f"{url}/wires", query_string={"search": search})) == expected, search

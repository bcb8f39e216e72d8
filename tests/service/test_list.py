"""Finding stored solutions by name."""

import unicodedata
from dataclasses import replace

import pytest

from benchmarks.instant_s3 import InstantS3
from electrician import service
from electrician.common.options import Options
from electrician.handler import Function
from electrician.storage import key_layout
from electrician.storage.history import MAX_KEYS
from electrician.storage.store import Store
from tests.helpers.calls import SAMPLE, http

DECOMPOSED = unicodedata.normalize("NFD", "Küche.csv")
NAMES = ["Straße.csv", "north/ROADS.csv", "Дороги.xlsx", DECOMPOSED, "roads (2).txt"]


def by_event(function, **fields):
    return function({"list": True, **fields})


def by_route(function, **fields):
    return http(function).get("/api/solutions", query_string=fields).json


def names_in(page):
    return [item["name"] for item in page["items"]]


@pytest.mark.parametrize("ask", [by_event, by_route])
def test_a_name_is_found_by_any_part_in_any_case(function, ask):
    for cost, name in enumerate(NAMES):
        function({"wires": f"1 2 3 {cost}", "name": name})
    expected = {
        "Roads": ["roads (2).txt", "north/ROADS.csv"],
        "дорог": ["Дороги.xlsx"],
        "STRASSE": ["Straße.csv"],
        "KÜCHE": [DECOMPOSED],
        "(2)": ["roads (2).txt"],
        ".*": [],
        "": NAMES[::-1],
    }
    assert {part: names_in(ask(function, name=part)) for part in expected} == expected

    first = ask(function, name="roads", limit=1)
    second = ask(function, name="roads", limit=1, after=first["next"])
    assert names_in(first) + names_in(second) == expected["Roads"]


class ListingS3(InstantS3):
    """It lists in pages, and counts reads. moto would take a minute for this many objects."""

    reads = 0

    def get_object(self, Key, **_):
        self.reads += 1
        return super().get_object(Key)

    def list_objects_v2(self, Prefix, StartAfter, MaxKeys, **_):
        later = sorted(key for key in self.objects if key > StartAfter and key.startswith(Prefix))
        return {"Contents": [{"Key": key} for key in later[:MaxKeys]], "IsTruncated": len(later) > MaxKeys}


@pytest.mark.slow
def test_the_oldest_of_ten_thousand_is_found_and_no_request_reads_more_than_the_limit():
    s3 = ListingS3()
    store = Store(s3.bucket)
    oldest = service.submit(store, SAMPLE.encode(), "0000.csv", Options()).record
    for number in range(1, 10_000):
        newer = replace(oldest, id=f"{number:032x}", name=f"{number:04}.csv", stamp=key_layout.new_stamp())
        store.records.create(newer)
        s3.put_object(newer.history_key, b"")

    function = Function(store, authorize=lambda _: None)
    found, reads, after = [], [], ""
    while after is not None:
        s3.reads = 0
        page = by_event(function, name="000.csv", after=after)
        found += names_in(page)
        reads.append(s3.reads)
        after = page["next"]
    assert found == [f"{thousands}000.csv" for thousands in reversed(range(10))]
    assert reads == [MAX_KEYS] * 10

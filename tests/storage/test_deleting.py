"""A delete that is cut short leaves all or nothing in sight, and later work finishes it."""

import itertools
import time

import pytest
import requests

from tests.helpers.calls import (
    SAMPLE,
    Outage,
    another_instance,
    before_each_call,
    fail_calls,
    http,
    keys,
    listed,
)

OTHER = "1 2 3 4"


def submit(function):
    """The sample, with something in the cache."""
    url = http(function).post("/api/solutions", data=SAMPLE).headers["Location"]
    assert http(function).post(f"{url}/check", data="1 2 3 4").status_code == 200
    return url


def keys_of(s3, url):
    return [key for key in keys(s3) if url.rpartition("/")[2] in key]


@pytest.mark.slow
@pytest.mark.parametrize("then", ["delete", "submit"])
def test_a_delete_that_fails_at_any_call_leaves_all_or_nothing_visible(function, s3, then):
    client, outage = http(function), Outage(function)
    for at in itertools.count(1):
        url = submit(function)
        outage.at(at)
        status = client.delete(url).status_code
        outage.end()
        if status == 204:
            break
        assert status == 503
        if listed(function):
            assert requests.get(client.get(url).json["links"]["source"]).text == SAMPLE
        if then == "submit":
            resent = client.post("/api/solutions", data=SAMPLE).json
            assert requests.get(resent["links"]["source"]).text == SAMPLE
        assert (client.delete(url).status_code, keys(s3)) == (204, [])
    assert at > 8
    assert keys(s3) == []


@pytest.mark.slow
def test_wherever_a_delete_stops_a_later_submit_finishes_it(function, s3):
    outage = Outage(function)
    finished = 0
    for at in itertools.count(1):
        url = submit(function)
        outage.at(at, lasting=True)
        status = http(function).delete(url).status_code
        outage.end()
        another_instance(function)({"wires": OTHER})
        if http(function).get(url).status_code == 200:
            assert len(keys_of(s3, url)) >= 4
            assert http(function).delete(url).status_code == 204
        else:
            finished += 1
        assert keys_of(s3, url) == []
        if status == 204:
            break
    assert finished > 5


@pytest.fixture
def half_deleted(function, s3):
    """The address of a solution whose delete has hidden it, but has left its file."""
    url = submit(function)
    attempts = itertools.count()

    def is_first_delete_of_the_file(operation, key):
        return operation == "DeleteObject" and key.endswith("source") and next(attempts) == 0

    fail_calls(function, is_first_delete_of_the_file)
    assert http(function).delete(url).status_code == 503
    assert any(key.endswith("source") for key in keys_of(s3, url))
    return url


def test_the_next_submit_on_the_same_instance_finishes_a_delete(function, s3, half_deleted):
    function({"wires": OTHER})
    assert keys_of(s3, half_deleted) == []


def test_deleting_another_solution_finishes_a_delete(function, s3, half_deleted):
    assert http(another_instance(function)).delete(f"/api/solutions/{'0' * 32}").status_code == 404
    assert keys(s3) == []


def test_the_history_does_no_more_for_an_interrupted_delete(function, half_deleted):
    outage = Outage(function)
    assert (listed(function), outage.calls) == ([], ["ListObjectsV2"])


def test_a_delete_that_hid_nothing_is_not_carried_out_later(function, s3, monkeypatch):
    url = submit(function)
    with monkeypatch.context() as patch:
        an_hour_ago = time.time_ns() - 3600 * 10**9
        patch.setattr(time, "time_ns", lambda: an_hour_ago)
        Outage(function).at(3)
        assert http(function).delete(url).status_code == 503
    assert len(keys(s3, "v1/deleting/")) == 1
    function({"wires": OTHER})
    assert (http(function).get(url).status_code, keys(s3, "v1/deleting/")) == (200, [])


def test_a_slow_delete_spares_the_file_that_is_sent_again_meanwhile(function, s3):
    url = submit(function)
    other_instance = another_instance(function)
    listings = itertools.count()

    def overtake(operation, _):
        if operation == "ListObjectsV2" and next(listings) == 0:
            other_instance({"wires": SAMPLE})

    before_each_call(function, overtake)
    assert http(function).delete(url).status_code == 204
    solution = http(function).get(url).json
    assert (requests.get(solution["links"]["source"]).text, len(keys(s3))) == (SAMPLE, 4)


def test_a_delete_takes_more_than_one_listing_of_the_cache(function, s3):
    url = submit(function)
    for number in range(5):
        s3.put_object(Bucket="wires", Key=f"{keys(s3, 'cache/')[0]}{number}")
    events = function.store.bucket.client.meta.events
    events.register("provide-client-params.s3.ListObjectsV2", lambda params, **_: params | {"MaxKeys": 2})
    assert (http(function).delete(url).status_code, keys(s3)) == (204, [])

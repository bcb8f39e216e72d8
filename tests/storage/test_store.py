"""The store stays whole through failures and races."""

import io
import itertools
import json
from dataclasses import replace

import pytest
import requests
from botocore.awsrequest import AWSResponse
from moto.core.models import DEFAULT_ACCOUNT_ID
from moto.s3.models import s3_backends

from electrician import service
from electrician.common.errors import Refusal
from electrician.common.options import Options
from electrician.storage import history
from electrician.storage.bucket import Bucket
from electrician.storage.key_layout import record_key
from electrician.storage.record import encode
from electrician.storage.store import Store
from tests.helpers.calls import ANSWER, SAMPLE, Outage, before_each_call, http, keys, listed, objects, refusal


@pytest.fixture
def other_instance(s3):
    """Another instance of the function, on the same bucket."""
    return Store(Bucket(s3, "wires"))


def test_a_submit_that_fails_at_any_call_shows_nothing_and_a_retry_completes_it(function, s3):
    client, outage = http(function), Outage(function)
    function.store.finish_interrupted_deletes()  # not again for a minute
    outage.end()
    url = client.post("/api/solutions", data=SAMPLE).headers["Location"]
    assert len(outage.calls) == 6
    for at in range(1, 7):
        client.delete(url)
        outage.at(at)
        assert refusal(client.post("/api/solutions", data=SAMPLE)) == (503, "unavailable")
        assert (listed(function), client.get(url).status_code) == ([], 404)
        retried = client.post("/api/solutions", data=SAMPLE)
        assert (retried.status_code, listed(function)) == (201, [retried.json["id"]])
        assert requests.get(retried.json["links"]["answer"]).content == ANSWER
        assert len(keys(s3)) == 4


def test_a_direct_event_raises_when_s3_fails(function):
    Outage(function).at(1)
    with pytest.raises(Refusal, match="try again"):
        function({"wires": SAMPLE})


@pytest.mark.parametrize("at", range(2, 7))
@pytest.mark.parametrize("deletes", [False, True])
def test_a_call_that_overtakes_a_submit_leaves_one_whole_solution(function, s3, other_instance, at, deletes):
    count = itertools.count(1)

    def overtake(*_):
        if next(count) == at:
            record = service.submit(other_instance, SAMPLE.encode(), None, Options()).record
            if deletes:
                other_instance.delete(record.id)

    before_each_call(function, overtake)
    solution = function({"wires": SAMPLE})
    assert listed(function) == [solution["id"]]
    assert requests.get(solution["links"]["source"]).text == SAMPLE
    assert len(keys(s3)) == 4


def test_a_file_that_is_resent_while_its_solution_is_deleted_is_solved_again(function, other_instance):
    doomed = [function({"wires": SAMPLE})["id"]]

    def delete(_, key):
        if "answer" in key and doomed:
            other_instance.delete(doomed.pop())

    before_each_call(function, delete)
    reply = http(function).post("/api/solutions", data=SAMPLE)
    assert (reply.status_code, reply.json["order"], doomed) == (201, [2, 3, 1, 4], [])


def test_deleting_a_solution_spares_another_from_the_same_file(function):
    plain, strict = function({"wires": SAMPLE}), function({"wires": SAMPLE, "strict": True})
    assert http(function).delete(f"/api/solutions/{plain['id']}").status_code == 204
    assert requests.get(function({"id": strict["id"]})["links"]["source"]).text == SAMPLE


def add_older_solutions(function, model, count, unfinished):
    """Gives the ids of the visible ones. The history keys are in moto; the records, to save time, are not."""
    backend = s3_backends[DEFAULT_ACCOUNT_ID]["aws"]
    records = {}
    for number in range(count):
        record = replace(model, id=f"{number:032x}", stamp=f"{int(model.stamp) + 1 + number:017}")
        backend.put_object("wires", record.history_key, b"")
        if number not in unfinished:
            records[record_key(record.id)] = record

    def serve_record(params, **_):
        record = records.get(params["url_path"].lstrip("/"))
        if record is None:
            return None
        return AWSResponse("", 200, {}, None), {"Body": io.BytesIO(encode(record)), "ETag": "etag"}

    function.store.bucket.client.meta.events.register("before-call.s3.GetObject", serve_record)
    return [record.id for record in records.values()]


def pages_of_history(function, limit):
    pages, after = [], ""
    while after is not None:
        page = http(function).get(f"/api/solutions?limit={limit}&after={after}").json
        pages.append([item["id"] for item in page["items"]])
        after = page["next"]
    return pages


def test_history_is_newest_first_across_pages_and_a_gap(function):
    model = service.submit(function.store, SAMPLE.encode(), None, Options()).record
    older = add_older_solutions(function, model, 260, unfinished=range(90, 130))
    pages = pages_of_history(function, 100)
    assert list(itertools.chain(*pages)) == [model.id, *older]
    assert {len(ids) for ids in pages[:-1]} == {100}
    assert listed(function)[0] == model.id
    newest = function({"wires": "1 2 3 4"})["id"]
    assert listed(function)[0] == newest != model.id


def test_a_long_gap_or_a_stray_key_neither_holds_up_nor_ends_the_history(function, s3, monkeypatch):
    monkeypatch.setattr(history, "MAX_KEYS", 5)
    model = service.submit(function.store, SAMPLE.encode(), None, Options()).record
    older = add_older_solutions(function, model, 10, unfinished=range(9))
    for stray in "v1/history/", "v1/history/0", f"{model.history_key}.bak":
        s3.put_object(Bucket="wires", Key=stray)
    assert pages_of_history(function, 1) == [[model.id], [], older]


def test_all_that_is_stored_is_under_v1_and_carries_its_format(function, s3):
    function({"wires": SAMPLE})
    stored = objects(s3)
    assert all(key.startswith("v1/") for key in stored)
    assert [json.loads(body)["format"] for key, body in stored.items() if key.endswith(".json")] == [1]

"""One damaged object harms one solution at most, and a resend or a delete clears it."""

import io
import json
import threading
from urllib.request import urlopen

import numpy as np
import pytest
import requests

from tests.helpers.calls import (
    ANSWER,
    SAMPLE,
    another_instance,
    before_each_call,
    fail_calls,
    http,
    keys,
    listed,
    objects,
    refusal,
    s3_event,
)


class Victim:
    """A stored solution of the sample, and ways to harm it."""

    def __init__(self, function, s3):
        self.s3 = s3
        self.id = function({"wires": SAMPLE, "name": "first name"})["id"]
        self.url = f"/api/solutions/{self.id}"
        self.page_url = f"/api/page/solutions/{self.id}"

    def key(self, part):
        (key,) = [key for key in keys(self.s3, "v1/") if self.id in key and part in key]
        return key

    def change(self, part, change):
        """`change` turns the body into another, or into None to lose the object."""
        key = self.key(part)
        body = change(objects(self.s3, key)[key])
        if body is None:
            self.s3.delete_object(Bucket="wires", Key=key)
        else:
            self.s3.put_object(Bucket="wires", Key=key, Body=body)


@pytest.fixture
def victim(function, s3):
    return Victim(function, s3)


def lost(_):
    return None


def with_fields(**fields):
    return lambda body: json.dumps(json.loads(body) | fields).encode()


def assert_whole(function, solution):
    assert solution["order"] == function({"id": solution["id"]})["order"] == [2, 3, 1, 4]
    assert requests.get(solution["links"]["source"]).text == SAMPLE
    assert requests.get(solution["links"]["answer"]).content == ANSWER
    assert listed(function).count(solution["id"]) == 1


# test_record.py goes through every field.
RECORD_DAMAGE = {
    "truncated": lambda body: body[:-20],
    "wrong type": with_fields(summary=[1]),
    "missing field": lambda body: body.replace(b'"revision"', b'"revisiom"'),
    "junk stamp": with_fields(stamp="../x"),
}


@pytest.mark.parametrize("damage", RECORD_DAMAGE.values(), ids=RECORD_DAMAGE)
def test_a_damaged_record_spares_the_history_and_a_resend_clears_it(function, s3, victim, damage, caplog):
    other = function({"wires": "1 2 3 4"})["id"]
    victim.change("record", damage)
    assert listed(function) == [other]
    assert f"{victim.id} is damaged" in caplog.text
    assert refusal(http(function).get(victim.url)) == (409, "damaged")
    assert_whole(function, function({"wires": SAMPLE}))
    assert len(keys(s3)) == 8


@pytest.mark.parametrize("damage", [RECORD_DAMAGE["truncated"], lost], ids=["truncated", "lost"])
def test_a_delete_clears_all_of_a_solution_whose_record_is_damaged(function, s3, victim, damage):
    assert http(function).get(f"{victim.page_url}/wires").status_code == 200
    victim.change("record", damage)
    assert (http(function).delete(victim.url).status_code, keys(s3)) == (204, [])


@pytest.mark.parametrize(
    "damage",
    [
        lost,
        with_fields(stamp="9" * 17),
        with_fields(revision=7),
        with_fields(options={"strict": True}),
        lambda body: body.replace(b'"wire_count": 4', b'"wire_count": 3'),
    ],
    ids=["lost", "stamp", "revision", "options", "count"],
)
def test_a_resend_repairs_a_record_that_looks_intact_but_is_not(function, s3, victim, damage):
    victim.change("record", damage)
    solution = function({"wires": SAMPLE})
    assert_whole(function, solution)
    assert (solution["wire_count"], solution["options"]["strict"]) == (4, False)
    assert (http(function).delete(victim.url).status_code, keys(s3)) == (204, [])


def test_unknown_fields_are_ignored_at_any_depth(function, victim):
    def add_fields(body):
        record = json.loads(body)
        for fields in record, record["options"], record["summary"]:
            fields["colour"] = {"deep": [1]}
        record["summary"]["id"] = "not the id"
        return json.dumps(record).encode()

    before = function({"id": victim.id})
    victim.change("record", add_fields)
    assert function({"id": victim.id}) | {"links": None} == before | {"links": None}
    assert listed(function) == [victim.id]
    assert http(function).post("/api/solutions", data=SAMPLE).status_code == 200
    assert http(function).delete(victim.url).status_code == 204


@pytest.mark.parametrize("later", [with_fields(format=2), lambda _: b'{"format": 2, "all": "else is new"}'])
def test_a_later_format_is_refused_by_name_and_left_as_it_is(function, s3, victim, later):
    client, other = http(function), function({"wires": "1 2 3 4"})["id"]
    victim.change("record", later)
    before = objects(s3, "v1/")
    replies = (
        client.get(victim.url),
        client.post("/api/solutions", data=SAMPLE),
        client.post(f"{victim.url}/check", data="1 2 3 4"),
        client.delete(victim.url),
    )
    for reply in replies:
        assert refusal(reply) == (409, "later_format")
        assert "format 2" in reply.json["error"]["message"]
    s3.put_object(Bucket="wires", Key="inbox/a", Body=SAMPLE)
    function(s3_event("inbox/a"))
    assert b"later_format" in objects(s3, "outbox/")["outbox/a.error.json"]
    assert (listed(function), objects(s3, "v1/")) == ([other], before)


FILE_DAMAGE = {
    "lost source": ("source", lost),
    "changed source": ("source", lambda body: body.replace(b"5 3", b"5 9")),
    "lost history key": ("history", lost),
    "lost answer": ("answer", lost),
    "truncated answer": ("answer", lambda body: body[:-3]),
    "junk answer": ("answer", lambda _: b"5\n\xff\xfe\n"),
    "another cost": ("answer", lambda _: b"4\n1 2 3 4\n"),
    "a wire twice": ("answer", lambda _: b"5\n2 3 3 4\n"),
    "no such wire": ("answer", lambda _: b"5\n2 3 1 99999999999999999999999\n"),
}


@pytest.mark.parametrize(("part", "damage"), FILE_DAMAGE.values(), ids=FILE_DAMAGE)
def test_a_resend_repairs_the_files(function, s3, victim, part, damage):
    before = objects(s3)
    victim.change(part, damage)
    reply = http(function).post("/api/solutions?name=second", data=SAMPLE)
    assert (reply.status_code, reply.json["order"], objects(s3)) == (200, [2, 3, 1, 4], before)


def test_fetching_a_solution_repairs_its_answer_from_its_file(function, victim):
    victim.change("answer", lost)
    assert_whole(function, function({"id": victim.id}))
    victim.change("answer", lost)
    victim.change("source", lost)
    assert refusal(http(function).get(victim.url)) == (409, "damaged")


@pytest.mark.parametrize("kind", ["lost source", "changed source"])
def test_an_order_is_not_judged_against_a_damaged_file(function, victim, kind):
    victim.change(*FILE_DAMAGE[kind])
    reply = http(function).post(f"{victim.url}/check", data="2 3 1 4")
    assert refusal(reply) == (409, "damaged")
    assert "send its file again" in reply.json["error"]["message"]
    assert function({"id": victim.id})["order"] == [2, 3, 1, 4]
    function({"wires": SAMPLE})
    assert http(function).post(f"{victim.url}/check", data="2 3 1 4").json["optimal"]


def test_a_repair_that_a_delete_overtakes_leaves_nothing_behind(function, s3, victim):
    victim.change("source", lost)
    other_instance = another_instance(function)
    deletes = [victim.url]

    def overtake(operation, key):
        if operation == "HeadObject" and key.endswith("source") and deletes:
            http(other_instance).delete(deletes.pop())

    before_each_call(function, overtake)
    assert_whole(function, function({"wires": SAMPLE}))
    assert (deletes, len(keys(s3))) == ([], 4)


def wrong_arrays(body):
    """A sound file of arrays, with the right names if there were any."""
    names = np.load(io.BytesIO(body)).files if body.startswith(b"PK") else ["x"]
    np.savez(file := io.BytesIO(), **{name: np.zeros((2, 2)) for name in names})
    return file.getvalue()


def details(function, victim):
    client = http(function)
    csv = requests.get(client.get(f"{victim.page_url}/csv").json["url"]).content
    return client.get(f"{victim.page_url}/wires").json["items"], csv


@pytest.mark.parametrize("damage", [lambda body: body[:-9], lambda _: b"junk", wrong_arrays])
def test_damaged_data_in_the_cache_is_made_again(function, s3, victim, damage):
    expected = details(function, victim)
    cached = objects(s3, "cache/")
    assert len(cached) >= 3
    for key, body in cached.items():
        metadata = s3.head_object(Bucket="wires", Key=key)["Metadata"]
        s3.put_object(Bucket="wires", Key=key, Body=damage(body), Metadata=metadata)
    assert details(another_instance(function), victim) == expected


def test_the_page_and_a_check_work_while_the_cache_does_not(function, s3, victim):
    fail_calls(function, lambda _, key: key.startswith("cache/"))
    client = http(function)
    assert client.get(f"{victim.page_url}/wires").status_code == 200
    token = client.post(f"{victim.page_url}/orders", data="1 2 3 4").json["order"]
    assert client.get(f"{victim.page_url}/wires?order={token}").json["items"][0]["wire"] == 1
    assert keys(s3, "cache/") == []


def test_the_downloads_work_while_the_cache_does_not(function, victim):
    without_cache = another_instance(function)
    fail_calls(without_cache, lambda _, key: key.startswith("cache/"))
    for route in f"{victim.page_url}/csv", f"{victim.url}/explanation":
        inline = http(without_cache).get(route).json["url"]
        assert inline.startswith("data:text/csv;")
        assert urlopen(inline).read() == requests.get(http(function).get(route).json["url"]).content


def test_one_solution_does_not_wait_for_the_details_of_another(function, victim):
    other = function({"wires": "1 2 3 4"})["id"]
    is_reading, other_is_done = threading.Event(), threading.Event()
    waits = []

    def hold_up(_, key):
        if victim.id in key and key.endswith("source"):
            is_reading.set()
            waits.append(other_is_done.wait(20))

    before_each_call(function, hold_up)
    slow = threading.Thread(target=http(function).get, args=[f"{victim.page_url}/wires"])
    slow.start()
    assert is_reading.wait(20)
    assert http(function).get(f"/api/page/solutions/{other}/wires").status_code == 200
    other_is_done.set()
    slow.join()
    assert waits == [True]

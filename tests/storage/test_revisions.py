"""What an older reader solved keeps its answer, and has details only if today's reader agrees.

tests/stores/revision-1 is what release 1.0 wrote for four files.
"""

import pytest
import requests

import electrician
from electrician import service
from electrician.common import revision
from tests.helpers.calls import (
    SAMPLE,
    Outage,
    another_instance,
    before_each_call,
    http,
    listed,
    objects,
    refusal,
)
from tests.helpers.tools import ROOT

STORE = ROOT / "tests/stores/revision-1"
HIDDEN_SHEET = "9f623d8d51618dedf3ff155eb17f1f21"  # solved in place of the visible one
SHIFTED_COLUMNS = "84de52d49d132525654f3dd44d301515"  # by R's row names
UNCALCULATED = "34749accf2cc6ad349a9493f0c6e4f8b"  # formulas, taken for 0
READ_RIGHTLY = "64f983f2a3f3246f40570684f180cbbc"


def load(s3, solution_id):
    """Put one solution in the bucket, and give its file."""
    paths = [path for path in STORE.rglob("*") if path.is_file() and solution_id in path.as_posix()]
    for path in paths:
        s3.put_object(Bucket="wires", Key=path.relative_to(STORE).as_posix(), Body=path.read_bytes())
    return next(path for path in paths if path.name == "source").read_bytes()


def raise_the_revision(monkeypatch):
    monkeypatch.setattr(revision, "REVISION", revision.REVISION + 1)


def ask_for_details(function, solution_id, order="1"):
    client = http(function)
    return [
        client.post(f"/api/solutions/{solution_id}/check", data=order),
        client.get(f"/api/solutions/{solution_id}/explanation"),
        client.get(f"/api/page/solutions/{solution_id}/wires"),
        client.get(f"/api/page/solutions/{solution_id}/csv"),
    ]


@pytest.mark.parametrize(
    ("solution_id", "answer", "reason"),
    [
        (HIDDEN_SHEET, "1\n1\n", "reads it differently"),
        (SHIFTED_COLUMNS, "19\n4 3 2 1\n", "reads it differently"),
        (UNCALCULATED, "0\n2 3 1 4\n", "formula"),
    ],
)
def test_a_misread_file_keeps_its_answer_and_downloads_but_has_no_details(
    function, s3, solution_id, answer, reason
):
    source = load(s3, solution_id)
    before = objects(s3, "v1/")
    for reply in ask_for_details(function, solution_id):
        assert refusal(reply) == (409, "outdated")
        assert reason in reply.json["error"]["message"]
        assert "to solve it again" in reply.json["error"]["message"]
    assert function({"id": solution_id, "prepare": True})["error"]["code"] == "outdated"
    solution = function({"id": solution_id})
    assert (solution["cost_text"], solution["columns"]) == (answer.split()[0], None)
    assert requests.get(solution["links"]["answer"]).text == answer
    assert requests.get(solution["links"]["source"]).content == source
    assert (listed(function), objects(s3, "v1/")) == ([solution_id], before)


def test_a_file_that_was_read_rightly_has_all_its_details(function, s3):
    load(s3, READ_RIGHTLY)
    replies = ask_for_details(function, READ_RIGHTLY, order="540\n2 4 5 3 1\n")
    assert [reply.status_code for reply in replies] == [200] * 4
    assert replies[0].json["optimal"]


@pytest.mark.parametrize("way", ["resend", "solve again"])
def test_solving_it_again_brings_it_up_to_date_in_its_place(function, s3, way):
    source = load(s3, HIDDEN_SHEET)
    old = function({"id": HIDDEN_SHEET})
    assert function({"id": HIDDEN_SHEET, "order": [1]})["error"]["code"] == "outdated"
    if way == "resend":
        assert http(function).post("/api/solutions", data=source).status_code == 200
    else:
        record = function.store.find(HIDDEN_SHEET)
        service.solve_again(function.store, record, record.options)
    new = function({"id": HIDDEN_SHEET})
    assert (new["cost"], new["name"], new["created"]) == (80, old["name"], old["created"])
    assert function({"id": HIDDEN_SHEET, "order": new["order"]})["optimal"]
    assert (http(function).delete(f"/api/solutions/{HIDDEN_SHEET}").status_code, objects(s3)) == (204, {})


def test_resending_a_file_that_is_now_refused_keeps_its_solution_and_repairs_it(function, s3):
    source = load(s3, UNCALCULATED)
    before = objects(s3)
    s3.delete_object(Bucket="wires", Key=function.store.find(UNCALCULATED).source_key)
    assert refusal(http(function).post("/api/solutions", data=source)) == (400, "bad_input")
    assert objects(s3) == before


def test_the_file_of_an_outdated_solution_is_read_only_once(function, s3):
    load(s3, SHIFTED_COLUMNS)
    function({"id": SHIFTED_COLUMNS, "order": [1]})
    s3.delete_object(Bucket="wires", Key=function.store.find(SHIFTED_COLUMNS).source_key)
    assert another_instance(function)({"id": SHIFTED_COLUMNS, "order": [1]})["error"]["code"] == "outdated"


def test_an_answer_of_an_older_revision_is_redone_when_its_file_is_resent(function, s3, monkeypatch):
    old = function({"wires": SAMPLE})
    record = function.store.find(old["id"])
    s3.put_object(Bucket="wires", Key=record.answer_key, Body=b"5\n2 1 3 4\n")
    assert function({"wires": SAMPLE})["order"] == [2, 1, 3, 4]
    raise_the_revision(monkeypatch)
    assert function({"id": old["id"], "order": [1]})["error"]["code"] == "outdated"  # by its order alone
    new = function({"wires": SAMPLE})
    assert function({"id": old["id"]})["order"] == new["order"] == [2, 3, 1, 4]
    assert (new["created"], listed(function)) == (old["created"], [old["id"]])


def test_an_answer_of_a_later_revision_is_not_replaced(function, monkeypatch):
    with monkeypatch.context() as patch:
        raise_the_revision(patch)
        solution_id = function({"wires": SAMPLE})["id"]
    outage = Outage(function)
    assert function({"wires": SAMPLE})["id"] == solution_id
    assert "PutObject" not in outage.calls


def note_on(cost):
    return f"solving the file again changed the answer; the earlier one had cost {cost}"


@pytest.mark.parametrize("answer_is_lost", [False, True])
def test_a_replaced_answer_leaves_a_lasting_note_with_its_cost(function, s3, monkeypatch, answer_is_lost):
    source, client = load(s3, SHIFTED_COLUMNS), http(function)

    def lose_the_answer():
        s3.delete_object(Bucket="wires", Key=function.store.find(SHIFTED_COLUMNS).answer_key)

    if answer_is_lost:
        lose_the_answer()
    notes = client.post("/api/solutions", data=source).json["notes"]
    assert notes == [note_on(19), *electrician.read(source).notes]
    assert client.post("/api/solutions", data=source).json["notes"] == notes
    raise_the_revision(monkeypatch)
    assert client.post("/api/solutions", data=source).json["notes"] == notes
    lose_the_answer()
    assert function({"id": SHIFTED_COLUMNS})["notes"] == notes
    assert client.get("/api/solutions").json["items"][0]["notes"] == notes

    client.delete(f"/api/solutions/{SHIFTED_COLUMNS}")
    assert client.post("/api/solutions", data=source).json["notes"] == notes[1:]


def test_the_same_answer_leaves_no_note(function, s3):
    source = load(s3, READ_RIGHTLY)
    notes = http(function).post("/api/solutions", data=source).json["notes"]
    assert notes == list(electrician.read(source).notes)


def test_each_replaced_answer_is_noted_even_if_only_its_order_differed(function, s3, monkeypatch):
    source = load(s3, SHIFTED_COLUMNS)
    second = http(function).post("/api/solutions", data=source).json
    reversed_order = " ".join(map(str, reversed(second["order"])))
    key = function.store.find(SHIFTED_COLUMNS).answer_key
    s3.put_object(Bucket="wires", Key=key, Body=f"{second['cost_text']}\n{reversed_order}\n")
    raise_the_revision(monkeypatch)
    third = http(function).post("/api/solutions", data=source).json
    assert third["notes"][:2] == [note_on(19), note_on(second["cost_text"])]


def test_two_resends_at_once_leave_one_note(function, s3):
    other_instances = [another_instance(function)]
    source = load(s3, SHIFTED_COLUMNS)

    def overtake(operation, key):
        if operation == "PutObject" and "answer" in key and other_instances:
            http(other_instances.pop()).post("/api/solutions", data=source)

    before_each_call(function, overtake)
    notes = http(function).post("/api/solutions", data=source).json["notes"]
    assert (notes, other_instances) == ([note_on(19), *electrician.read(source).notes], [])

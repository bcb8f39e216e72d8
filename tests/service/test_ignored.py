"""What a caller sent is used, refused, or named in a note."""

import io
import json

import pytest

from tests.helpers.calls import ANSWER, SAMPLE, http, objects, s3_event

MISSPELLED = "the {} 'cheapst' was ignored; the option is called cheapest"


def post(function, query, data=SAMPLE):
    return http(function).post(f"/api/solutions?{query}", data=data).json


def test_a_misspelled_parameter_gets_a_note_that_is_not_stored(function):
    solution = post(function, "cheapst=true", "A,B,1,2")
    own_note, note = solution["notes"]
    assert note == MISSPELLED.format("parameter") == solution["note_details"][1]["fact"]
    assert function({"id": solution["id"]})["notes"] == post(function, "", "A,B,1,2")["notes"] == [own_note]


def test_other_programs_parameters_and_our_own_get_no_note(function):
    query = (
        "_=123&mtime=1&limit=1&utm_source=x&name=a&failure-rate=0&skip_bad_rows=0&sheet=&strict=0&strict=0"
    )
    assert post(function, query)["notes"] == []


@pytest.mark.parametrize(
    ("query", "ending"),
    [
        ("Cheapest=true", "the option is called cheapest"),
        ("failurerate=true", "the option is called failure_rate"),
        ("skip-bad_rows=true", "the option is called skip_bad_rows"),
        ("nmae=x", "the parameter is called name"),
        ("cheapest", "write cheapest=true"),
        ("cheapest=false&cheapest=true", "the first, 'false', was used"),
    ],
)
def test_a_parameter_without_effect_is_named(function, query, ending):
    solution = post(function, query)
    (note,) = solution["notes"]
    assert (solution["cost"], note.endswith(ending)) == (5, True)


def test_a_refusal_has_the_note_too_since_that_may_be_its_cause(function):
    reply = post(function, "colums=x,y,z,w", "x,y,z,w\nA,B,1,2")
    assert reply["error"]["code"] == "choose_columns"
    assert reply["notes"] == ["the parameter 'colums' was ignored; the option is called columns"]


def test_the_other_routes_name_what_they_ignore(function):
    url = f"/api/solutions/{post(function, '')['id']}"
    (note,) = http(function).get(f"{url}/tree?cheapest=true").json["notes"]
    assert "'cheapest' was ignored; cheapest applies only when a file is solved" in note
    (note,) = http(function).get(f"{url}/explanation?loses=true").json["notes"]
    assert note.endswith("called losses")


def test_a_forms_other_fields_and_files_are_named(function):
    files = [(io.BytesIO(SAMPLE.encode()), name) for name in ("first", "second")]
    solution = post(function, "", {"file": files, "cheapest": "true", "csrf": "x"})
    assert solution["notes"] == [
        "the form field 'cheapest' was ignored; cheapest belongs in the query",
        "the file 'second' was ignored; a request takes one file",
    ]


def test_an_option_in_an_uploads_metadata_is_named(function, s3):
    s3.put_object(Bucket="wires", Key="uploads/a", Body=SAMPLE, Metadata={"cheapest": "true", "mtime": "1"})
    by_event = function({"key": "uploads/a"})
    (note,) = by_event["notes"]
    assert (by_event["cost"], "'cheapest' was ignored" in note, "only in the inbox" in note) == (
        5,
        True,
        True,
    )
    assert post(function, "key=uploads/a", None)["notes"] == [note]
    assert "the request's body was ignored" in post(function, "key=uploads/a")["notes"][0]


def test_misspelled_metadata_in_the_inbox_is_named_in_each_kind_of_result(function, s3):
    note = MISSPELLED.format("metadata")
    files = {"text": (SAMPLE, {}), "json": (SAMPLE, {"result": "json"}), "bad": ("", {})}
    for name, (body, metadata) in files.items():
        metadata |= {"cheapst": "true", "mtime": "1"}
        s3.put_object(Bucket="wires", Key=f"inbox/{name}", Body=body, Metadata=metadata)
    function({"Records": [s3_event(f"inbox/{name}")["Records"][0] for name in files]})

    results = objects(s3, "outbox/")
    assert json.loads(results["outbox/json.answer.json"])["notes"] == [note]
    assert json.loads(results["outbox/bad.error.json"])["notes"] == [note]
    assert results["outbox/text.answer.txt"] == ANSWER
    assert s3.head_object(Bucket="wires", Key="outbox/text.answer.txt")["Metadata"]["notes"] == note

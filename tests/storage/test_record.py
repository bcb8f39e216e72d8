"""record.json gives the record that was written, or a refusal: never another error."""

import json
from dataclasses import replace

import pytest

from electrician.common.options import Options
from electrician.storage.record import Damaged, LaterFormat, decode, encode
from tests.helpers.tools import ROOT

ID = "0ab7887bc36909de61bcd80b880fdff7"
RELEASED = (ROOT / f"tests/stores/v1/bucket/v1/solutions/{ID}/record.json").read_bytes()
JUNK = [None, True, -1, 0.5, float("nan"), "", "junk", [None], {"a": 1}]


def is_damaged(body):
    try:
        decode(ID, body)
    except Damaged:
        return True
    return False


def changed(path, change):
    """The released record, after change(fields, name) on the field at a path such as `summary.cost`."""
    record = fields = json.loads(RELEASED)
    *outer, name = path.split(".")
    for key in outer:
        fields = fields[key]
    change(fields, name)
    return json.dumps(record).encode()


@pytest.mark.parametrize(
    ("ending", "options", "condition"),
    [
        ("; --failure-rate makes them burn", {"failure_rate": True}, ""),
        ("; if it is only a marker, use --columns 2,3,4,4", {"columns": "2,3,4,4"}, "it is only a marker"),
        ("; if that is a place, use --columns 1,2,3,4", {"columns": "1,2,3,4"}, "that is a place"),
    ],
)
def test_the_notes_of_release_1_1_get_their_kinds_and_their_advice(ending, options, condition):
    texts = ["read as a table", "left out 1 bad row", f"a doubt{ending}"]
    record = decode(ID, changed("summary.notes", lambda fields, name: fields.update({name: texts})))
    assert record.summary["notes"] == texts
    assert record.detailed_notes == [
        {"kind": "reading", "fact": "read as a table", "advice": None},
        {"kind": "left_out", "fact": "left out 1 bad row", "advice": None},
        {"kind": "doubt", "fact": "a doubt", "advice": {"options": options, "condition": condition}},
    ]


def test_release_1_0_says_how_a_file_was_read_after_its_encoding():
    texts = [
        "the encoding was a guess: cp1252",
        "not the classic format: read as a table",
        "read as a wire, though it starts like a comment: line 2",
    ]
    record = decode(ID, changed("summary.notes", lambda fields, name: fields.update({name: texts})))
    assert [note["kind"] for note in record.detailed_notes] == ["doubt", "reading", "doubt"]


def test_every_truncation_is_damage():
    assert all(is_damaged(RELEASED[:length]) for length in range(len(RELEASED)))


def test_what_is_no_record_at_all_is_damage():
    assert all(map(is_damaged, [b"[]", b"null", b"\xff\xfe\xfd", b"[" * 100_000, b"1" * 5000]))


HARMLESS_JUNK = {
    **{path: [] for path in ("format", "id", "revision", "summary", "state", "stamp", "summary.notes")},
    **{f"summary.{count}_count": [] for count in ("wire", "place", "survivor")},
    "name": ["", "junk"],
    "options": [{"a": 1}],
    "summary.cost": [-1, 0.5],
    "summary.cost_text": ["", "junk"],
}


@pytest.mark.parametrize("path", HARMLESS_JUNK)
def test_a_field_that_is_missing_or_of_the_wrong_kind_is_damage(path):
    assert is_damaged(changed(path, dict.pop))
    for junk in JUNK:
        body = changed(path, lambda fields, name, junk=junk: fields.update({name: junk}))
        assert is_damaged(body) == (junk not in HARMLESS_JUNK[path]), junk


@pytest.mark.parametrize(
    "path",
    ["options.columns", "options.sheet", "options.cheapest", "summary.columns", "summary.earlier_costs"],
)
def test_a_field_that_may_be_missing_is_still_checked(path):
    assert is_damaged(changed(path, lambda fields, name: fields.update({name: [None]})))


@pytest.mark.parametrize("later", [2, 1.5, 10**400])
def test_any_greater_format_is_a_later_one(later):
    with pytest.raises(LaterFormat):
        decode(ID, json.dumps({"format": later}).encode())


def test_any_stamp_has_a_date():
    assert replace(decode(ID, RELEASED), stamp="0" * 17).created == "5138-11-16T09:46:39Z"


def test_a_record_names_a_new_option_only_when_it_is_on():
    """So release 1.0, which fails on an unknown option, can still read the others."""
    record = decode(ID, RELEASED)
    expected = json.loads(RELEASED)
    expected["summary"]["columns"] = None
    assert json.loads(encode(record)) == expected
    cheapest = replace(record, options=Options(cheapest=True))
    assert decode(ID, encode(cheapest)) == cheapest


def test_earlier_costs_are_stored_in_the_summary():
    """Release 1.0 fails on an unknown field anywhere else."""
    record = replace(decode(ID, RELEASED), earlier_costs=("5", "0.25"))
    expected = json.loads(RELEASED)
    expected["summary"] |= {"columns": None, "earlier_costs": ["5", "0.25"]}
    assert json.loads(encode(record)) == expected
    assert decode(ID, encode(record)) == record

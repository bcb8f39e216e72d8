"""The text on which the editor opens a stored solution."""

import json
from pathlib import Path

import pytest

from electrician.common.options import Options
from electrician.http.page import draft
from electrician.http.page.draft.editing import text_to_edit
from electrician.reading import read_with_ids
from electrician.service.packing import FileIds

OWNERS = "from,to,Owner,r,p\nKöln,B,north,1,5\n"


def opened(source, **given):
    options = Options.of(**given)
    wires, header, ids = read_with_ids(source, options)
    return text_to_edit(source, options, wires, FileIds(header, ids) if header else None)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (OWNERS, {}),
        ("from,to,r,p\nA,B,1,5\nB,C,,6\nC,D,1,7\n", {"skip_bad_rows": True}),
        ((Path(__file__).parents[2] / "cases/computed/town-without-roads.csv").read_text(), {}),
        ("# survey of 2024, by Jo\nCable,Start,End,Kilometres\nC1,A,B,1\nC2,B,C,2\n", {}),
        ("a,b,r,p\n1,2,3,4\n", {}),
        ("1\n# checked\n1 2 3 4\n", {}),
    ],
    ids=[
        "other column",
        "bad row",
        "place without a wire",
        "comment",
        "own header",
        "classic with a comment",
    ],
)
def test_a_text_is_edited_as_it_is(text, options):
    source = text.replace("\n", "\r\n").encode("utf-16")
    assert opened(source, **options) == {"holds": "file", "text": text}


def test_a_classic_file_becomes_a_plain_table():
    reply = opened(b"1\n1 2 3 4\n")
    assert (reply["holds"], reply["text"]) == ("wires", "from to reliability cost\n1 2 3 4\n")


@pytest.mark.parametrize(
    "source",
    [
        json.dumps([{"from": "Köln", "to": "B", "Owner": "north", "r": 1, "p": 5}]),
        OWNERS.replace("north", "n" * 100_000) + f"B,C,{'s' * 100_000},1,5\n",
    ],
    ids=["JSON", "long"],
)
def test_what_cannot_be_edited_whole_says_so(source):
    reply = opened(source.encode())
    assert reply["holds"] == "only_wires"
    assert reply["text"].startswith("from to reliability cost\nKöln B 1 5\n")


def test_chosen_ids_that_repeat_stay_ids():
    rows = [{"Road": "M1", "from": "A", "to": to, "r": 1, "p": 5} for to in "BC"]
    reply = opened(json.dumps(rows).encode(), id_column="Road")
    assert list(draft.read(reply["text"].encode(), Options(id_column=reply["id_column"])).ids()) == [
        "M1",
        "M1",
    ]

"""One definition gives every form of an option, and no option changes a stored id."""

import inspect
import json

import pytest
import yaml

import electrician
from electrician.common.options import OPTIONS, Options
from electrician.storage import record
from tests.helpers.tools import ROOT

STORED_RECORDS = sorted((ROOT / "tests/stores").glob("**/record.json"))


@pytest.mark.parametrize("path", STORED_RECORDS, ids=lambda path: path.parent.name[:8])
def test_every_id_that_a_release_computed_is_computed_again(path):
    stored = record.decode(path.parent.name, path.read_bytes())
    (source,) = path.parent.glob("*/source")
    assert record.id_of(source.read_bytes(), stored.options) == stored.id
    assert json.loads(record.encode(stored))["options"] == json.loads(path.read_bytes())["options"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"header": 0}, "714bcf655e1a94f8ce913bd9d6620be3"),
        ({"header": 2, "delimiter": "tab", "cheapest": True}, "1d1549adf18eecf31be1546a8ec78752"),
    ],
)
def test_the_ids_of_later_options(options, expected):
    assert record.id_of(b"A,B,1", Options.of(**options)) == expected


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({"columns": "a,b,km"}, {"columns": ["a", "b", "km", "km"]}),
        ({"delimiter": "\t"}, {"delimiter": "tab"}),
        ({"delimiter": r"\t"}, {"delimiter": "Tab"}),
        ({"delimiter": " "}, {"delimiter": "space"}),
        ({"missing": -1.0}, {"missing": " -1"}),
        ({"header": "02"}, {"header": 2}),
        ({"header": "", "delimiter": ""}, {}),
    ],
)
def test_two_spellings_are_one_option(one, other):
    assert Options.of(**one) == Options.of(**other)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("delimiter", value) for value in ["ab", '"', "\n", 5, [","]]),
        *(("header", value) for value in ["first", -1, 1.5, True, "9" * 30]),
        *(("missing", value) for value in [True, [1], " ", "x" * 101]),
        *(("columns", value) for value in ["a,b", "a,b,c,d,e", "a,,c"]),
    ],
)
def test_a_bad_value_is_refused_by_name(name, value):
    with pytest.raises(electrician.InputError, match=f"^{name} must ") as refused:
        Options.of(**{name: value})
    assert refused.value.code == "bad_request"


@pytest.mark.parametrize("name", sorted(set(OPTIONS) - {"cheapest"}))
def test_the_library_passes_on_and_documents_each_option(name):
    with pytest.raises(electrician.InputError, match=f"^{name} must "):
        electrician.read(b"1 2 3 4", **{name: object()})
    assert f" {name}: " in electrician.read.__doc__


def test_the_library_and_the_docs_have_every_option():
    assert set(OPTIONS) - set(inspect.signature(electrician.read).parameters) == {"cheapest"}
    spec = yaml.safe_load((ROOT / "docs/openapi.yaml").read_text(encoding="utf-8"))
    parameters = spec["paths"]["/api/solutions"]["post"]["parameters"]
    assert set(OPTIONS) <= {parameter.get("name") for parameter in parameters}
    manual = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    assert [name for name in OPTIONS if f"| `{name}` |" not in manual] == []

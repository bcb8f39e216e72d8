"""What a release stored opens whole. Never rewrite tests/stores/ or loosen this test: add a migration."""

import json
import shutil
from contextlib import contextmanager

import pytest
import requests

from benchmarks.server import running
from tests.helpers.calls import gateway
from tests.helpers.stack import listening
from tests.helpers.tools import ROOT

V1 = ROOT / "tests/stores/v1"
MISREAD = {
    "release-1.1": {"pasted-from-a-sheet.tsv": "300", "matrix.txt": "18"},
    "release-1.2": {"zero-beside-inf.csv": "7"},
    "release-1.3": {
        "title-above-a-triangle.csv": "12",
        "two-files-joined.csv": "12",
        "three-correlations.csv": "0.33043478260869565",
    },
    "release-1.4": {},
}
"""For each store, the files that its release misread, with their right costs."""


@pytest.fixture(params=["bucket", "local"])
def serving(request, tmp_path):
    """Serves a copy of a store, and gives the address. Each test has a new function or a new server."""

    @contextmanager
    def its_bucket(store):
        s3, function = request.getfixturevalue("s3"), request.getfixturevalue("function")
        for key, body in objects_in(store).items():
            s3.put_object(Bucket="wires", Key=key, Body=body)
        with listening(gateway(function)) as address:
            yield f"http://{address}"

    @contextmanager
    def its_data_folder(store):
        shutil.copytree(store / "local", tmp_path, dirs_exist_ok=True)
        with running(tmp_path) as server:
            yield server.url

    return its_bucket if request.param == "bucket" else its_data_folder


@pytest.mark.slow
def test_v1(serving):
    with serving(V1) as address:
        stored, url = json.loads((V1 / "expected.json").read_text()), f"{address}/api/solutions"
        assert [item["id"] for item in requests.get(url).json()["items"]] == [
            e["solution"]["id"] for e in stored
        ]
        for entry in stored:
            expected, source = entry["solution"], (ROOT / "tests/cases" / entry["file"]).read_bytes()
            found = requests.get(f"{url}/{expected['id']}").json()
            assert found.items() >= expected.items()
            assert requests.get(found["links"]["source"]).content == source
            answer = requests.get(found["links"]["answer"]).content
            assert requests.post(f"{url}/{expected['id']}/check", data=answer).json()["optimal"]
            again = requests.post(url, params=entry["options"], data=source)
            assert (again.status_code, again.json()["id"]) == (200, expected["id"])


@pytest.mark.slow
@pytest.mark.parametrize("release", MISREAD)
def test_later_releases(serving, release):
    store = ROOT / "tests/stores" / release
    stored = json.loads((store / "expected.json").read_text())
    with serving(store) as address:
        url = f"{address}/api/solutions"
        listed = [item["id"] for item in requests.get(url).json()["items"]]
        assert listed == [entry["solution"]["id"] for entry in stored]
        for entry in stored:
            source, answer = assert_opens(url, store, entry["solution"])
            assert_has_details_or_is_corrected(url, entry, source, answer, MISREAD[release])


def assert_opens(url, store, expected):
    """Gives its two downloads."""
    found = requests.get(f"{url}/{expected['id']}").json()
    assert found.items() >= expected.items()
    assert found["component_count"] == expected["place_count"] - expected["survivor_count"]
    source = requests.get(found["links"]["source"]).content
    answer = requests.get(found["links"]["answer"]).text
    written = [body for key, body in objects_in(store).items() if expected["id"] in key]
    assert source in written
    assert answer.split() == [expected["cost_text"], *map(str, expected["order"])]
    return source, answer


def assert_has_details_or_is_corrected(url, entry, source, answer, misread):
    old, options = entry["solution"], entry["options"]
    check = requests.post(f"{url}/{old['id']}/check", data=answer).json()
    explanation = requests.get(f"{url}/{old['id']}/explanation").json()
    reply = requests.post(url, params=options, data=source)
    new = reply.json()
    assert (reply.status_code, new["id"], new["created"]) == (200, old["id"], old["created"])

    if old["name"] in misread:
        assert check["error"]["code"] == explanation["error"]["code"] == "outdated"
        assert new["cost_text"] == misread[old["name"]]
        assert new["notes"][0].endswith(f"had cost {old['cost_text']}")
    else:
        assert check["optimal"]
        assert "rival" in requests.get(explanation["url"]).text
        assert (new["cost_text"], new["order"]) == (old["cost_text"], old["order"])


def objects_in(store):
    bucket = store / "bucket"
    files = [path for path in bucket.rglob("*") if path.is_file()]
    return {path.relative_to(bucket).as_posix(): path.read_bytes() for path in files}

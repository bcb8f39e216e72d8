"""What users see of S3: its failures, and the names of downloads."""

import pytest
import requests
from urllib3.exceptions import SSLError
from werkzeug.http import parse_options_header

from electrician.common.errors import Refusal
from tests.helpers.calls import SAMPLE, http, refusal, s3_event


def test_a_bucket_that_does_not_exist_is_named_by_every_way_in(function, s3):
    s3.delete_bucket(Bucket="wires")
    events = function.store.bucket.client.meta.events
    # On AWS, the reply to a HEAD has no body, so it cannot say what is missing.
    events.register("after-call.s3.HeadObject", lambda parsed, **_: parsed["Error"].update(Code="404"))

    messages = {http(function).get("/api/solutions").json["error"]["message"]}
    for event in {"wires": SAMPLE}, {"id": "0" * 32}, {"key": "uploads/a"}, s3_event("inbox/a"):
        with pytest.raises(Refusal) as raised:
            function(event)
        messages.add(raised.value.message)
    (message,) = messages
    assert message.startswith("the bucket 'wires' does not exist")
    assert "try again" not in message


class BrokenBody:
    def read(self):
        raise SSLError("decryption failed or bad record mac")


def test_a_tls_failure_while_a_body_is_read_can_be_retried(function):
    solution_id = function({"wires": SAMPLE})["id"]
    events = function.store.bucket.client.meta.events
    events.register("after-call.s3.GetObject", lambda parsed, **_: parsed.update(Body=BrokenBody()))
    assert refusal(http(function).get(f"/api/solutions/{solution_id}")) == (503, "unavailable")
    with pytest.raises(Refusal, match="try again"):
        function({"id": solution_id})


DOWNLOAD_NAMES = {
    "Дороги.xlsx": "Дороги.xlsx",
    "सड़कें 道路.csv": "सड़कें_道路.csv",
    "🔌.csv": "🔌.csv",
    "+++.csv": "wires.csv",
    "C:\\data\\my roads.v2.csv": "my_roads.v2.csv",
    "../..": "wires",
    "-rf": "rf",
    'é"; filename=%0d%0a.exe': "é_filename_0d_0a.exe",
    "photo\u202evsc.exe": "photo_vsc.exe",
    "道" * 150 + ".csv": "道" * 65 + ".csv",
}


def test_a_download_keeps_its_name_in_any_script_and_its_header_stays_safe(function):
    for cost, (name, expected) in enumerate(DOWNLOAD_NAMES.items()):
        link = function({"wires": f"1 2 3 {cost}", "name": name})["links"]["source"]
        header = requests.get(link).headers["Content-Disposition"]
        assert header.isascii()
        assert parse_options_header(header) == ("attachment", {"filename": expected})

import base64
import gzip
import html
import json
import re

import pytest
from werkzeug import Request

from electrician.http.page.limits import LIMITS
from electrician.http.page.static_files import BUILT
from electrician.local.gateway import event_of
from tests.helpers.calls import http


def test_the_index_is_checked_each_time_and_what_it_names_is_cached_forever(function):
    client = http(function)
    index = client.get("/")
    assert index.data == client.get("/index.html").data
    assert index.headers["Cache-Control"] == "no-cache"
    assert client.get("/", headers={"If-None-Match": index.headers["ETag"]}).status_code == 304
    assert "unsafe" not in index.headers["Content-Security-Policy"]
    named = re.findall(r'(?:src|href)="([\w-]+\.\w+)"', index.text)
    replies = [client.get(f"/{name}") for name in named]
    assert [reply.mimetype for reply in replies] == ["text/css", "text/javascript"]
    assert all("immutable" in reply.headers["Cache-Control"] for reply in replies)
    assert "Apache License" in client.get("/LICENSES.txt").text
    for missing in "/main.js", "/files.py", "/../files.py", "/%2e%2e%2ffiles.py", "/built":
        assert client.get(missing).status_code == 404


def test_the_index_holds_the_functions_limits(function):
    (content,) = re.findall('name="limits" content="(.*?)"', http(function).get("/").text)
    assert json.loads(html.unescape(content)) == LIMITS


@pytest.mark.parametrize(
    ("accepted", "is_compressed"),
    [("gzip, br", True), ("*", True), ("", False), ("br", False), ("gzip;q=0, identity", False)],
)
def test_files_are_compressed_for_the_clients_that_take_it(function, accepted, is_compressed):
    (script,) = BUILT.glob("main-*.js")
    reply = function(event_of(Request.from_values(f"/{script.name}", headers={"Accept-Encoding": accepted})))
    assert reply["headers"]["vary"] == "Accept-Encoding"
    assert reply["isBase64Encoded"] == ("content-encoding" in reply["headers"]) == is_compressed
    body = gzip.decompress(base64.b64decode(reply["body"])) if is_compressed else reply["body"].encode()
    assert body == script.read_bytes()

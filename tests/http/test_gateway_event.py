"""API Gateway's event, as AWS sends it and as people write it. The reply always has a status."""

import json

import pytest
from werkzeug import Request

from electrician.local.gateway import event_of
from tests.helpers.calls import SAMPLE, http


def event(method, path, **fields):
    return {"version": "2.0", "rawPath": path, "requestContext": {"http": {"method": method}}, **fields}


@pytest.mark.parametrize("path", ["/世", "/é", "/%41", "/a b?c#d", "/api/世"], ids=ascii)
def test_the_path_arrives_decoded_and_is_not_decoded_again(function, path):
    reply = function(event("GET", path))
    assert reply["statusCode"] == 404
    assert json.loads(reply["body"])["error"]["message"] == f"there is nothing at {path!r}"


@pytest.mark.parametrize("query", ["name=世 é", "name=%E4%B8%96+%C3%A9"], ids=ascii)
def test_a_query_is_read_whether_or_not_it_is_encoded(function, query):
    reply = function(event("POST", "/api/solutions", rawQueryString=query, body=SAMPLE))
    assert (reply["statusCode"], json.loads(reply["body"])["name"]) == (201, "世 é")


@pytest.mark.parametrize(
    ("malformed", "status", "code"),
    [
        (event("GET", None), 400, "bad_request"),
        (event(None, "/"), 400, "bad_request"),
        (event("GET", "/\ud800"), 404, "not_found"),
        (event("GET", "/", headers=["no", "object"]), 400, "bad_request"),
        (event("POST", "/api/solutions", body={"wires": SAMPLE}), 400, "bad_request"),
        (event("POST", "/api/solutions", body="x", isBase64Encoded=True), 500, "internal"),
    ],
)
def test_a_malformed_event_gets_a_status_too(function, malformed, status, code):
    reply = function(malformed)
    assert (reply["statusCode"], json.loads(reply["body"])["error"]["code"]) == (status, code)


def test_the_local_gateway_decodes_the_path_and_sends_a_reply_without_a_status_as_aws_does():
    assert event_of(Request.from_values("/%E4%B8%96%2541"))["rawPath"] == "/世%41"
    reply = http(lambda *_: {"error": "no status"}).get("/")
    assert (reply.status_code, reply.json) == (200, {"error": "no status"})

import logging
import re
import time

import boto3
import pytest
from moto import mock_aws

from electrician.handler import handler
from electrician.http import access
from tests.helpers.calls import SAMPLE, http, routes_of


@pytest.fixture
def secrets(s3, monkeypatch, request):
    client = boto3.client("secretsmanager")
    client.create_secret(Name=request.node.originalname, SecretString="first-key")
    monkeypatch.setenv("ELECTRICIAN_BUCKET", "wires")
    monkeypatch.setenv("ELECTRICIAN_KEY_SECRET", request.node.originalname)
    return client


def status(authorization, **headers):
    return (
        http(handler).get("/api/solutions", headers={"Authorization": authorization, **headers}).status_code
    )


def test_every_api_route_needs_the_key_and_the_page_does_not(secrets, function):
    rules = [rule for rule in routes_of(function) if "/api/" in rule.rule]
    assert len(rules) > 10
    for rule in rules:
        for method in rule.methods - {"HEAD"}:
            reply = http(handler).open(re.sub("<.*?>", "1", rule.rule), method=method)
            assert (reply.status_code, reply.json["error"]["code"]) == (401, "unauthorized")
    assert [status(a) for a in ("Bearer first-key", "Bearer first", "Basic first-key", "Bearer ü")] == [
        200,
        401,
        401,
        401,
    ]
    assert http(handler).get("/").status_code == 200
    assert handler({"wires": SAMPLE}, None)["cost"] == 5


def test_on_lambda_the_key_is_cached_and_a_rotated_one_takes_effect(secrets, monkeypatch, request):
    monkeypatch.setenv("AWS_LAMBDA_RUNTIME_API", "set, and not called")
    now = time.monotonic
    assert status("Bearer first-key") == 200
    secrets.put_secret_value(SecretId=request.node.originalname, SecretString="second-key")
    assert status("Bearer first-key") == 200
    monkeypatch.setattr(time, "monotonic", lambda: now() + access.OLD_KEY_SECONDS)
    assert (status("Bearer first-key"), status("Bearer second-key")) == (401, 200)


def test_two_mocked_tests_in_one_process_do_not_share_a_key(monkeypatch):
    monkeypatch.setenv("ELECTRICIAN_BUCKET", "wires")
    monkeypatch.setenv("ELECTRICIAN_KEY_SECRET", "the-same-name")
    for own, other in ("first-key", "second-key"), ("second-key", "first-key"):
        with mock_aws():
            boto3.client("s3").create_bucket(Bucket="wires")
            boto3.client("secretsmanager").create_secret(Name="the-same-name", SecretString=own)
            assert (status(f"Bearer {other}"), status(f"Bearer {own}")) == (401, 200)


def test_without_a_key_nothing_is_authorized_however_local_it_looks(secrets, monkeypatch):
    monkeypatch.delenv("ELECTRICIAN_KEY_SECRET")
    for authorization in "", "Bearer ", "Bearer None", "Bearer first-key":
        assert status(authorization, Host="127.0.0.1:8000", X_Forwarded_For="127.0.0.1") == 401
    monkeypatch.setenv("ELECTRICIAN_KEY_SECRET", "no-such-secret")
    assert status("Bearer first-key") == 503


def test_keys_links_and_contents_stay_out_of_the_log(secrets, caplog):
    with caplog.at_level(logging.INFO):
        for key, body in ("first-key", "Vault,B,1,2"), ("first-key", "Vault,B,1,Vault"), ("wrong-key", ""):
            http(handler).post(
                "/api/solutions?name=Vault", data=body, headers={"Authorization": f"Bearer {key}"}
            )
    assert "solve: bad_input" in caplog.text
    assert not re.search("-key|Vault|Signature", caplog.text)

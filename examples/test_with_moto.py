"""The Lambda function under moto, with no server and no AWS account: `pytest examples/test_with_moto.py`."""

import json
import os
from pathlib import Path

import boto3
import pytest
from moto import mock_aws

from electrician.handler import handler

EXAMPLES = Path(__file__).parent
BUCKET = "my-bucket"  # as in s3-event.json


def example_event(name):
    return json.loads((EXAMPLES / name).read_text())


@pytest.fixture
def s3(monkeypatch):
    """An empty bucket, which the function uses. moto forgets it when the test ends."""
    for name in list(os.environ):
        if name.startswith("AWS_"):  # an endpoint of your own would lead past moto
            monkeypatch.delenv(name)
    monkeypatch.setenv("AWS_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("AWS_DEFAULT_REGION", "us-east-1")
    monkeypatch.setenv("ELECTRICIAN_BUCKET", BUCKET)
    monkeypatch.setenv("ELECTRICIAN_KEY_SECRET", "access-key")
    with mock_aws():
        client = boto3.client("s3")
        client.create_bucket(Bucket=BUCKET)
        yield client


def test_a_direct_event(s3):
    reply = handler(example_event("event.json"))
    assert (reply["cost"], reply["order"]) == (5, [2, 3, 1, 4])
    assert [item["name"] for item in handler({"list": True})["items"]] == ["sample.txt"]


def test_a_refused_file_is_an_error_object_and_no_exception(s3):
    reply = handler({"wires": "from,to,km\nDam,Mill,4\nMill,Mill,3\n"})
    assert (reply["error"]["code"], reply["error"]["line"]) == ("bad_input", 3)
    assert handler({"list": True})["items"] == []


def test_an_http_event(s3):
    boto3.client("secretsmanager").create_secret(Name="access-key", SecretString="my-key")
    response = handler(example_event("http-event.json"))
    assert response["statusCode"] == 201
    assert json.loads(response["body"])["order"] == [2, 3, 1, 4]


def test_an_http_event_with_the_wrong_key(s3):
    boto3.client("secretsmanager").create_secret(Name="access-key", SecretString="another-key")
    assert handler(example_event("http-event.json"))["statusCode"] == 401


def test_an_s3_event(s3):
    wires = (EXAMPLES / "sample.txt").read_bytes()
    s3.put_object(Bucket=BUCKET, Key="inbox/sample.txt", Body=wires, Metadata={"result": "json"})
    handler(example_event("s3-event.json"))  # on AWS, S3 sends this event
    result = s3.get_object(Bucket=BUCKET, Key="outbox/sample.txt.answer.json")
    assert json.load(result["Body"])["order"] == [2, 3, 1, 4]

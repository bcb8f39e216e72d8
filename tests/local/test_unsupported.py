"""A call that the local server does not offer gets an error that says so, and is not retried."""

import boto3
import pytest
import requests
from botocore import UNSIGNED
from botocore.config import Config
from botocore.exceptions import ClientError

from tests.helpers.local import BUCKET

OBJECT = {"Bucket": BUCKET, "Key": "uploads/kept"}
CALLS = [
    ("logs", "describe_log_groups", {}),
    ("sqs", "list_queues", {}),
    ("sts", "get_caller_identity", {}),
    ("lambda", "list_functions", {}),
    ("lambda", "get_function_concurrency", {"FunctionName": "electrician"}),
    ("s3", "list_object_versions", {"Bucket": BUCKET}),
    ("s3", "restore_object", OBJECT),
    ("s3", "put_object_tagging", OBJECT | {"Tagging": {"TagSet": []}}),
]


@pytest.mark.parametrize("signature", [None, UNSIGNED], ids=["signed", "unsigned"])
def test_each_protocol_gets_the_error_in_its_own_form(server, signature):
    server.client("s3").put_object(**OBJECT, Body=b"whole")
    for service, operation, arguments in CALLS:
        client = boto3.client(service, endpoint_url=server.url, config=Config(signature_version=signature))
        with pytest.raises(ClientError, match="the local server does not offer this call") as raised:
            getattr(client, operation)(**arguments)
        reply = raised.value.response
        assert reply["Error"]["Code"] == (
            "NotImplemented" if service == "s3" else "UnknownOperationException"
        )
        assert reply["ResponseMetadata"]["RetryAttempts"] == 0


def test_a_subresource_that_moto_does_not_know_is_not_taken_for_its_object(server):
    s3 = server.client("s3")
    s3.put_object(**OBJECT, Body=b"whole")
    for method in "PUT", "DELETE":
        url = f"{server.url}/{BUCKET}/{OBJECT['Key']}?annotation"
        assert requests.request(method, url, headers={"User-Agent": "aws-cli/2"}).status_code == 501
    assert s3.get_object(**OBJECT)["Body"].read() == b"whole"


def test_a_part_of_an_unknown_upload_gets_s3s_own_error(server):
    with pytest.raises(ClientError, match="NoSuchUpload"):
        server.client("s3").upload_part(**OBJECT, UploadId="lost", PartNumber=1, Body=b"x")

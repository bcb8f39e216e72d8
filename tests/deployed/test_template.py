import json
import os
import re
import subprocess

import boto3
import pytest
from botocore.exceptions import ClientError
from moto.core import enable_iam_authentication
from moto.secretsmanager.responses import SecretsManagerResponse

import deploy
from electrician.handler import handler
from electrician.local.s3 import EXPIRY_DAYS
from electrician.storage.bucket import Bucket
from electrician.storage.key_layout import INBOX
from tests.helpers import tools
from tests.helpers.calls import SAMPLE, http, keys, s3_event
from tests.helpers.template import BUCKET, SECRET, resources, template


def test_sam_and_cfn_lint_find_nothing(sam):
    command = [sam, "-m", "samcli", "validate", "--lint", "--template", "template.yaml"]  # this runs cfn-lint
    env = os.environ | {"PYTHONPATH": tools.NO_GC}
    done = subprocess.run(command, cwd=tools.ROOT, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_memory_is_a_parameter_that_a_capped_account_can_set():
    memory = template()["Parameters"]["MemorySize"]
    assert (memory["MinValue"], memory["Default"]) == (512, 3008)
    assert resources(MemorySize=512)["Function"]["MemorySize"] == 512


def test_the_function_is_built_with_its_own_python():
    assert resources()["Function"]["Runtime"] == f"python{deploy.PYTHON_VERSION}"


def test_the_policy_needs_no_rare_capability_and_can_replace_that_of_release_1_0():
    declared = template()["Resources"]
    iam_types = {one["Type"] for one in declared.values() if one["Type"].startswith("AWS::IAM::")}
    assert iam_types == {"AWS::IAM::Role", "AWS::IAM::Policy"}
    assert resources()["BucketPermissions"]["Roles"] == ["Role"]
    assert "BucketAccess" not in declared  # a resource cannot change its type
    assert resources()["BucketPermissions"]["PolicyName"] != "bucket"  # the update's clean-up deletes that


def test_the_template_has_the_settings_routes_and_prefixes_of_the_code():
    function = resources()["Function"]
    bucket = resources()["Bucket"]
    source = "".join(path.read_text() for path in (tools.ROOT / "functions").rglob("*.py"))
    settings = function["Environment"]["Variables"]
    assert set(settings) == set(re.findall(r"ELECTRICIAN_[A-Z_]+", source))
    assert settings["ELECTRICIAN_BUCKET"] == bucket["BucketName"]
    assert not {"Path", "Method"} & function["Events"]["Http"]["Properties"].keys()  # so every route
    watched = function["Events"]["Inbox"]["Properties"]["Filter"]["S3Key"]["Rules"]
    assert watched == [{"Name": "prefix", "Value": INBOX}]
    rules = bucket["LifecycleConfiguration"]["Rules"]
    assert {rule["Prefix"]: rule["ExpirationInDays"] for rule in rules if "Prefix" in rule} == EXPIRY_DAYS
    page = "https://Api.execute-api.AWS::Region.AWS::URLSuffix"
    assert bucket["CorsConfiguration"]["CorsRules"][0]["AllowedOrigins"] == [page]


def test_on_aws_a_link_has_the_bucket_in_its_host_name(s3):
    """A link to a new bucket redirects otherwise."""
    assert Bucket.from_environment(BUCKET).origin == f"https://{BUCKET}.s3.amazonaws.com"


@pytest.fixture
def role(s3, monkeypatch):
    """The environment of the function in its role, with the template's policies and no others."""
    # Left to itself, moto checks a policy for Secrets Manager against the resource "*".
    monkeypatch.setattr(
        SecretsManagerResponse, "_determine_resource", lambda self: self._get_param("SecretId"), raising=False
    )
    secret = boto3.client("secretsmanager").create_secret(Name=SECRET, SecretString="key")["ARN"]
    arns = {"Logs.Arn": "arn:aws:logs:::logs", "FailedEvents.Arn": "arn:aws:sqs:::failed"}
    declared = resources(AccessKey=secret, **arns)
    iam = boto3.client("iam")
    trust = json.dumps(declared["Role"]["AssumeRolePolicyDocument"])
    arn = iam.create_role(RoleName="function", AssumeRolePolicyDocument=trust)["Role"]["Arn"]
    for policy in *declared["Role"]["Policies"], declared["BucketPermissions"]:
        document = json.dumps(policy["PolicyDocument"])
        iam.put_role_policy(RoleName="function", PolicyName=policy["PolicyName"], PolicyDocument=document)
    session = boto3.client("sts").assume_role(RoleArn=arn, RoleSessionName="test")["Credentials"]
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", session["AccessKeyId"])
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", session["SecretAccessKey"])
    monkeypatch.setenv("AWS_SESSION_TOKEN", session["SessionToken"])
    monkeypatch.setenv("ELECTRICIAN_BUCKET", BUCKET)
    monkeypatch.setenv("ELECTRICIAN_KEY_SECRET", secret)
    return boto3.Session().client("s3")


def test_every_flow_passes_under_the_policy(s3, role, caplog):
    for key, body in ("outbox/bad.answer.txt", "stale"), ("inbox/good", SAMPLE), ("inbox/bad", ""):
        s3.put_object(Bucket=BUCKET, Key=key, Body=body)

    def call(method, url, **options):
        reply = http(handler).open(url, method=method, headers={"Authorization": "Bearer key"}, **options)
        assert reply.status_code < 300, reply.text
        return reply.json

    with enable_iam_authentication():
        key = call("POST", "/api/uploads")["key"]
        role.put_object(Bucket=BUCKET, Key=key, Body=SAMPLE)  # as the form does, in the role's name
        solution = f"solutions/{handler({'key': key}, None)['id']}"
        assert len(call("GET", "/api/solutions")["items"]) == 1
        call("GET", f"/api/{solution}")
        call("GET", f"/api/{solution}/explanation")
        call("POST", f"/api/{solution}/check", data="1 2 3 4")
        call("POST", f"/api/page/{solution}/orders", data="1 2 3 4")
        for route in "wires", "drawing", "steps", "csv":
            call("GET", f"/api/page/{solution}/{route}")
        for key in "inbox/good", "inbox/bad", "inbox/good":
            handler(s3_event(key), None)
        call("DELETE", f"/api/{solution}")
    assert keys(s3, "outbox/") == ["outbox/bad.error.json", "outbox/good.answer.txt"]
    assert keys(s3, "v1/") == keys(s3, "cache/") == []
    assert "failed" not in caplog.text  # the function works around some denied calls, but logs them


@pytest.mark.parametrize(
    ("action", "key"),
    [
        ("put_object", "inbox/x"),
        ("delete_object", "inbox/x"),
        ("delete_object", "uploads/x"),
        ("get_object", "other"),
    ],
)
def test_the_policy_allows_no_more(s3, role, action, key):
    s3.put_object(Bucket=BUCKET, Key=key)
    with enable_iam_authentication(), pytest.raises(ClientError, match="AccessDenied"):
        getattr(role, action)(Bucket=BUCKET, Key=key)

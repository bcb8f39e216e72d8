"""The emulators of Lambda's Invoke API and of API Gateway."""

import base64
import json

import pytest
import requests
from botocore.exceptions import ClientError
from werkzeug.http import parse_options_header

import electrician
from benchmarks import shapes
from tests.helpers.calls import eventually, objects
from tests.helpers.local import BUCKET, names, submit


def invoke(server, event, kind="RequestResponse", name="electrician", **options):
    payload = event if isinstance(event, str) else json.dumps(event)
    return server.client("lambda").invoke(FunctionName=name, InvocationType=kind, Payload=payload, **options)


def test_the_three_invocation_types(server):
    rows = shapes.make(shapes.sparse, 30_000)
    reply = invoke(server, {"wires": shapes.classic(rows).decode()})
    assert reply["StatusCode"] == 200
    assert json.load(reply["Payload"])["order"] == electrician.solve(rows).order.tolist()

    for kind, code, wires in ("DryRun", 204, "1 2 3 71"), ("Event", 202, "1 2 3 72"):
        reply = invoke(server, {"wires": wires, "name": kind}, kind)
        assert (reply["StatusCode"], reply["Payload"].read()) == (code, b"")
        assert not {"FunctionError", "ExecutedVersion"} & reply.keys()
    eventually(lambda: "Event" in names(server))
    assert "DryRun" not in names(server)


def test_the_errors_of_the_invoke_api(server):
    with pytest.raises(ClientError, match="InvalidRequestContentException"):
        invoke(server, "not JSON")
    with pytest.raises(ClientError, match="ResourceNotFoundException"):
        invoke(server, {}, name="other")
    with pytest.raises(ClientError, match="RequestTooLargeException"):
        invoke(server, {"wires": " " * 6 * 2**20})
    with pytest.raises(ClientError, match="RequestTooLargeException"):
        invoke(server, {"wires": " " * 2**20}, "Event")


def test_a_refusal_is_a_successful_invocation(server):
    reply = invoke(server, {"wires": ""})
    assert "FunctionError" not in reply
    assert json.load(reply["Payload"])["error"]["code"] == "bad_input"


def test_the_log_of_an_invocation_is_returned_if_asked_for_and_is_printed(server):
    assert "LogResult" not in invoke(server, {"list": True})
    reply = invoke(server, {"wires": ""}, LogType="Tail")
    request_id = reply["ResponseMetadata"]["RequestId"]
    assert json.load(reply["Payload"])["error"]["request_id"] == request_id
    line = json.loads(base64.b64decode(reply["LogResult"]))
    assert (line["request_id"], line["action"], line["outcome"]) == (request_id, "solve", "bad_input")
    assert line["message"] in server.log.read_text()


def test_the_pages_own_requests_are_not_printed(server):
    solution_id = submit(server, "1 2 3 7301").json()["id"]
    assert requests.get(f"{server.url}/api/page/solutions/{solution_id}/overview").ok
    (line,) = [line for line in server.log.read_text().splitlines() if solution_id in line]
    assert "http solve: ok in " in line


def test_a_download_from_the_local_s3_keeps_its_name(server):
    link = submit(server, "1 2 3 7302", name="Дороги 1.txt").json()["links"]["answer"]
    _, parameters = parse_options_header(requests.get(link).headers["Content-Disposition"])
    assert parameters == {"filename": "Дороги_1.txt.answer.txt"}


def test_a_request_past_lambdas_limit_gets_the_gateways_413(server):
    reply = requests.post(f"{server.url}/api/solutions", data=b" " * 5_000_000)
    assert (reply.status_code, reply.json()) == (413, {"message": "Request Entity Too Large"})


@pytest.mark.parametrize("name", ["failure_rate", "failure-rate"])
def test_an_option_in_the_metadata_arrives_in_either_spelling(server, name):
    s3 = server.client("s3")
    s3.put_object(Bucket=BUCKET, Key=f"inbox/{name}", Body="1 2 1 10\n1 2 9 20\n", Metadata={name: "true"})
    delivered = eventually(lambda: objects(s3, f"outbox/{name}", BUCKET))
    assert list(delivered.values()) == [b"10\n2 1\n"]

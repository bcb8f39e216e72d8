"""The alarms of template.yaml and the manual's commands for the log, on lines that the function wrote."""

import json
import re
import time
from types import SimpleNamespace

import boto3
import pytest
from moto.server import ThreadedMotoServer

from electrician import reading
from electrician.common.errors import Refusal
from tests.helpers import tools
from tests.helpers.calls import SAMPLE, fail_calls, request_lines
from tests.helpers.template import resources, template
from tests.helpers.terminal import Terminal, documented

OUTCOMES = ["ok", "bad_input", "not_found", "internal", "unavailable"]


@pytest.fixture
def lines(function, caplog, monkeypatch):
    """A line for each of OUTCOMES, as Lambda's runtime formats it. Its request's id is `id-OUTCOME`."""

    def invoke(outcome, event):
        function(event, SimpleNamespace(aws_request_id=f"id-{outcome}"))

    invoke("ok", {"wires": SAMPLE})
    invoke("bad_input", {"wires": ""})
    invoke("not_found", {"id": "0" * 32})
    monkeypatch.setattr(reading, "read", None)
    invoke("internal", {"wires": "1 2 3 4"})
    fail_calls(function, lambda *_: True)
    with pytest.raises(Refusal):
        invoke("unavailable", {"wires": SAMPLE})
    found = request_lines(caplog)
    assert [line["outcome"] for line in found] == OUTCOMES
    return found


def matches(pattern, line):
    """Evaluate `{ ($.field = "text") || … }`. Neither moto nor MiniStack evaluates a pattern for JSON."""
    alternatives = re.fullmatch(r"\{ (.*) \}", pattern)[1].split(" || ")
    comparisons = [re.fullmatch(r'\(\$\.(\w+) = "(\w+)"\)', one).groups() for one in alternatives]
    return any(line.get(field) == text for field, text in comparisons)


def test_the_alarm_counts_our_failures_and_no_refusal(lines):
    metric_filter, alarm = resources()["FailedRequests"], resources()["FailedRequestsAlarm"]
    counted = [line["outcome"] for line in lines if matches(metric_filter["FilterPattern"], line)]
    assert counted == ["internal", "unavailable"]

    logging = resources()["Function"]["LoggingConfig"]
    assert logging == {"LogFormat": "JSON", "LogGroup": metric_filter["LogGroupName"]}
    (metric,) = metric_filter["MetricTransformations"]
    assert (alarm["Namespace"], alarm["MetricName"]) == (metric["MetricNamespace"], metric["MetricName"])


def test_each_alarm_goes_off_at_one_failure_and_not_when_idle_and_is_in_the_manual():
    declared = template()["Resources"]
    alarms = [name for name in declared if declared[name]["Type"] == "AWS::CloudWatch::Alarm"]
    manual = (tools.ROOT / "docs/operating.md").read_text(encoding="utf-8")
    assert alarms == re.findall(r"^\| `(\w+Alarm)` \|", manual, re.MULTILINE)
    expected = {
        "ComparisonOperator": "GreaterThanThreshold",
        "Threshold": 0,
        "EvaluationPeriods": 1,
        "TreatMissingData": "notBreaching",
    }
    for name in alarms:
        assert declared[name]["Properties"].items() >= expected.items()


def test_the_address_may_be_empty_but_not_mistyped():
    pattern = template()["Parameters"]["AlarmEmail"]["AllowedPattern"]
    addresses = ["", "a.b+c@example.com", "none", "a@example.com b@example.com"]
    assert [bool(re.fullmatch(pattern, address)) for address in addresses] == [True, True, False, False]


@pytest.fixture
def terminal(lines, tmp_path):
    """A shell whose `$LOGS` has those lines, in moto's server. It shares this process's mocked account."""
    tools.jq()
    logs = boto3.client("logs")
    logs.create_log_group(logGroupName="logs")
    logs.create_log_stream(logGroupName="logs", logStreamName="stream")
    messages = [*map(json.dumps, lines), '{"type": "platform.report"}']
    events = [{"timestamp": int(time.time() * 1000), "message": message} for message in messages]
    logs.put_log_events(logGroupName="logs", logStreamName="stream", logEvents=events)

    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    url = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    settings = {"LOGS": "logs", "AWS_ACCESS_KEY_ID": "test", "AWS_SECRET_ACCESS_KEY": "test"}
    yield Terminal(tmp_path, url, f"alias aws='aws --endpoint-url {url} --region us-east-1'", settings)
    server.stop()


def test_the_manual_finds_a_request_the_slowest_and_the_failed(lines, terminal):
    found = terminal.run("REQUEST=id-internal", *documented("operating.md", "Finding a request"))
    assert json.loads(found) == lines[OUTCOMES.index("internal")]

    save, slowest, failed = documented("operating.md", "Slow and failed requests")
    durations = [float(row.split()[0]) for row in terminal.run(save, slowest).splitlines()]
    assert durations == sorted((line["duration_ms"] for line in lines), reverse=True)
    assert [row.split()[-1] for row in terminal.run(failed).splitlines()] == [f"id-{x}" for x in OUTCOMES[1:]]

"""Ways to call the function, and to see what it has stored."""

import itertools
import json
import runpy
import time
from functools import cache, partial
from urllib.parse import quote_plus

import boto3
import pytest
from botocore.config import Config
from botocore.exceptions import EndpointConnectionError
from werkzeug import Request
from werkzeug.test import Client

from electrician.handler import Function
from electrician.http.api import create_app
from electrician.http.page.routes import page_routes
from electrician.local.gateway import forward
from electrician.storage.bucket import CONFIG, Bucket
from electrician.storage.store import Store
from tests.helpers import tools

SAMPLE = "4\n10 20 5 3\n20 11 5 2\n10 11 7 1\n1 2 1 1\n"
ANSWER = b"5\n2 3 1 4\n"


@cache
def _session():
    """A session is slow to make, so the tests share one."""
    return boto3.Session()


def s3_client():
    """A new client, set up as the function's is on AWS."""
    return _session().client("s3", config=CONFIG.merge(Config(s3={"addressing_style": "virtual"})))


def another_instance(function):
    """The same function after a cold start: it has the bucket, and nothing in memory."""
    return Function(Store(Bucket(s3_client(), function.store.bucket.name)), function.authorize)


def gateway(function):
    """A WSGI application that turns each request into an API Gateway event."""
    return Request.application(partial(forward, handler=function))


def http(function):
    return Client(gateway(function))


def routes_of(function):
    """Flask's rules for the API and the page."""
    app = create_app(function.store, function.authorize, page_routes(function.store))
    return list(app.url_map.iter_rules())


def public_routes_of(function):
    """Each public route, as its method and its path."""
    return {
        (method, rule.rule)
        for rule in routes_of(function)
        for method in rule.methods - {"HEAD"}
        if rule.rule.startswith("/api/") and not rule.rule.startswith("/api/page/")
    }


def listed(function):
    """The ids on the first page of the history."""
    return [item["id"] for item in http(function).get("/api/solutions").json["items"]]


def request_records(caplog):
    return [record for record in caplog.records if record.name == "electrician.requests"]


def request_lines(caplog):
    """The log line of each request so far, as AWS's runtime client writes it in the JSON log format."""
    module = runpy.run_path(str(tools.runtime_client() / "awslambdaric/lambda_runtime_log_utils.py"))
    return [json.loads(module["JsonFormatter"]().format(record)) for record in request_records(caplog)]


def refusal(reply):
    return reply.status_code, reply.json["error"]["code"]


def s3_event(key, bucket="wires"):
    place = {
        "bucket": {"name": bucket},
        "object": {"key": quote_plus(key, safe="/"), "eTag": "of an old write"},
    }
    return {"Records": [{"eventSource": "aws:s3", "eventName": "ObjectCreated:Put", "s3": place}]}


def keys(s3, prefix="", bucket="wires"):
    pages = s3.get_paginator("list_objects_v2").paginate(Bucket=bucket, Prefix=prefix)
    return [entry["Key"] for page in pages for entry in page.get("Contents", [])]


def objects(s3, prefix="", bucket="wires"):
    return {key: s3.get_object(Bucket=bucket, Key=key)["Body"].read() for key in keys(s3, prefix, bucket)}


def before_each_call(function, hook):
    """Run hook(operation, key) before each S3 call that the function makes."""

    def note(params, context, **_):
        context["key"] = params.get("Key", "")

    events = function.store.bucket.client.meta.events
    events.register("before-parameter-build.s3", note)
    events.register("before-call.s3", lambda model, context, **_: hook(model.name, context["key"]))


def fail_calls(function, should_fail):
    """Make S3 unreachable for each call for which should_fail(operation, key) is true."""

    def hook(operation, key):
        if should_fail(operation, key):
            raise EndpointConnectionError(endpoint_url="s3")

    before_each_call(function, hook)


class Outage:
    """Counts the function's S3 calls, and fails the chosen one, or all from that one on."""

    def __init__(self, function):
        self.end()
        fail_calls(function, self._should_fail)

    def at(self, number, lasting=False):
        self.calls = []
        self.numbers = itertools.count(1)
        self.failing = range(number, 10**6 if lasting else number + 1)

    def end(self):
        self.at(0)

    def _should_fail(self, operation, _):
        self.calls.append(operation)
        return next(self.numbers) in self.failing


def eventually(look):
    for _ in range(600):
        found = look()
        if found:
            return found
        time.sleep(0.1)
    pytest.fail("it never happened")

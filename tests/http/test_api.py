import io
import json
import re

import pytest
import requests
import yaml
from openapi_schema_validator import OAS31Validator
from openapi_spec_validator import validate

from electrician.http.api import PARAMETERS, STATUS
from tests.helpers.calls import SAMPLE, http, keys, public_routes_of, routes_of
from tests.helpers.sheets import workbook
from tests.helpers.tools import ROOT

SPEC = yaml.safe_load((ROOT / "docs/openapi.yaml").read_text())


def closed(schema):
    """The schema, forbidding at every depth the fields that it does not name."""
    schema = with_closed_parts(schema)
    is_object = "properties" in schema or "$ref" in schema
    return schema | {"unevaluatedProperties": False} if is_object else schema


def with_closed_parts(schema):
    schema = dict(schema)
    if "properties" in schema:
        schema["properties"] = {name: closed(part) for name, part in schema["properties"].items()}
    if "items" in schema:
        schema["items"] = closed(schema["items"])
    return schema


def validator(schema, allows_further_fields):
    named = SPEC["components"]["schemas"]
    if not allows_further_fields:  # a named schema is closed where it is used, since another may extend it
        schema = closed(schema)
        named = {name: with_closed_parts(one) for name, one in named.items()}
    return OAS31Validator(schema | {"components": {"schemas": named}})


def schema_of(method, url, status):
    """None for a reply that the file does not describe, or that has no body."""
    path = re.sub(r"(?<=/solutions/)\w+", "{id}", url.partition("?")[0])
    operation = SPEC["paths"].get(path, {}).get(method.lower())
    if operation is None:
        return None
    described = operation["responses"].get(str(status), SPEC["components"]["responses"]["Refusal"])
    return described["content"]["application/json"]["schema"] if "content" in described else None


@pytest.fixture
def api(function):
    """Calls a route, and holds the reply to the OpenAPI file, which must name each of its fields."""

    def call(method, url, **options):
        reply = http(function).open(url, method=method, **options)
        schema = schema_of(method, url, reply.status_code)
        if schema:
            validator(schema, allows_further_fields=False).validate(reply.json)
        return reply

    return call


def test_the_openapi_file_has_the_public_routes_and_codes(function):
    validate(SPEC)
    routes = {(path.replace("<id>", "{id}"), method.lower()) for method, path in public_routes_of(function)}
    assert routes == {(path, m) for path, item in SPEC["paths"].items() for m in item if m != "parameters"}
    error = SPEC["components"]["schemas"]["Refusal"]["properties"]["error"]
    assert set(error["properties"]["code"]["enum"]) == set(STATUS)


def test_the_openapi_file_has_the_parameters_that_each_route_reads(function):
    shared = {
        f"#/components/parameters/{name}": one for name, one in SPEC["components"]["parameters"].items()
    }
    described = {}
    for rule in routes_of(function):
        operations = SPEC["paths"].get(rule.rule.replace("<id>", "{id}"), {})
        for method in {method.lower() for method in rule.methods} & operations.keys():
            parameters = [
                shared.get(one.get("$ref"), one) for one in operations[method].get("parameters", [])
            ]
            described[rule.endpoint] = {one["name"] for one in parameters}
    assert described == {endpoint: set(names) for endpoint, names in PARAMETERS.items()}


def objects_in(value):
    if isinstance(value, dict):
        yield value
        value = [field for name, field in value.items() if name != "fields"]  # those are S3's
    if isinstance(value, list):
        for item in value:
            yield from objects_in(item)


def test_the_file_allows_a_further_field_anywhere_and_these_tests_notice_it(function):
    client = http(function)
    url = client.post("/api/solutions", data=SAMPLE).headers["Location"]
    calls = [
        ("POST", "/api/solutions", SAMPLE),
        ("POST", "/api/solutions", "not wires"),
        ("GET", "/api/solutions", None),
        ("GET", url, None),
        ("POST", f"{url}/check", "1 2 3 4"),
        ("GET", f"{url}/explanation", None),
        ("GET", f"{url}/tree", None),
        ("POST", "/api/uploads", None),
    ]
    for method, url, data in calls:
        reply = client.open(url, method=method, data=data)
        schema, body = schema_of(method, url, reply.status_code), reply.json
        for fields in list(objects_in(body)):
            fields["further"] = 1
            assert validator(schema, allows_further_fields=True).is_valid(body)
            assert not validator(schema, allows_further_fields=False).is_valid(body)
            del fields["further"]


def test_the_manuals_sample_replies_are_those_of_the_product(function):
    manual = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    shown_solution, shown_verdict = map(json.loads, re.findall(r"```json\n(.*?)```", manual, re.DOTALL))
    solution = function({"wires": (ROOT / "examples/sample.txt").read_text(), "name": "sample.txt"})
    verdict = function({"id": solution["id"], "order": [1, 2, 3, 4]})
    left_out = {
        "id": "…",
        "created": shown_solution["created"],
        "links": dict.fromkeys(solution["links"], "…"),
    }
    assert shown_solution == solution | left_out
    assert shown_verdict == verdict | {"message": "…"}


def test_an_event_as_api_gateway_sends_it(function):
    reply = function(json.loads((ROOT / "tests/http/gateway_event.json").read_text()))
    assert reply["statusCode"] == 201
    assert json.loads(reply["body"]).items() >= {"name": "sample.txt", "order": [2, 3, 1, 4]}.items()


def test_submit_list_fetch_check_delete(api, s3):
    first, again = (api("POST", "/api/solutions", data=SAMPLE) for _ in range(2))
    assert (first.status_code, again.status_code, again.json["id"]) == (201, 200, first.json["id"])
    assert (first.json["is_new"], again.json["is_new"]) == (True, False)
    url = first.headers["Location"]
    assert api("GET", url).json["order"] == again.json["order"] == [2, 3, 1, 4]
    (item,) = api("GET", "/api/solutions").json["items"]
    assert item.keys() == first.json.keys() - {"order", "is_new"}
    assert api("GET", f"{url}/explanation").status_code == 200
    assert api("DELETE", url).status_code == 204
    assert api("GET", url).status_code == api("DELETE", url).status_code == 404
    assert keys(s3) == []


@pytest.mark.parametrize(
    ("body", "optimal", "cost"),
    [
        ("5\n2 3 1 4\n", True, 5),
        ("5 2 3 1 4", True, 5),
        ("[2, 3, 1, 4]", True, 5),
        ("2\n3\n1\n4\n", True, 5),
        ("1 2 3 4", False, 4),
        ("6\n2 3 1 4", False, 5),
        ("4\n2 3 1", False, None),
    ],
)
def test_check_takes_an_answer_or_an_order(api, body, optimal, cost):
    url = api("POST", "/api/solutions", data=SAMPLE).headers["Location"]
    verdict = api("POST", f"{url}/check", data=body).json
    assert (verdict["optimal"], verdict["cost"], verdict["best"]) == (optimal, cost, 5)


def test_a_form_keeps_every_byte_and_a_name_stays_text(api):
    data, name = SAMPLE.encode("utf-16"), '../<b>"ü"; x.txt'
    solution = api("POST", "/api/solutions", data={"file": (io.BytesIO(data), name.replace('"', r"\""))}).json
    download = requests.get(solution["links"]["source"])
    assert (solution["name"], download.content) == (name, data)
    assert (
        download.headers["Content-Disposition"]
        == "attachment; filename=\"b_x.txt\"; filename*=UTF-8''b_%C3%BC_x.txt"
    )


def test_files_and_answers_can_come_by_presigned_post(api):
    def upload(text):
        form = api("POST", "/api/uploads").json
        assert requests.post(form["url"], form["fields"], files={"file": text}).ok
        return form["key"]

    url = api("POST", f"/api/solutions?key={upload(SAMPLE)}").headers["Location"]
    assert api("POST", f"{url}/check?key={upload('5 2 3 1 4')}").json["optimal"]


@pytest.mark.parametrize(
    ("method", "url", "options", "status", "code"),
    [
        ("POST", "/api/solutions", {}, 400, "bad_input"),
        ("POST", "/api/solutions?strict=1", {"data": "1 2 3 4"}, 400, "bad_input"),
        ("POST", "/api/solutions", {"data": b"K\xfcche,B,1,2", "content_type": "text/csv"}, 400, "bad_input"),
        ("POST", "/api/solutions", {"data": "x,y,z,w\nA,B,1,2"}, 400, "choose_columns"),
        ("POST", "/api/solutions", {"data": {"other": (io.BytesIO(), "x")}}, 400, "bad_request"),
        ("POST", "/api/solutions?columns=a,b", {"data": SAMPLE}, 400, "bad_request"),
        ("POST", "/api/solutions?key=v1/x", {}, 400, "bad_request"),
        ("POST", "/api/solutions", {"data": "99999999\n1 2 3 4"}, 413, "too_large"),
        ("GET", "/api/solutions?limit=0", {}, 400, "bad_request"),
        ("GET", "/api/solutions?after=x", {}, 400, "bad_request"),
        ("GET", "/api/solutions/nothing/explanation?losses=maybe", {}, 400, "bad_request"),
        ("GET", "/api/solutions/nothing", {}, 404, "not_found"),
        ("POST", "/api/solutions/nothing/check", {"data": "1"}, 404, "not_found"),
        ("GET", "/api", {}, 404, "not_found"),
        ("POST", "/api/nothing", {}, 404, "not_found"),
        ("PUT", "/api/solutions", {}, 405, "bad_request"),
        ("GET", "/api/uploads", {}, 405, "bad_request"),
        ("GET", "/%2e%2e/handler.py", {}, 404, "not_found"),
        ("GET", "/a%00b", {}, 404, "not_found"),
    ],
)
def test_every_error_is_a_refusal(api, s3, method, url, options, status, code):
    reply = api(method, url, **options)
    assert (reply.status_code, reply.json["error"]["code"]) == (status, code)
    assert keys(s3) == []


@pytest.mark.parametrize(
    "data", [b"[[1,2,1,2],[2,3,3,4]]", workbook(S=[["A", "B", 1, 2]])], ids=["JSON", "workbook"]
)
def test_slow_forms_have_lower_limits_over_http_only(api, function, s3, lower_limits, data):
    lower_limits(wires=1, unpacked=100)
    assert "over HTTP; use the inbox" in api("POST", "/api/solutions", data=data).json["error"]["message"]
    assert api("POST", "/api/solutions", data=SAMPLE).status_code == 201
    s3.put_object(Bucket="wires", Key="uploads/slow", Body=data)
    assert "cost" in function({"key": "uploads/slow"})


def test_the_page_may_reach_its_bucket_and_nothing_else(api):
    page = api("GET", "/")
    assert "<title>" in page.text
    assert (
        "default-src 'self'; connect-src 'self' data: https://wires.s3.amazonaws.com;"
        in page.headers["Content-Security-Policy"]
    )
    script = page.text.partition('<script defer src="')[2].partition('"')[0]
    assert api("GET", f"/{script}").mimetype == "text/javascript"
    assert api("GET", "/", headers={"If-None-Match": page.headers["ETag"]}).status_code == 304

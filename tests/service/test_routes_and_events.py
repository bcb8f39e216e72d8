"""Every public route has a direct event that gives the same reply."""

import requests

from tests.helpers.calls import SAMPLE, http, keys, public_routes_of

# For each route: what is sent to it, and the event that does the same. `<id>` is a stored solution's id.
EVENTS = {
    ("POST", "/api/solutions"): (SAMPLE, {"wires": SAMPLE}),
    ("GET", "/api/solutions"): (None, {"list": True}),
    ("GET", "/api/solutions/<id>"): (None, {"id": "<id>"}),
    ("DELETE", "/api/solutions/<id>"): (None, {"id": "<id>", "delete": True}),
    ("POST", "/api/solutions/<id>/check"): ("1 2 3 4", {"id": "<id>", "order": [1, 2, 3, 4]}),
    ("GET", "/api/solutions/<id>/explanation"): (None, {"id": "<id>", "explain": True}),
    ("GET", "/api/solutions/<id>/tree"): (None, {"id": "<id>", "tree": True}),
    ("POST", "/api/uploads"): (None, {"upload": True}),
}


def comparable(value):
    """The reply without what differs each time: the signatures of links, and an upload's key."""
    match value:
        case {"fields": fields}:
            return [list(value), value["url"], list(fields)]
        case dict():
            return {name: comparable(field) for name, field in value.items()}
        case list():
            return list(map(comparable, value))
        case str() if value.startswith("https://"):
            return value.partition("?")[0]
    return value


def test_every_public_route_has_an_event_with_the_same_reply(function, s3):
    assert public_routes_of(function) == EVENTS.keys()
    for (method, path), (body, event) in EVENTS.items():
        solution_id = function({"wires": SAMPLE})["id"]
        by_route = http(function).open(path.replace("<id>", solution_id), method=method, data=body)
        function({"wires": SAMPLE})
        by_event = function(event | {"id": solution_id} if "id" in event else event)
        if method == "DELETE":  # a 204 has no body
            assert (by_route.status_code, by_event, keys(s3)) == (204, {"deleted": True}, [])
        else:
            assert (by_route.status_code, comparable(by_route.json)) == (200, comparable(by_event))


def test_a_file_can_be_uploaded_and_solved_by_events_alone(function):
    form = function({"upload": True})
    assert requests.post(form["url"], form["fields"], files={"file": SAMPLE.encode("utf-16")}).ok
    first, again = (function({"key": form["key"], "name": name}) for name in ("first", "second"))
    assert (first["cost"], first["is_new"]) == (5, True)
    assert (again["name"], again["created"], again["is_new"]) == ("first", first["created"], False)


def test_the_event_deletes_a_solution_whose_record_is_damaged(function, s3):
    solution_id = function({"wires": SAMPLE})["id"]
    s3.put_object(Bucket="wires", Key=f"v1/solutions/{solution_id}/record.json", Body="{")
    assert (function({"id": solution_id, "delete": True}), keys(s3)) == ({"deleted": True}, [])

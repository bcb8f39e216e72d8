"""Requests for one file, in a process of their own: `python -m benchmarks.requests http|event FILE REPORT`.

REPORT gets the seconds of each, as JSON. Each meets a new function with no cache, which is the most work.
"""

import json
import sys
import time
from contextlib import nullcontext
from pathlib import Path

from electrician import service
from electrician.common import budget
from electrician.common.options import Options
from electrician.handler import Function
from electrician.storage.key_layout import CACHE
from electrician.storage.store import Store

from .instant_s3 import InstantS3

PAGE_ROUTES = {"first page of the table": "wires", "CSV": "csv"}


def time_requests(data: bytes, over_http: bool) -> dict[str, float]:
    s3 = InstantS3()
    start = time.perf_counter()
    with budget.over_http() if over_http else nullcontext():
        solution_id = service.submit(Store(s3.bucket), data, None, Options()).record.id
    seconds = {"submit": time.perf_counter() - start}
    if not over_http:
        return seconds

    for name, route in PAGE_ROUTES.items():
        s3.drop_all(CACHE)
        start = time.perf_counter()
        _get(s3, f"/api/page/solutions/{solution_id}/{route}")
        seconds[name] = time.perf_counter() - start
    return seconds


def _get(s3: InstantS3, path: str) -> None:
    http = {"method": "GET", "sourceIp": "127.0.0.1", "protocol": "HTTP/1.1"}
    event = {"version": "2.0", "rawPath": path, "rawQueryString": "", "headers": {}}
    function = Function(Store(s3.bucket), authorize=lambda _: None)
    reply = function({**event, "requestContext": {"http": http}})
    if reply["statusCode"] != 200:
        raise SystemExit(f"GET {path}: {reply['body']}")


if __name__ == "__main__":
    entry_point, file, report = sys.argv[1:]
    found = time_requests(Path(file).read_bytes(), over_http=entry_point == "http")
    Path(report).write_text(json.dumps(found), encoding="utf-8")

"""One instance of the function does all that the page asks for a file: `python -m benchmarks.visit URL`.

URL is that of a running `electrician serve`, which is its S3 and holds the file and an order to check.
"""

import json
import os
import sys
from typing import Any

import boto3
from botocore.config import Config

from electrician.core.replay import MAX_BURN_WIRES
from electrician.handler import Function
from electrician.storage.bucket import CONFIG, Bucket
from electrician.storage.store import Store

FILE_KEY = "uploads/wires"
ORDER_KEY = "uploads/order"
LONG_TIMEOUT = Config(read_timeout=120, s3={"addressing_style": "path"})


def visit(s3_url: str) -> None:
    session = boto3.Session("none", "none", region_name="us-east-1")
    bucket = Bucket(
        session.client("s3", endpoint_url=s3_url, config=CONFIG.merge(LONG_TIMEOUT)), "electrician"
    )
    function = Function(Store(bucket), authorize=lambda _: None)

    solution = _call(function, "POST", "/api/solutions", f"key={FILE_KEY}")
    path = f"solutions/{solution['id']}"
    for part in "overview", "wires", "csv":
        _call(function, "GET", f"/api/page/{path}/{part}")
    _call(function, "GET", f"/api/page/{path}/drawing", "around=1")
    _call(function, "POST", f"/api/page/{path}/orders", f"key={ORDER_KEY}")
    if solution["wire_count"] <= MAX_BURN_WIRES:
        _call(function, "GET", f"/api/page/{path}/steps")
        _call(function, "GET", f"/api/{path}/explanation", "losses=true")
    _call(function, "DELETE", f"/api/{path}")


def _call(function: Function, method: str, path: str, query: str = "") -> Any:
    http = {"method": method, "sourceIp": "127.0.0.1", "protocol": "HTTP/1.1"}
    event = {"version": "2.0", "rawPath": path, "rawQueryString": query, "headers": {}}
    reply = function({**event, "requestContext": {"http": http}})
    if reply["statusCode"] >= 400:
        raise SystemExit(f"{method} {path}: {reply['body']}")
    return json.loads(reply["body"] or "null")


if __name__ == "__main__":
    os.environ.update(AWS_CONFIG_FILE=os.devnull, AWS_EC2_METADATA_DISABLED="true")
    visit(sys.argv[1])

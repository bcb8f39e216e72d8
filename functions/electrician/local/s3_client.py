"""The function's client for the local bucket. It is real boto3, but calls moto without a socket."""

import io
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import boto3
from botocore.awsrequest import AWSPreparedRequest, AWSResponse
from botocore.config import Config
from urllib3 import HTTPResponse
from werkzeug import Request
from werkzeug.test import EnvironBuilder

from ..common.errors import Refusal
from ..storage.bucket import CONFIG, Bucket
from . import NAME, REGION
from .disk import DiskError
from .s3 import LocalS3


def local_bucket(s3: LocalS3, url: str) -> Bucket:
    """Return the local bucket, with download links and upload forms that point at `url`."""
    session = boto3.Session("local", "local", region_name=REGION)
    config = CONFIG.merge(Config(s3={"addressing_style": "path"}))
    client = session.client("s3", endpoint_url=url, config=config)
    client.meta.events.register("before-send", partial(_send, s3))  # type: ignore[arg-type]
    return Bucket(client, NAME)


def _send(s3: LocalS3, request: AWSPreparedRequest, **_: Any) -> AWSResponse:
    try:
        reply = s3.handle(_as_wsgi_request(request))
    except DiskError as error:  # boto3 passes this on, so the user sees the real cause
        raise Refusal("unavailable", s3.log_error(error)) from None
    body = HTTPResponse(io.BytesIO(reply.get_data()), preload_content=False)
    return AWSResponse(request.url, reply.status_code, dict(reply.headers), body)  # type: ignore[arg-type]


def _as_wsgi_request(request: AWSPreparedRequest) -> Request:
    url = urlsplit(request.url)
    body: Any = request.body.read() if isinstance(request.body, io.IOBase) else request.body
    builder = EnvironBuilder(
        path=url.path,
        base_url=f"http://{url.netloc}",
        query_string=url.query,
        method=request.method,
        headers=[(name, _text(value)) for name, value in request.headers.items()],
        data=body,
    )
    return builder.get_request()


def _text(value: str | bytes) -> str:
    return value.decode() if isinstance(value, bytes) else value

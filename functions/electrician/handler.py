"""The Lambda entry point. It passes HTTP events to http/, and S3 and direct events to events/."""

import logging
import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from .common.gc_pause import gc_paused
from .common.surrogates import replace_surrogates
from .events import batch, direct
from .http.access import AccessKey
from .service import Json, ignored, request_log
from .service.refusals import error_reply_or_raise
from .storage.bucket import Bucket
from .storage.store import Store

SETTING_PREFIXES = ("ELECTRICIAN_", "AWS_")

logging.getLogger("electrician").setLevel(logging.INFO)


def handler(event: Any, context: Any = None) -> Json:
    """Handle one Lambda event. Bad input returns an error object. Only a failure worth retrying raises."""
    function = _function_for(_settings())
    return function(event, context)


def _settings() -> frozenset[tuple[str, str]]:
    """Return the environment variables that we or boto3 read."""
    names = [name for name in os.environ if name.startswith(SETTING_PREFIXES)]
    return frozenset((name, os.environ[name]) for name in names)


@lru_cache(maxsize=1)
def _function_for(settings: frozenset[tuple[str, str]]) -> "Function":
    """Build the function. Warm invocations reuse it, with its clients and cache, until a setting changes."""
    values = dict(settings)
    bucket_name = values.get("ELECTRICIAN_BUCKET")
    if not bucket_name:
        raise RuntimeError("set ELECTRICIAN_BUCKET to the name of the bucket")
    with gc_paused():  # boto3 loads megabytes of JSON
        bucket = Bucket.from_environment(bucket_name)
    # Outside Lambda, the caller is a test, and the next test may have another secret under the same name.
    is_on_lambda = "AWS_LAMBDA_RUNTIME_API" in values
    access_key = AccessKey(values.get("ELECTRICIAN_KEY_SECRET"), is_cached=is_on_lambda)
    return Function(Store(bucket), authorize=access_key)


@dataclass(frozen=True)
class Function:
    store: Store
    authorize: Callable[[str], None]
    """Takes the Authorization header of an API request, and raises a refusal to deny access."""

    def __call__(self, event: Any, context: Any = None) -> Json:
        reply: Json = replace_surrogates(self._reply_to(event, context))
        return reply

    def _reply_to(self, event: Any, context: Any) -> Json:
        match event:
            case {"version": "2.0", "requestContext": {"http": _}}:
                with request_log.logged("http", context):
                    return self._handle_http(event, context)
            case {"Records": [{"s3": _}, *_] as records}:
                with request_log.logged("s3", context):
                    return _reply_or_error(lambda: batch.handle(self.store, records))
            case _:
                with request_log.logged("direct", context):
                    return ignored.with_notes(_reply_or_error(lambda: direct.handle(self.store, event)))

    @cached_property
    def _handle_http(self) -> Callable[[Json, Any], Json]:
        """Build the handler for the API and the page. Flask is imported only for the first HTTP event."""
        with gc_paused():
            from .http.api import create_app
            from .http.gateway_event import http_handler
            from .http.page.routes import page_routes

            return http_handler(create_app(self.store, self.authorize, page_routes(self.store)))


def _reply_or_error(handle: Callable[[], Json]) -> Json:
    try:
        return handle()
    except Exception as error:
        return error_reply_or_raise(error)

"""The calls to Lambda and to S3's signed links, with their retries. A call that fails raises `Failure`."""

import argparse
import itertools
import json
import random
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import Any, TypeVar
from urllib.parse import urlsplit

from botocore import UNSIGNED, exceptions
from botocore.awsrequest import AWSRequest
from botocore.config import Config
from botocore.httpsession import URLLib3Session
from botocore.session import Session
from botocore.utils import get_environ_proxies
from urllib3 import encode_multipart_formdata
from urllib3.exceptions import HTTPError

T = TypeVar("T")
Json = dict[str, Any]

CHECK_SECONDS = 5
NETWORK_SECONDS = 60
REPLY_SECONDS = 15 * 60 + 10  # longer than Lambda lets any function run
THROTTLED_ATTEMPTS = 25  # about 100 s of pauses
UNDELIVERED_ATTEMPTS = 2
FIRST_PAUSE_SECONDS = 0.25
LONGEST_PAUSE_SECONDS = 10
ANY_REGION = "us-east-1"
NOT_CONNECTED = (exceptions.EndpointConnectionError, exceptions.ConnectTimeoutError)

NO_CREDENTIALS = (
    "there are no AWS credentials; run `aws configure`, give --profile, "
    "or add --no-sign-request for `electrician serve`"
)
NOT_OUR_FUNCTION = "the reply is not Electrician's; check --function"


class Failure(Exception):
    """Something other than the file is at fault."""

    def __init__(self, message: str, request_id: str | None = None) -> None:
        super().__init__(f"{message} (request {request_id})" if request_id else message)


class Connection:
    def __init__(self, args: argparse.Namespace) -> None:
        """Make sure that the function can be invoked, with a dry run, which does not start it."""
        self.function_name: str = args.function
        with self._plain_errors():
            session = Session(profile=args.profile)
            self.ca_bundle = session.get_config_variable("ca_bundle")
            self.client = _lambda_client(session, args, NETWORK_SECONDS, REPLY_SECONDS)
            impatient = _lambda_client(session, args, CHECK_SECONDS, CHECK_SECONDS)
            _with_retries(lambda: impatient.invoke(FunctionName=self.function_name, InvocationType="DryRun"))

    def invoke(self, event: bytes) -> Json:
        with self._plain_errors():
            response = _with_retries(
                lambda: self.client.invoke(FunctionName=self.function_name, Payload=event)
            )
            reply = _json_object(response["Payload"].read())
        if "FunctionError" in response:
            cause = reply.get("errorMessage") or reply.get("errorType")
            raise Failure(f"the function failed: {cause}", response["ResponseMetadata"].get("RequestId"))
        return reply

    def upload(self, form: Json, data: bytes) -> None:
        body, content_type = encode_multipart_formdata({**form["fields"], "file": ("file", data)})
        request = AWSRequest("POST", form["url"], {"Content-Type": content_type}, body)
        with self._plain_errors():
            _with_retries(lambda: self._call_s3(request))

    def download(self, link: str) -> bytes:
        with self._plain_errors():
            return _with_retries(lambda: self._call_s3(AWSRequest("GET", link)))

    def _call_s3(self, request: AWSRequest) -> bytes:
        """Call S3 through botocore, so that the same proxies and certificates apply as for Lambda."""
        proxies = get_environ_proxies(str(request.url))
        with closing(URLLib3Session(self.ca_bundle or True, proxies, NETWORK_SECONDS)) as http:
            response = http.send(request.prepare())
        if response.status_code >= 300:
            error: Any = {
                "Error": {"Message": f"S3 answered with status {response.status_code}"},
                "ResponseMetadata": {"HTTPStatusCode": response.status_code},
            }
            raise exceptions.ClientError(error, "S3")
        return response.content

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except (exceptions.BotoCoreError, exceptions.ClientError, HTTPError, ValueError) as error:
            raise Failure(self._sentence_for(error)) from None

    def _sentence_for(self, error: Exception) -> str:
        match error:
            case exceptions.NoCredentialsError():
                return NO_CREDENTIALS
            case exceptions.NoRegionError():
                return "no AWS region is set; give --region"
            case exceptions.ConnectionError() | exceptions.HTTPClientError():
                return _network_fault(error)
            case exceptions.ClientError(response={"Error": {"Code": "ResourceNotFoundException"}}):
                url = self.client.meta.endpoint_url
                return f"there is no function {self.function_name!r} at {url}; check --function and --region"
            case exceptions.ClientError():
                cause = error.response.get("Error", {}).get("Message") or f"status {_status_of(error)}"
                return f"the call was refused: {cause}"
        return " ".join(str(error).split())


def _lambda_client(
    session: Session, args: argparse.Namespace, connect_seconds: int, read_seconds: int
) -> Any:
    config = Config(
        connect_timeout=connect_seconds,
        read_timeout=read_seconds,
        retries={"total_max_attempts": 1},  # botocore would also repeat a call that may be running
        max_pool_connections=args.jobs,
        tcp_keepalive=True,
        signature_version=UNSIGNED if args.no_sign_request else None,
    )
    region = args.region or session.get_config_variable("region")
    if args.endpoint_url and not region:
        region = ANY_REGION
    return session.create_client("lambda", region, endpoint_url=args.endpoint_url, config=config)


def _with_retries(call: Callable[[], T]) -> T:
    """Repeat a call that was not carried out, with exponential back-off and jitter."""
    longest_pause = FIRST_PAUSE_SECONDS
    attempts = itertools.count(1)
    while True:
        try:
            return call()
        except (exceptions.BotoCoreError, exceptions.ClientError) as error:
            if next(attempts) >= _attempts_allowed(error):
                raise
        time.sleep(random.uniform(0, longest_pause))
        longest_pause = min(2 * longest_pause, LONGEST_PAUSE_SECONDS)


def _attempts_allowed(error: Exception) -> int:
    if _status_of(error) == 429:
        return THROTTLED_ATTEMPTS
    if _status_of(error) == 503 or isinstance(error, NOT_CONNECTED):
        return UNDELIVERED_ATTEMPTS
    return 1


def _status_of(error: Exception) -> int | None:
    if isinstance(error, exceptions.ClientError):
        return error.response["ResponseMetadata"]["HTTPStatusCode"]
    return None


def _network_fault(error: exceptions.BotoCoreError) -> str:
    """Name only the host, since the rest of a link is as good as a key."""
    host = urlsplit(error.kwargs.get("endpoint_url", "")).netloc or "the server"
    match error:
        case exceptions.SSLError():
            return f"the secure connection to {host} failed: {error.kwargs['error']}"
        case exceptions.ProxyConnectionError():
            return "cannot connect to the proxy"
        case exceptions.ConnectionError():
            return f"cannot connect to {host}"
    return f"{host} did not answer"


def _json_object(payload: bytes) -> Json:
    try:
        reply = json.loads(payload)
    except ValueError:
        reply = None
    if not isinstance(reply, dict):
        raise Failure(NOT_OUR_FUNCTION)
    return reply

"""Check the access key of the HTTP API."""

import hmac
import logging
import math
import time
from functools import cached_property
from typing import Any

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError

from ..common.errors import Refusal

OLD_KEY_SECONDS = 60
"""How long a key still works after it has been replaced."""
NEW_KEY_SECONDS = 5
"""How long a new key may still be refused, so that not every wrong key causes a call to Secrets Manager."""
CONFIG = Config(connect_timeout=3, read_timeout=4, retries={"mode": "standard", "total_max_attempts": 2})
"""The attempts are few and short, so that they take at most half of API Gateway's 30 s."""

log = logging.getLogger(__name__)


class AccessKey:
    """Checks a bearer token against a Secrets Manager secret. Without a secret, every request is refused."""

    def __init__(self, secret_id: str | None, *, is_cached: bool) -> None:
        self.secret_id = secret_id
        self.is_cached = is_cached
        self.key = b""
        self.read_at = -math.inf

    def __call__(self, authorization: str) -> None:
        if not self.secret_id:
            raise Refusal("unauthorized", "no access key is configured, so the API refuses everything")
        scheme, _, offered = authorization.partition(" ")
        if scheme.lower() != "bearer" or not offered.strip():
            raise Refusal("unauthorized", "send the access key as 'Authorization: Bearer KEY'")
        key = offered.strip().encode(errors="replace")
        self._read_if_older_than(OLD_KEY_SECONDS)
        if hmac.compare_digest(key, self.key):
            return
        self._read_if_older_than(NEW_KEY_SECONDS)
        if not hmac.compare_digest(key, self.key):
            raise Refusal("unauthorized", "the access key is wrong, or it has been replaced")

    def _read_if_older_than(self, seconds: float) -> None:
        if self.is_cached and time.monotonic() - self.read_at < seconds:
            return
        try:
            secret = self._client.get_secret_value(SecretId=self.secret_id)
        except (ClientError, BotoCoreError) as error:
            log.warning("reading the access key failed: %s", type(error).__name__)
            raise Refusal("unavailable", "the access key could not be checked; try again") from None
        self.key = secret.get("SecretString", "").strip().encode()
        self.read_at = time.monotonic()

    @cached_property
    def _client(self) -> Any:
        return boto3.Session().client("secretsmanager", config=CONFIG)

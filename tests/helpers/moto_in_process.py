"""Makes boto3 and moto, in the tests' own process, safe for threads and cheap to use over and over."""

import threading
from functools import cache

import botocore.session
from botocore.hooks import EventAliaser
from botocore.retries.standard import ExponentialBackoff
from moto.backend_index import backend_url_patterns
from moto.core.botocore_stubber import BotocoreStubber
from moto.core.models import DEFAULT_ACCOUNT_ID
from moto.s3.models import S3Backend, s3_backends


def prepare():
    _take_one_call_at_a_time()
    _load_descriptions_once()
    backend_url_patterns.sort(key=lambda entry: entry[0] != "s3")  # moto tries them in turn at each call
    ExponentialBackoff.delay_amount = lambda *_: 0  # boto3 retries as often, but without a pause


def _take_one_call_at_a_time():
    """The store makes calls side by side. S3 makes each atomic, and moto does not."""
    lock = threading.RLock()
    process = BotocoreStubber.process_request

    def process_alone(stubber, request):
        with lock:
            return process(stubber, request)

    BotocoreStubber.process_request = process_alone


def _load_descriptions_once():
    """Else each session parses the services' JSON, each client names its events, each call loads its URLs."""
    botocore.session.create_loader = cache(botocore.session.create_loader)
    EventAliaser._alias_event_name = staticmethod(cache(EventAliaser(None)._alias_event_name))
    S3Backend.urls = s3_backends[DEFAULT_ACCOUNT_ID]["aws"].urls

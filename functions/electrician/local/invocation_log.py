"""Collect one invocation's log, in the JSON format that template.yaml asks of Lambda's runtime."""

import json
import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

STANDARD_FIELDS = {*vars(logging.makeLogRecord({})), "message", "asctime"}

_records: ContextVar[list[logging.LogRecord] | None] = ContextVar("invocation_log", default=None)


class _Collector(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        records = _records.get()
        if records is not None:
            records.append(record)


def install() -> None:
    logging.getLogger().addHandler(_Collector())


@contextmanager
def collecting() -> Iterator[list[logging.LogRecord]]:
    """Yield a list that receives what this invocation logs, and nothing from those that run beside it."""
    records: list[logging.LogRecord] = []
    token = _records.set(records)
    try:
        yield records
    finally:
        _records.reset(token)


def as_json_line(record: logging.LogRecord, request_id: str) -> str:
    extra = {name: value for name, value in vars(record).items() if name not in STANDARD_FIELDS}
    fields = {
        "timestamp": time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(record.created)),
        "level": record.levelname,
        "message": record.getMessage(),
        "logger": record.name,
        "requestId": request_id,
        **{name: value for name, value in extra.items() if value is not None},
    }
    return json.dumps(fields, default=str) + "\n"

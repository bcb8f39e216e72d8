"""A running `electrician serve`, for the benchmarks and the tests."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import boto3
from botocore.config import Config

BANNER_LINES = 4


@dataclass(frozen=True)
class Server:
    url: str
    folder: Path
    banner: list[str]
    process: "subprocess.Popen[str]"
    log: Path
    """What it has printed on stderr."""

    def client(self, service: Any) -> Any:
        config = Config(retries={"total_max_attempts": 1}, read_timeout=300, max_pool_connections=20)
        return _session().client(service, endpoint_url=self.url, config=config)

    def megabytes(self) -> float:
        """Its resident memory now."""
        command = ["ps", "-o", "rss=", "-p", str(self.process.pid)]
        return int(subprocess.check_output(command)) * 1024 / 10**6


@cache
def _session() -> boto3.Session:
    """Shared, since each new one loads the description of S3 again."""
    return boto3.Session("test", "test", region_name="us-east-1")


@contextmanager
def running(data: Path, env: Mapping[str, str] | None = None, prefix: Sequence[str] = ()) -> Iterator[Server]:
    """Ends as `kill -9` does. `prefix` is a command to start it through."""
    command = [*prefix, sys.executable, "-m", "electrician", "serve", "--port", "0", "--data", str(data)]
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log")
        with log.open("w") as stderr:
            process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stderr, text=True, env=env)
        with process:
            try:
                assert process.stdout
                banner = [process.stdout.readline().strip() for _ in range(BANNER_LINES)]
                if not banner[0]:
                    raise RuntimeError(f"the server did not start: {log.read_text()}")
                url = banner[0].split()[-1]
                yield Server(url, data, banner, process, log)
            finally:
                process.kill()

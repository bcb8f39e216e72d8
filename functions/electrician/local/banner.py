"""The message that `electrician serve` prints when it is ready."""

import json
import shlex
import shutil
import subprocess
import sys
import sysconfig
from contextlib import suppress
from pathlib import Path

from ..common.errors import printable
from . import NAME, REGION

EXAMPLE = {"name": "sample.txt", "wires": "4\n10 20 5 3\n20 11 5 2\n10 11 7 1\n1 2 1 1\n"}


def banner(url: str, folder: Path) -> str:
    """Return the start-up message, and write the example event file that it mentions."""
    example = folder / "example-event.json"
    with suppress(OSError):  # the server can run without the example
        example.write_text(json.dumps(EXAMPLE), encoding="utf-8")
    lines = [
        f"Electrician is at {url}",
        f"Solutions are kept in {folder}. Ctrl-C stops.",
        "Try the function:",
        f"  {_invoke_command(url, example)}",
    ]
    return "\n".join(map(printable, lines))


def _invoke_command(url: str, event: Path) -> str:
    command = [_aws_cli(), "lambda", "invoke", "--function-name", NAME]
    command += ["--endpoint-url", url, "--region", REGION, "--no-sign-request"]
    command += ["--payload", f"fileb://{event}"]
    if sys.platform == "win32":
        return subprocess.list2cmdline([*command, "reply.json"])
    return shlex.join([*command, "/dev/stdout"])


def _aws_cli() -> str:
    """Return `aws`, or its full path if it is installed only in this virtual environment."""
    if shutil.which("aws"):
        return "aws"
    return shutil.which("aws", path=sysconfig.get_path("scripts")) or "aws"

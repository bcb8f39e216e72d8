"""The manual's shell commands, and a shell to run them in."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from tests.helpers.tools import BIN, NO_GC, ROOT, aws_cli

# Should a command lose its endpoint, it does not go to AWS instead.
ONLY_TO_OUR_SERVER = """#!/bin/sh
case "$*" in *"--endpoint-url {url} "*) exec "{program}" "$@" ;; esac
echo "not aimed at our own server: $*" >&2; exit 1
"""


def documented(page, heading, language="sh"):
    """The lines of the code blocks below a heading, up to the next heading."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    _, below = text.split(f"## {heading}\n")
    section = below.split("\n##")[0]
    lines = "".join(re.findall(rf"```{language}\n(.*?)```", section, re.DOTALL)).splitlines()
    return [line for line in lines if line and not line.startswith("#")]


@dataclass(frozen=True)
class Terminal:
    """A user's shell, without the tests' own settings, in which `aws` is one version of the CLI."""

    folder: Path
    url: str
    alias: str
    """The line that aims `aws` at `url`. AWS_ENDPOINT_URL would not do: version 1 ignores it for SQS."""
    settings: dict[str, str]
    version: int = 1

    def run(self, *commands, typed=""):
        """What the commands print. Each must succeed."""
        done = self.attempt(*commands, typed=typed)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def attempt(self, *commands, typed=""):
        """The finished shell, which stops at the first command that fails."""
        env = {
            "PATH": os.pathsep.join([str(self._launcher().parent), str(BIN), *os.get_exec_path()]),
            "HOME": str(self.folder),
            "LANG": "C.UTF-8",
            "AWS_EC2_METADATA_DISABLED": "true",
            "OPENBLAS_NUM_THREADS": "1",
            "PYTHONPATH": NO_GC,
        }
        return subprocess.run(
            [
                "bash",
                "-e",
                "-o",
                "pipefail",
                "-O",
                "expand_aliases",
                "-c",
                "\n".join([self.alias, *commands]),
            ],
            cwd=self.folder,
            env=env | self.settings,
            input=typed,
            capture_output=True,
            text=True,
            timeout=600,
        )

    def _launcher(self):
        launcher = self.folder / "bin/aws"
        launcher.parent.mkdir(exist_ok=True)
        launcher.write_text(ONLY_TO_OUR_SERVER.format(url=self.url, program=aws_cli(self.version)))
        launcher.chmod(0o700)
        return launcher

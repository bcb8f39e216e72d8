import os
import subprocess
import sys

import requests

from benchmarks.server import running
from tests.helpers.tools import ROOT


def test_the_wheel_runs_outside_the_checkout_with_its_page(tmp_path):
    site = tmp_path / "site"
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", site, ROOT], check=True
    )
    env = os.environ | {"PYTHONPATH": str(site)}
    where = [sys.executable, "-c", "import electrician; print(electrician.__file__)"]
    assert subprocess.check_output(where, env=env, text=True).startswith(str(site))
    assert (
        subprocess.check_output([site / "bin/electrician", "solve"], input=b"1 1 2 3 4", env=env) == b"4\n1\n"
    )
    assert not any(path.is_symlink() for path in site.rglob("*"))
    with running(tmp_path / "data", env) as server:
        assert "<title>" in requests.get(server.url).text
        for built in (ROOT / "functions/electrician/page/built").iterdir():
            if built.name != "index.html":  # which is served with the limits written into it
                assert requests.get(f"{server.url}/{built.name}").content == built.read_bytes()

import os
import shutil
import subprocess
import sys

import pytest
import requests

from benchmarks.server import running
from tests.helpers.tools import NO_GC, ROOT, pip_installs


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A folder into which the wheel is installed."""
    site = tmp_path_factory.mktemp("site")
    assert pip_installs(sys.executable, "--no-deps", "--target", site, ROOT)
    return site


@pytest.fixture
def env(site):
    return os.environ | {"PYTHONPATH": str(site)}


def test_the_wheel_runs_outside_the_checkout_with_its_page(site, env, tmp_path):
    where = [sys.executable, "-c", "import electrician; print(electrician.__file__)"]
    assert subprocess.check_output(where, env=env, text=True).startswith(str(site))
    assert (
        subprocess.check_output([site / "bin/electrician", "solve"], input=b"1 1 2 3 4", env=env) == b"4\n1\n"
    )
    assert not any(path.is_symlink() for path in site.rglob("*"))
    with running(tmp_path / "data", env) as server:
        assert "<title>" in requests.get(server.url).text
        for built in (ROOT / "functions/electrician/http/page/built").iterdir():
            if built.name != "index.html":  # which is served with the limits written into it
                assert requests.get(f"{server.url}/{built.name}").content == built.read_bytes()


def test_the_moto_example_passes_with_the_wheel_and_none_of_our_fixtures(env, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    env["PYTHONPATH"] += os.pathsep + NO_GC
    env["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    command = [sys.executable, "-m", "pytest", "examples/test_with_moto.py"]
    done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout

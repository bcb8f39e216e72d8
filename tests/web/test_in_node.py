"""The page's tests that need no browser, which are in web/tests."""

import os
import subprocess

from tests.helpers import tools


def test_npm_test_passes():
    env = os.environ | {"PATH": os.pathsep.join([str(tools.node()), *os.get_exec_path()])}
    done = subprocess.run(["npm", "test"], cwd=tools.ROOT, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr

"""`python3 run.py deploy`, short of `sam deploy`, which test_rehearsal.py runs on an emulator."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
import yaml

import deploy
from tests.helpers import tools


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A function that is quick to build: one module, and one library with a binary in it."""
    (tmp_path / "functions").mkdir()
    (tmp_path / "functions/handler.py").write_text("import markupsafe\n")
    pins = (tools.ROOT / "functions/requirements.txt").read_text().splitlines()
    (markupsafe,) = [pin for pin in pins if pin.startswith("MarkupSafe==")]
    (tmp_path / "functions/requirements.txt").write_text(markupsafe)
    shutil.copy(tools.ROOT / "template.yaml", tmp_path)
    monkeypatch.setattr(deploy, "ROOT", tmp_path)
    monkeypatch.setenv("PYTHONPATH", tools.NO_GC)
    return tmp_path


@pytest.fixture
def deploys(monkeypatch):
    """`sam build` runs. Any other command of SAM's is only noted here."""
    noted = []
    real_sam = deploy.sam

    def build_or_note(arguments, **options):
        if arguments[0] == "build":
            real_sam(arguments, **options)
        else:
            noted.append(arguments)

    monkeypatch.setattr(deploy, "sam", build_or_note)
    return noted


def last_look_for_a_newer_sam():
    """SAM notes the time of each look, even of one that fails."""
    settings = Path(os.environ["__SAM_CLI_APP_DIR"], "metadata.json")
    return json.loads(settings.read_text())["lastVersionCheck"]


def test_what_is_deployed_has_the_architecture_that_was_built(sam, checkout, deploys):
    tools.python313()
    started = time.time()
    assert deploy.main(["--architecture", "arm64", "--region", "eu-west-1"]) == 0
    assert deploys == [["deploy", "--guided", "--region", "eu-west-1"]]

    build = checkout / ".aws-sam/build"
    template = yaml.safe_load((build / "template.yaml").read_text())
    assert template["Resources"]["Function"]["Properties"]["Architectures"] == ["arm64"]
    assert list(template["Parameters"]) == ["MemorySize", "LogRetentionDays", "AlarmEmail"]  # SAM asks
    (binary,) = build.rglob("*.so")
    assert "aarch64" in binary.name
    assert (build / "Function/__pycache__/handler.cpython-313.pyc").exists()
    assert last_look_for_a_newer_sam() < started


def test_a_failed_build_is_not_deployed(sam, checkout, deploys, capfd):
    tools.python313()
    (checkout / "template.yaml").unlink()
    assert deploy.main([]) == 1
    assert "`sam build` failed" in capfd.readouterr().err
    assert deploys == []


def test_the_profile_of_the_last_deploy_must_exist(checkout, deploys, capfd):
    (checkout / "samconfig.toml").write_text('[default.deploy.parameters]\nprofile = "absent"\n')
    assert deploy.main([]) == 1
    assert "(absent) could not be found" in capfd.readouterr().err
    assert deploys == []


def test_all_that_is_missing_is_named_at_once(sam, tmp_path):
    env = {"PATH": str(tmp_path), "HOME": str(tmp_path), "AWS_EC2_METADATA_DISABLED": "true"}
    env |= {name: value for name, value in os.environ.items() if "SAM_CLI" in name}
    command = [sys.executable, "-S", tools.ROOT / "run.py", "deploy"]
    done = subprocess.run(command, env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode == 1
    for missing in "Python 3.13", "AWS credentials", "AWS CLI":
        assert missing in done.stderr
    assert "Building" not in done.stderr

"""`python3 run.py deploy` builds for one architecture, compiles the bundle, and runs SAM's guided deploy.

run.py starts this in the SAM CLI's environment, which is where boto3 and yaml come from.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import boto3
import yaml
from botocore.exceptions import BotoCoreError, ClientError

from run import ROOT, SAM

BUILD = Path(".aws-sam", "build")  # where `sam deploy` looks
ARCHITECTURES = ("x86_64", "arm64")
PYTHON_VERSION = "3.13"  # the function's, in template.yaml
RUNTIME_CHECK = f"import pip, sys; assert sys.version.startswith('{PYTHON_VERSION}.'); print(sys.executable)"
NEVER_IMPORTED = r"olefile2\.py$|numpy[/\\](?:.*[/\\])?(?:tests|f2py)[/\\]"
"""Files that need no compiling: olefile's Python 2 module, and numpy's tests and Fortran tools."""

NO_PYTHON = (
    f"Python {PYTHON_VERSION} with pip, which the function is built with: "
    f"install it from python.org, or with `pyenv install {PYTHON_VERSION}`"
)
NO_CREDENTIALS = "AWS credentials: run `aws configure`, or name a profile with --profile"
NO_AWS_CLI = "The AWS CLI is not installed. You will need it, or the AWS console, to read the access key."


class StepFailed(Exception):
    pass


def main(argv: Sequence[str]) -> int:
    options, sam_arguments = _parser().parse_known_args(argv)
    python = find_runtime_python()
    missing = []
    if not python:
        missing.append(NO_PYTHON)
    if not options.build_only:
        missing += _missing_credentials(options.profile or _saved_profile())
        if not shutil.which("aws"):
            _print_message(NO_AWS_CLI)
    if missing or not python:
        _print_message("Nothing was deployed. Missing:" + "".join(f"\n  - {what}" for what in missing))
        return 1

    if options.profile:
        sam_arguments += ["--profile", options.profile]
    try:
        _print_message(f"Building for {options.architecture}.")
        bundle = build(python, options.architecture, ROOT)
        _print_message("Compiling the bundle.")
        compile_bundle(python, bundle)
        if not options.build_only:
            sam(["deploy", "--guided", *sam_arguments], cwd=ROOT)
    except StepFailed as error:
        _print_message(str(error))
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python3 run.py deploy",
        description="Build the function and deploy it to AWS.",
        epilog="Other arguments, such as --region, go to `sam deploy --guided`.",
        allow_abbrev=False,
    )
    parser.add_argument("--architecture", choices=ARCHITECTURES, default="x86_64", help="default: x86_64")
    parser.add_argument("--profile", help="the AWS profile to deploy with")
    parser.add_argument("--build-only", action="store_true", help="stop before the first call to AWS")
    return parser


def find_runtime_python() -> Path | None:
    """Find the function's version of Python: on PATH, under pyenv, or through the Windows launcher."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    under_pyenv = sorted(pyenv.glob(f"versions/{PYTHON_VERSION}.*/bin/python"))
    candidates = [[f"python{PYTHON_VERSION}"], *([str(program)] for program in under_pyenv)]
    candidates += [["py", f"-{PYTHON_VERSION}"], ["python3"], ["python"]]
    for candidate in candidates:
        if shutil.which(candidate[0]):
            check = subprocess.run([*candidate, "-c", RUNTIME_CHECK], capture_output=True, text=True)
            if check.returncode == 0:
                return Path(check.stdout.strip())
    return None


def _saved_profile() -> str | None:
    """Return the profile that an earlier guided deploy saved, which SAM will use again."""
    try:
        config = tomllib.loads((ROOT / "samconfig.toml").read_text(encoding="utf-8"))
    except (OSError, ValueError):  # if it is unreadable, SAM says so
        return None
    for section in "deploy", "global":
        saved = config.get("default", {}).get(section, {}).get("parameters", {})
        if "profile" in saved:
            return str(saved["profile"])
    return None


def _missing_credentials(profile: str | None) -> list[str]:
    """Return a message if boto3 finds no credentials. This does not check that they are valid."""
    try:
        credentials = boto3.Session(profile_name=profile).get_credentials()
    except (BotoCoreError, ClientError) as error:
        return [f"{NO_CREDENTIALS} ({error})"]
    return [] if credentials else [NO_CREDENTIALS]


def native_architecture() -> str:
    """Return the architecture whose bundle can run on this machine."""
    return "arm64" if platform.machine().lower() in ("arm64", "aarch64") else "x86_64"


def build(python: Path, architecture: str, workspace: Path) -> Path:
    """Run `sam build` under `workspace`, and return the function's folder."""
    arguments = ["build", "--template", str(ROOT / "template.yaml"), "--build-dir", str(BUILD)]
    arguments += ["--parameter-overrides", f"Architecture={architecture}"]
    path_with_python = os.pathsep.join([str(python.parent), *os.get_exec_path()])
    sam(arguments, cwd=workspace, env=os.environ | {"PATH": path_with_python}, stdout=sys.stderr)
    _pin_architecture(workspace / BUILD / "template.yaml", architecture)
    return workspace / BUILD / "Function"


def _pin_architecture(built_template: Path, architecture: str) -> None:
    """Write the architecture into the built template, so that it cannot differ from that of the wheels."""
    template = yaml.safe_load(built_template.read_text(encoding="utf-8"))
    del template["Parameters"]["Architecture"]
    template["Resources"]["Function"]["Properties"]["Architectures"] = [architecture]
    built_template.write_text(yaml.safe_dump(template, sort_keys=False), encoding="utf-8")


def compile_bundle(python: Path, bundle: Path) -> None:
    """Compile to bytecode. Lambda's code folder is read-only, so every cold start would repeat this."""
    command = [str(python), "-m", "compileall", "-q", "-f"]
    command += ["-j", "0"]  # on all cores
    command += ["--invalidation-mode", "unchecked-hash"]  # a zip does not keep file times exactly
    command += ["-s", str(bundle)]  # so that no path of this machine is deployed
    command += ["-x", NEVER_IMPORTED]
    if subprocess.call([*command, str(bundle)]) != 0:
        raise StepFailed("The bundle could not be compiled.")


def sam(arguments: Sequence[str], **process_options: Any) -> None:
    if subprocess.call([str(SAM.python), "-m", "samcli", *arguments], **process_options) != 0:
        raise StepFailed(f"`sam {arguments[0]}` failed. docs/deploy.md explains the common errors.")


def _print_message(message: str) -> None:
    print(message, file=sys.stderr)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

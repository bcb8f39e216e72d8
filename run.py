"""Run Electrician from a checkout, in a virtual environment that this script makes and keeps up to date.

python3 run.py serve [--port 8000] [--data DIR]   the local system
python3 run.py solve FILE, or check FILE OUTPUT   the other commands of `electrician`
python3 run.py test [PYTEST ARGUMENTS]            the tests
python3 run.py benchmark [PART ...]               the benchmark
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
FOR_DEVELOPERS = {"test": "pytest", "benchmark": "benchmarks"}
SOURCES = ("pyproject.toml", "requirements.txt", "functions/requirements.txt")


def install(*wanted: str) -> None:
    """Install with pip, unless that was done for these requirements in this place."""
    state = repr([ROOT, wanted, *((ROOT / name).read_bytes() for name in SOURCES)])
    done = VENV / f"installed-{hashlib.sha256(state.encode()).hexdigest()[:16]}"
    if done.exists() and PYTHON.exists():
        return
    print("Installing into .venv, which takes a minute the first time.", file=sys.stderr)
    if not (VENV / "bin" / "pip").exists() and subprocess.call([sys.executable, "-m", "venv", VENV]):
        sys.exit("Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *wanted]
    if subprocess.call(pip, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit("pip could not install the requirements.")
    done.touch()


def main() -> None:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit("Electrician needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] in ("-h", "--help"):
        sys.exit(__doc__)
    if sys.argv[1] in FOR_DEVELOPERS:
        install("-r", "requirements.txt")
        os.chdir(ROOT)
        command = [FOR_DEVELOPERS[sys.argv[1]], *sys.argv[2:]]
    else:
        install("-r", "functions/requirements.txt", "-e", ".")
        command = ["electrician", *sys.argv[1:]]
    os.execv(PYTHON, [str(PYTHON), "-m", *command])


if __name__ == "__main__":
    main()

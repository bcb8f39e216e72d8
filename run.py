"""Run Electrician from a checkout, in virtual environments that this script makes and keeps up to date.

python3 run.py serve [--port 8000] [--data DIR]     the local system
python3 run.py solve FILE, or check FILE OUTPUT     the other commands of `electrician`
python3 run.py stress -- ./a.out                    find a small test that your program fails
python3 run.py deploy [--architecture arm64]        build the function and deploy it to AWS
python3 run.py test [--quick] [PYTEST ARGUMENTS]    the tests; --quick needs no browser, SAM or server
python3 run.py benchmark [PART ...]                 the benchmark
"""

import hashlib
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent
IN_PARALLEL = ["--numprocesses", "auto", "--maxprocesses", "8", "--dist", "loadgroup"]


class InstallError(Exception):
    pass


@dataclass(frozen=True)
class Packages:
    """A set of packages for pip to install into a virtual environment."""

    name: str
    folder: Path
    pip_arguments: Sequence[str]
    listed_in: Sequence[str] = ()
    """The packages are installed again when one of these files changes."""

    @property
    def python(self) -> Path:
        if sys.platform == "win32":
            return self.folder / "Scripts" / "python.exe"
        return self.folder / "bin" / "python"

    def are_installed(self) -> bool:
        if not (self.python.exists() and self._marker_file.exists()):
            return False
        return self._marker_file.read_text(encoding="ascii") == self._fingerprint()

    def install(self) -> None:
        if not self._has_pip():
            self._make_environment()
        self._marker_file.unlink(missing_ok=True)  # so that an interrupted install is repeated
        pip = [str(self.python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        command = [*pip, *self.pip_arguments]
        if subprocess.call(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr) != 0:
            raise InstallError(f"pip could not install {self.name}.")
        self._marker_file.write_text(self._fingerprint(), encoding="ascii")

    def _has_pip(self) -> bool:
        return self.python.exists() and any(self.python.parent.glob("pip*"))

    def _make_environment(self) -> None:
        if subprocess.call([sys.executable, "-m", "venv", self.folder], stdout=sys.stderr) != 0:
            advice = "On Debian or Ubuntu, install python3-venv."
            raise InstallError(f"Python could not make a virtual environment. {advice}")

    @property
    def _marker_file(self) -> Path:
        return self.folder / f"installed-{_digest(self.name)}"

    def _fingerprint(self) -> str:
        lists = [(ROOT / name).read_bytes() for name in self.listed_in]
        return _digest(repr([self.folder.resolve(), self.pip_arguments, lists]))


FOR_USERS = Packages(
    "Electrician and its libraries",
    ROOT / ".venv",
    pip_arguments=["-r", "functions/requirements.txt", "-e", "."],
    listed_in=["pyproject.toml", "functions/requirements.txt"],
)
FOR_DEVELOPERS = Packages(
    "the libraries for the tests and the benchmark",
    ROOT / ".venv",
    pip_arguments=["-r", "requirements.txt"],
    listed_in=["pyproject.toml", "functions/requirements.txt", "requirements.txt"],
)
# SAM gets its own environment, since it pins boto3. Some older versions cannot build numpy for Lambda.
SAM = Packages("the SAM CLI", ROOT / ".tools" / "sam", pip_arguments=["aws-sam-cli==1.170.0"])


def main() -> NoReturn:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit("Electrician needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] in ("-h", "--help"):
        sys.exit(__doc__)

    command, *arguments = sys.argv[1:]
    if command == "test":
        os.chdir(ROOT)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # otherwise each worker compiles the same code
        _run(FOR_DEVELOPERS, ["-m", "pytest", *IN_PARALLEL, *arguments])
    if command == "benchmark":
        os.chdir(ROOT)
        _run(FOR_DEVELOPERS, ["-m", "benchmarks", *arguments])
    if command == "deploy":
        _run(SAM, [str(ROOT / "deploy.py"), *arguments])
    _run(FOR_USERS, ["-m", "electrician", command, *arguments])


def install_if_needed(packages: Packages) -> None:
    if packages.are_installed():
        return
    place = packages.folder.relative_to(ROOT)
    print(f"Installing {packages.name} into {place}. The first time, this can take minutes.", file=sys.stderr)
    try:
        packages.install()
    except InstallError as error:
        sys.exit(str(error))


def _run(packages: Packages, python_arguments: Sequence[str]) -> NoReturn:
    install_if_needed(packages)
    command = [str(packages.python), *python_arguments]
    if sys.platform != "win32":
        os.execv(command[0], command)  # so that a signal to this process reaches the command
    # Windows cannot replace a process, and sends Ctrl-C to both. The command decides when to end.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


if __name__ == "__main__":
    main()

"""The function's folder, as `python3 run.py deploy` builds it.

Nearly all of a build is the libraries, so the last build is kept in .tools/bundle. It is made anew when an
input changes, other than the contents of our package's files, which SAM only copies.
"""

import hashlib
import shutil

from filelock import FileLock

import deploy
import run
from tests.helpers import tools

SOURCE = tools.ROOT / "functions"
KEPT = tools.TOOLS / "bundle"
INPUTS = ["functions/requirements.txt", "template.yaml", "deploy.py", "tests/helpers/bundle.py"]


def build_in(folder):
    """Gives the bundle, which has the built template beside it."""
    python = tools.python313()
    with FileLock(tools.TOOLS / "bundle.lock"):
        kept = _kept_build(python)
        shutil.copytree(kept, folder, dirs_exist_ok=True)
    bundle = folder / "Function"
    for name in _file_names(bundle / "electrician"):
        shutil.copy(SOURCE / "electrician" / name, bundle / "electrician" / name)
    deploy.compile_bundle(python, bundle / "electrician")
    return bundle


def _kept_build(python):
    receipt = KEPT / _digest_of_inputs(python)
    if not receipt.exists():
        shutil.rmtree(KEPT, ignore_errors=True)
        KEPT.mkdir()
        deploy.compile_bundle(python, deploy.build(python, deploy.native_architecture(), KEPT))
        receipt.touch()
    return KEPT / deploy.BUILD


def _digest_of_inputs(python):
    contents = [(tools.ROOT / name).read_bytes() for name in INPUTS]
    inputs = [contents, _file_names(SOURCE), python, run.SAM.pip_arguments, deploy.native_architecture()]
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


def _file_names(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc"]
    return sorted(str(path.relative_to(folder)) for path in files)

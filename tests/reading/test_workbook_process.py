"""The child process that decodes a workbook, and what happens where there can be none."""

import os
import shutil
import sys
from pathlib import Path

import pytest
import python_calamine

from electrician.reading.sources.workbook import calamine_main, child_process
from tests.helpers.reading import ROWS, TWO, read, refusal, rows_of
from tests.helpers.sheets import WRITERS, Tab, by_xlwt

BOOK = by_xlwt(Tab(ROWS))


def decode_in_child():
    names, *_ = child_process.messages(BOOK)
    return names


@pytest.fixture
def child_runs(tmp_path, monkeypatch):
    """Give the child these statements in place of the decoder."""

    def replace(statements):
        program = tmp_path / "program.py"
        program.write_text(f"import os, signal\nos.write(1, {calamine_main.READY!r})\n{statements}")
        monkeypatch.setattr(calamine_main, "__file__", str(program))

    return replace


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(
    ("setting", "value"), [("frozen", True), ("executable", "qgis-bin.exe"), ("executable", None)]
)
def test_an_application_that_embeds_python_is_not_started_again(write, setting, value, monkeypatch):
    data = write(Tab(ROWS))
    monkeypatch.setattr(sys, setting, value, raising=False)
    monkeypatch.setattr(child_process, "Popen", lambda *_, **__: pytest.fail("a process was started"))
    assert rows_of(read(data)) == TWO


@pytest.mark.parametrize(
    ("module", "setting"), [(sys, "executable"), (calamine_main, "__file__")], ids=["python", "program"]
)
def test_a_child_that_cannot_run_is_not_needed(module, setting, tmp_path, monkeypatch):
    monkeypatch.setattr(module, setting, str(tmp_path / "python-that-is-not-there"))
    with pytest.raises(ChildProcessError):
        decode_in_child()
    assert rows_of(read(BOOK)) == TWO


def test_the_child_does_not_import_from_the_working_folder(tmp_path, monkeypatch):
    (tmp_path / "pickle.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend("")
    assert decode_in_child() == ["S"]


def test_the_child_runs_from_a_folder_with_the_path_separator_in_its_name(tmp_path, monkeypatch):
    folder = tmp_path / f"a{os.pathsep}b" / "python_calamine"
    shutil.copytree(Path(python_calamine.__file__).parent, folder)
    monkeypatch.setattr(python_calamine, "__file__", str(folder / "__init__.py"))
    assert decode_in_child() == ["S"]


def test_the_child_gets_no_credentials(child_runs, monkeypatch):
    monkeypatch.setenv("AWS_SECRET_ACCESS_KEY", "made-up")
    child_runs("import pickle, sys\npickle.dump(list(os.environ), sys.stdout.buffer)")
    variables = decode_in_child()
    assert "PATH" in variables
    assert not [name for name in variables if name.startswith("AWS")]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits the child, and tells these ends apart")
@pytest.mark.parametrize(
    ("signal", "message"),
    [
        ("SIGKILL", "the file needs more memory than there is"),
        ("SIGXCPU", "more than the limit of 2,048 MiB or 60 s"),
        ("SIGABRT", "more than the limit of 2,048 MiB or 60 s"),
        ("SIGSEGV", "damaged"),
    ],
)
def test_the_refusal_says_why_the_child_died(signal, message, child_runs):
    no_core_file = "import resource\nresource.setrlimit(resource.RLIMIT_CORE, (0, 0))\n"
    child_runs(f"{no_core_file}os.kill(os.getpid(), signal.{signal})")
    assert message in str(refusal(BOOK))

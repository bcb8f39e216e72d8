"""run.py, and how the tests come by their tools."""

import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

import run
from tests.helpers import tools


def test_it_needs_nothing_but_python():
    done = subprocess.run([sys.executable, "-I", "-S", run.__file__], capture_output=True, text=True)
    assert "python3 run.py deploy" in done.stderr


def test_on_windows_it_waits_for_the_python_in_scripts(monkeypatch):
    commands = []
    monkeypatch.setattr(run, "install_if_needed", lambda _: None)
    monkeypatch.setattr(run.subprocess, "call", lambda command: commands.append(command) or 3)
    monkeypatch.setattr(run.signal, "signal", lambda *_: None)
    monkeypatch.delattr(run.os, "execv")
    monkeypatch.setattr(sys, "argv", ["run.py", "solve", "a file"])
    with monkeypatch.context() as on_windows, pytest.raises(SystemExit, match="3"):
        on_windows.setattr(sys, "platform", "win32")
        run.main()
    assert commands == [[str(run.ROOT / ".venv/Scripts/python.exe"), "-m", "electrician", "solve", "a file"]]


@pytest.mark.skipif(sys.platform == "win32", reason="a shell script takes the place of python.exe")
def test_packages_are_installed_again_only_when_their_list_changes(tmp_path, monkeypatch, capfd):
    monkeypatch.setattr(run, "ROOT", tmp_path)
    packages = run.Packages("the libraries", tmp_path / "venv", ["-r", "list"], listed_in=["list"])
    packages.python.parent.mkdir(parents=True)
    packages.python.with_name("pip").touch()
    packages.python.write_text("#!/bin/sh\n! grep -q broken list\n")  # in place of pip
    packages.python.chmod(0o700)

    def installs(requirement):
        (tmp_path / "list").write_text(requirement)
        run.install_if_needed(packages)
        return "Installing the libraries into venv" in capfd.readouterr().err

    assert [installs(version) for version in ("a==1", "a==1", "a==2", "a==1")] == [True, False, True, True]
    with pytest.raises(SystemExit, match="pip could not install the libraries"):
        installs("broken")
    assert not packages.are_installed()
    (tmp_path / "list").write_text("a==1")
    assert not packages.are_installed()


def test_workers_that_want_one_tool_install_it_once_and_say_so(tmp_path, monkeypatch):
    monkeypatch.setattr(tools, "TOOLS", tmp_path)
    monkeypatch.setattr(tools, "terminal", io.StringIO())
    program = tmp_path / "program"
    all_ready = Barrier(4)

    def install():
        subprocess.run([sys.executable, "-S", "-c", f"open({str(program)!r}, 'x')"], check=True)

    def want(_):
        all_ready.wait()
        return tools.find_or_install("a tool", program.exists, install, lock="tool")

    with ThreadPoolExecutor(4) as workers:
        assert list(workers.map(want, range(4))) == [True] * 4
    assert tools.terminal.getvalue().count("Installing a tool") == 1

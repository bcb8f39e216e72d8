"""The command, on real processes."""

import ast
import os
import re
import signal
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

from electrician.cli import main
from electrician.contest import processes
from tests.contest import planted
from tests.helpers.tools import ROOT

PYTHON = [sys.executable, "-I", "-S"]
ONE_WIRE = "1\n1 2 1 1\n"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs signals, a terminal or /proc")


@pytest.fixture
def stress(capsys):
    def stress(*args):
        try:
            code = main(["stress", *map(str, args)])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return stress


@pytest.fixture
def on_one_wire(stress, tmp_path):
    (file := tmp_path / "test").write_text(ONE_WIRE)
    return lambda script, *options: stress("--from", file, *options, "--", *PYTHON, "-c", script)


def test_a_wrong_tie_break_ends_as_two_wires(stress):
    code, out, err = stress("--", *PYTHON, planted.__file__, "ties")
    assert (code, out) == (1, "2\n1 2 1 1\n1 2 1 2\n")
    assert err.splitlines()[:4] == [
        "wrong answer on this test of 2 wires:",
        "  result: This order leaves 1, which is 1 below the best, 2.",
        "  cause: It burns wire 2 at step 2, and keeps wire 1 instead. They cost 2 and 1.",
        "  fix: Move wire 1 to just before wire 2, and the cost becomes 2. "
        "Or reverse the order, which makes it optimal.",
    ]
    assert err.endswith("the program's output:\n  1\n  2 1\na right output:\n  2\n  1 2\n")


def test_a_right_program_passes(stress):
    code, out, err = stress("--seconds", 0.05, "--time-limit", "inf", "--", *PYTHON, planted.__file__)
    assert (code, out) == (0, "")
    assert re.match(
        r"ok: \d+ tests? passed, .* the slowest took \d+\.\d+ s, and the judge allows 0.25 s\n", err
    )
    assert "give it more --seconds" in err


def test_any_optimal_order_passes_in_any_spacing_beside_any_stderr(stress):
    script = r"import sys; print('x' * 10**7, file=sys.stderr); print('\n 5\t4\r\n2  1\n\n3', end='')"
    code, _, err = stress("--from", ROOT / "examples/sample.txt", "--", *PYTHON, "-c", script)
    assert (code, err[:17]) == (0, "ok: 1 test passed")


@pytest.mark.parametrize(
    ("script", "kind", "shown"),
    [
        ("", "malformed output", "the program's output is empty"),
        ("print('\\x1b[2J' + 'x' * 9999)", "malformed output", "\n  \\x1b[2Jxxx"),
        ("import os; os.write(1, b'1\\n\\xff\\0')", "malformed output", "\n  \\xff\\x00\n"),
        ("while True: print('1\\n' * 9999)", "malformed output", "stopped at 8 MiB of output"),
        ("print(1, 1); raise KeyError(7)", "crash", "\n  KeyError: 7\n"),
        pytest.param("import os; os.kill(os.getpid(), 9)", "crash", "by signal 9", marks=on_linux),
    ],
)
def test_each_failure_is_named_and_shown_short(on_one_wire, script, kind, shown):
    code, out, err = on_one_wire(script, "--time-limit", 60)
    assert (code, out) == (1, ONE_WIRE)
    assert err.startswith(f"{kind} on this test of 1 wire: ")
    assert shown in err
    assert len(err) < 600
    assert err.replace("\n", "").isprintable()


@pytest.mark.parametrize(
    "script",
    [
        "while True: pass",
        "import os, time; os.close(1); time.sleep(99)",
        "import os\nwhile 1: os.write(2, b'x')",
    ],
)
def test_a_program_that_hangs_is_stopped(on_one_wire, script):
    code, _, err = on_one_wire(script, "--time-limit", 0.1)
    assert code == 1
    assert err.startswith("time-out on this test of 1 wire: the program was stopped after 0.1 s")


@pytest.mark.parametrize(
    "taskkill",
    [
        Mock(return_value=subprocess.CompletedProcess("taskkill", returncode=1)),
        Mock(side_effect=FileNotFoundError),
        Mock(side_effect=subprocess.TimeoutExpired("taskkill", timeout=1)),
    ],
    ids=["fails", "is missing", "hangs"],
)
def test_on_windows_a_program_is_killed_whatever_taskkill_does(monkeypatch, taskkill):
    monkeypatch.setattr(processes, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(subprocess, "run", taskkill)
    with subprocess.Popen([*PYTHON, "-c", "import time; time.sleep(30)"]) as program:
        processes.kill_tree(program)
    assert program.returncode != 0
    taskkill.assert_called_once()


def test_a_program_need_not_read_a_long_test(stress, tmp_path):
    (file := tmp_path / "test").write_text("30000\n" + "1 2 1 1\n" * 30_000)
    assert stress("--from", file, "--", *PYTHON, "-c", "")[:2] == (1, ONE_WIRE)


@on_linux
@pytest.mark.parametrize("leaves_the_group", [False, True])
def test_children_are_stopped_and_do_not_hold_up_the_answer(on_one_wire, tmp_path, leaves_the_group):
    script = f"""
import subprocess
child = subprocess.Popen(["sleep", "99"], start_new_session={leaves_the_group})
open({str(tmp_path / "pid")!r}, "w").write(str(child.pid))
print(1, 1)
"""
    assert on_one_wire(script, "--time-limit", 60)[0] == 0
    assert not Path("/proc", (tmp_path / "pid").read_text()).exists()


@on_linux
@pytest.mark.parametrize(
    ("ending", "has_failed", "code"), [("SIGINT", True, 1), ("SIGTERM", True, 1), ("SIGINT", False, 130)]
)
def test_ctrl_c_on_a_terminal_gives_the_smallest_failure_so_far(tmp_path, ending, has_failed, code):
    (test := tmp_path / "test").write_text("2\n5 6 7 8\n5 6 7 9\n")
    script = f"""
import os, sys, time
if {has_failed} and input() == "2":
    sys.exit(1)
os.symlink(str(os.getpid()), "pid")
time.sleep(99)
"""
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "electrician", "stress", "--from", test, "--time-limit", "60", "--"]
    with subprocess.Popen(
        [*command, *PYTHON, "-c", script],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:
        while not (tmp_path / "pid").is_symlink():
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(getattr(signal, ending))
        out = process.stdout.read()
    os.write(terminal, b"the end")
    shown = b""
    while not shown.endswith(b"the end"):
        shown += os.read(screen, 9999)
    os.close(screen)
    os.close(terminal)

    assert (process.returncode, out) == (code, test.read_bytes() if has_failed else b"")
    assert shown.startswith(b"\rtest 1: 2 wires")
    assert (b"shrinking was cut short" if has_failed else b"interrupted") in shown
    assert not Path("/proc", (tmp_path / "pid").readlink()).exists()


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ([], "required: COMMAND"),
        (["--seconds", "0", "--", "x"], "'0' is not a number of seconds above 0"),
        (["--time-limit", "nan", "--", "x"], "'nan' is not a number of seconds above 0"),
        (["--", "./nowhere"], "cannot start ./nowhere: "),
        (["--", planted.__file__], "try: python3 "),
        (["--", "python3 a.py"], "no shell is used"),
        (["--from", "nowhere", "--", "x"], "nowhere: cannot read the file"),
        (["--from", ROOT / "tests/cases/classic/strict-zero.txt", "--", "x"], "outside the classic limits"),
    ],
)
def test_what_is_not_the_programs_fault_exits_with_3(stress, args, cause):
    code, out, err = stress(*args)
    assert (code, out) == (3, "")
    assert cause in err


@on_linux
def test_a_failing_test_that_cannot_be_saved_exits_with_3():
    with Path("/dev/full").open("wb") as full_disk:
        command = [sys.executable, "-m", "electrician", "stress", "--", "false"]
        done = subprocess.run(command, stdout=full_disk, stderr=subprocess.PIPE)
    assert (done.returncode, b"No space left" in done.stderr) == (3, True)


def test_no_module_but_the_commands_own_leads_to_what_runs_programs():
    """By the import statements, wherever they stand, since routes and events import some modules late."""
    package = ROOT / "functions/electrician"
    importers = defaultdict(set)
    for file in package.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for name in re.findall(r"\w+", ast.unparse(node)):
                    importers[name].add(file.relative_to(package).as_posix())
    assert importers["contest"] == {"cli/stress/report.py"}
    assert importers["stress"] == {"cli/__init__.py"}
    assert importers["cli"] == {"__main__.py"}

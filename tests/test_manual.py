"""The manual's examples are run, and must print what it shows.

A `console` block holds commands after "$ ", each followed by its stdout and stderr. A `python` or `pycon`
block is a doctest. What cannot be run to its end, such as `serve`, goes in an `sh` block.
"""

import doctest
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.helpers.tools import ROOT

PAGES = ["README.md", "docs/formats.md", "docs/workbooks.md", "docs/library.md", "docs/contest.md"]
PYTHON_PAGES = [*PAGES, "docs/moto.md"]
ELECTRICIAN = f'electrician() {{ {shlex.quote(sys.executable)} -m electrician "$@"; }}\n'


def blocks(page, languages):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```(?:{languages})\n(.*?)^```$", text, flags=re.MULTILINE | re.DOTALL)


def commands(block):
    """Each command with what it prints. A line that ends in a backslash goes on in the next."""
    before_first, *entries = re.split(r"^\$ ", block, flags=re.MULTILINE)
    assert entries and not before_first, f"a console block starts with a command:\n{block}"
    return [re.split(r"(?<!\\)\n", entry, maxsplit=1) for entry in entries]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A folder with the examples, where a command may write."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES)
def test_the_commands_print_what_is_shown(page, checkout):
    shown = [command for block in blocks(page, "console") for command in commands(block)]
    assert shown
    for command, expected in shown:
        script = ELECTRICIAN + command.replace("python3 run.py ", "electrician ")
        done = subprocess.run(
            ["sh", "-c", script],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=60,
        )
        as_a_terminal_shows_it = done.stdout.replace("\ufeff", "")
        assert as_a_terminal_shows_it == expected, command


def test_the_python_examples_print_what_is_shown(checkout):
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    report = []
    for page in PYTHON_PAGES:
        examples = blocks(page, "python|pycon")
        assert all(example.startswith(">>> ") for example in examples), f"{page}: write Python as a doctest"
        runner.run(
            doctest.DocTestParser().get_doctest("\n".join(examples), {}, page, page, 0), out=report.append
        )
    assert runner.tries
    assert not runner.failures, "".join(report)

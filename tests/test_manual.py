"""The manual's examples are run, and must print what it shows. What it refers to must exist.

A `console` block holds commands after "$ ", each followed by its stdout and stderr. A `python` or `pycon`
block is a doctest. What cannot be run to its end, such as `serve`, goes in an `sh` block.
"""

import doctest
import importlib
import inspect
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys
from functools import cache

import pytest

import electrician
from electrician.service import request_log
from tests.helpers.tools import ROOT

PAGES = ["README.md", "docs/formats.md", "docs/workbooks.md", "docs/library.md", "docs/contest.md"]
PYTHON_PAGES = [*PAGES, "docs/moto.md"]
EVERY_PAGE = sorted(
    path.relative_to(ROOT).as_posix() for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]
)
SOURCE_FOLDERS = (".ci", ".github", "benchmarks", "docs", "examples", "functions", "tests", "web")
SOURCE_FILE = re.compile(r"[\w./-]+\.(?:py|tsx?|js|css|cpp|sh|md|ya?ml)")
FOLDER = re.compile(r"[a-z][a-z_/.0-9-]*/")
BUCKET_PREFIXES = ("v1/", "cache/", "inbox/", "outbox/", "uploads/")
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


def prose(page):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.sub(r"^```.*?^```$", "", text, flags=re.MULTILINE | re.DOTALL)


def code_spans(page):
    return re.findall(r"`([^`\n]+)`", prose(page))


@cache
def project_paths():
    return [*ROOT.iterdir(), *(path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*"))]


def paths_ending_in(name):
    """A page may leave out the start of a path, such as functions/electrician/."""
    ending = "/" + name.rstrip("/")
    return [path for path in project_paths() if path.as_posix().endswith(ending)]


def is_project_path(span):
    is_below_a_folder = span.split("/")[0] in SOURCE_FOLDERS and re.fullmatch(r"[\w./-]+/[\w.-]+", span)
    is_path = is_below_a_folder or SOURCE_FILE.fullmatch(span) or FOLDER.fullmatch(span)
    return is_path and not span.startswith(BUCKET_PREFIXES)


@pytest.mark.parametrize("page", EVERY_PAGE)
def test_the_paths_exist(page):
    assert [span for span in code_spans(page) if is_project_path(span) and not paths_ending_in(span)] == []


@cache
def classes_by_name():
    found = {}
    for module in pkgutil.walk_packages(electrician.__path__, "electrician."):
        if not module.name.endswith("__main__"):
            for name, member in inspect.getmembers(importlib.import_module(module.name), inspect.isclass):
                if member.__module__ == module.name:
                    found.setdefault(name, []).append(member)
    return found


def is_defined(owner, member):
    def has(kind):
        return hasattr(kind, member) or re.search(
            rf"^    {member}:|self\.{member}\b", inspect.getsource(kind), re.M
        )

    return any(map(has, classes_by_name().get(owner, [])))


def is_importable(name):
    try:
        pkgutil.resolve_name(name)
    except (ImportError, AttributeError):
        return name == request_log.log.name
    return True


@pytest.mark.parametrize("page", EVERY_PAGE)
def test_the_qualified_names_exist(page):
    spans = "\n".join(code_spans(page))
    members = re.findall(r"^([A-Z][a-z]\w+)\.([a-z_]+)(?:\(|$)", spans, re.MULTILINE)
    in_the_package = re.findall(r"^electrician(?:\.\w+)+", spans, re.MULTILINE)
    in_a_file = re.findall(r"`(\w+)`\s+in\s+`([\w./]+\.(?:py|tsx?))`", prose(page))

    def mentions(path, name):
        return re.search(rf"\b{name}\b", path.read_text(encoding="utf-8"))

    assert [pair for pair in members if not is_defined(*pair)] == []
    assert [name for name in in_the_package if not is_importable(name)] == []
    assert [
        pair for pair in in_a_file if not any(mentions(path, pair[0]) for path in paths_ending_in(pair[1]))
    ] == []


def anchors(path):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(path), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", EVERY_PAGE)
def test_the_links_lead_somewhere(page):
    def is_broken(file, anchor):
        target = (ROOT / page).parent / file if file else ROOT / page
        return not target.exists() or (anchor and anchor not in anchors(target))

    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    assert [link for link in links if is_broken(*link)] == []

"""Run the search for a failing test, and print its progress and its result."""

import argparse
import os
import shutil
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ...common.errors import InputError, plural, printable, shorten
from ...common.options import Options
from ...contest import generating, judging
from ...contest.judging import Failure, Test
from ...contest.running import CannotStart, Program
from ...contest.search import Search
from ...core import solver
from ...writing import answers
from ...writing.verdict_parts import as_text
from .. import console
from ..console import FAILED

PASSED, FOUND = range(2)
JUDGE_TIME_LIMIT = 0.25  # seconds
MAX_SHOWN_LINES = 6
MAX_SHOWN_WIDTH = 100
DEFAULT_TERMINAL_WIDTH = 80


def search_and_report(args: argparse.Namespace) -> int:
    """Run the command, and return its exit code."""
    try:
        tests = _tests(args)
    except InputError as error:
        console.tell(console.fault_in(args.test, error))
        return FAILED

    search = Search(Program(args.command, args.time_limit), args.seconds)
    try:
        with _signals_as_ctrl_c():
            _run_with_progress(search, search.runs(tests))
    except CannotStart as error:
        console.tell(f"cannot start {args.command[0]}: {error}{_start_hint(args.command[0])}")
        return FAILED
    except KeyboardInterrupt:
        if not search.failure:
            console.tell(f"interrupted: {_describe_passed(search)}")
            raise

    if search.failure:
        # The test comes first, so that a long one does not push the verdict off the screen.
        is_written = console.write(judging.text_of(search.failure.test)) == console.DONE
        _report_failure(search, search.failure)
        return FOUND if is_written else FAILED
    console.tell(f"ok: {_describe_passed(search)}")
    if args.test is None and search.passed < generating.FIRST_ROUND_TESTS:
        console.tell("time ran out before all kinds of large test were tried; give it more --seconds")
    if search.slowest > JUDGE_TIME_LIMIT:
        console.tell(
            f"to get a test that takes longer than the judge allows, add --time-limit {JUDGE_TIME_LIMIT}"
        )
    return PASSED


def _tests(args: argparse.Namespace) -> Iterable[Test]:
    if args.test is None:
        return generating.tests(args.seed)
    return [judging.as_test(console.read_wires(args.test, Options(strict=True)))]


def _start_hint(name: str) -> str:
    path = Path(name)
    if " " in name and not path.exists():
        return "; no shell is used, so give each word of the command on its own"
    if path.suffix == ".py":
        return f"; try: python3 {name}"
    if path.suffix in (".c", ".cc", ".cpp"):
        return "; compile it, and give the program that comes of it"
    if path.name == name and shutil.which(f"./{name}"):
        return f"; try: ./{name}"
    return ""


@contextmanager
def _signals_as_ctrl_c() -> Iterator[None]:
    """Raise KeyboardInterrupt on a signal that would otherwise end this process at once.

    The tested program runs in its own session, so it keeps running unless we stop it.
    """
    stop_signals = [signal.SIGTERM]
    if sys.platform != "win32":
        stop_signals += [signal.SIGHUP, signal.SIGQUIT]
    unhandled = [signum for signum in stop_signals if signal.getsignal(signum) == signal.SIG_DFL]
    for signum in unhandled:
        signal.signal(signum, signal.default_int_handler)
    try:
        yield
    finally:
        for signum in unhandled:
            signal.signal(signum, signal.SIG_DFL)


def _run_with_progress(search: Search, runs: Iterable[Test]) -> None:
    """Run the search to its end. On a terminal, show its progress on one line, and clear that afterwards."""
    on_terminal = sys.stderr.isatty()
    try:
        for test in runs:
            if on_terminal:
                _overwrite_line(_progress_line(search, test))
    finally:
        if on_terminal:
            _overwrite_line("")


def _progress_line(search: Search, test: Test) -> str:
    if search.failure:
        size = plural(len(search.failure.test), "wire")
        return f"{search.failure.kind} on {size}; shrinking, try {search.tries + 1:,} (Ctrl-C shows it now)"
    return f"test {search.passed + 1:,}: {plural(len(test), 'wire')}"


def _overwrite_line(line: str) -> None:
    columns = os.get_terminal_size(sys.stderr.fileno()).columns or DEFAULT_TERMINAL_WIDTH
    width = columns - 1
    print(f"\r{line[:width]:{width}}\r", end="", file=sys.stderr, flush=True)


def _describe_passed(search: Search) -> str:
    if not search.passed:
        return "no test has ended"
    return (
        f"{plural(search.passed, 'test')} passed, of up to {plural(search.largest, 'wire')}; "
        f"the slowest took {search.slowest:.3f} s, and the judge allows {JUDGE_TIME_LIMIT} s"
    )


def _report_failure(search: Search, failure: Failure) -> None:
    heading = f"{failure.kind} on this test of {plural(len(failure.test), 'wire')}:"
    if failure.parts:
        console.tell(heading)
        for name, sentence in failure.parts._asdict().items():
            console.tell(f"  {name}: {as_text(sentence)}")
    else:
        console.tell(f"{heading} {failure.message}")
    _show_excerpt("the program's output", failure.run.output)
    if failure.run.errors:
        _show_excerpt("the end of its stderr", b"\n".join(failure.run.errors.splitlines()[-MAX_SHOWN_LINES:]))
    _show_excerpt("a right output", answers.answer_text(solver.solve(judging.wires_of(failure.test))))
    if not search.is_shrunk:
        console.tell("shrinking was cut short; to go on, save the test and give it to --from")


def _show_excerpt(heading: str, text: bytes) -> None:
    lines = text.splitlines()
    console.tell(f"{heading}:" if lines else f"{heading} is empty")
    for line in lines[:MAX_SHOWN_LINES]:
        shown_line = printable(line[: 4 * MAX_SHOWN_WIDTH + 1].decode(errors="backslashreplace"))
        console.tell(f"  {shorten(shown_line, MAX_SHOWN_WIDTH)}")
    if len(lines) > MAX_SHOWN_LINES:
        console.tell(f"  and {plural(len(lines) - MAX_SHOWN_LINES, 'more line')}")

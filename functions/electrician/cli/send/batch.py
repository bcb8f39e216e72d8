"""Send all the files, several at a time, and report them in their order."""

import argparse
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from multiprocessing.pool import AsyncResult, ThreadPool
from pathlib import Path

from ...common.errors import InputError
from ...common.options import Options
from .. import console
from ..console import REFUSED
from .connection import Connection, Failure
from .files import AnswerFolder, File, find_files
from .report import INCOMPLETE, Report
from .solving import Result, Sender

MAX_PENDING = 500
"""How far the other files may get ahead of a slow one. This bounds the memory."""
POLL_SECONDS = 0.2


def send_all(args: argparse.Namespace) -> int:
    paths = list(map(Path, args.paths))
    try:
        options = Options.among(vars(args))
        connection = Connection(args)
        answers = AnswerFolder(Path(args.answers), paths) if args.answers else None
    except InputError as error:
        console.tell(str(error))
        return REFUSED
    except Failure as error:
        console.tell(str(error))
        return INCOMPLETE
    except OSError as error:
        console.tell(f"{args.answers}: cannot make the folder for answers: {error.strerror}")
        return INCOMPLETE

    file_count = None
    if sys.stderr.isatty():
        file_count = sum(not file.why_skipped for file in find_files(paths, answers))
    report = Report(file_count)
    sender = Sender(connection, options, answers)
    try:
        # Unlike ThreadPoolExecutor, this pool lets Ctrl-C end the process while a call is running.
        with ThreadPool(args.jobs) as pool:
            for result in _results_in_order(pool, sender, find_files(paths, answers)):
                report.add(result)
    finally:
        report.clear_progress()
    return report.exit_code


def _results_in_order(pool: ThreadPool, sender: Sender, files: Iterable[File]) -> Iterator[Result]:
    pending: deque[AsyncResult[Result]] = deque()
    for file in files:
        pending.append(pool.apply_async(sender.result_of, [file]))
        if len(pending) == MAX_PENDING:
            yield _wait_for(pending.popleft())
    while pending:
        yield _wait_for(pending.popleft())


def _wait_for(task: AsyncResult[Result]) -> Result:
    while not task.ready():
        task.wait(POLL_SECONDS)  # on Windows, Ctrl-C cannot interrupt a wait
    return task.get()

"""What each import that stands inside a function would add to the command's start."""

import statistics
import subprocess
import sys
from collections.abc import Iterator

from .measure import Row, against

REPEATS = 9
DEFERRED = [
    "json",
    "pathlib",
    "charset_normalizer",
    "electrician.writing.explanation",
    "electrician.reading.pipeline",
    "electrician.reading.sources.workbook",
    "electrician.cli.stress.report",
    "electrician.local.server",
]
TIMED = """
import sys, time
import electrician.cli
start = time.process_time()
__import__(sys.argv[1])
print(start, time.process_time() - start)
"""


def run() -> Iterator[Row]:
    for module in DEFERRED:
        runs = [
            subprocess.check_output([sys.executable, "-c", TIMED, module]).split() for _ in range(REPEATS)
        ]
        start, added = (statistics.median(map(float, times)) for times in zip(*runs, strict=True))
        yield Row(f"`{module}`", against(added, start, "the command's start"))

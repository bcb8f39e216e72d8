"""`electrician stress`: our own work on a small test, beside one run of a compiled solution on it."""

import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from electrician.contest import generating, judging
from electrician.contest.running import Program
from electrician.contest.search import Search

from .measure import Row, against, scaled

SOURCE = Path(__file__).with_name("solution.cpp")
SIZES = [2, 10]
TURNS = 5
TESTS_A_TURN = 200


def run(scale: float) -> Iterator[Row]:
    compiler = shutil.which("c++")
    if not compiler:
        yield Row("not measured", "there is no C++ compiler")
        return
    with tempfile.TemporaryDirectory() as folder:
        solution = str(Path(folder, "solution"))
        subprocess.run([compiler, "-O2", "-o", solution, SOURCE], check=True)
        for size in SIZES:
            yield _beside_a_bare_run(solution, size, scaled(TESTS_A_TURN, scale))


def _beside_a_bare_run(solution: str, size: int, count: int) -> Row:
    """Our own work is what the search takes beyond `subprocess.run`: making a test, watching and judging."""
    random = np.random.default_rng(1)
    search = Search(Program([solution], time_limit=10), seconds=600)
    searching = bare = 0.0
    for _ in range(TURNS):
        texts = [judging.text_of(generating.random_test(random, size)) for _ in range(count)]
        start = _cpu_seconds()
        for text in texts:
            subprocess.run([solution], input=text, stdout=subprocess.PIPE, check=True)
        middle = _cpu_seconds()
        list(search.runs(generating.random_test(random, size) for _ in range(count)))
        bare += middle - start
        searching += _cpu_seconds() - middle
        if search.failure:
            raise SystemExit(f"the compiled solution failed: {search.failure.message}")
    runs = TURNS * count
    ours = (searching - bare) / runs
    return Row(f"our work on a test of {size} wires", against(ours, bare / runs, "a run of a C++ solution"))


def _cpu_seconds() -> float:
    """Of this process and of its children that have ended. Windows keeps no record of the latter."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system

"""Timing side by side, and the rows of the report."""

import gc
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

K = TypeVar("K")

# A child starts with its parent's peak memory on record, so a small process stands in between.
WATCH = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
print(json.dumps([time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss]))
"""


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "**missed**", None: ""}[self.met]
        return f"| {self.what} | {self.measured} | {self.target} | {verdict} |"


def at_least(what: str, ratio: float, target: float, detail: str) -> Row:
    return Row(what, f"{ratio:.2f}x ({detail})", f"at least {target:g}x", ratio >= target)


def at_most(what: str, ratio: float, target: float, detail: str) -> Row:
    return Row(what, f"{ratio:.2f}x ({detail})", f"at most {target:g}x", ratio <= target)


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.{1 if seconds < 0.1 else 0}f} ms"


def race(entrants: Mapping[K, Callable[[], object]], repeats: int) -> dict[K, float]:
    """Median seconds. The entrants take turns, so that a busy moment hits them alike."""
    times: dict[K, list[float]] = {name: [] for name in entrants}
    for _ in range(repeats):
        gc.collect()
        for name, run in entrants.items():
            start = time.perf_counter()
            run()
            times[name].append(time.perf_counter() - start)
    return {name: statistics.median(found) for name, found in times.items()}


def race_commands(commands: Mapping[K, list[str]], repeats: int) -> dict[K, tuple[float, float]]:
    """The median seconds and the peak resident megabytes of each, again by turns."""
    runs: dict[K, list[list[float]]] = {name: [] for name in commands}
    for _ in range(repeats):
        for name, command in commands.items():
            runs[name].append(
                json.loads(subprocess.check_output([sys.executable, "-S", "-c", WATCH, *command]))
            )
    unit = 1 if sys.platform == "darwin" else 1024
    return {
        name: (statistics.median(run[0] for run in found), max(run[1] for run in found) * unit / 10**6)
        for name, found in runs.items()
    }


def agree(what: str, costs: Mapping[str, object]) -> None:
    if len(set(costs.values())) != 1:
        raise SystemExit(f"the costs differ on {what}: {costs}")

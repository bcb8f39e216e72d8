"""Prints the figures of docs/performance.md."""

import argparse
import os
import platform
import time
from collections.abc import Callable, Iterator
from importlib.metadata import version
from pathlib import Path

from . import (
    bundle,
    command,
    cost,
    explaining,
    forms,
    function,
    importing,
    limits,
    local,
    matrices,
    memory,
    sending,
    solving,
    stressing,
    tables,
)
from .measure import Row

LIBRARIES = ["numpy", "pandas", "scipy", "igraph", "rustworkx", "networkx"]
PARTS: dict[str, Callable[[argparse.Namespace], Iterator[Row]]] = {
    "solving": lambda args: solving.run(args.scale, args.chart),
    "explaining": lambda args: explaining.run(args.scale),
    "tables": lambda args: tables.run(args.scale),
    "matrices": lambda args: matrices.run(args.scale),
    "command": lambda args: command.run(args.scale),
    "importing": lambda _: importing.run(),
    "stressing": lambda args: stressing.run(args.scale),
    "forms": lambda args: forms.run(args.scale),
    "function": lambda args: function.run(args.scale),
    "sending": lambda args: sending.run(args.scale),
    "cost": lambda args: cost.run(args.scale),
    "limits": lambda args: limits.run(args.scale),
    "memory": lambda args: memory.run(args.scale),
    "local": lambda args: local.run(args.scale),
    "bundle": lambda _: bundle.run(),
}


def main() -> None:
    args = _arguments()
    versions = ", ".join(f"{name} {version(name)}" for name in LIBRARIES)
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {versions}")
    for name in args.parts or PARTS:
        start = time.perf_counter()
        print(f"\n| {name} | measured |\n|---|---|")
        for row in PARTS[name](args):
            print(row, flush=True)
        print(f"\n`{name}` took {time.perf_counter() - start:.0f} s.")


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 run.py benchmark")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of: {', '.join(PARTS)} (default: all)")
    parser.add_argument("--chart", type=Path, metavar="SVG", help="also draw the solver's ratios")
    parser.add_argument("--scale", type=float, default=1, help="for a trial: 0.01 takes 1%% of the wires")
    args = parser.parse_args()
    unknown = [name for name in args.parts if name not in PARTS]
    if unknown:
        parser.error(f"no such part: {', '.join(unknown)}")
    if not 0 < args.scale <= 1:
        parser.error("the scale must be above 0 and at most 1")
    return args


if __name__ == "__main__":
    main()

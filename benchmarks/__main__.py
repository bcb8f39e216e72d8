"""Prints the figures of docs/performance.md."""

import argparse
import os
import platform
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy

from . import command, forms, function, limits, solving
from .measure import Row

parser = argparse.ArgumentParser(prog="python3 run.py benchmark")
args = argparse.Namespace()
parts: dict[str, Callable[[], Iterator[Row]]] = {
    "solving": lambda: solving.run(args.chart),
    "command": command.run,
    "forms": forms.run,
    "function": function.run,
    "limits": limits.run,
}
parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of: {', '.join(parts)} (default: all)")
parser.add_argument("--chart", type=Path, metavar="SVG", help="also draw the solver's ratios")
parser.parse_args(namespace=args)
if unknown := set(args.parts) - set(parts):
    parser.error(f"no such part: {', '.join(unknown)}")

versions = f"Python {platform.python_version()}, numpy {numpy.__version__}"
print(f"{platform.machine()}, {os.cpu_count()} cores, {versions}")
for name in args.parts or parts:
    print(f"\n| {name} | measured | target | |\n|---|---|---|---|")
    for row in parts[name]():
        print(row, flush=True)

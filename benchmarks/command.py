"""The whole `electrician solve` command: time and memory."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from . import shapes
from .measure import Row, at_most, ms, race_commands

SOLVE = [str(Path(sys.executable).with_name("electrician")), "solve"]


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        commands: dict[int, list[str]] = {0: [sys.executable, "-c", "import numpy"]}
        for size in 30_000, 100_000, 1_000_000:
            (file := Path(folder, str(size))).write_bytes(shapes.classic(shapes.make(shapes.sparse, size)))
            commands[size] = [*SOLVE, str(file)]
        numpy, small, medium, large = race_commands(commands, 15).values()
    yield at_most("the command, 30,000, to `import numpy`", small[0] / numpy[0], 1.5, ms(small[0]))
    yield Row(
        "its memory", f"{small[1]:.0f} MB ({small[1] / numpy[1]:.2f}x)", "at most 64 MB", small[1] <= 64
    )
    yield at_most("the command, 1,000,000, to 100,000", large[0] / medium[0], 10, ms(large[0]))
    yield Row("its memory", f"{large[1]:.0f} MB", "at most 400 MB", large[1] <= 400)

"""Search for a test that a program fails, and then shrink that test."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from . import judging
from .judging import Failure, Test
from .running import Program
from .shrinking import Shrinker


@dataclass
class Search:
    """One stress test. Its fields show the progress so far, even if it is interrupted."""

    program: Program
    seconds: float
    """The time allowed for finding a failure. Shrinking gets the same time again."""
    passed: int = 0
    largest: int = 0
    """The number of wires in the largest test that passed."""
    slowest: float = 0
    """The seconds taken by the slowest test that passed."""
    failure: Failure | None = None
    """The simplest failure so far."""
    tries: int = 0
    """How many runs shrinking has taken."""
    is_shrunk: bool = False

    def runs(self, tests: Iterable[Test]) -> Iterator[Test]:
        """Run the search as this generator is iterated. Yield each test just before the program gets it."""
        yield from self._find(tests)
        if self.failure:
            yield from self._shrink(self.failure)

    def _find(self, tests: Iterable[Test]) -> Iterator[Test]:
        deadline = time.monotonic() + self.seconds
        for test in tests:
            yield test
            run = self.program.run(judging.text_of(test))
            self.failure = judging.failure_of(test, run)
            if self.failure:
                return
            self.passed += 1
            self.largest = max(self.largest, len(test))
            self.slowest = max(self.slowest, run.seconds)
            if time.monotonic() > deadline:
                return

    def _shrink(self, first: Failure) -> Iterator[Test]:
        deadline = time.monotonic() + self.seconds
        shrinker = Shrinker(first.test)
        for test in shrinker.candidates():
            if time.monotonic() > deadline:
                return
            yield test
            failure = judging.failure_of(test, self.program.run(judging.text_of(test)))
            self.tries += 1
            if failure and failure.kind == first.kind:
                self.failure = failure
                shrinker.test = test
        self.is_shrunk = True

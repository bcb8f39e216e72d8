"""Lists as notes and refusals show them: the first few, and how many more."""

from collections.abc import Sequence

from ..common.errors import quote, shorten

ROLES = ("first place", "second place", "reliability", "cost")
MAX_SHOWN = 3


def join_first(
    items: Sequence[str], count: int | None = None, *, most: int = MAX_SHOWN, separator: str = ", "
) -> str:
    """`count` is that of all the items, where only the first are given."""
    shown = list(items[:most])
    more = (len(items) if count is None else count) - len(shown)
    if more:
        shown.append(f"and {more:,} more")
    return separator.join(shown)


def join_names(names: Sequence[str], most: int = 20) -> str:
    """Names of columns, sheets or keys, in quotes only where they could not be read without."""
    shown = [shorten(name) if name.isprintable() else quote(name) for name in names[:most]]
    return join_first(shown, len(names), most=most)


class LineTally:
    """Lines of one kind, for a note that names the first few."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.count = 0
        self.first: list[str] = []

    def add(self, line: int, text: str) -> None:
        self.count += 1
        if self.count <= MAX_SHOWN:
            self.first.append(f"line {line} {quote(text.strip())}")

    def notes(self, count: int | None = None) -> tuple[str, ...]:
        """`count` is that of all such lines, where only the first were added."""
        if not self.count:
            return ()
        return (f"{self.what}: {join_first(self.first, count or self.count)}",)

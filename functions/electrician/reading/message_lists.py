"""Format lists for notes and errors: the first few items, and how many more there are."""

from collections.abc import Sequence

from ..common.errors import quote, shorten

ROLES = ("first place", "second place", "reliability", "cost")
MAX_SHOWN = 3


def join_first(
    items: Sequence[str], count: int | None = None, *, most: int = MAX_SHOWN, separator: str = ", "
) -> str:
    """Join the first items, and say how many more there are. `count` is the total, if `items` is partial."""
    shown = list(items[:most])
    more = (len(items) if count is None else count) - len(shown)
    if more:
        shown.append(f"and {more:,} more")
    return separator.join(shown)


def join_names(names: Sequence[str], most: int = 20) -> str:
    """Join names of columns, sheets or keys. Only a name with unprintable characters is quoted."""
    shown = [shorten(name) if name.isprintable() else quote(name) for name in names[:most]]
    return join_first(shown, len(names), most=most)


class LineTally:
    """Counts lines of one kind, for a note that names the first few."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.count = 0
        self.first: list[str] = []

    def add(self, line: int, text: str) -> None:
        self.count += 1
        if self.count <= MAX_SHOWN:
            self.first.append(f"line {line} {quote(text.strip())}")

    def notes(self, count: int | None = None) -> tuple[str, ...]:
        """Return the note, if there are any lines. `count` is the total, if only the first were added."""
        if not self.count:
            return ()
        return (f"{self.what}: {join_first(self.first, count or self.count)}",)

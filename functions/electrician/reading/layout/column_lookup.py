"""Look up columns by the names and positions that the option `columns` takes."""

import re
import unicodedata
from collections import defaultdict

from ...common.errors import shorten
from ...common.limits import MAX_COLUMNS
from ...common.options import Options
from ..table.row_checks import Texts

MAX_NAME = 200
POSITION = re.compile("#?[0-9]{1,9}")
ALWAYS_A_POSITION = re.compile("#[0-9]+")


class ColumnLookup:
    """The columns under one header, looked up by name in constant time."""

    def __init__(self, header: Texts, width: int = 0, by_position_only: bool = False) -> None:
        self.header = header
        self.width = width
        self.by_position_only = by_position_only
        self.by_name: dict[str, list[int]] = defaultdict(list)
        self.by_name_in_any_case: dict[str, list[int]] = defaultdict(list)
        for position, name in enumerate(map(_normalize, header)):
            self.by_name[name].append(position)
            self.by_name_in_any_case[name.casefold()].append(position)

    def columns_for(self, choice: str) -> list[int]:
        """Return the columns with that name, or else the one at that position. The results count from 0."""
        position = int(choice.lstrip("#")) if POSITION.fullmatch(choice) else 0
        at_position = [position - 1] if 1 <= position <= self.width else []
        if ALWAYS_A_POSITION.fullmatch(choice):
            return at_position
        name = _normalize(choice)
        return self.by_name.get(name) or self.by_name_in_any_case.get(name.casefold()) or at_position

    def columns_for_each(self, choices: Texts) -> list[list[int]]:
        """Look up several choices. If two numbers would take one column, all numbers are positions."""
        found = list(map(self.columns_for, choices))
        numbers = set(filter(str.isdigit, choices))
        two_take_one_column = len({tuple(self.columns_for(number)) for number in numbers}) < len(numbers)
        as_positions = [f"#{choice}" if choice.isdigit() else choice for choice in choices]
        by_position = list(map(self.columns_for, as_positions))
        return by_position if two_take_one_column and all(by_position) else found

    @property
    def has_header_like_a_position(self) -> bool:
        return any(str(position) in self.by_name for position in range(1, self.width + 1))

    def label_of(self, position: int) -> str:
        """Return a column's name on one line, or else its position."""
        name = self.header[position] if position < len(self.header) else ""
        return shorten(" ".join(name.split()), MAX_NAME) or str(position + 1)

    def labels(self) -> list[str]:
        """Return the labels of as many columns as a message may list."""
        return [self.label_of(position) for position in range(min(self.width, MAX_COLUMNS))]

    def choice_of(self, position: int) -> str:
        """Return a value for the option `columns` that picks this column and no other."""
        plainer = [] if self.by_position_only else [self.label_of(position), str(position + 1)]
        for choice in plainer:
            if choice.isprintable() and self.columns_for(choice) == [position]:
                return choice
        return f"#{position + 1}"


def chosen_names(options: Options) -> list[str]:
    """Return the values in the option `columns` that are names, and cannot be positions."""
    return [choice for choice in options.columns or () if not POSITION.fullmatch(choice)]


def _normalize(name: str) -> str:
    return unicodedata.normalize("NFC", " ".join(name.split()))

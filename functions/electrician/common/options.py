"""The options. Each is defined once, as a field of `Options`.

The flag, the query parameter, the event field, the S3 metadata, the validation and the stored form all
follow from that field.
"""

import csv
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from numbers import Number
from typing import Any, NamedTuple

from .errors import InputError, quote

YES = ("true", "1", "yes", "on")
NO = ("false", "0", "no", "off", "none")
NAMED_DELIMITERS = {"tab": "\t", "space": " "}
MAX_MISSING_LENGTH = 100


class Definition(NamedTuple):
    """How an option is parsed, and how the command describes it."""

    parse: Callable[[object], object]
    """Return the value in its one stored spelling, or raise ValueError to finish "NAME must …"."""
    help: str
    metavar: str | None = None
    """What the flag's value is called. A flag without a value has none."""
    files_only: bool = False


def _parse_columns(value: object) -> tuple[str, ...]:
    if isinstance(value, str):
        try:
            value = next(csv.reader([value], skipinitialspace=True))
        except csv.Error:
            raise ValueError("be one CSV row") from None
    if not isinstance(value, list | tuple) or not all(type(name) in (str, int) for name in value):
        raise ValueError("be headers or positions, as a list or as one CSV row")
    names = tuple(str(name).strip() for name in value)
    if len(names) not in (3, 4) or not all(names):
        choices = "4 columns (from, to, reliability, cost) or 3 (from, to, weight)"
        raise ValueError(f"name {choices}, not {quote(','.join(names))}")
    return names if len(names) == 4 else (*names, names[2])


def _parse_column(value: object) -> str:
    name = str(value).strip()
    if type(value) not in (str, int) or not name:
        raise ValueError("be a header or a position")
    return name


def _parse_sheet(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("be a sheet's name")
    return value


def _parse_switch(value: object) -> bool:
    word = str(value).lower()
    if word not in YES + NO:
        raise ValueError(f"be true or false, not {quote(str(value))}")
    return word in YES


def _parse_delimiter(value: object) -> str:
    if isinstance(value, str):
        character = NAMED_DELIMITERS.get(value.lower(), value.replace("\\t", "\t"))
        if character in ('"', "\n", "\r", "\0"):
            raise ValueError(f"not be {quote(value)}, which cannot separate cells")
        if len(character) == 1:
            return delimiter_option(character)
    raise ValueError(f"be one character, or tab or space, not {quote(str(value))}")


def _parse_header(value: object) -> int:
    digits = str(value).strip()
    if not re.fullmatch("[0-9]{1,9}", digits):
        raise ValueError(f"be the number of the header's line, or 0 for none, not {quote(str(value))}")
    return int(digits)


def _parse_missing(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = str(value).strip()
    is_text_or_number = isinstance(value, str | Number) and not isinstance(value, bool)
    if not is_text_or_number or not 0 < len(text) <= MAX_MISSING_LENGTH:
        raise ValueError(f"be a number, or a cell's text of up to {MAX_MISSING_LENGTH} characters")
    return text


def _option(parse: Callable[[object], object], metavar: str, help: str, *, files_only: bool = False) -> Any:
    return field(default=None, metadata={"definition": Definition(parse, help, metavar, files_only)})


def _switch(help: str, *, files_only: bool = False) -> Any:
    return field(default=False, metadata={"definition": Definition(_parse_switch, help, None, files_only)})


@dataclass(frozen=True)
class Options:
    """How a file is read, and which order is the best. An option that is not set is None or False."""

    columns: tuple[str, ...] | None = _option(
        _parse_columns, "A,B,R,P", "from, to, reliability and cost (or one weight): headers or positions"
    )
    sheet: str | None = _option(_parse_sheet, "NAME", "the sheet of a workbook", files_only=True)
    strict: bool = _switch("accept only the classic format and limits", files_only=True)
    failure_rate: bool = _switch("the reliabilities are failure rates: the highest value burns")
    skip_bad_rows: bool = _switch(
        "leave out rows with an empty or unreadable value, or both ends at one place"
    )
    cheapest: bool = _switch("leave the least cost; with one weight, that is the minimum spanning tree")
    delimiter: str | None = _option(
        _parse_delimiter, "CHAR", "what separates the cells: one character, tab or space", files_only=True
    )
    header: int | None = _option(
        _parse_header, "LINE", "the header's line, from 1, or 0 if there is no header"
    )
    missing: str | None = _option(
        _parse_missing, "VALUE", "read a matrix in which this, and not 0, means no wire"
    )
    matrix: bool = _switch("read the table as a matrix, whatever its size, labels and diagonal")
    id_column: str | None = _option(
        _parse_column, "COLUMN", "the column that names the wires: a header or a position"
    )

    def __post_init__(self) -> None:
        for_matrix = [name for name in ("matrix", "missing") if _is_set(getattr(self, name))]
        for_list = [name for name in ("columns", "strict", "id_column") if _is_set(getattr(self, name))]
        if for_matrix and for_list:
            fault = f"{for_matrix[0]} is for a matrix and {for_list[0]} for a list of wires"
            raise InputError(f"{fault}; give only one of them", code="bad_request")

    @classmethod
    def of(cls, **values: object) -> "Options":
        """Validate the values. None and the empty string leave an option unset."""
        return cls(**{name: _parse(name, value) for name, value in values.items() if not _is_empty(value)})

    @classmethod
    def among(cls, values: Mapping[str, object]) -> "Options":
        """Take the options from a query, an event, S3 metadata or a record, and ignore any other field."""
        return cls.of(**{name: values.get(name) for name in OPTIONS})

    def given(self) -> dict[str, Any]:
        """Return the options that are set, as JSON values."""
        values = {name: value for name, value in vars(self).items() if _is_set(value)}
        return {name: list(value) if isinstance(value, tuple) else value for name, value in values.items()}

    def as_json(self) -> dict[str, Any]:
        """Return the `options` of a reply."""
        return {name: getattr(self, name) for name in ALWAYS_IN_REPLIES} | self.given()

    @property
    def delimiter_char(self) -> str | None:
        """The character that `delimiter` stands for."""
        return NAMED_DELIMITERS.get(self.delimiter or "", self.delimiter)

    @property
    def describes_table(self) -> bool:
        """Whether an option says how the table is laid out, which rules out the classic fast path."""
        values = (self.columns, self.delimiter, self.header, self.missing, self.matrix, self.id_column)
        return any(map(_is_set, values))

    @property
    def asks_for_matrix(self) -> bool:
        return self.matrix or self.missing is not None


OPTIONS: dict[str, Definition] = {option.name: option.metadata["definition"] for option in fields(Options)}
ALWAYS_IN_REPLIES = ("columns", "sheet", "strict", "failure_rate", "skip_bad_rows", "cheapest")
"""Clients rely on these. Any other option is in a reply only when it is set, so this list never grows."""


def delimiter_option(character: str) -> str:
    """Return the value of the option `delimiter` that stands for this character."""
    names = {named: name for name, named in NAMED_DELIMITERS.items()}
    return names.get(character, character)


def _is_set(value: object) -> bool:
    return value is not None and value is not False  # a header of 0 is set


def _is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value)


def _parse(name: str, value: object) -> Any:
    try:
        return OPTIONS[name].parse(value)
    except ValueError as error:
        raise InputError(f"{name} must {error}", code="bad_request") from None

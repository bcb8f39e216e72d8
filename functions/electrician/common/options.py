"""The options, checked once for every way in."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass

from .errors import InputError, quote

OPTIONS = ("columns", "sheet", "strict", "failure_rate", "skip_bad_rows", "cheapest")
YES = ("true", "1", "yes", "on")
NO = ("false", "0", "no", "off", "none", "")


@dataclass(frozen=True)
class Options:
    """All but `cheapest`, which is for the solver, say how a file is read."""

    columns: tuple[str, ...] | None = None
    sheet: str | None = None
    strict: bool = False
    failure_rate: bool = False
    skip_bad_rows: bool = False
    cheapest: bool = False

    @classmethod
    def of(
        cls,
        columns: object = None,
        sheet: object = None,
        strict: object = None,
        failure_rate: object = None,
        skip_bad_rows: object = None,
        cheapest: object = None,
    ) -> "Options":
        """An empty value is the same as none."""
        if not isinstance(sheet, str | None):
            raise _bad("sheet must be a sheet's name")
        return cls(
            columns=_columns(columns),
            sheet=sheet or None,
            strict=_flag("strict", strict),
            failure_rate=_flag("failure_rate", failure_rate),
            skip_bad_rows=_flag("skip_bad_rows", skip_bad_rows),
            cheapest=_flag("cheapest", cheapest),
        )

    @classmethod
    def among(cls, fields: Mapping[str, object]) -> "Options":
        """From a query, an event or S3 metadata, whatever else that holds."""
        return cls.of(**{name: fields.get(name) for name in OPTIONS})


def _columns(value: object) -> tuple[str, ...] | None:
    if value is None or (isinstance(value, str) and not value):
        return None
    if isinstance(value, str):
        try:
            value = next(csv.reader([value], skipinitialspace=True))
        except csv.Error:
            raise _bad("columns must be one CSV row") from None
    if not isinstance(value, list | tuple) or not all(type(name) in (str, int) for name in value):
        raise _bad("columns must be headers or positions, as a list or as one CSV row")
    names = tuple(str(name).strip() for name in value)
    if len(names) != 4 or not all(names):
        found = quote(",".join(names))
        raise _bad(f"columns must name 4 columns (from, to, reliability, cost), not {found}")
    return names


def _flag(name: str, value: object) -> bool:
    word = str(value).lower()
    if word not in YES + NO:
        raise _bad(f"{name} must be true or false, not {quote(str(value))}")
    return word in YES


def _bad(message: str) -> InputError:
    return InputError(message, code="bad_request")

"""Excel stores a date as a number of days. Only the cell's format says that it is one."""

import re
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from functools import lru_cache, partial

BUILT_IN_FORMATS = dict.fromkeys([*range(14, 23), 45, 47], "d") | {46: "[h]"}
"""By their ids, as far as they are dates or durations."""
LITERAL = re.compile(r'"[^"]*"|[\\_*].')
DURATION = re.compile(r"\[(?:h+|m+|s+)\]")
COLOUR_OR_LOCALE = re.compile(r"\[[^][]*\]")
DATE = re.compile(r"(?:am/pm|a/p|[^a]*[dmhys])")
"""A letter after an `a` is part of a word, as in `0 Watts`."""
MILLISECONDS_A_DAY = 86_400_000
FALSE_LEAP_DAY = 60
"""Excel takes 1900 for a leap year."""

Meaning = Callable[[float], object]


@lru_cache
def meaning_of(number_format: str, from_1904: bool) -> Meaning:
    """What turns a number of this format into the cell's value. One that no date can be stays a number."""
    codes = LITERAL.sub("", number_format).partition(";")[0].lower()
    if DURATION.search(codes):
        return _duration
    if DATE.match(COLOUR_OR_LOCALE.sub("", codes)):
        return partial(_moment, from_1904)
    return float


def from_iso(text: str) -> object:
    """A date, with or without its time. Any other text stays as it is."""
    try:
        return datetime.fromisoformat(text) if "T" in text else date.fromisoformat(text)
    except ValueError:
        return text


def _duration(days: float) -> timedelta | float:
    try:
        return timedelta(milliseconds=round(days * MILLISECONDS_A_DAY))
    except (OverflowError, ValueError):
        return days


def _moment(from_1904: bool, days: float) -> date | time | float:
    day_zero = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 31 if days < FALSE_LEAP_DAY else 30)
    since = _duration(days)
    if not isinstance(since, timedelta) or days < 0 or since > datetime.max - day_zero:
        return days
    moment = day_zero + since
    if days < 1:
        return moment.time()
    return moment.date() if days.is_integer() else moment

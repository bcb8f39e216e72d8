"""Advice names the options that would help with a note or an error.

Each entry point formats it in its own way.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

OptionValues = Mapping[str, str | int | bool | None]
"""Values of options by their names. None leaves the value to the user."""
OptionFormatter = Callable[[OptionValues], str]

NEEDS_NO_QUOTES = re.compile(r"tab|space|none|[0-9,]+")
SAFE_IN_DOUBLE_QUOTES = re.compile(r'[^"$`\\!]*')


class Advice(NamedTuple):
    """Options to suggest.

    With neither a condition nor an effect, they are a guess that the reader has tried.
    """

    options: OptionValues
    condition: str = ""
    """When the options are right, as in "that is a place"."""
    effect: str = ""
    """What they do, as in "leaves them out"."""

    def as_text(self, format_options: OptionFormatter) -> str:
        """Return the advice as the end of a sentence, with its leading punctuation."""
        options = format_options(self.options)
        if self.condition:
            return f"; if {self.condition}, use {options}"
        if self.effect:
            return f"; {options} {self.effect}"
        return f". For example: {options}"

    def as_json(self) -> dict[str, Any]:
        return {"options": dict(self.options), "condition": self.condition}


def with_advice(text: str, format_options: OptionFormatter, *advice: Advice | None) -> str:
    return text + "".join(one.as_text(format_options) for one in advice if one)


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def as_flags(options: OptionValues) -> str:
    """Format options as flags, for the command and for every message that is stored or sent."""
    words = []
    for name, value in options.items():
        flag = flag_of(name)
        if value is None or value is True:
            words.append(flag)
        elif isinstance(value, int) or NEEDS_NO_QUOTES.fullmatch(value):
            words.append(f"{flag} {value}")
        else:
            looks_like_a_flag = value.startswith("-")
            words.append(f"{flag}{'=' if looks_like_a_flag else ' '}{_for_a_shell(value)}")
    return " ".join(words)


def as_python(options: OptionValues) -> str:
    function = "solve" if "cheapest" in options else "read"
    arguments = [f"{name}={_for_python(value)}" for name, value in options.items()]
    return f"electrician.{function}(…, {', '.join(arguments)})"


def _for_python(value: str | int | None) -> str:
    if isinstance(value, str) and SAFE_IN_DOUBLE_QUOTES.fullmatch(value):
        return f'"{value}"'
    return "…" if value is None else repr(value)


def _for_a_shell(value: str) -> str:
    if SAFE_IN_DOUBLE_QUOTES.fullmatch(value):
        return f'"{value}"'
    return "'" + value.replace("'", "'\\''") + "'"

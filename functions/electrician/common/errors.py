"""The errors that users see when a request is refused."""

from collections.abc import Sequence
from typing import Any

from .advice import Advice, OptionFormatter, as_flags, with_advice


class Refusal(Exception):
    """A failure with a public code and a message that is fit to show."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message
        self.line: int | None = None
        self.choices: list[str] | None = None

    def __str__(self) -> str:
        return self.message

    def as_json(self) -> dict[str, Any]:
        error: dict[str, Any] = {"code": self.code, "message": self.message, "line": self.line}
        if self.choices is not None:
            error["choices"] = self.choices
        return {"error": error}


class InputError(Refusal, ValueError):
    """The input cannot be read. The message says where the fault is, and what it is.

    Attributes:
        line: The line or the sheet's row of the fault, from 1, or None.
        code: "bad_input", "choose_columns", "choose_sheet", "too_large", or "bad_request" for a bad option.
        choices: The columns or the sheets to choose from, or None.

    Of the arguments, `hint` says what to change in the file, and `advice` which options would help.
    `text_advice` is further advice for the message alone, since the page has its own control for it.
    """

    def __init__(
        self,
        message: str,
        line: int | None = None,
        *,
        code: str = "bad_input",
        choices: Sequence[str] | None = None,
        hint: str = "",
        advice: Advice | None = None,
        text_advice: Advice | None = None,
    ) -> None:
        super().__init__(code, message)
        self.fault = message if line is None else f"line {line}: {message}"
        self.line = line
        self.choices = None if choices is None else list(choices)
        self.hint = hint
        self.advice = advice
        self.text_advice = text_advice
        self.set_option_formatter(as_flags)

    @property
    def fact(self) -> str:
        """The message without the advice."""
        return f"{self.fault}; {self.hint}" if self.hint else self.fault

    def set_option_formatter(self, format_options: OptionFormatter) -> None:
        self.message = with_advice(self.fact, format_options, self.text_advice, self.advice)
        self.args = (self.message,)

    def add_location(self, scope: str) -> None:
        """Say in which part of the file the fault is."""
        self.fault += f" ({scope})"
        self.set_option_formatter(as_flags)

    def as_json(self) -> dict[str, Any]:
        reply = super().as_json()
        if self.advice:
            reply["error"] |= {"fact": self.fact, "advice": self.advice.as_json()}
        return reply


def shorten(text: str, most: int = 40) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def quote(text: str) -> str:
    """Quote a user's text for a message: short, on one line, and with control characters escaped."""
    return repr(shorten(text))


def printable(text: str) -> str:
    """Escape control characters, so that a user's text cannot control the terminal or start a line."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def plural(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"

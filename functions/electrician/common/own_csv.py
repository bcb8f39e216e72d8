"""What our own CSV files look like, for writing them and for reading them back."""

import re

HEADER = ["wire", "from", "to", "reliability", "cost", "survives"]
SIGNS = "-=+@\uff1d\uff0b\uff0d\uff20"
FORMULA = re.compile(f"'*[{SIGNS}]")
ANY_FORMULA = re.compile(f"\0{FORMULA.pattern}")
MAY_START_FORMULA = frozenset("'" + SIGNS)


def escape_formulas(texts: list[str], number: re.Pattern[str] | None = None) -> list[str]:
    """Put an apostrophe before each formula. A text that matches `number` is left as it is."""
    if not ANY_FORMULA.search("\0" + "\0".join(texts)):
        return texts
    return [text if number and number.fullmatch(text) else _escape_formula(text) for text in texts]


def _escape_formula(text: str) -> str:
    is_formula = text[:1] in MAY_START_FORMULA and FORMULA.match(text)
    return "'" + text if is_formula else text


def unescape_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA.match(text) else text

"""What our own CSV files look like, for writing them and for reading them back."""

import re

HEADER = ["wire", "from", "to", "reliability", "cost", "survives"]
SIGNS = "-=+@\uff1d\uff0b\uff0d\uff20"
FORMULA = re.compile(f"'*[{SIGNS}]")
MAY_START_FORMULA = frozenset("'" + SIGNS)


def escape_formula(text: str) -> str:
    """It keeps a spreadsheet from running the text as a formula."""
    is_formula = text[:1] in MAY_START_FORMULA and FORMULA.match(text)
    return "'" + text if is_formula else text


def unescape_formula(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA.match(text) else text

"""The header of our own CSV files, and their defence against formula injection.

A spreadsheet runs a cell that starts with =, +, - or @, unless an apostrophe comes first. One that splits
our lines at semicolons or tabs also starts a cell within a text: after those, and after a line break.
"""

import re

HEADER = ["wire", "from", "to", "reliability", "cost", "survives"]

SIGN = "[-=+@\uff1d\uff0b\uff0d\uff20]"
BREAK = "[;\t\r\n]"
# Apostrophes that are there already get one more, so that removing one always restores the text.
FIRST_FORMULA = f"'*+{SIGN}"
INNER_FORMULA = f"['\" ]*+{SIGN}"  # a spreadsheet may drop the quotes and the spaces

ANY_FORMULA = re.compile(f"\0{FIRST_FORMULA}|{BREAK}{INNER_FORMULA}")
BEFORE_FORMULA = re.compile(rf"\A(?={FIRST_FORMULA})|(?<={BREAK})(?={INNER_FORMULA})")
FIRST_APOSTROPHE = re.compile(f"(?<=\0)'(?={FIRST_FORMULA})")
INNER_APOSTROPHE = re.compile(f"(?<={BREAK})'(?={INNER_FORMULA})")
UNESCAPED_INNER_FORMULA = re.compile(f"{BREAK}(?!'){INNER_FORMULA}")


def escape_formulas(texts: list[str], number: re.Pattern[str] | None = None) -> list[str]:
    """Put an apostrophe before each formula in the texts. A text that matches `number` is left as it is."""
    if not ANY_FORMULA.search("\0" + "\0".join(texts)):
        return texts
    return [text if number and number.fullmatch(text) else BEFORE_FORMULA.sub("'", text) for text in texts]


def has_unescaped_inner_formula(names: str) -> bool:
    """Tell whether the names come from a release before 1.3, which escaped only the start of a cell."""
    return bool(UNESCAPED_INNER_FORMULA.search(names))


def unescape_formulas(names: str, *, inner: bool) -> str:
    """Undo `escape_formulas` for names that each follow a NUL. Without `inner`, only at their starts."""
    names = FIRST_APOSTROPHE.sub("", names)
    return INNER_APOSTROPHE.sub("", names) if inner else names

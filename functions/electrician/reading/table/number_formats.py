"""Recognise the formats in which people write numbers, one cell at a time."""

import re
from typing import NamedTuple

SPACERS = " '\u2019\u00a0\u2009\u202f"
CURRENCIES = "$€£¥₹"
UNITS = CURRENCIES + "%"
MINUS_SIGN = 0x2212
FULL_WIDTH = 0xFEE0
TO_ASCII = {MINUS_SIGN: "-"} | {FULL_WIDTH + ord(char): char for char in "0123456789+-.,"}
DASHES = ("-", "\u2013", "\u2014")
UNIT = re.compile(f"[{UNITS}]")

UNCALCULATED = "#UNCALCULATED!"
"""What a workbook gives for a formula that has no result."""
SPREADSHEET_ERROR = (
    r"(?:#(?:N/A|NV|NAME\?|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|UNCALCULATED|BEZUG|WERT)!)|Err:5[0-9]{2})"
)


def _style(mark: str, group: str) -> re.Pattern[str]:
    """Build the pattern of a number with this decimal mark. Groups have three digits, or two as in India."""
    in_threes = rf"[1-9][0-9]{{0,2}}(?:[{group}{SPACERS}][0-9]{{3}})+"
    in_twos = rf"[1-9][0-9]?(?:[{group}][0-9]{{2}})+[{group}][0-9]{{3}}"
    whole = f"(?:[0-9]+|{in_threes}|{in_twos})"
    fraction = r"\.[0-9]*" if mark == "." else ",[0-9]+"
    exponent = "[eE][-+]?[0-9]+"
    return re.compile(f"[-+]?(?:{whole}(?:{fraction})?|[{mark}][0-9]+)(?:{exponent})?")


STYLES = {".": _style(".", group=","), ",": _style(",", group=".")}
NUMBER = re.compile("|".join(style.pattern for style in STYLES.values()))
NUMBER_AND_WORD = re.compile(r"([-+]?[0-9][0-9.,]{0,20}) ?(?![OlIEe]\Z)[^\W\d][^\s\d]{0,12}")
"""Such as 12 km. A lone O, l, I or e is more likely a slip of the hand."""
ONE_GROUP = re.compile("[-+]?[1-9][0-9]{0,2},[0-9]{3}")


class NumberParts(NamedTuple):
    number: str
    """What is left of the cell, which may not be a number."""
    unit: str
    is_accounting: bool


def is_number(cell: str) -> bool:
    if cell.isascii() and cell.isdigit():
        return True
    number = split_number(cell).number if "(" in cell or UNIT.search(cell) else cell.translate(TO_ASCII)
    return NUMBER.fullmatch(number.strip(SPACERS)) is not None


def split_number(cell: str) -> NumberParts:
    """Split off the currency or percent sign, and resolve an accountant's brackets or dash."""
    text = cell if cell.isascii() else cell.translate(TO_ASCII)
    number, unit = _without_unit(text)
    is_money = bool(unit) and unit in CURRENCIES
    if is_money and number in DASHES:
        return NumberParts("0", unit, True)
    # A bare (1) is more likely to mark a footnote.
    in_brackets = number.startswith("(") and number.endswith(")")
    if in_brackets and (unit or "." in number or "," in number):
        return NumberParts("-" + number[1:-1].strip(), unit, True)
    return NumberParts(number, unit, False)


def hint_on_unit(cell: str) -> str:
    """Say how to write a cell such as "12 km". The hint is empty for any other cell."""
    with_unit = NUMBER_AND_WORD.fullmatch(cell)
    if not with_unit:
        return ""
    number = with_unit[1]
    if ONE_GROUP.fullmatch(number):  # as it stands, it would be refused as ambiguous
        number = f"{number.replace(',', '')} or {number.replace(',', '.')}"
    return f"write it without its unit, as {number}"


def without_groups(numbers: list[str], mark: str) -> list[str]:
    """Remove the group marks from numbers that have this decimal mark, and write it as a point."""
    joined = "".join(number + "\n" for number in numbers)
    group_mark = "," if mark == "." else "."
    for char in group_mark + SPACERS:
        joined = joined.replace(char, "")
    return joined.replace(mark, ".").split("\n")[:-1]


def _without_unit(text: str) -> tuple[str, str]:
    found = UNIT.search(text)
    if not found:
        return text, ""
    before, unit, after = text.partition(found[0])
    if before in ("", "-", "("):
        return before + after.lstrip(), unit
    if after in ("", ")"):
        return before.rstrip() + after, unit
    return text, ""

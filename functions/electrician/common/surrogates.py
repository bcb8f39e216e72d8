"""Replace lone surrogates, which JSON allows but Lambda's runtime cannot encode as UTF-8."""

import re
from typing import Any

SURROGATE = re.compile("[\ud800-\udfff]")


def replace_surrogates(value: Any) -> Any:
    """Return the JSON value with U+FFFD in place of each lone surrogate."""
    match value:
        case str() if not value.isascii():
            return SURROGATE.sub("\ufffd", value)
        case dict():
            return {replace_surrogates(name): replace_surrogates(field) for name, field in value.items()}
        case [int(), *_]:  # an order, which is long and holds no text
            return value
        case list():
            return [replace_surrogates(item) for item in value]
    return value

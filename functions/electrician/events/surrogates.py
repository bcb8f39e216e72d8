"""Making a reply fit for Lambda's runtime, which encodes it as UTF-8 once the handler has returned."""

import re
from typing import Any

SURROGATE = re.compile("[\ud800-\udfff]")


def replace_surrogates(value: Any) -> Any:
    """The JSON value, with U+FFFD for each half of a surrogate pair. JSON can spell one, and UTF-8 cannot."""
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

"""Parse the options in a query, an event or S3 metadata."""

from collections.abc import Mapping

from ..common.errors import Refusal
from ..common.options import OPTIONS, Options

HYPHENATED = {name.replace("_", "-"): name for name in OPTIONS if "_" in name}
"""Alternative spellings, since some servers drop a header whose name has an underscore."""


def options_in(fields: Mapping[str, object]) -> Options:
    """Parse the options among the fields, in either spelling. Ignore all other fields."""
    values = {name: fields[name] for name in OPTIONS if name in fields}
    for spelling, name in HYPHENATED.items():
        if spelling not in fields:
            continue
        if name in values and values[name] != fields[spelling]:
            raise Refusal("bad_request", f"{name} and {spelling} are one option; give only one of them")
        values[name] = fields[spelling]
    return Options.among(values)

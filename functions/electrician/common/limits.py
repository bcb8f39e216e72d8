"""The limits on input. The README and docs/formats.md state these figures."""

from .errors import InputError

MIB = 2**20
MAX_WIRES = 2_000_000
MAX_BYTES = 128 * MIB
MAX_LINES = 3 * MAX_WIRES
MAX_LINE_BYTES = MIB
MAX_CELLS = 8 * MAX_WIRES
MAX_COLUMNS = 1000
"""Only this many columns are offered, or searched for the places. Any column can still be chosen."""
MAX_MATRIX_SIDE = 2000
MAX_OTHER_ROWS = 1_000_000
"""The limit on rows that lack a place, which are slow because each is looked at alone."""
MAX_DIGITS = 1000
MAX_EXPONENT = 1000
CLASSIC_WIRES = 30_000
CLASSIC_VALUE = 10**9


def too_large(message: str, line: int | None = None) -> InputError:
    return InputError(message, line, code="too_large")


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise too_large(f"the file is larger than the limit of {MAX_BYTES // MIB} MiB")


def check_wire_count(count: int) -> None:
    if count > MAX_WIRES:
        raise too_large(f"there are more wires than the limit of {MAX_WIRES:,}")

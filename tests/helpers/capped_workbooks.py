"""This program reads each workbook in a folder and prints the outcome. On Linux it has 1.5 GiB."""

import json
import sys
from pathlib import Path

from electrician import InputError
from electrician.common.limits import MIB
from electrician.reading.sources.workbook import open_workbook


def outcome(data):
    try:
        return f"{sum(1 for sheet in open_workbook(data) for _ in sheet.rows())} rows"
    except InputError as error:
        return f"{error.code}: {error}"


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (1536 * MIB, 1536 * MIB))
        resource.setrlimit(resource.RLIMIT_CPU, (120, 120))  # ends a hang
    for path in sorted(Path(sys.argv[1]).iterdir()):
        print(path.name, file=sys.stderr)
        print(json.dumps([path.name, outcome(path.read_bytes())]))

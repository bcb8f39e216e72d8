"""What the column chooser shows. It is where the reader's questions get answered, so it asks none itself."""

from dataclasses import asdict, replace

from ..core.errors import InputError
from ..reading import reader
from ..reading.choosing.sheet import SheetQuestion
from ..reading.limits import OVER_HTTP
from ..reading.options import Options
from ..reading.preview import Preview
from ..service import Json

FIRST_FOUR = ("#1", "#2", "#3", "#4")


def first_rows(data: bytes, options: Options) -> Json:
    return asdict(_preview(data, options))


def _preview(data: bytes, options: Options) -> Preview:
    try:
        return reader.preview(data, options, OVER_HTTP)
    except SheetQuestion as question:
        if question.likeliest is None:
            raise
        assumed = replace(options, sheet=question.likeliest)
    except InputError as refusal:
        wants_columns = "--columns" in refusal.message and not options.columns
        if not wants_columns:
            raise
        assumed = replace(options, columns=FIRST_FOUR)
    return reader.preview(data, assumed, OVER_HTTP)

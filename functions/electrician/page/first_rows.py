"""What the column chooser shows. It is where the reader's questions get answered, so it asks none itself."""

from dataclasses import asdict, replace

from ..core.errors import InputError
from ..reading import reader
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
    except InputError as refusal:
        helpful = refusal.advice.options if refusal.advice else {}
        if isinstance(likeliest := helpful.get("sheet"), str):
            assumed = replace(options, sheet=likeliest)
        elif "columns" in helpful and not options.columns:
            assumed = replace(options, columns=FIRST_FOUR)
        else:
            raise
    return reader.preview(data, assumed, OVER_HTTP)

"""What the column chooser shows. It is where the reader's questions get answered, so it asks none itself."""

from dataclasses import asdict, replace

from .. import reading
from ..common.errors import InputError
from ..common.options import Options
from ..service import Json

FIRST_FOUR = ("#1", "#2", "#3", "#4")


def first_rows(data: bytes, options: Options) -> Json:
    return asdict(_preview(data, options))


def _preview(data: bytes, options: Options) -> "reading.Preview":
    try:
        return reading.preview(data, options)
    except InputError as refusal:
        helpful = refusal.advice.options if refusal.advice else {}
        if isinstance(likeliest := helpful.get("sheet"), str):
            assumed = replace(options, sheet=likeliest)
        elif "columns" in helpful and not options.columns:
            assumed = replace(options, columns=FIRST_FOUR)
        else:
            raise
    return reading.preview(data, assumed)

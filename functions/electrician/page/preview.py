"""What the chooser shows. It is where the reader's questions get answered, so it asks none itself."""

from dataclasses import asdict, replace

from .. import reading
from ..common.errors import InputError
from ..common.options import Options
from ..service import Json

FIRST_FOUR = ("#1", "#2", "#3", "#4")


def preview(data: bytes, options: Options) -> Json:
    try:
        return asdict(reading.preview(data, options))
    except InputError as refusal:
        assumed = _assumed_options(refusal, options)
        if assumed is None:
            raise
    return preview(data, assumed)


def _assumed_options(refusal: InputError, options: Options) -> Options | None:
    """Return options that answer the refusal's question. None if it asks nothing, or was answered already."""
    advised = refusal.advice.options if refusal.advice else {}
    if refusal.code == "choose_sheet" and not options.sheet:
        likeliest = advised.get("sheet") or (refusal.choices or [None])[0]
        return replace(options, sheet=likeliest) if isinstance(likeliest, str) and likeliest else None
    asks_for_columns = refusal.code == "choose_columns" or "columns" in advised
    if asks_for_columns and options.columns != FIRST_FOUR:
        return replace(options, columns=FIRST_FOUR)
    return None

"""Choose the text on which the editor opens a stored solution, so that nothing is dropped in silence."""

from .... import reading
from ....common.decoding import decode
from ....common.options import Options
from ....core.wires import Wires
from ....service import Json
from ....service.packing import FileIds
from .. import draft


def text_to_edit(source: bytes, options: Options, wires: Wires, file_ids: FileIds | None) -> Json:
    """Return the file's own text if it holds more than the wires, and else the wires as a plain table.

    A workbook, JSON or a long text cannot be edited as it is. The reply then says that only its wires are.
    """
    text = _editable_text(source)
    if text is not None and _holds_more_than_wires(source, options):
        return {"holds": "file", "text": text}
    ids = file_ids.ids if file_ids else None
    return {
        "holds": "only_wires" if text is None else "wires",
        "text": draft.to_editor_text(wires, ids),
        "failure_rate": options.failure_rate,
        "id_column": draft.id_column_for(ids),
    }


def _editable_text(source: bytes) -> str | None:
    if len(source) > draft.MAX_BYTES or reading.is_slow_format(source):
        return None
    text, _ = decode(source)
    return text.decode(errors="replace") if len(text) <= draft.MAX_BYTES else None


def _holds_more_than_wires(source: bytes, options: Options) -> bool:
    """Return whether the file has rows that were left out, or filled columns that were not read."""
    result = reading.read_with_table(source, options)
    if len(result.all_rows) > len(result.wire_rows):
        return True
    other_columns = set(range(result.width)) - {*result.roles, result.id_column}
    return any(any(result.column_texts(position, result.wire_rows)) for position in other_columns)

"""Choose the text on which the editor opens a stored solution, so that nothing is dropped in silence."""

import numpy as np

from .... import reading
from ....common.decoding import decode
from ....common.options import Options
from ....core.wires import Wires
from ....service import Json
from ....service.packing import FileIds
from .. import draft


def text_to_edit(source: bytes, options: Options, wires: Wires, file_ids: FileIds | None) -> Json:
    """Return the file's own text. A classic file becomes a plain table, which has no count to keep right.

    A workbook, JSON or a long text cannot be edited as it is. The reply then says that only its wires are.
    """
    text = _editable_text(source)
    if text is not None and not _is_only_count_and_wires(text, wires):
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


def _is_only_count_and_wires(text: str, wires: Wires) -> bool:
    """Return whether the plain table would have every word of the text, except the count at its start."""
    all_wires = np.arange(len(wires))
    columns = [column.texts_at(all_wires) for column in (wires.a, wires.b, wires.reliability, wires.cost)]
    cells = [cell for row in zip(*columns, strict=True) for cell in row]
    return text.split() == [str(len(wires)), *cells]

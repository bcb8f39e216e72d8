"""Convert wires and their ids to the plain arrays that the cache takes, and back."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..common.texts import TextList
from ..core.wires import Column, Wires
from ..storage.lru import Arrays


class FileIds(NamedTuple):
    """What a file itself calls each wire, and the header of that column."""

    header: str
    ids: Sequence[str]


def pack_json(value: object) -> NDArray[np.uint8]:
    return np.frombuffer(json.dumps(value).encode(), dtype=np.uint8)


def unpack_json(array: NDArray[np.uint8]) -> Any:
    return json.loads(array.tobytes())


def pack_texts(name: str, texts: Sequence[str] | None) -> Arrays:
    """Copy the texts to a new buffer, since the reader's buffer may be the whole file."""
    if texts is None:
        return {}
    text_list = texts if isinstance(texts, TextList) else TextList.of(texts)
    lengths = text_list.lengths
    ends = np.cumsum(lengths + 1) - 1  # each text has a NUL after it
    return {
        f"{name}_text": np.frombuffer(text_list.joined(), dtype=np.uint8),
        f"{name}_starts": ends - lengths,
        f"{name}_ends": ends,
    }


def unpack_texts(name: str, arrays: Arrays) -> TextList | None:
    if f"{name}_text" not in arrays:
        return None
    return TextList(arrays[f"{name}_text"].tobytes(), arrays[f"{name}_starts"], arrays[f"{name}_ends"])


def pack_ids(header: str | None, ids: Sequence[str] | None) -> Arrays:
    return {"id_header": pack_json(header), **pack_texts("ids", ids)}


def unpack_ids(arrays: Arrays) -> FileIds | None:
    ids = unpack_texts("ids", arrays)
    return None if ids is None else FileIds(unpack_json(arrays["id_header"]), ids)


def pack_wires(wires: Wires) -> Arrays:
    columns = {"a": wires.a, "b": wires.b, "reliability": wires.reliability, "cost": wires.cost}
    facts = {
        "decimals": {name: column.decimals for name, column in columns.items()},
        "notes": wires.notes,
        "failure_rate": wires.failure_rate,
        "columns": wires.columns,
        "isolated_place_count": wires.isolated_place_count,
        "has_one_weight": wires.has_one_weight,
    }
    return {
        "facts": pack_json(facts),
        **{name: np.ascontiguousarray(column.keys) for name, column in columns.items()},
        **pack_texts("places", wires.a.texts),  # both ends share their names
        **pack_texts("reliability", wires.reliability.texts),
        **pack_texts("cost", wires.cost.texts),
    }


def unpack_wires(arrays: Arrays) -> Wires:
    facts = unpack_json(arrays["facts"])
    places = unpack_texts("places", arrays)

    def column(name: str, texts: TextList | None) -> Column:
        return Column(arrays[name], facts["decimals"][name], texts)

    cost = column("cost", unpack_texts("cost", arrays))
    reliability = column("reliability", unpack_texts("reliability", arrays))
    return Wires(
        a=column("a", places),
        b=column("b", places),
        reliability=cost if facts.get("has_one_weight") else reliability,
        cost=cost,
        notes=tuple(facts["notes"]),
        failure_rate=facts["failure_rate"],
        columns=None if facts["columns"] is None else tuple(facts["columns"]),
        isolated_place_count=facts.get("isolated_place_count", 0),
    )

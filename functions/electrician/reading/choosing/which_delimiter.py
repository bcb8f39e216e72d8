"""Detect the delimiter: first by the table's shape, then by trying the reader. A close call gets a note."""

from dataclasses import dataclass

import numpy as np

from ...common.advice import Advice
from ...common.notes import Note
from ...common.options import Options, delimiter_option
from ...core.wires import Wires
from ..sources.delimited import Sample, name_of, samples_of, tab_sample, with_single_tabs, without_indentation
from ..table.number_formats import is_number
from .structure import Shape, candidate_shapes, is_lined_up, may_be_lined_up, may_have_row_names
from .trial import Trial, try_first_rows


@dataclass(frozen=True)
class DetectedDelimiter:
    delimiter: str
    notes: tuple[str, ...] = ()


def without_tab_runs(text: bytes, options: Options) -> bytes:
    """Return the text with one tab for each run of tabs, if those only line up its columns."""
    by_tabs = tab_sample(text)
    start = by_tabs.text.encode() if by_tabs else b""
    if by_tabs is None or without_indentation(start) == start:
        return text
    if is_lined_up(by_tabs) and not may_have_row_names(by_tabs):
        return with_single_tabs(text)
    # R's row names, indentation and empty cells can give the same shape, so the reader has to decide.
    if not (is_lined_up(by_tabs) or may_be_lined_up(by_tabs)) or _gives_wires(by_tabs, options):
        return text
    for tidied in with_single_tabs, without_indentation:
        if _gives_wires(tab_sample(tidied(start)), options):
            return tidied(text)
    return text


def _gives_wires(sample: Sample | None, options: Options) -> bool:
    trial = try_first_rows(sample.table(), options) if sample else Trial()
    return trial.wires is not None and not trial.left_out_rows


def choose_delimiter(text: bytes, options: Options) -> DetectedDelimiter:
    samples = samples_of(text)
    shapes = candidate_shapes(samples, options)
    if len(shapes) == 1:
        return DetectedDelimiter(shapes[0].delimiter)
    trials = {shape.delimiter: try_first_rows(shape.sample.table(), options) for shape in shapes}
    # Spaces close up the empty cells of a matrix, and the rest can pass for wires.
    matrices = {delimiter: trial for delimiter, trial in trials.items() if trial.is_matrix}
    readings = {delimiter: trial.wires for delimiter, trial in (matrices or trials).items() if trial.wires}
    if not readings:
        return DetectedDelimiter(_closest_delimiter(shapes, samples))
    if matrices:
        best = max(readings, key=lambda delimiter: len(readings[delimiter]))
    else:
        best = max(readings, key=lambda delimiter: _score(delimiter, readings[delimiter]))
    return DetectedDelimiter(best, _warn_other_delimiter(best, readings))


def _score(delimiter: str, wires: Wires) -> tuple[bool, int]:
    """Prefer wires with both values, since a wrong split tends to lose one. Then prefer more wires."""
    has_both_values = not wires.has_one_weight
    # But spaces make `Dam⇥Bus 2⇥17` into two values, and no name holds a tab.
    has_names_between_tabs = delimiter == "\t" and _are_names(wires.b.texts_at(np.arange(len(wires))))
    return has_both_values or has_names_between_tabs, len(wires)


def _are_names(places: list[str]) -> bool:
    """Tell whether some place has a letter, and none is a fraction, which a wrong split makes of a value."""
    has_fractions = any(is_number(place) and not place.isdigit() for place in places)
    return any(map(str.isalpha, "".join(places))) and not has_fractions


def _warn_other_delimiter(best: str, wires_by_delimiter: dict[str, Wires]) -> tuple[str, ...]:
    chosen = _as_texts(wires_by_delimiter[best])
    alternatives = [
        delimiter
        for delimiter, wires in wires_by_delimiter.items()
        if not set(_as_texts(wires)) <= set(chosen)
    ]
    if not alternatives:
        return ()
    warning = f"the lines can also be split at {name_of(alternatives[0])}, which gives other wires"
    advice = Advice({"delimiter": delimiter_option(alternatives[0])}, condition="those are meant")
    return (Note(warning, advice=advice),)


def _as_texts(wires: Wires) -> list[tuple[str, ...]]:
    every = np.arange(len(wires))
    columns = (wires.a, wires.b, wires.reliability, wires.cost)
    return list(zip(*(column.texts_at(every) for column in columns), strict=True))


def _closest_delimiter(shapes: list[Shape], samples: list[Sample]) -> str:
    """Choose the delimiter that gives the most helpful error, when none gives wires."""
    if shapes:
        return max(shapes, key=lambda shape: len(shape.rows)).delimiter
    if samples:
        return max(samples, key=lambda sample: sum(len(row) > 1 for row in sample.rows)).delimiter
    return "\t"

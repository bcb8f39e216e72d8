"""The separator of a text: by structure, then by what the reader makes of it, and with a note if in doubt."""

from dataclasses import dataclass

import numpy as np

from ...common.advice import Advice
from ...common.notes import Note
from ...common.options import Options, spell_delimiter
from ...core.wires import Wires
from ..sources.delimited import Sample, name_of, samples_of, tab_sample, with_single_tabs
from .structure import Shape, contenders, is_lined_up, may_have_row_names
from .trial import Trial, try_first_rows


@dataclass(frozen=True)
class Chosen:
    separator: str
    notes: tuple[str, ...] = ()


def without_tab_runs(text: bytes, options: Options) -> bytes:
    """Return the text with one tab for each run of tabs, if those only line up its columns."""
    by_tabs = tab_sample(text)
    if by_tabs is None or not is_lined_up(by_tabs):
        return text
    collapsed = with_single_tabs(text)
    # R's row names and one empty cell in each row have the same shape, so the reader has to decide.
    if may_have_row_names(by_tabs):
        only_runs_work = _gives_wires(tab_sample(collapsed), options) and not _gives_wires(by_tabs, options)
        return collapsed if only_runs_work else text
    return collapsed


def _gives_wires(sample: Sample | None, options: Options) -> bool:
    trial = try_first_rows(sample.table(), options) if sample else Trial()
    return trial.wires is not None and not trial.left_out_rows


def choose_separator(text: bytes, options: Options) -> Chosen:
    samples = samples_of(text)
    shapes = contenders(samples, options)
    if len(shapes) == 1:
        return Chosen(shapes[0].separator)
    readings = _readings(shapes, options)
    if not readings:
        return Chosen(_nearest_miss(shapes, samples))
    best = max(readings, key=lambda separator: _merit(separator, readings[separator]))
    return Chosen(best, _doubts(best, readings))


def _readings(shapes: list[Shape], options: Options) -> dict[str, Wires]:
    """The first wires, by each separator that gives some."""
    trials = {shape.separator: try_first_rows(shape.sample.table(), options) for shape in shapes}
    # Spaces close up the empty cells of a matrix, and the rest can pass for wires.
    matrices = {separator: trial for separator, trial in trials.items() if trial.is_matrix}
    return {separator: trial.wires for separator, trial in (matrices or trials).items() if trial.wires}


def _merit(separator: str, wires: Wires) -> tuple[bool, int]:
    """Both values, since a wrong split tends to lose one of them to the places, and then the most wires."""
    has_both_values = not wires.has_one_weight
    # But spaces make `Dam⇥Bus 2⇥17` into two values, and no name holds a tab.
    second_places = "".join(wires.b.spell(np.arange(len(wires))))
    has_names_between_tabs = separator == "\t" and any(map(str.isalpha, second_places))
    return has_both_values or has_names_between_tabs, len(wires)


def _doubts(best: str, readings: dict[str, Wires]) -> tuple[str, ...]:
    chosen = _spelled(readings[best])
    rivals = [separator for separator, wires in readings.items() if not set(_spelled(wires)) <= set(chosen)]
    if not rivals:
        return ()
    doubt = f"the lines can also be split at {name_of(rivals[0])}, which gives other wires"
    advice = Advice({"delimiter": spell_delimiter(rivals[0])}, condition="those are meant")
    return (Note(doubt, advice=advice),)


def _spelled(wires: Wires) -> list[tuple[str, ...]]:
    every = np.arange(len(wires))
    columns = (wires.a, wires.b, wires.reliability, wires.cost)
    return list(zip(*(column.spell(every) for column in columns), strict=True))


def _nearest_miss(shapes: list[Shape], samples: list[Sample]) -> str:
    """No separator gives wires, so this one gets to word the refusal."""
    if shapes:
        return max(shapes, key=lambda shape: len(shape.rows)).separator
    if samples:
        return max(samples, key=lambda sample: sum(len(row) > 1 for row in sample.rows)).separator
    return "\t"

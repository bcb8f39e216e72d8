"""Read DIMACS graphs: a problem line such as `p sp 4 5`, then arcs such as `a 1 2 17`."""

import re
from dataclasses import replace

import numpy as np

from ...common.advice import Advice
from ...common.decoding import line_at
from ...common.errors import InputError
from ...common.limits import check_wire_count
from ...common.notes import Note
from ..table import Count, Table
from .delimited import delimited_table

COMMENT = rb"(?:c(?![A-Za-z0-9,;|])|[#%])[^\n]*+"
PREAMBLE = rb"\s*+(?:%b\s*+)*+" % COMMENT
COUNTS = rb"(?P<places>[0-9]{1,12})[ \t]+(?P<wires>[0-9]{1,12})"
PROBLEM_LINE = rb"(?P<line>p[ \t]+(?P<kind>[A-Za-z][\w.-]*)[ \t]+%b)[ \t]*\n" % COUNTS
PROBLEM = re.compile(PREAMBLE + PROBLEM_LINE + PREAMBLE + rb"[aen][ \t]+[0-9]+[ \t]")

# Without a problem line, it takes the same marker before two whole numbers and a weight on every line.
ARC = rb"\1(?:[ \t]++[0-9]++){2}[ \t]++-?[0-9][-+.eE0-9]*+[ \t]*+(?:\n|\Z)"
BARE_ARCS = re.compile(rb"%b(?=([ae])[ \t])(?:%b%b){2,}+\Z" % (PREAMBLE, ARC, PREAMBLE))
MAY_BE_WIRE_FROM_C = re.compile(rb"(?m)^[ \t]*c[ \t]+\S+(?:[ \t]+-?[0-9][-+.eE0-9]*){2}[ \t]*$")

NOT_AN_ARC = re.compile(rb"\n[ \t]*+(?:%b|[np][ \t][^\n]*+)" % COMMENT)
STRAY_LINE = re.compile(rb"\n[ \t]*+(?![ae][ \t])\S")

WEIGHTED = ("marker", "from", "to", "weight")
MINIMUM_COST_FLOW = ("marker", "from", "to", "lower bound", "capacity", "cost")


def dimacs_table(text: bytes, columns_are_chosen: bool) -> Table | None:
    problem = PROBLEM.match(text)
    if problem:
        line = line_at(text, problem.start("line"))
        count = Count(line, wires=int(problem["wires"]), places=int(problem["places"]))
        check_wire_count(count.wires)
        names = MINIMUM_COST_FLOW if problem["kind"] == b"min" else WEIGHTED
        return replace(_arcs(text, names), count=count)
    if not BARE_ARCS.match(text) or MAY_BE_WIRE_FROM_C.search(text):
        return None
    if columns_are_chosen:
        return _arcs(text, WEIGHTED)
    advice = Advice({"columns": "1,2,3,4"}, condition="that is a place")
    warning = Note("each line starts with the marker of a DIMACS arc", advice=advice)
    return replace(_arcs(text, WEIGHTED), notes=(warning,))


def _arcs(text: bytes, names: tuple[str, ...]) -> Table:
    """Return the table of arcs. The other lines are emptied, so that the arcs keep their line numbers."""
    arcs = NOT_AN_ARC.sub(b"\n", b"\n" + text)
    stray = STRAY_LINE.search(arcs)
    if stray:
        raise InputError("a line of a DIMACS file starts with c, p, n, a or e", line_at(arcs, stray.start()))
    table = delimited_table(arcs[1:], " ")
    width = len(table.grid.rows(np.array([0]))[0]) if len(table.grid) else len(names)
    if width != len(names):
        names = (*names[:3], *[""] * (width - 3))
    return replace(table, form="DIMACS", names=names)

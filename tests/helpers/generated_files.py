"""Small lists and matrices of wires, as people and programs save them, each with its right answer.

`file_number(n)` must give the same case for ever. So every choice comes from `Random.random`, the one
method whose sequence Python promises to keep. To add, remove or reorder a choice changes the files.
"""

import random
from dataclasses import dataclass
from decimal import Decimal
from itertools import combinations, zip_longest

PLACE_NAMES = (
    "A,B,C,D,E,F,G",
    "a,b,c,d,e,f,g",
    "u,v,w,x,y,r,p",
    "1,2,3,4,5,6,7",
    "0,1,2,3,4,5,6",
    "101,205,206,310,412,530,644",
    "Dam,Mill,Quarry,Hall,Küche,Depot,Farm",
    "Old Mill,North Dam,Town Hall,Quarry,Bus 1,Bus 2,East Farm",
)
PLACE_HEADERS = ("from,to", "Source,Target", "src,dst", "Node 1,Node 2", "a,b", "u,v", "x,y", "town,next")
ONE_VALUE_HEADERS = ("weight", "km", "Distance", "length (m)", "w", "d")
TWO_VALUE_HEADERS = ("reliability,cost", "Reliability,Cost (€)", "rel,price", "r,p", "grade,amount")
NO_WIRE = ("0", "-", "inf", "Inf", "NaN", "NA")
TITLES = ("Distances", "Survey of 2024", "Table 1: the north grid", "Wires, as built")
COMMENTS = ("# exported from the survey", "# 3 May 2024", "// checked twice", "% lengths in km")
REMARKS = ("Source: survey", "All values are estimates", "# end")

# These keep an empty cell, so a spreadsheet could have written them.
FIRM_DELIMITERS = (",", ";", "\t", "|", ", ", " ; ", " | ")
LOOSE_DELIMITERS = (" ", "\t\t", "lined up with spaces", "lined up with tabs", "tabs and spaces")
DELIMITERS = (",", ",", ",", ";", "\t", "\t", " ", *FIRM_DELIMITERS, *LOOSE_DELIMITERS, "Markdown")


@dataclass(frozen=True)
class Case:
    data: bytes
    cheapest: bool
    cost: Decimal
    wire_count: int


@dataclass(frozen=True)
class Wire:
    start: str
    end: str
    reliability: Decimal
    cost: Decimal


@dataclass
class Table:
    header: list[str]
    rows: list[list[str]]
    wires: list[Wire]
    has_one_weight: bool
    counts: list[str]  # What a line of counts would hold, if the file had one.

    def all_rows(self):
        return [self.header, *self.rows] if self.header else self.rows

    def width(self):
        return max(len(row) for row in self.all_rows())


class Dice:
    def __init__(self, seed):
        self.random = random.Random(seed).random

    def chance(self, probability):
        return self.random() < probability

    def between(self, low, high):
        return low + int(self.random() * (high - low + 1))

    def pick(self, choices):
        return choices[self.between(0, len(choices) - 1)]


def file_number(n):
    dice = Dice(n)
    delimiter = dice.pick(DELIMITERS)
    places = dice.pick(PLACE_NAMES).split(",")[: dice.between(3, 7)]
    make_table = dice.pick((make_list, make_matrix))
    table = make_table(dice, places, delimiter)
    data = encode(dice, write_lines(dice, table, delimiter))
    cheapest = dice.chance(0.5)
    return Case(data, cheapest, forest_cost(table, cheapest), len(table.wires))


def forest_cost(table, cheapest):
    """Kruskal's algorithm, with each place mapped to the set of places that it is joined to."""
    cost_sign = 1 if cheapest else -1
    reliability_sign = cost_sign if table.has_one_weight else -1
    ranked = sorted(table.wires, key=lambda w: (reliability_sign * w.reliability, cost_sign * w.cost))
    networks = {}
    total = Decimal(0)
    for wire in ranked:
        near = networks.get(wire.start, {wire.start})
        far = networks.get(wire.end, {wire.end})
        if wire.end not in near:
            networks.update(dict.fromkeys(near | far, near | far))
            total += wire.cost
    return total


def make_values(dice, count):
    """Values of one style. None is 0, which a matrix takes for "no wire"."""
    decimals = dice.pick((0, 0, 0, 0, 1, 2))
    largest = dice.pick((5, 9, 40, 900)) * 10**decimals
    signs = (1, 1, -1) if dice.chance(0.1) else (1,)
    return [Decimal(dice.pick(signs) * dice.between(1, largest)) / 10**decimals for _ in range(count)]


def make_ends(dice, places):
    start = dice.pick(places)
    return start, dice.pick([place for place in places if place != start])


def make_list(dice, places, delimiter):
    has_one_weight = dice.chance(0.55)
    costs = make_values(dice, dice.between(2, 9))
    reliabilities = costs if has_one_weight else make_values(dice, len(costs))
    wires = [Wire(*make_ends(dice, places), *values) for values in zip(reliabilities, costs, strict=True)]
    width = 3 if has_one_weight else 4
    rows = [[wire.start, wire.end, str(wire.reliability), str(wire.cost)][:width] for wire in wires]
    header = make_header(dice, has_one_weight) if dice.chance(0.7) else []
    two_counts = [str(len(places)), str(len(wires))]
    counts = two_counts if has_one_weight else dice.pick((two_counts, [str(len(wires))]))
    table = Table(header, rows, wires, has_one_weight, counts)
    if header and dice.chance(0.18):
        add_row_names(dice, table, delimiter)
    if header and dice.chance(0.1):
        table.rows.insert(dice.between(1, len(wires) - 1), table.header)
    if header and dice.chance(0.06):
        table.rows.append(["Total", *[""] * (table.width() - 2), str(sum(costs))])
    return table


def make_header(dice, has_one_weight):
    value_headers = ONE_VALUE_HEADERS if has_one_weight else TWO_VALUE_HEADERS
    return dice.pick(PLACE_HEADERS).split(",") + dice.pick(value_headers).split(",")


def add_row_names(dice, table, delimiter):
    """R counts from 1, and its `write.table` gives the names no header. pandas counts from 0."""
    first, corner = dice.pick(((1, []), (1, []), (1, [""]), (0, [""])))
    table.rows = [[str(number), *row] for number, row in enumerate(table.rows, first)]
    table.header = ([""] if delimiter == "Markdown" else corner) + table.header


def make_matrix(dice, places, delimiter):
    pairs = list(combinations(range(len(places)), 2))
    gap_chance = dice.pick((0, 0, 0.3))
    pairs = pairs[:2] + [pair for pair in pairs[2:] if not dice.chance(gap_chance)]
    weights = dict(zip(pairs, make_values(dice, len(pairs)), strict=True))
    wires = [Wire(places[i], places[j], weight, weight) for (i, j), weight in weights.items()]
    rows = make_grid(dice, len(places), weights, delimiter)
    labels = dice.pick(("both", "both", "top", "side", "none"))
    header = list(places) if labels in ("both", "top") else []
    if labels in ("both", "side"):
        rows = [[place, *row] for place, row in zip(places, rows, strict=True)]
    if labels == "both":
        corner = dice.pick(([""], [""], [""], ["Place"], ["km"], []))
        header = (corner or [""] if delimiter == "Markdown" else corner) + header
    return Table(header, rows, wires, has_one_weight=True, counts=[str(len(places))])


def make_grid(dice, size, weights, delimiter):
    spellings = NO_WIRE if delimiter in LOOSE_DELIMITERS else (*NO_WIRE, "", "")
    no_wire = dice.pick(spellings)
    diagonal = dice.pick(("0", "0", "0", "0", no_wire, no_wire, "-", "1", "9999"))
    shape = dice.pick(("full", "full", "full", "upper", "lower", "ragged lower"))
    filler = dice.pick(("0", no_wire, spellings[-1]))
    omits_diagonal = shape != "full" and dice.chance(0.35)

    def cell(row, column):
        is_in_other_half = row > column if shape == "upper" else row < column and shape != "full"
        if is_in_other_half or (row == column and omits_diagonal):
            return filler
        if row == column:
            return diagonal
        return str(weights.get((min(row, column), max(row, column)), no_wire))

    grid = [[cell(row, column) for column in range(size)] for row in range(size)]
    if shape == "ragged lower":
        return [row[: number if omits_diagonal else number + 1] for number, row in enumerate(grid)]
    return grid


def write_lines(dice, table, delimiter):
    rows = quote_cells(dice, table.all_rows(), delimiter)
    is_firm = delimiter in FIRM_DELIMITERS
    left = [""] * dice.between(1, 2) if is_firm and dice.chance(0.07) else []
    right = [""] * dice.between(1, 2) if is_firm and dice.chance(0.1) else []
    lines = join_cells(dice, [left + row + right for row in rows], delimiter)
    if delimiter == "Markdown" and table.header:
        lines.insert(1, "|" + "---|" * table.width())
    if delimiter != "Markdown" and dice.chance(0.08):
        lines = add_trailing_delimiters(dice, lines, delimiter)
    if dice.chance(0.1):
        lines = indent(dice, lines)
    if not table.header and dice.chance(0.2):
        lines.insert(0, (delimiter if is_firm else " ").join(table.counts))
    is_padded = is_firm and dice.chance(0.4)
    padding = delimiter * (len(left) + table.width() + len(right) - 1) if is_padded else ""
    return surround(dice, lines, delimiter, padding)


def quote(cell, delimiter):
    separates_at_spaces = delimiter in (" ", "lined up with spaces", "tabs and spaces")
    needs_quotes = " " in cell if separates_at_spaces else delimiter.strip(" ") in cell
    return f'"{cell}"' if needs_quotes else cell


def quote_cells(dice, rows, delimiter):
    style = dice.pick(("text", "all")) if delimiter != "Markdown" and dice.chance(0.12) else "as needed"

    def written(cell):
        is_text = cell not in NO_WIRE and any(character.isalpha() for character in cell)
        is_quoted = style == "all" or (style == "text" and is_text)
        return f'"{cell}"' if is_quoted else quote(cell, delimiter)

    return [[written(cell) for cell in row] for row in rows]


def join_cells(dice, rows, delimiter):
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]

    def tabbed(cell, width):
        return cell + "\t" * (width // 8 + 1 - len(cell) // 8)

    def joined(row):
        if delimiter == "Markdown":
            return "| " + " | ".join(row) + " |"
        if delimiter == "lined up with spaces":
            return "  ".join(map(str.rjust, row, widths))
        if delimiter == "lined up with tabs":
            return "".join(map(tabbed, row, widths)).rstrip("\t")
        if delimiter == "tabs and spaces":
            return "".join(cell + dice.pick(("\t", " ", "  ", " \t")) for cell in row).rstrip()
        return delimiter.join(row)

    return [joined(row) for row in rows]


def add_trailing_delimiters(dice, lines, delimiter):
    loose_ending = " " if delimiter in (" ", "lined up with spaces") else "\t"
    ending = delimiter if delimiter in FIRM_DELIMITERS else loose_ending
    spared = dice.pick((0, 0, 1))
    return lines[:spared] + [line + ending for line in lines[spared:]]


def indent(dice, lines):
    margin = dice.pick((" ", "    ", "\t"))
    share = dice.pick((1, 0.5))
    return [margin + line if dice.chance(share) else line for line in lines]


def surround(dice, lines, delimiter, padding):
    """Add what is no part of the table. A spreadsheet pads such lines to the table's width."""

    def remark(texts):
        text = dice.pick(texts)
        return [quote(text, delimiter) + padding if padding else text]

    def gap():
        return [padding] if dice.chance(0.4) else []

    if dice.chance(0.07):
        lines.insert(dice.between(0, len(lines)), padding)
    if dice.chance(0.07):
        lines.insert(dice.pick((0, dice.between(0, len(lines)))), dice.pick(COMMENTS))
    above = remark(TITLES) + gap() if dice.chance(0.16) else []
    below = gap() + remark(REMARKS) if dice.chance(0.1) else []
    return above + lines + below


def encode(dice, lines):
    line_end = "\r\n" if dice.chance(0.15) else "\n"
    text = line_end.join(lines) + ("" if dice.chance(0.1) else line_end)
    if dice.chance(0.1):
        return ("\ufeff" + text).encode(dice.pick(("utf-8", "utf-8", "utf-16-le", "utf-16-be")))
    return text.encode("utf-8")

// The columns of the table of wires, on the screen and on paper.

import type { WireRow } from "../api/types";
import { textWidth } from "../common/textWidth";
import { capitalised, formatCost, reliabilityLabel } from "../format";
import type { DataSource } from "./dataSource";
import { NO_BACKUP, type TableQuery, directionOf, sortKeysFor } from "./query";
import { hasReplay } from "./viewState";

// In pixels, as in styles/table.css.
const NARROW = 600;
const CELL_PADDING = { wide: 16, narrow: 8 };
const FONT = "12.8px system-ui, sans-serif";
const SORT_ARROW_WIDTH = 15;

const SHARE_THAT_FITS = 0.9; // of a column's cells
const MAX_ONE_LINE_ID = 9; // characters, where the table is short of room

export interface Column {
  /** The column's name in the style sheet. */
  kind: string;
  header: string;
  /** The column's name in the address and in http/page/table/sorting.py. Null if it cannot be sorted. */
  sortKey: string | null;
  cell: (wire: WireRow) => string | number;
  /** The tooltip, if it is not the cell's own text. */
  title?: (wire: WireRow) => string;
}

function column(kind: string, header: string, sortKey: string | null, cell: Column["cell"]): Column {
  return { kind, header, sortKey, cell };
}

const STEP = column("Step", "Step", "step", (wire) => wire.step);
const NUMBER = column("Wire", "Wire", "wire", (wire) => wire.wire);
const ID = column("Id", "Id", "id", idOf);
const SHORT_ID: Column = { ...ID, cell: shortIdOf, title: idOf };
const FATE = column("Fate", "Fate", "fate", fateOf);
const FATE_MARK = column("Fate", "Fate", "fate", (wire) => (wire.survives ? "✓" : "✕"));
const FROM = column("From", "From", "from", (wire) => wire.from);
const TO = column("To", "To", "to", (wire) => wire.to);
const PLACES = column("Places", "From\nTo", "from", bothPlaces);
const RELIABILITY = column("Reliability", "Reliability", "reliability", (wire) => wire.reliability);
const COST = column("Cost", "Cost", "cost", (wire) => wire.cost);
const COST_IF_LOST = column("CostIfLost", "Cost if lost", "cost_if_lost", costIfLost);
const CUT_OFF = column("CutOff", "Cuts off", "cut_off", (wire) => wire.cut_off || "");
const RIVAL = column("Rival", "Rival", null, (wire) => wire.rival_name ?? "");

/** Returns the function that picks the screen's columns for a width. `samples` show how wide the cells are. */
export function columnPicker(source: DataSource, { only }: TableQuery, samples: WireRow[]) {
  const names = nameColumns(source, SHORT_ID, samples);
  const loss = hasReplay(source) ? [COST_IF_LOST] : [];
  // Wires with no backup all survive, so what they cut off takes the place of their fate.
  const [outcome, shortOutcome] = only === NO_BACKUP ? [CUT_OFF, CUT_OFF] : [FATE, FATE_MARK];
  const values = valueColumns(source);
  const shortValues = valueColumns(source, source.failureRate ? "Rate" : "Rel.");

  const afterNames = [outcome, FROM, TO, ...values, ...loss];
  const withWholeIds = [STEP, ...nameColumns(source, ID, samples), ...afterNames];
  const sideBySide = [STEP, ...names, ...afterNames];
  const stacked = [STEP, ...names, outcome, PLACES, ...values, ...loss];
  // On a phone, what is left out is in the selected wire's sentence.
  const fewest = [...names, shortOutcome, PLACES, ...shortValues];
  const few = [...fewest, ...loss.map((one) => ({ ...one, header: "If lost" }))];

  // The samples can all be burned wires, which have no loss.
  const rows = samples.map((wire) => ({ ...wire, cost_if_lost: wire.cost_if_lost ?? source.mostCost }));
  const narrowLayouts = [few, fewest].map((columns) => layoutOf(columns, rows, CELL_PADDING.narrow));
  const wideLayouts = [withWholeIds, sideBySide, stacked].map((columns) =>
    layoutOf(columns, rows, CELL_PADDING.wide),
  );

  return (width: number) => {
    const layouts = width < NARROW ? narrowLayouts : wideLayouts;
    const fitting = layouts.find((layout) => layout.width <= width)?.columns;
    return withAvailableSortKeys(fitting ?? withIdsOnTwoLines(layouts.at(-1)!.columns), source);
  };
}

function withIdsOnTwoLines(columns: Column[]) {
  const cell = (wire: WireRow) => onTwoLines(shortIdOf(wire));
  return columns.map((one) => (one.kind === ID.kind ? { ...one, cell } : one));
}

/** Breaks a text near its middle, and not inside a number if it can help it. */
function onTwoLines(text: string) {
  const characters = [...text];
  if (characters.length <= MAX_ONE_LINE_ID) return text;
  const middle = Math.ceil(characters.length / 2);
  const isInsideNumber = (at: number) => /\d\d/.test(characters[at - 1] + characters[at]);
  const at = [middle, middle - 1, middle + 1, middle - 2, middle + 2].find((one) => !isInsideNumber(one));
  return characters.toSpliced(at ?? middle, 0, "\n").join("");
}

/** Returns the columns with the width that they need. A few unusually long cells are ignored. */
function layoutOf(columns: Column[], rows: WireRow[], padding: number) {
  let width = SORT_ARROW_WIDTH;
  for (const { kind, header, cell } of columns) {
    const texts = rows.map((row) => longestLine(String(cell(row)))).sort(byLength);
    const usualText = texts[Math.floor(texts.length * SHARE_THAT_FITS)] ?? "";
    const headerWidth = textWidth(longestLine(header), `600 ${FONT}`);
    const cellWidth = textWidth(usualText, kind === ID.kind ? `600 ${FONT}` : FONT);
    width += Math.max(headerWidth, cellWidth) + padding;
  }
  return { columns, width };
}

const byLength = (one: string, other: string) => one.length - other.length;

const longestLine = (text: string) => text.split("\n").sort(byLength).at(-1)!;

export function printedColumnsOf(source: DataSource, wires: WireRow[]) {
  const losses = hasReplay(source) ? [RIVAL, COST_IF_LOST, CUT_OFF] : [];
  return [STEP, ...nameColumns(source, ID, wires), FATE, FROM, TO, ...valueColumns(source), ...losses];
}

/** Describes a sort, whether or not its column is in view. Returns null if there is none. */
export function describeSort(source: DataSource, { sort }: TableQuery) {
  const weightAsReliability = { ...RELIABILITY, header: "Weight" };
  const columns = [...printedColumnsOf(source, []), NUMBER, weightAsReliability];
  const sorted = columns.find(({ sortKey }) => directionOf(sort, sortKey));
  return sorted ? `sorted by “${sorted.header}”, ${directionOf(sort, sorted.sortKey)}` : null;
}

/** Returns the columns that name a wire. Numbers are added if the ids, as shown, cannot tell the wires apart. */
function nameColumns({ idHeader, hasUniqueIds }: DataSource, idColumn: Column, samples: WireRow[]) {
  if (idHeader === null) return [NUMBER];
  const ids = { ...idColumn, header: idHeader };
  const lookDifferent = new Set(samples.map(ids.cell)).size === samples.length;
  return hasUniqueIds && lookDifferent ? [ids] : [ids, NUMBER];
}

function valueColumns(source: DataSource, reliabilityHeader = capitalised(reliabilityLabel(source))) {
  if (source.oneWeight) return [{ ...COST, header: "Weight" }];
  return [{ ...RELIABILITY, header: reliabilityHeader }, COST];
}

function withAvailableSortKeys(columns: Column[], source: DataSource) {
  const keys = sortKeysFor(source);
  return columns.map((one) => ({ ...one, sortKey: keys.find((key) => key === one.sortKey) ?? null }));
}

// A row has room for two lines at most, so an id's own line breaks become spaces.
function idOf(wire: WireRow) {
  return withPlainSpaces(wire.id ?? "");
}

function shortIdOf(wire: WireRow) {
  return withPlainSpaces(wire.short_id ?? "");
}

function withPlainSpaces(text: string) {
  return text.replace(/\s/g, " ");
}

/** Returns both places on exactly two lines, which is all that a row has room for. */
function bothPlaces({ from, to }: WireRow) {
  return [from, to].map(withPlainSpaces).join("\n");
}

function fateOf(wire: WireRow) {
  if (wire.survives) return "✓ survives";
  return wire.burns_at ? `✕ burns at ${wire.burns_at}` : "✕ burns";
}

/** Returns the cost if the wire is lost, rounded like the cost at the top. */
function costIfLost({ cost_if_lost: cost }: WireRow) {
  if (cost === null) return "";
  const cameCutShort = Number.isNaN(Number(cost));
  return cameCutShort ? cost : formatCost(cost);
}

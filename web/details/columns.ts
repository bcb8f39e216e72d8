// The columns of the table of wires, on the screen and on paper.

import type { Wire } from "../service/replies";
import { capitalised, strengthName } from "../words";

const LONG_NAME = 12; // characters

export interface Column<Row = Wire> {
  /** What the style sheet knows it by. */
  kind: string;
  header: string;
  cell: (wire: Row) => string | number;
}

export const CUT_OFF: Column = { kind: "CutOff", header: "Cuts off", cell: (wire) => wire.cut_off || "" };

const STEP: Column = { kind: "Step", header: "Step", cell: (wire) => wire.step };
const NUMBER: Column = { kind: "Wire", header: "Wire", cell: (wire) => wire.wire };
const FATE: Column = { kind: "Fate", header: "Fate", cell: fateOf };
const FATE_MARK: Column = { kind: "Fate", header: "Fate", cell: (wire) => (wire.survives ? "✓" : "✕") };
const FROM: Column = { kind: "From", header: "From", cell: (wire) => wire.from };
const TO: Column = { kind: "To", header: "To", cell: (wire) => wire.to };
const PLACES: Column = { kind: "Places", header: "From\nTo", cell: bothPlaces };
const COST: Column = { kind: "Cost", header: "Cost", cell: (wire) => wire.cost };

/** `outcome` takes the place of the fate. */
export function columnsOf(idHeader: string | null, failureRate: boolean, outcome = FATE): Column[] {
  const ids = idHeader ? [idColumn(idHeader)] : [];
  const strength = strengthColumn(capitalised(strengthName(failureRate)));
  return [STEP, ...ids, NUMBER, outcome, FROM, TO, strength, COST];
}

export const hasLongName = ({ from, to }: Wire) => Math.max(from.length, to.length) > LONG_NAME;

/** One above the other, each name has twice the room. */
export function withPlacesStacked(columns: Column[]) {
  return columns.filter((column) => column !== TO).map((column) => (column === FROM ? PLACES : column));
}

/** For a phone. What is left out here is in the selected wire's sentence. */
export function fewColumnsOf(idHeader: string | null, failureRate: boolean, outcome = FATE_MARK): Column[] {
  const name = idHeader ? idColumn(idHeader) : NUMBER;
  return [name, outcome, PLACES, strengthColumn(failureRate ? "Rate" : "Rel."), COST];
}

function idColumn(header: string): Column {
  return { kind: "Id", header, cell: (wire) => wire.id ?? "" };
}

function strengthColumn(header: string): Column {
  return { kind: "Reliability", header, cell: (wire) => wire.reliability };
}

/** On two lines, which is all that a row has room for. */
function bothPlaces({ from, to }: Wire) {
  return [from, to].map((name) => name.replace(/\s/g, " ")).join("\n");
}

function fateOf(wire: Wire) {
  if (wire.survives) return "✓ survives";
  return wire.burns_at ? `✕ burns at ${wire.burns_at}` : "✕ burns";
}

// Formats counts, costs, dates, options and wires as text.

import type { CostRange, HistoryEntry, Options, Wire } from "./api/types";

const KIB = 2 ** 10;
const MIB = 2 ** 20;
const MAX_WHOLE_DIGITS = 18;
const MAX_LEADING_ZEROS = 6;

const costFormat = new Intl.NumberFormat("en", {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 4,
  roundingPriority: "morePrecision",
});

export const formatCount = (number: number) => number.toLocaleString("en");

export const plural = (count: number, noun: string) =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

export const formatBytes = (bytes: number) => (bytes < MIB ? `${bytes / KIB} KiB` : `${bytes / MIB} MiB`);

export const formatDate = (time: string) =>
  new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

export const joinWithAnd = (words: string[]) => `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Groups and rounds an exact decimal for reading, without converting it to a double. */
export function formatCost(exact: string) {
  const sign = exact.startsWith("-") ? "-" : "";
  const [whole, fraction = ""] = exact.slice(sign.length).split(".");
  const digits = whole + fraction;
  const firstDigit = Math.max(0, digits.search(/[1-9]/));
  const exponent = whole.length - 1 - firstDigit;
  if (-MAX_LEADING_ZEROS <= exponent && exponent < MAX_WHOLE_DIGITS) {
    return costFormat.format(exact as `${number}`);
  }
  const mantissa = `${sign}${digits[firstDigit]}.${digits.slice(firstDigit + 1)}0`;
  return `${costFormat.format(mantissa as `${number}`)}e${exponent}`;
}

export const isRounded = (exact: string) => formatCost(exact).replaceAll(",", "") !== exact;

export function describeCostRange({ least, most }: CostRange) {
  if (least === most) return "Every order leaves the same cost.";
  const lookAlike = formatCost(least) === formatCost(most);
  const [low, high] = lookAlike ? [least, most] : [formatCost(least), formatCost(most)];
  return `Any order leaves from ${low} to ${high}.`;
}

/** What kind of value decides which wire burns. */
export interface ValueKind {
  /** Whether the highest value burns. */
  failureRate: boolean;
  oneWeight: boolean;
}

export function reliabilityLabel({ failureRate, oneWeight }: ValueKind) {
  if (oneWeight) return "weight";
  return failureRate ? "failure rate" : "reliability";
}

export const DELIMITER_NAMES = new Map([
  [",", "comma"],
  [";", "semicolon"],
  ["tab", "tab"],
  ["space", "space"],
  ["|", "bar"],
]);

export const delimiterName = (delimiter: string) => DELIMITER_NAMES.get(delimiter) ?? `“${delimiter}”`;

/** Describes the sheet and the columns that were read, unless they are the four of a classic file. */
export function describeColumns({ options, columns }: HistoryEntry) {
  const names = columns ?? options.columns;
  const hasOneWeight = names !== null && names[2] === names[3];
  const read = names?.slice(0, hasOneWeight ? 3 : 4).join(", ");
  const choices = [];
  if (options.sheet) choices.push(`sheet ${options.sheet}`);
  if (read && read !== "1, 2, 3, 4") choices.push(`columns ${read}`);
  return choices;
}

/** Describes the options that overrule the reader's guesses, if they are set. */
export function describeOverrides({ delimiter, header, missing, matrix, id_column: idColumn }: Options) {
  const overrides: { option: keyof Options; words: string }[] = [];
  if (delimiter) overrides.push({ option: "delimiter", words: `delimiter ${delimiterName(delimiter)}` });
  if (header === 0) overrides.push({ option: "header", words: "no header" });
  if (header) overrides.push({ option: "header", words: `header on line ${header}` });
  if (matrix) overrides.push({ option: "matrix", words: "as a matrix" });
  if (missing) overrides.push({ option: "missing", words: describeMissing(missing) });
  if (idColumn) overrides.push({ option: "id_column", words: `ids from column ${idColumn}` });
  return overrides;
}

const describeMissing = (missing: string) =>
  missing.toLowerCase() === "none" ? "0 is a weight" : `${missing} means no wire`;

/** Returns whether the options ask for the minimum spanning tree. With one weight, either of two does. */
export const isMinimumTree = (options: Options) => options.cheapest || options.failure_rate;

export const withoutTreeOptions = (options: Options) => ({
  ...options,
  cheapest: false,
  failure_rate: false,
});

/** Describes the switches that are on. */
export function describeSwitches(options: Options) {
  const switches = [
    options.failure_rate && "the highest failure rate burns",
    options.cheapest && "cheapest order",
    options.skip_bad_rows && "any bad rows left out",
    options.strict && "strictly classic",
  ];
  return switches.filter((words) => words !== false);
}

/** Describes a solution's switches for a list. With one weight, it names the spanning tree. */
export function describeEntrySwitches({ options, has_one_weight: hasOneWeight }: HistoryEntry) {
  if (!hasOneWeight) return describeSwitches(options);
  const tree = `${isMinimumTree(options) ? "minimum" : "maximum"} spanning tree`;
  return [tree, ...describeSwitches(withoutTreeOptions(options))];
}

export function describeWire(wire: Wire, kind: ValueKind) {
  const cost = kind.oneWeight ? "" : `, cost ${wire.cost}`;
  return `Wire ${wire.name} joins ${wire.from} and ${wire.to}: ${reliabilityLabel(kind)} ${wire.reliability}${cost}.`;
}

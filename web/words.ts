// How counts, costs, dates, options and wires are put into words.

import type { Entry, Options, Range, Wire } from "./service/replies";

const KIB = 2 ** 10;
const MIB = 2 ** 20;
const MOST_WHOLE_DIGITS = 18;
const MOST_LEADING_ZEROS = 6;

const forReading = new Intl.NumberFormat("en", {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 4,
  roundingPriority: "morePrecision",
});

export const grouped = (number: number) => number.toLocaleString("en");

export const plural = (count: number, noun: string) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export const byteSize = (bytes: number) => (bytes < MIB ? `${bytes / KIB} KiB` : `${bytes / MIB} MiB`);

export const when = (time: string) =>
  new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

export const listed = (words: string[]) => `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`;

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** An exact decimal, grouped and rounded for reading. It never passes through a double. */
export function readable(exact: string) {
  const sign = exact.startsWith("-") ? "-" : "";
  const [whole, fraction = ""] = exact.slice(sign.length).split(".");
  const digits = whole + fraction;
  const firstDigit = Math.max(0, digits.search(/[1-9]/));
  const exponent = whole.length - 1 - firstDigit;
  if (-MOST_LEADING_ZEROS <= exponent && exponent < MOST_WHOLE_DIGITS) {
    return forReading.format(exact as `${number}`);
  }
  const mantissa = `${sign}${digits[firstDigit]}.${digits.slice(firstDigit + 1)}0`;
  return `${forReading.format(mantissa as `${number}`)}e${exponent}`;
}

export const isRounded = (exact: string) => readable(exact).replaceAll(",", "") !== exact;

export function howMuchOrderMatters({ least, most }: Range) {
  if (least === most) return "Every order leaves the same cost.";
  const lookAlike = readable(least) === readable(most);
  const [low, high] = lookAlike ? [least, most] : [readable(least), readable(most)];
  return `Any order leaves from ${low} to ${high}.`;
}

/** What kind of value decides which wire burns. */
export interface ValueKind {
  /** Whether the highest value burns. */
  failureRate: boolean;
  oneWeight: boolean;
}

export function strengthName({ failureRate, oneWeight }: ValueKind) {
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

/** The sheet and the columns that were read, unless those are just the four of a classic file. */
export function choicesOf({ options, columns }: Entry) {
  const read = (columns ?? options.columns)?.join(", ");
  const choices = [];
  if (options.sheet) choices.push(`sheet ${options.sheet}`);
  if (read && read !== "1, 2, 3, 4") choices.push(`columns ${read}`);
  return choices;
}

/** The options that overrule the reader's guesses at the layout, where they are set. */
export function overridesOf({ delimiter, header, missing }: Options) {
  const overrides: { option: keyof Options; words: string }[] = [];
  if (delimiter) overrides.push({ option: "delimiter", words: `delimiter ${delimiterName(delimiter)}` });
  if (header === 0) overrides.push({ option: "header", words: "no header" });
  if (header) overrides.push({ option: "header", words: `header on line ${header}` });
  if (missing) overrides.push({ option: "missing", words: `${missing} means no wire` });
  return overrides;
}

/** With one weight, either of two options asks for the minimum spanning tree. */
export const isMinimumTree = (options: Options) => options.cheapest || options.failure_rate;

export const withoutTreeOptions = (options: Options) => ({
  ...options,
  cheapest: false,
  failure_rate: false,
});

/** The switches that are on. */
export function switchesOf(options: Options) {
  const switches = [
    options.failure_rate && "the highest failure rate burns",
    options.cheapest && "cheapest order",
    options.skip_bad_rows && "any bad rows left out",
    options.strict && "strictly classic",
  ];
  return switches.filter((words) => words !== false);
}

export function describe(wire: Wire, kind: ValueKind) {
  const cost = kind.oneWeight ? "" : `, cost ${wire.cost}`;
  return `Wire ${wire.name} joins ${wire.from} and ${wire.to}: ${strengthName(kind)} ${wire.reliability}${cost}.`;
}

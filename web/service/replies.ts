// The JSON that the function sends. Costs and reliabilities come as text, since a double may not hold them.

export interface Options {
  columns: string[] | null;
  sheet: string | null;
  strict: boolean;
  failure_rate: boolean;
  skip_bad_rows: boolean;
  cheapest: boolean;
}

export interface Summary {
  wire_count: number;
  place_count: number;
  survivor_count: number;
  cost_text: string;
  notes: string[];
}

/** An entry of the history. */
export interface Entry extends Summary {
  id: string;
  name: string;
  created: string;
  options: Options;
  columns: string[] | null;
  links: { source: string; answer: string };
}

export interface Solution extends Entry {
  /** Null where it is too long for a reply. */
  order: number[] | null;
}

/** The least and the most cost that any order leaves. */
export interface Range {
  least: string;
  most: string;
}

export interface Overview extends Range {
  /** The header of the file's own ids. */
  id_header: string | null;
  /** Whether the highest value burns. The option says so, and so does one weight under `cheapest`. */
  failure_rate: boolean;
}

export interface Verdict {
  optimal: boolean;
  message: string;
  fix: { burned: number; survivor: number; step: number | null } | null;
}

export interface Checked {
  verdict: Verdict;
  /** Whether the order was read as ids or as wire numbers, where they can be mistaken. */
  note: string | null;
  /** To the wires and the step that the verdict is about. */
  links: Sentence;
  /** The token by which the order can be shown, if it holds each wire once. */
  order: string | null;
}

export interface Wire {
  step: number;
  wire: number;
  id: string | null;
  from: string;
  to: string;
  reliability: string;
  cost: string;
  survives: boolean;
  burns_at: number | null;
  /** How many places its loss cuts off. */
  cut_off: number;
}

export type Link = { text: string; wire: number } | { text: string; step: number };

/** Text, with links and exact costs. */
export type Sentence = (string | Link | { cost: string })[];

export interface Reason {
  why: Sentence;
  rival: number | null;
}

/** `a` and `b` are the wire's ends, as indices into the network's places. */
export interface PlacedWire extends Wire {
  a: number;
  b: number;
  /** These two come with a network that is drawn whole. */
  rival?: number | null;
  cost_if_lost?: string;
}

export interface Network {
  places: string[];
  wires: PlacedWire[];
}

export interface Step {
  step: number;
  soldered: Wire;
  burned: number | null;
  /** The wires of the cycle that the step closes. Of a very long one, those that are drawn. */
  cycle: number[];
  cycle_length: number;
  cost_standing: string;
  sentence: Sentence;
}

export interface Page<Item> {
  total: number;
  items: Item[];
}

/** A draft, solved, with everything that the page can show of it. */
export interface SolvedDraft extends Summary, Overview {
  order: number[];
  /** Each wire's line, from 1. Empty unless each has a line of its own. */
  lines: number[];
  network: Network;
  reasons: Reason[];
  steps: Step[];
}

export interface Offer {
  name: string;
  choice: string;
  has_numbers: boolean;
  suggests_failure_rate: boolean;
}

export interface Preview {
  sheets: string[];
  sheet: string | null;
  columns: Offer[];
  rows: string[][];
  /** For from, to, reliability and cost: an index into `columns`. */
  guess: (number | null)[];
}

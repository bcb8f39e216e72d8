// The JSON that the function sends. Costs and reliabilities come as text, since a double may not hold them.

export interface Options {
  columns: string[] | null;
  sheet: string | null;
  strict: boolean;
  failure_rate: boolean;
  skip_bad_rows: boolean;
  cheapest: boolean;
  /** One character, "tab" or "space". A reply has this and those below only when they are set. */
  delimiter?: string | null;
  /** The header's line, or 0 for none. */
  header?: number | null;
  /** The value that means no wire in a matrix. */
  missing?: string | null;
  /** Reads the table as a matrix, whatever its size, labels and diagonal. */
  matrix?: boolean;
  /** The column that names the wires: a header or a position. */
  id_column?: string | null;
}

/** These are defined in http/page/limits.py. */
export interface Limits {
  file_bytes: number;
  /** A larger file goes through S3. */
  request_bytes: number;
  edited_bytes: number;
  edited_wires: number;
  /** The most wires for which the whole network is drawn. */
  drawn_wires: number;
  /** The most wires for which burn steps, rivals and losses are computed. */
  replayed_wires: number;
  explained_wires: number;
}

/** The options that would help with a note or a refusal. */
export interface Advice {
  /** A null leaves the value to the user. `columns` is one CSV row. */
  options: Partial<Omit<Options, "columns" | "missing">> & {
    columns?: string | null;
    missing?: string | number | null;
  };
  /** When the options are right, as in "that is a place". It may be empty. */
  condition: string;
}

export interface Note {
  kind: "reading" | "left_out" | "doubt";
  fact: string;
  advice: Advice | null;
}

export interface AnswerSummary {
  wire_count: number;
  place_count: number;
  survivor_count: number;
  cost_text: string;
  note_details?: Note[];
}

/** An entry of the history. */
export interface HistoryEntry extends AnswerSummary {
  id: string;
  name: string;
  created: string;
  options: Options;
  /** Null for a matrix, and for what release 1.0 solved. */
  columns: string[] | null;
  /** Whether one column is both the reliability and the cost. */
  has_one_weight?: true;
  links: { source: string; answer: string };
}

export interface Solution extends HistoryEntry {
  /** Null where it is too long for a reply. */
  order: number[] | null;
  /** False if the file was stored already. Only the reply to a sent file has this. */
  is_new?: boolean;
}

/** The least and the most cost that any order leaves. */
export interface CostRange {
  least: string;
  most: string;
}

/** This is computed in http/page/overview.py. */
export interface Overview extends CostRange {
  /** The header of the file's own ids. */
  id_header: string | null;
  /** Whether every wire has an id of its own. The order is then in ids, and else in wire numbers. */
  has_unique_ids: boolean;
  /** Whether the highest value burns. The option says so, and so does one weight under `cheapest`. */
  failure_rate: boolean;
  /** Whether one column is both the reliability and the cost. */
  has_one_weight: boolean;
  order_start: string;
  /** How many wires come after `order_start`. */
  order_rest_count: number;
  /** These two are null above `limits.replayed_wires`. */
  order_decides_count: number | null;
  no_backup_count: number | null;
  /** How many places the input declares but gives no wire. No other count includes them. */
  isolated_place_count: number;
}

/** How an order names its wires. */
export type Naming = "ids" | "numbers";

/** The text on which the editor opens a solution. It is chosen in http/page/draft/editing.py. */
export type TextToEdit =
  | { holds: "file"; text: string }
  | ({ holds: "wires" | "only_wires"; text: string } & Pick<Options, "failure_rate" | "id_column">);

export interface Verdict {
  optimal: boolean;
  cost_text: string | null;
  fix: { burned: number; survivor: number; step: number | null } | null;
}

/** A small test, made from the cycle on which an order loses. Its wires are in soldering order. */
export interface Counterexample {
  wire_count: number;
  /** If false, the test has only the two wires of the verdict's fix, side by side. */
  is_whole_cycle: boolean;
  /** The test for the editor, in the user's own names and values. Null if those are too long. */
  text: string | null;
  options: Pick<Options, "failure_rate" | "cheapest" | "id_column">;
  classic: string;
  /** If false, ranks replace the names or values that a classic file cannot hold. */
  classic_has_actual_values: boolean;
}

export interface Checked {
  verdict: Verdict;
  /** Whether the order was read as ids or as wire numbers. Null if the wires have no ids. */
  note: string | null;
  /** The cause and the fix are empty if the answer is right. */
  parts: { result: Sentence; cause: Sentence; fix: Sentence };
  test: Counterexample | null;
}

export interface CheckedStored extends Checked {
  /** The token with which the verdict can be loaded again. */
  token: string;
  /** The same token, if the order holds each wire once, and so can be shown. */
  order: string | null;
}

export interface CheckedDraft extends Checked {
  /** Null unless the order holds each wire once. */
  details: DraftDetails | null;
}

export interface Wire {
  step: number;
  wire: number;
  /** What follows the word "wire": the file's own id, or else the number. */
  name: string;
  /** The file's own id, shortened if it is very long. It may be empty or repeated. */
  id: string | null;
  /** The same id, shortened to fit a table's cell or a tag in the drawing. */
  short_id: string | null;
  from: string;
  to: string;
  reliability: string;
  cost: string;
  survives: boolean;
  burns_at: number | null;
  /** How many places its loss cuts off. */
  cut_off: number;
}

/** A row of the table, or of the printed report. */
export interface WireRow extends Wire {
  rival_name: string | null;
  /** Null for a burned wire, whose loss changes nothing, and above `limits.replayed_wires`. */
  cost_if_lost: string | null;
}

export type Link = { text: string; wire: number } | { text: string; step: number };

/** Text, with links and exact costs. */
export type Sentence = (string | Link | { cost: string })[];

export interface Reason {
  why: Sentence;
  rival: number | null;
}

/** `a` and `b` are the wire's ends, as indices from 0. */
export interface PlacedWire extends WireRow {
  a: number;
  b: number;
}

export interface Network {
  wires: PlacedWire[];
}

export interface Step {
  step: number;
  soldered: Wire;
  burned: number | null;
  /** The wires of the cycle that the step closes. A very long cycle has only those that are drawn. */
  cycle: number[];
  cycle_length: number;
  cost_standing: string;
  sentence: Sentence;
}

export interface ListPage<Item> {
  total: number;
  items: Item[];
}

/** Everything that the page can show of a draft in one order. */
export interface DraftDetails {
  network: Network;
  reasons: Reason[];
  steps: Step[];
}

export interface SolvedDraft extends AnswerSummary, Overview, DraftDetails {
  order: number[];
  /** Each wire's line, from 1. Empty unless each has a line of its own. */
  lines: number[];
}

export interface PreviewColumn {
  name: string;
  choice: string;
  has_numbers: boolean;
  suggests_failure_rate: boolean;
}

export interface Preview {
  sheets: string[];
  sheet: string | null;
  columns: PreviewColumn[];
  rows: string[][];
  /** For from, to, reliability and cost: an index into `columns`. */
  guess: (number | null)[];
  guess_leaves_out_rows: boolean;
  /** The column that names the wires, chosen or detected, as an index into `columns`. */
  id_column: number | null;
  /** If true, `columns` describes the matrix's wires, and there are no columns to choose. */
  is_matrix: boolean;
  /** The value for the option `delimiter`. Null unless the file is delimited text. */
  delimiter: string | null;
  /** The header's line, or 0 if there is none. Null if the form names its columns itself. */
  header: number | null;
  /** The line of each of `rows`. */
  lines: number[];
}

// Drafts, which only this browser keeps. Each starts from an example, a stored solution or the user's text.

import { navigate } from "../address";
import { readStored, storedNames, writeStored } from "../api/browserStorage";
import { Refusal, callApi } from "../api/client";
import { NO_OPTIONS } from "../api/solvable";
import type { Naming, Options, Counterexample, Solution, TextToEdit } from "../api/types";
import { EXAMPLES, HEADER } from "./examples";

export interface Draft {
  name: string;
  text: string;
  options: Options;
  /** Identifies this browser's edits in the address. An unedited draft has none. */
  mark?: string;
  /** The order that was given to "Check my order". */
  answer?: string;
  /** How `answer` names the wires. Without this, it does so as the page shows an order. */
  naming?: Naming | null;
  /** A remark above the editor, such as an example's hint on what to try. */
  lesson?: string;
}

export const newEditId = () => Math.random().toString(36).slice(2, 10);

export const SAMPLE = "4\n10 20 5 3\n20 11 5 2\n10 11 7 1\n1 2 1 1\n";

/** The id of the draft that the first screen opens without text. A draft with text gets a suffix. */
const OWN_DRAFT = "new";

/** The address has this in place of a token when a draft's checked order is shown. */
export const DRAFT_ORDER = "mine";

/** The prefix of a small test's id. */
const COUNTEREXAMPLE = "cycle-";

/** These are names in the browser's storage: the start of a draft's, and that of the list of ids. */
const DRAFT = "draft.";
const LAST_EDITED = "own-drafts";

const ONLY_WIRES =
  "The editor holds only each wire’s id, places and values. Anything else in the file, such as other " +
  "columns or places without a wire, will not be in what you save. The original solution keeps the whole file.";

export function loadDraft(id: string): Draft | null {
  const stored = readStored(DRAFT + id);
  if (!stored) return null;
  const lesson = EXAMPLES.find((example) => example.id === id)?.lesson;
  return { mark: "kept", lesson, ...JSON.parse(stored) }; // release 1.1 kept drafts without these two
}

/** Stores a draft in this browser, or removes it if it is null. */
export function storeDraft(id: string, draft: Draft | null) {
  writeStored(DRAFT + id, draft && JSON.stringify(draft));
  const others = storedIds().filter((other) => other !== id);
  writeStored(LAST_EDITED, JSON.stringify(draft ? [id, ...others] : others));
}

/** Returns the ids of the stored drafts, the last edited first. Earlier releases did not list them all. */
function storedIds() {
  const stored = storedNames(DRAFT).map((name) => name.slice(DRAFT.length));
  const listed: string[] = JSON.parse(readStored(LAST_EDITED) ?? "[]");
  return [...new Set([...listed, ...stored])].filter((id) => stored.includes(id));
}

/** Returns every draft that this browser keeps, the last edited first. */
export const unsavedDrafts = () => storedIds().map((id) => ({ id, draft: loadDraft(id)! }));

/** Returns the unsaved drafts that were started on the first screen. */
export const ownDrafts = () => unsavedDrafts().filter(({ id }) => isOwnDraft(id));

export const isOwnDraft = (id: string) => id === OWN_DRAFT || id.startsWith(`${OWN_DRAFT}-`);

/** Opens the editor on this text, and replaces no other draft. Without text, it opens the last edited. */
export function startOwnDraft(text: string) {
  const earlier = ownDrafts();
  if (!text.trim()) return navigate({ screen: "draft", id: earlier[0]?.id ?? OWN_DRAFT });

  const same = earlier.find(({ draft }) => draft.text === text);
  if (same) return navigate({ screen: "draft", id: same.id });

  const mark = newEditId();
  const id = `${OWN_DRAFT}-${mark}`;
  storeDraft(id, { name: "Draft", text, options: NO_OPTIONS, mark });
  navigate({ screen: "draft", id });
}

/** Opens the editor on the cycle on which an order loses, and on that order. */
export function startCounterexample(text: string, test: Counterexample) {
  const what = test.is_whole_cycle
    ? "This is the cycle on which your order loses"
    : "Your order loses on a cycle too long for the editor. These are its two wires that decide, side by side";
  const draft: Draft = {
    name: "Small test",
    text,
    options: { ...NO_OPTIONS, ...test.options },
    answer: Array.from({ length: test.wire_count }, (_, index) => index + 1).join(" "),
    naming: "numbers",
    lesson: `${what}. The wires are numbered anew, in the order in which you soldered them.`,
  };
  const id = COUNTEREXAMPLE + newEditId();
  writeStored("small-test", JSON.stringify({ id, draft }));
  navigate({ screen: "draft", id, order: DRAFT_ORDER });
}

function lastCounterexample(id: string): Draft {
  const last = JSON.parse(readStored("small-test") ?? "null");
  if (last?.id === id) return last.draft;
  const why = "A small test stays in the browser that opened it, until the next one is opened.";
  throw new Refusal("not_found", `${why} Open it again from its verdict.`);
}

/** Returns the draft as it was before any edit. */
export async function originalDraft(id: string, signal: AbortSignal): Promise<Draft> {
  const example = EXAMPLES.find((one) => one.id === id);
  if (example) {
    const { title, text, lesson, options } = example;
    return { name: title, text, lesson, options: { ...NO_OPTIONS, ...options } };
  }
  if (id.startsWith(COUNTEREXAMPLE)) return lastCounterexample(id);
  if (isOwnDraft(id)) return { name: "Draft", text: SAMPLE.replace(/^.*\n/, HEADER), options: NO_OPTIONS };
  return draftOfSolution(id, signal);
}

async function draftOfSolution(id: string, signal: AbortSignal): Promise<Draft> {
  const { name, options } = await callApi<Solution>(`solutions/${id}`, { signal });
  const opened = await callApi<TextToEdit>(`page/solutions/${id}/text`, { signal });
  const { text } = opened;
  const [, stem, , extension = ""] = name.match(/^(.*?)( \(edited\))?(\.\w+)?$/s)!;
  if (opened.holds === "file") return { name: `${stem} (edited)${extension}`, text, options };

  const { failure_rate, id_column } = opened;
  return {
    name: `${stem} (edited).txt`,
    text,
    options: { ...NO_OPTIONS, failure_rate, id_column, cheapest: options.cheapest },
    lesson: opened.holds === "only_wires" ? ONLY_WIRES : undefined,
  };
}

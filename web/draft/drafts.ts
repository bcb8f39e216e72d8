// Drafts, which only this browser keeps. Each starts from an example, a stored solution or the user's text.

import { navigate } from "../address";
import { readStored, writeStored } from "../api/browserStorage";
import { Refusal, callApi } from "../api/client";
import { NO_OPTIONS } from "../api/solvable";
import type { Options, SmallTest, Solution } from "../api/types";
import { EXAMPLES, HEADER } from "./examples";

export interface Draft {
  name: string;
  text: string;
  options: Options;
  /** Identifies this browser's edits in the address. An unedited draft has none. */
  mark?: string;
  /** The order that was given to "Check my order". */
  answer?: string;
  /** An example's hint on what to look at or try. */
  lesson?: string;
}

export const newEditId = () => Math.random().toString(36).slice(2, 10);

export const SAMPLE = "4\n10 20 5 3\n20 11 5 2\n10 11 7 1\n1 2 1 1\n";

/** The id of the draft that the first screen opens without text. A draft with text gets a suffix. */
const OWN_DRAFT = "new";

/** The address has this in place of a token when a draft's checked order is shown. */
export const DRAFT_ORDER = "mine";

/** The prefix of a small test's id. */
const SMALL_TEST = "cycle-";

export function loadDraft(id: string): Draft | null {
  const stored = readStored(`draft.${id}`);
  if (!stored) return null;
  const lesson = EXAMPLES.find((example) => example.id === id)?.lesson;
  return { mark: "kept", lesson, ...JSON.parse(stored) }; // release 1.1 kept drafts without these two
}

/** Stores a draft in this browser, or removes it if it is null. */
export function storeDraft(id: string, draft: Draft | null) {
  writeStored(`draft.${id}`, draft && JSON.stringify(draft));
  if (!isOwnDraft(id)) return;
  const others = ownDrafts().filter((other) => other.id !== id);
  writeStored("own-drafts", JSON.stringify([id, ...others.map((other) => other.id)]));
}

/** Returns the unsaved drafts that were started on the first screen, the last edited first. */
export function ownDrafts() {
  const listed: string[] = JSON.parse(readStored("own-drafts") ?? "[]");
  return [...new Set([...listed, OWN_DRAFT])].flatMap((id) => {
    const draft = loadDraft(id);
    return draft ? [{ id, text: draft.text }] : [];
  });
}

export const isOwnDraft = (id: string) => id === OWN_DRAFT || id.startsWith(`${OWN_DRAFT}-`);

/** Opens the editor on this text, and replaces no other draft. Without text, it opens the last edited. */
export function startOwnDraft(text: string) {
  const earlier = ownDrafts();
  if (!text.trim()) return navigate({ screen: "draft", id: earlier[0]?.id ?? OWN_DRAFT });

  const same = earlier.find((draft) => draft.text === text);
  if (same) return navigate({ screen: "draft", id: same.id });

  const mark = newEditId();
  const id = `${OWN_DRAFT}-${mark}`;
  storeDraft(id, { name: "Draft", text, options: NO_OPTIONS, mark });
  navigate({ screen: "draft", id });
}

/** Opens the editor on the cycle on which an order loses, and on that order. */
export function startSmallTest(text: string, test: SmallTest) {
  const what = test.is_whole_cycle
    ? "This is the cycle on which your order loses"
    : "Your order loses on a cycle too long for the editor. These are its two wires that decide, side by side";
  const draft: Draft = {
    name: "Small test",
    text,
    options: { ...NO_OPTIONS, ...test.options },
    answer: Array.from({ length: test.wire_count }, (_, index) => index + 1).join(" "),
    lesson: `${what}. The wires are numbered anew, in the order in which you soldered them.`,
  };
  const id = SMALL_TEST + newEditId();
  writeStored("small-test", JSON.stringify({ id, draft }));
  navigate({ screen: "draft", id, order: DRAFT_ORDER });
}

function lastSmallTest(id: string): Draft {
  const last = JSON.parse(readStored("small-test") ?? "null");
  if (last?.id === id) return last.draft;
  const why = "A small test stays in the browser that opened it, until the next one is opened.";
  throw new Refusal("not_found", `${why} Open it again from its verdict.`);
}

/** Returns the draft as it was before any edit. */
export async function originalDraft(id: string): Promise<Draft> {
  const example = EXAMPLES.find((one) => one.id === id);
  if (example) {
    const { title, text, lesson, options } = example;
    return { name: title, text, lesson, options: { ...NO_OPTIONS, ...options } };
  }
  if (id.startsWith(SMALL_TEST)) return lastSmallTest(id);
  if (isOwnDraft(id)) return { name: "Draft", text: SAMPLE.replace(/^.*\n/, HEADER), options: NO_OPTIONS };

  const { name, options } = await callApi<Solution>(`solutions/${id}`);
  const { text, failure_rate } = await callApi<{ text: string; failure_rate: boolean }>(
    `page/solutions/${id}/text`,
  );
  const { cheapest } = options;
  const stem = name.replace(/( \(edited\))?(\.\w+)?$/, "");
  return { name: `${stem} (edited).txt`, text, options: { ...NO_OPTIONS, failure_rate, cheapest } };
}

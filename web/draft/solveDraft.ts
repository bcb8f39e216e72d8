// Solves a draft and checks its order together, so that both results belong to the same text.

import { type Query, callApi, hasCode, optionsToQuery } from "../api/client";
import type { CheckedDraft, SolvedDraft } from "../api/types";
import { draftDataSource } from "../details/dataSource";
import type { Draft } from "./drafts";

export type DraftResult = Awaited<ReturnType<typeof solveDraft>>;

export async function solveDraft(draft: Draft, signal: AbortSignal) {
  const solved = await post<SolvedDraft>("page/draft", optionsToQuery(draft.options), draft.text, signal);
  const { checked, refusal } = await checkAnswer(draft, signal);
  return {
    draft,
    solved,
    text: draft.text,
    lines: solved.lines,
    source: draftDataSource(solved, solved),
    checked,
    /** Why the order cannot be read. */
    refusal,
    /** The details in the user's order. */
    ownSource: checked?.details ? draftDataSource(solved, checked.details) : null,
  };
}

async function checkAnswer({ text, options, answer, naming }: Draft, signal: AbortSignal) {
  if (answer === undefined) return {};
  const query = { ...optionsToQuery(options), naming };
  try {
    return {
      checked: await post<CheckedDraft>("page/draft/orders", query, JSON.stringify({ text, answer }), signal),
    };
  } catch (error) {
    if (!hasCode(error, "bad_input", "too_large")) throw error;
    return { refusal: error };
  }
}

function post<Json>(route: string, query: Query, body: string, signal: AbortSignal) {
  return callApi<Json>(route, { method: "POST", query, body: new Blob([body]), signal });
}

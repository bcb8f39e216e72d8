// Solves a draft and checks its order together, so that both results belong to the same text.

import { callApi, hasCode, optionsToQuery } from "../api/client";
import type { CheckedDraft, SolvedDraft } from "../api/types";
import { draftDataSource } from "../details/dataSource";
import type { Draft } from "./drafts";

export type DraftResult = Awaited<ReturnType<typeof solveDraft>>;

export async function solveDraft(draft: Draft) {
  const solved = await send<SolvedDraft>("page/draft", draft, draft.text);
  const { checked, refusal } = await checkAnswer(draft);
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

async function checkAnswer(draft: Draft) {
  const { text, answer } = draft;
  if (answer === undefined) return {};
  try {
    return {
      checked: await send<CheckedDraft>("page/draft/orders", draft, JSON.stringify({ text, answer })),
    };
  } catch (error) {
    if (!hasCode(error, "bad_input", "too_large")) throw error;
    return { refusal: error };
  }
}

function send<Json>(route: string, { options }: Draft, body: string) {
  return callApi<Json>(route, { method: "POST", query: optionsToQuery(options), body: new Blob([body]) });
}

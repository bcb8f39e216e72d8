// Checks an order for a draft. The order is stored with the draft, and checked again at each edit.

import { address, navigate } from "../address";
import { Refusal, limits } from "../api/client";
import { useTask } from "../common/tasks";
import { DRAFT_ORDER, type Draft } from "../draft/drafts";
import type { DraftResult } from "../draft/solveDraft";
import { formatBytes } from "../format";
import type { Check } from "./check";

/** Checks a draft's order. `result` belongs to the last text that could be solved. */
export function useDraftCheck(
  draft: Draft,
  result: DraftResult | undefined,
  edit: (change: Partial<Draft>) => void,
): Check {
  const reading = useTask();
  const judged = result?.draft;
  const isJudged = judged !== undefined && judged.answer === draft.answer && judged.naming === draft.naming;
  const current = isJudged ? result : undefined;

  function progress() {
    if (reading.busyText || reading.refusal) return reading;
    if (draft.answer !== undefined && !isJudged) return { busyText: "Checking, once the wires can be read…" };
    return { refusal: current?.refusal };
  }

  const send: Check["send"] = (file, naming) => {
    reading.run("Checking…", async ({ signal }) => {
      const answer = await textOf(file);
      if (!signal.aborted) edit({ answer, naming });
    });
  };

  const showBest = () => navigate({ ...address.value, order: null, step: null });

  function remove() {
    reading.clear();
    edit({ answer: undefined, naming: undefined });
    if (address.value.order !== null) showBest();
  }

  return {
    checked: current?.checked ?? null,
    progress: progress(),
    token: null,
    isLost: false,
    send,
    remove: draft.answer === undefined ? null : remove,
    showOwn: result?.ownSource
      ? (target) => navigate({ ...address.value, order: DRAFT_ORDER, ...target })
      : null,
    showBest,
  };
}

/** Reads a file as UTF-8, or as UTF-16, in which Windows PowerShell writes a program's output. */
async function textOf(file: File) {
  if (file.size > limits.edited_bytes) {
    throw new Refusal(
      "too_large",
      `In the editor, an order takes up to ${formatBytes(limits.edited_bytes)} of text.`,
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return new TextDecoder(isUtf16 ? "utf-16le" : "utf-8").decode(bytes);
}

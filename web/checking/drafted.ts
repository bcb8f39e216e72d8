// An order for a draft. It is kept with the draft, and judged again at each edit.

import { address, go } from "../address";
import { DRAFT_ORDER, type Draft } from "../draft/drafts";
import type { Worked } from "../draft/worked";
import { useTask } from "../parts/work";
import { Refusal, limits } from "../service/api";
import { byteSize } from "../words";
import type { Check } from "./check";

/** `worked` is of the last text that could be solved. */
export function useDraftCheck(
  draft: Draft,
  worked: Worked | undefined,
  keep: (answer: string) => void,
): Check {
  const reading = useTask();
  const isJudged = worked !== undefined && worked.draft.answer === draft.answer;
  const current = isJudged ? worked : undefined;

  function work() {
    if (reading.doing || reading.refusal) return reading;
    if (draft.answer !== undefined && !isJudged) return { doing: "Checking, once the wires can be read…" };
    return { refusal: current?.refusal };
  }

  return {
    checked: current?.checked ?? null,
    work: work(),
    isLost: false,
    send: (file) => reading.run("Checking…", async () => keep(await textOf(file))),
    showOwn: worked?.ownSource ? (target) => go({ ...address.value, order: DRAFT_ORDER, ...target }) : null,
    showBest: () => go({ ...address.value, order: null, step: null }),
  };
}

/** Windows PowerShell writes a program's output as UTF-16. */
async function textOf(file: File) {
  if (file.size > limits.edited_bytes) {
    throw new Refusal(
      "too_large",
      `In the editor, an order takes up to ${byteSize(limits.edited_bytes)} of text.`,
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return new TextDecoder(isUtf16 ? "utf-16le" : "utf-8").decode(bytes);
}

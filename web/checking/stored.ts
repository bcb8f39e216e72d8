// An order for a stored solution. The function keeps its verdict, and the address holds the token.

import { useCallback, useState } from "preact/hooks";
import { address, adjust, go } from "../address";
import { useLoad, useTask } from "../parts/work";
import { call, hasCode } from "../service/api";
import type { CheckedStored } from "../service/replies";
import { post } from "../service/upload";
import type { Check } from "./check";

export function useStoredCheck(id: string): Check {
  const route = `page/solutions/${id}/orders`;
  const token = address.value.order ?? address.value.checked;
  const sending = useTask();
  const [sent, setSent] = useState<CheckedStored | null>(null);
  const atHand = sent?.token === token ? sent : null;
  const loaded = useLoad(
    "Loading the verdict…",
    useCallback(
      async () => (token && !atHand ? call<CheckedStored>(`${route}/${token}`) : null),
      [route, token, atHand],
    ),
  );
  const checked = atHand ?? (loaded.value?.token === token ? loaded.value : null);
  const isAwaited = token !== null && checked === null;
  const isLost = isAwaited && !loaded.doing && hasCode(loaded.refusal, "not_found");

  function send(file: File) {
    sending.run("Checking…", async (watch) => {
      const reply = await post<CheckedStored>(route, file, {}, watch);
      setSent(reply);
      if (address.value.order === null) adjust({ checked: reply.token });
      else
        go({ ...address.value, order: reply.order, checked: reply.order ? null : reply.token, step: null });
    });
  }

  const isSending = Boolean(sending.doing || sending.refusal);
  return {
    checked,
    work: isAwaited && !isSending ? loaded : sending,
    isLost,
    send,
    showOwn: checked?.order
      ? (target) => go({ ...address.value, order: token, checked: null, ...target })
      : null,
    showBest: () => go({ ...address.value, order: null, checked: isLost ? null : token, step: null }),
  };
}

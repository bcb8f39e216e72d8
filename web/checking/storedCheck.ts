// Checks an order for a stored solution. The function caches the verdict, and the address holds its token.

import { useCallback, useState } from "preact/hooks";
import { address, navigate, updateAddress } from "../address";
import { callApi, hasCode } from "../api/client";
import type { CheckedStored } from "../api/types";
import { postFile } from "../api/upload";
import { useLoad, useTask } from "../common/tasks";
import type { Check } from "./check";

export function useStoredCheck(id: string): Check {
  const route = `page/solutions/${id}/orders`;
  const token = address.value.order ?? address.value.checked;
  const sending = useTask();
  const [sent, setSent] = useState<CheckedStored | null>(null);
  const justChecked = sent?.token === token ? sent : null;
  const loaded = useLoad(
    "Loading the verdict…",
    useCallback(
      async (signal) =>
        token && !justChecked ? callApi<CheckedStored>(`${route}/${token}`, { signal }) : null,
      [route, token, justChecked],
    ),
  );
  const checked = justChecked ?? (loaded.value?.token === token ? loaded.value : null);
  const isAwaited = token !== null && checked === null;
  const isLost = isAwaited && !loaded.busyText && hasCode(loaded.refusal, "not_found");

  const send: Check["send"] = (file, naming, onToken) => {
    sending.run("Checking…", async (transfer) => {
      const reply = await postFile<CheckedStored>(route, file, { naming }, transfer);
      setSent(reply);
      onToken(reply.token);
      if (address.value.order === null) updateAddress({ checked: reply.token });
      else
        navigate({
          ...address.value,
          order: reply.order,
          checked: reply.order ? null : reply.token,
          step: null,
        });
    });
  };

  function remove() {
    sending.clear();
    const step = address.value.order === null ? address.value.step : null;
    navigate({ ...address.value, order: null, checked: null, step });
  }

  const isSending = Boolean(sending.busyText || sending.refusal);
  return {
    checked,
    progress: isAwaited && !isSending ? loaded : sending,
    token,
    isLost,
    send,
    remove: token === null ? null : remove,
    showOwn: checked?.order
      ? (target) => navigate({ ...address.value, order: token, checked: null, ...target })
      : null,
    showBest: () => navigate({ ...address.value, order: null, checked: isLost ? null : token, step: null }),
  };
}

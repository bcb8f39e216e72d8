// Says whose order the details show, with a button that switches to the other order.

import { useRef } from "preact/hooks";
import { address } from "../address";
import { formatCost } from "../format";
import type { Check } from "./check";

/** Appears with the user's order. It then stays, so that its button keeps the focus and can switch back. */
export function OrderSwitch({ shows, check }: { shows: string; check: Check }) {
  const { checked, isLost, showOwn, showBest } = check;
  const wantsOwn = address.value.order !== null;
  const wasShown = useRef(false);
  if (wantsOwn) wasShown.current = true;
  const leadsBack = wasShown.current && showOwn !== null;
  if (!wantsOwn && !leadsBack) return null;

  function whatIsShown() {
    if (!wantsOwn) return `${shows} the best order.`;
    if (isLost) return "That order is no longer kept. Check it again below.";
    const cannotBeShown = !showOwn && !check.progress.busyText && (checked || check.progress.refusal);
    if (cannotBeShown) return `${shows} the best order, since yours does not hold each wire once.`;
    const cost = checked?.verdict.cost_text;
    return cost ? `${shows} your order, which leaves ${formatCost(cost)}.` : `${shows} your order.`;
  }

  return (
    <p id="own-order" class="notice row">
      <span>{whatIsShown()}</span>
      <button type="button" onClick={wantsOwn ? showBest : () => showOwn?.({ step: null })}>
        {wantsOwn ? "Back to the best order" : "Show your order"}
      </button>
    </p>
  );
}

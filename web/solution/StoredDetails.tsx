// The details of a stored solution, in the best order or the user's. They load when they come into view.

import type { RefObject } from "preact";
import { useCallback, useEffect, useMemo, useRef, useState } from "preact/hooks";
import { address, go } from "../address";
import { Details } from "../details/Details";
import { askerFor, storedSource } from "../details/source";
import { WireTable } from "../details/WireTable";
import { isPrinting } from "../parts/printing";
import { useLoad } from "../parts/work";
import { hasCode } from "../service/api";
import type { Overview, Solution } from "../service/replies";
import { readable } from "../words";

interface Props {
  solution: Solution;
  overview: Overview;
  /** The token of the last order that was checked. */
  checked: string | null;
}

/** Brings the details to the top of the screen, with the focus, so that the replay's keys work. */
export function revealDetails() {
  const details = document.getElementById("details");
  details?.focus({ preventScroll: true });
  requestAnimationFrame(() => details?.scrollIntoView());
}

export function StoredDetails({ solution, overview, checked }: Props) {
  const { order, step, wire } = address.value;
  const ask = useMemo(() => askerFor(solution.id, order), [solution, order]);
  const source = useMemo(() => storedSource(solution, overview, ask), [solution, overview, ask]);

  const area = useRef<HTMLDivElement>(null);
  const wasSeen = useWasSeen(area);
  const wasPrinted = useRef(false);
  if (isPrinting.value) wasPrinted.current = true;
  const isWanted = wasSeen || wasPrinted.current || [order, step, wire].some((part) => part !== null);
  useEffect(() => {
    const wasOpenedOnOrder = address.peek().order !== null;
    if (wasOpenedOnOrder) revealDetails();
  }, []);

  const ownCost = useLoad(
    "Loading your order…",
    useCallback(async () => order && (await ask<{ cost: string }>("cost")).cost, [order, ask]),
  );
  const isCurrent = order !== null && !ownCost.doing;
  const isLost = isCurrent && hasCode(ownCost.refusal, "not_found");

  return (
    <div id="details" tabindex={-1} ref={area}>
      <OrderSwitch checked={checked} cost={isCurrent ? ownCost.value : null} isLost={isLost} />
      {isWanted && !isLost && (
        <Details source={source}>
          {(moment) => <WireTable ask={ask} source={source} moment={moment} />}
        </Details>
      )}
    </div>
  );
}

function useWasSeen(element: RefObject<HTMLElement | null>) {
  const [wasSeen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) setSeen(true);
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [element]);
  return wasSeen;
}

/** Appears with the user's order, and then stays, so that its button keeps the focus and leads back again. */
function OrderSwitch({
  checked,
  cost,
  isLost,
}: {
  checked: string | null;
  cost?: string | null;
  isLost: boolean;
}) {
  const { order } = address.value;
  const wasShown = useRef(false);
  if (order) wasShown.current = true;
  const leadsBack = wasShown.current && checked !== null;
  if (!order && !leadsBack) return null;

  function whatIsShown() {
    if (isLost) return "That order is no longer kept. Check it again below.";
    if (!order) return "The drawing and the table show the best order.";
    const leaves = cost ? `, which leaves ${readable(cost)}` : "";
    return `The drawing and the table show your order${leaves}.`;
  }

  const toOther = () => go({ ...address.value, order: order ? null : checked, step: null });
  return (
    <p id="own-order" class="notice row">
      <span>{whatIsShown()}</span>
      <button type="button" onClick={toOther}>
        {order ? "Back to the best order" : "Show your order"}
      </button>
    </p>
  );
}

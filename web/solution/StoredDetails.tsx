// The details of a stored solution, in the best order or the user's. They load when they come into view.

import type { RefObject } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { address } from "../address";
import type { Check } from "../checking/check";
import { OrderSwitch } from "../checking/OrderSwitch";
import { Details, revealDetails } from "../details/Details";
import { askerFor, storedSource } from "../details/source";
import { WireTable } from "../details/WireTable";
import { isPrinting } from "../parts/printing";
import type { Overview, Solution } from "../service/replies";

interface Props {
  solution: Solution;
  overview: Overview;
  check: Check;
}

export function StoredDetails({ solution, overview, check }: Props) {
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

  const isLost = order !== null && check.isLost;
  return (
    <div id="details" tabindex={-1} ref={area}>
      <OrderSwitch shows="The drawing and the table show" check={check} />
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

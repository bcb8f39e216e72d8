// The details of a stored solution, in the best order or the user's. They load when they come into view.

import type { RefObject } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { address } from "../address";
import type { Check } from "../checking/check";
import { OrderSwitch } from "../checking/OrderSwitch";
import { Details, revealDetails } from "../details/Details";
import { useListing, usePrintable } from "../details/listing";
import { type Ask, type Source, askerFor, storedSource } from "../details/source";
import { WireTable } from "../details/WireTable";
import { isPrinting } from "../parts/printing";
import { foremost } from "../parts/work";
import type { Overview, Solution } from "../service/replies";

interface Props {
  solution: Solution;
  overview: Overview;
  check: Check;
}

export function StoredDetails({ solution, overview, check }: Props) {
  const { order, step, wire, filter, sort, search } = address.value;
  const ask = useMemo(() => askerFor(solution.id, order), [solution, order]);
  const source = useMemo(() => storedSource(solution, overview, ask), [solution, overview, ask]);

  const area = useRef<HTMLDivElement>(null);
  const wasSeen = useWasSeen(area);
  const wasPrinted = useRef(false);
  if (isPrinting.value) wasPrinted.current = true;
  const isInAddress = [order, step, wire, filter, sort, search].some((part) => part !== null);
  const isWanted = wasSeen || wasPrinted.current || isInAddress;
  useEffect(() => {
    const wasOpenedOnOrder = address.peek().order !== null;
    if (wasOpenedOnOrder) revealDetails();
  }, []);

  const isLost = order !== null && check.isLost;
  return (
    <div id="details" tabindex={-1} ref={area}>
      <OrderSwitch shows="The drawing and the table show" check={check} />
      {isWanted && !isLost && <DetailsWithTable ask={ask} source={source} />}
    </div>
  );
}

function DetailsWithTable({ ask, source }: { ask: Ask; source: Source }) {
  const listed = useListing(ask, source);
  const printable = usePrintable(listed);
  return (
    <Details source={source} printable={printable}>
      {(moment) => (
        <WireTable
          ask={ask}
          source={source}
          moment={moment}
          work={foremost(listed, printable)}
          listing={listed.value}
        />
      )}
    </Details>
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

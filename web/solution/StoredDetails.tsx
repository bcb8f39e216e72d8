// The details of a stored solution, in the best order or the user's. They load when they come into view.

import type { RefObject } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { address } from "../address";
import type { Overview, Solution } from "../api/types";
import type { Check } from "../checking/check";
import { OrderSwitch } from "../checking/OrderSwitch";
import { isPrinting } from "../common/printing";
import { combineStates } from "../common/tasks";
import {
  type DataSource,
  type DetailsFetcher,
  detailsFetcher,
  storedDataSource,
} from "../details/dataSource";
import { Details, revealDetails } from "../details/Details";
import { useListing, usePrintable } from "../details/listing";
import { WireTable } from "../details/WireTable";

interface Props {
  solution: Solution;
  overview: Overview;
  check: Check;
}

export function StoredDetails({ solution, overview, check }: Props) {
  const { order, step, wire, filter, sort, search } = address.value;
  const fetchDetails = useMemo(() => detailsFetcher(solution.id, order), [solution, order]);
  const source = useMemo(
    () => storedDataSource(solution, overview, fetchDetails),
    [solution, overview, fetchDetails],
  );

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
      {isWanted && !isLost && <DetailsWithTable fetchDetails={fetchDetails} source={source} />}
    </div>
  );
}

function DetailsWithTable({ fetchDetails, source }: { fetchDetails: DetailsFetcher; source: DataSource }) {
  const listed = useListing(fetchDetails, source);
  const printable = usePrintable(listed);
  return (
    <Details source={source} printable={printable}>
      {(viewState, canPrint) => (
        <WireTable
          fetchDetails={fetchDetails}
          source={source}
          viewState={viewState}
          progress={combineStates(listed, printable)}
          listing={listed.refusal ? undefined : listed.value}
          canPrint={canPrint}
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

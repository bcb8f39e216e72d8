// The details of a stored solution, in the best order or the user's.
// They load even while out of view, since the browser's own Print does not wait for them.

import { useEffect, useMemo } from "preact/hooks";
import { address } from "../address";
import type { Overview, Solution } from "../api/types";
import type { Check } from "../checking/check";
import { OrderSwitch } from "../checking/OrderSwitch";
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
  const { order } = address.value;
  const fetchDetails = useMemo(() => detailsFetcher(solution.id, order), [solution, order]);
  const source = useMemo(
    () => storedDataSource(solution, overview, fetchDetails),
    [solution, overview, fetchDetails],
  );

  useEffect(() => {
    const wasOpenedOnOrder = address.peek().order !== null;
    if (wasOpenedOnOrder) revealDetails();
  }, []);

  const isLost = order !== null && check.isLost;
  return (
    <div id="details" tabindex={-1}>
      <OrderSwitch shows="The drawing and the table show" check={check} />
      {!isLost && <DetailsWithTable fetchDetails={fetchDetails} source={source} />}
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

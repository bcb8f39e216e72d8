// Loads the wires that the address asks for: a page at a time for the table, and all of them for printing.

import { useCallback, useRef } from "preact/hooks";
import { limits } from "../api/client";
import type { ListPage, WireRow } from "../api/types";
import { wantsPrint } from "../common/printing";
import { type Loaded, useLoad } from "../common/tasks";
import type { DataSource, DetailsFetcher } from "./dataSource";
import { PagedList } from "./pagedList";
import { type TableQuery, isInSolderingOrder, queryFor } from "./query";

const ROWS_PER_PAGE = 500;

/** That is about 90 sheets, which a browser takes a while to lay out. */
export const MAX_PRINTED_WIRES = 5000;

/** The reply of the route `wires` in http/page/table/routes.py. */
interface TablePage extends ListPage<WireRow> {
  hidden_count: number;
}

export interface Listing {
  query: TableQuery;
  total: number;
  /** How many wires match the search, but not the filter. */
  hiddenCount: number;
  rows: PagedList<WireRow>;
  firstRows: WireRow[];
}

export interface Printable {
  query: TableQuery;
  total: number;
  /** All that are listed, or the first of them. */
  wires: WireRow[];
}

export function useListing(fetchDetails: DetailsFetcher, source: DataSource): Loaded<Listing> {
  const { search, only, sort } = queryFor(source);
  const load = useCallback(async () => {
    const query = { search, only, sort };
    const rows = new PagedList<WireRow, TablePage>(ROWS_PER_PAGE, (range) =>
      fetchDetails("wires", { ...range, ...query }),
    );
    const { total, items, hidden_count: hiddenCount } = await rows.first();
    return { query, rows, total, hiddenCount, firstRows: items };
  }, [fetchDetails, search, only, sort]);
  return useLoad("Loading wires…", load);
}

/** Asks for a wire's row, unless the page can tell it: from the wire's step, or from the rows that it has. */
export function useRemoteRow(
  fetchDetails: DetailsFetcher,
  listing: Listing | undefined,
  wire: number | null,
) {
  const load = useCallback(async () => {
    if (!listing || wire === null || isInSolderingOrder(listing.query)) return null;
    const hasAllRows = listing.firstRows.length === listing.total;
    if (hasAllRows || loadedRowOf(listing, wire) !== null) return null;
    const { row } = await fetchDetails<{ row: number | null }>(`wires/${wire}/row`, { ...listing.query });
    return row;
  }, [fetchDetails, listing, wire]);
  return onlyCurrent(useLoad("Finding the wire…", load));
}

export const loadedRowOf = ({ rows }: Listing, wire: number | null) => rows.find((row) => row.wire === wire);

/**
 * Loads the rows to print. The browser's own Print does not wait, so a short list is loaded in advance.
 * Of a long list it gets the first page, and the rest is loaded for the Print button.
 */
export function usePrintable(listed: Loaded<Listing>): Loaded<Printable> {
  const listing = onlyCurrent(listed).value;
  const requested = useRef<Listing | undefined>(undefined);
  if (wantsPrint.value) requested.current = listing;
  const isShort = listing !== undefined && listing.total <= limits.drawn_wires;
  const most = isShort || listing === requested.current ? MAX_PRINTED_WIRES : ROWS_PER_PAGE;

  const load = useCallback(async () => {
    if (!listing) return undefined;
    const { query, rows, total } = listing;
    return { query, total, wires: await rows.take(most) };
  }, [listing, most]);
  const loaded = onlyCurrent(useLoad("Loading wires…", load));
  return listed.refusal ? { ...listed, value: undefined } : loaded;
}

/** Drops a value that an earlier load gave. */
function onlyCurrent<Value>(loaded: Loaded<Value | undefined>): Loaded<Value> {
  return { ...loaded, value: loaded.busyText || loaded.refusal ? undefined : loaded.value };
}

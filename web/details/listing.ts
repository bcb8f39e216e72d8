// Loads the wires that the address asks for: a page at a time for the table, and all of them for printing.

import { useCallback } from "preact/hooks";
import { limits } from "../api/client";
import type { WireRow } from "../api/types";
import { type Loaded, useLoad } from "../common/tasks";
import type { DataSource, DetailsFetcher } from "./dataSource";
import { PagedList } from "./pagedList";
import { type TableQuery, queryFor } from "./query";

const ROWS_PER_PAGE = 500;

export interface Listing {
  query: TableQuery;
  total: number;
  rows: PagedList<WireRow>;
  firstRows: WireRow[];
}

export interface Printable {
  query: TableQuery;
  /** Null if there are too many to print. */
  wires: WireRow[] | null;
}

export function useListing(fetchDetails: DetailsFetcher, source: DataSource): Loaded<Listing> {
  const { search, only, sort } = queryFor(source);
  const load = useCallback(async () => {
    const query = { search, only, sort };
    const rows = new PagedList<WireRow>(ROWS_PER_PAGE, (range) =>
      fetchDetails("wires", { ...range, ...query }),
    );
    const { total, items } = await rows.first();
    return { query, rows, total, firstRows: items };
  }, [fetchDetails, search, only, sort]);
  return useLoad("Loading wires…", load);
}

/** Loads all rows in advance, because the browser's Print does not wait. Stale rows give no value. */
export function usePrintable(listed: Loaded<Listing>): Loaded<Printable> {
  const listing = listed.busyText || listed.refusal ? undefined : listed.value;
  const load = useCallback(async () => {
    if (!listing) return undefined;
    const { query, rows, total } = listing;
    return { query, wires: total <= limits.drawn_wires ? await rows.all() : null };
  }, [listing]);
  const loaded = useLoad("Loading wires…", load);
  return { ...loaded, value: loaded.busyText || loaded.refusal ? undefined : loaded.value };
}

// Loads the wires that the address asks for: a page at a time for the table, and all of them for printing.

import { useCallback } from "preact/hooks";
import { type Loaded, useLoad } from "../parts/work";
import { limits } from "../service/api";
import type { WireRow } from "../service/replies";
import { Pages } from "./pages";
import { type TableQuery, queryFor } from "./query";
import type { Ask, Source } from "./source";

const ROWS_A_PAGE = 500;

export interface Listing {
  query: TableQuery;
  total: number;
  rows: Pages<WireRow>;
  firstRows: WireRow[];
}

export interface Printable {
  query: TableQuery;
  /** Null if there are too many to print. */
  wires: WireRow[] | null;
}

export function useListing(ask: Ask, source: Source): Loaded<Listing> {
  const { search, only, sort } = queryFor(source);
  const load = useCallback(async () => {
    const query = { search, only, sort };
    const rows = new Pages<WireRow>(ROWS_A_PAGE, (range) => ask("wires", { ...range, ...query }));
    const { total, items } = await rows.first();
    return { query, rows, total, firstRows: items };
  }, [ask, search, only, sort]);
  return useLoad("Loading wires…", load);
}

/** Loads in advance, since the browser's own Print does not wait. Has no value until the rows are current. */
export function usePrintable(listed: Loaded<Listing>): Loaded<Printable> {
  const listing = listed.doing || listed.refusal ? undefined : listed.value;
  const load = useCallback(async () => {
    if (!listing) return undefined;
    const { query, rows, total } = listing;
    return { query, wires: total <= limits.drawn_wires ? await rows.all() : null };
  }, [listing]);
  const loaded = useLoad("Loading wires…", load);
  return { ...loaded, value: loaded.doing || loaded.refusal ? undefined : loaded.value };
}

// The table of wires, with its search box, its filter and the Print button.

import { useCallback, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { address, selectWire, updateAddress } from "../address";
import { sleep } from "../api/client";
import type { Wire } from "../api/types";
import { handleSubmit } from "../common/inputs";
import { wantsPrint } from "../common/printing";
import { Status } from "../common/Status";
import { type TaskState, combineStates, useLoad, useTask } from "../common/tasks";
import { formatCount } from "../format";
import { columnPicker } from "./columns";
import type { DataSource, DetailsFetcher } from "./dataSource";
import type { Listing } from "./listing";
import { filtersFor, isFiltered, queryFor } from "./query";
import { type ViewState, highlightedWire } from "./viewState";
import { VirtualTable } from "./virtualTable";

const THROTTLE_MS = 100; // between fetches, so that a long scroll is not throttled

interface Props {
  fetchDetails: DetailsFetcher;
  source: DataSource;
  viewState: ViewState | null;
  listing: Listing | undefined;
  /** The loading of the listing. */
  progress: TaskState;
}

export function WireTable({ fetchDetails, source, viewState, listing, progress }: Props) {
  const picking = useTask();

  const host = useRef<HTMLDivElement>(null);
  const [table, setTable] = useState<VirtualTable | null>(null);
  const [missing, setMissing] = useState<number[]>([]);
  useLayoutEffect(() => {
    const made = new VirtualTable(host.current!, setMissing);
    setTable(made);
    return () => made.remove();
  }, []);

  useEffect(() => {
    if (!listing) return;
    table?.setRows(listing.rows, listing.total, columnPicker(source, listing.query, listing.firstRows));
  }, [table, listing, source]);

  // Scrolling never waits for the network: rows are blank until their page has come.
  const filling = useLoad(
    "Loading wires…",
    useCallback(async () => {
      if (!table || missing.length === 0) return;
      await table.loadRows(missing);
      await sleep(THROTTLE_MS);
    }, [table, missing]),
  );

  const marked = viewState?.source === source ? highlightedWire(viewState) : null;
  // The address is ahead of the view state while a newly selected wire loads.
  const markedNumber = address.value.wire ?? marked?.wire ?? null;
  useEffect(() => {
    if (!listing) return;
    const isInStepOrder = !isFiltered(listing.query) && !listing.query.sort;
    const stepIsRow = isInStepOrder && marked !== null && marked.wire === markedNumber;
    const row = stepIsRow ? marked.step : listing.rows.find((wire) => wire.wire === markedNumber);
    table?.highlight(row);
  }, [table, listing, marked, markedNumber]);

  /** Selects the first match. It fetches again, because the visible rows can be from an earlier search. */
  function selectBestMatch() {
    const { search, only } = queryFor(source);
    picking.run("Finding the wire…", async ({ signal }) => {
      const { items } = await fetchDetails<{ items: Wire[] }>("wires", { search, only, count: 1 });
      if (items.length > 0 && !signal?.aborted) selectWire(items[0].wire);
    });
  }

  function changeSearch(text: string) {
    picking.clear();
    updateAddress({ search: text || null });
  }

  return (
    <section
      id="wires"
      class="card panel"
      aria-labelledby="table-title"
      style={{ "--rows": Math.max(3, source.total) }}
    >
      <div class="row bar">
        <h2 id="table-title">
          Wires{" "}
          <span id="matches" class="muted small" aria-live="polite">
            {listing &&
              isFiltered(listing.query) &&
              `${formatCount(listing.total)} of ${formatCount(source.total)}`}
          </span>
        </h2>
        <form class="row table-search" role="search" onSubmit={handleSubmit(selectBestMatch)}>
          <input
            type="search"
            aria-label="Find a wire"
            placeholder={`${source.idHeader ?? "Wire"}, place or two places`}
            maxlength={200}
            value={address.value.search ?? ""}
            onInput={(event) => changeSearch(event.currentTarget.value)}
          />
          <select
            aria-label="Show"
            value={queryFor(source).only}
            onChange={(event) => updateAddress({ filter: event.currentTarget.value || null })}
          >
            <option value="">All</option>
            {filtersFor(source).map(({ value, label }) => (
              <option value={value}>{label}</option>
            ))}
          </select>
        </form>
        <button
          id="print"
          type="button"
          title="Print the wires that are listed"
          onClick={() => (wantsPrint.value = true)}
        >
          Print
        </button>
      </div>
      <div id="table-stage" class="stage">
        <div ref={host} />
        {listing?.total === 0 && <p class="empty muted">No wire matches.</p>}
        <Status id="table-status" of={combineStates(progress, filling, picking)} />
      </div>
    </section>
  );
}

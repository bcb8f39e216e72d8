// The table of wires, with its search box, its filter and the Print button.

import { useCallback, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { address, updateAddress, updateAddressWhenLoaded } from "../address";
import { sleep } from "../api/client";
import type { Wire } from "../api/types";
import { handleSubmit } from "../common/inputs";
import { wantsPrint } from "../common/printing";
import { Status } from "../common/Status";
import { type TaskState, combineStates, useLoad, useTask } from "../common/tasks";
import { capitalised, formatCount, plural } from "../format";
import { columnPicker, describeSort } from "./columns";
import type { DataSource, DetailsFetcher } from "./dataSource";
import { type Listing, loadedRowOf, useRemoteRow } from "./listing";
import { type TableQuery, filterLabel, filtersFor, isFiltered, isInSolderingOrder, queryFor } from "./query";
import { type ViewState, highlightedWire, ifInRange } from "./viewState";
import { VirtualTable } from "./virtualTable";

const THROTTLE_MS = 100; // between fetches, so that a long scroll is not throttled

interface Props {
  fetchDetails: DetailsFetcher;
  source: DataSource;
  viewState: ViewState | null;
  /** Undefined until it has loaded, and if that fails. */
  listing: Listing | undefined;
  /** The loading of the listing. */
  progress: TaskState;
  canPrint: boolean;
}

export function WireTable({ fetchDetails, source, viewState, listing, progress, canPrint }: Props) {
  const picking = useTask();

  const host = useRef<HTMLDivElement>(null);
  const [table, setTable] = useState<VirtualTable | null>(null);
  const [missing, setMissing] = useState<number[]>([]);
  useLayoutEffect(() => {
    const created = new VirtualTable(host.current!, setMissing);
    setTable(created);
    return () => created.remove();
  }, []);

  const shownQuery = useRef<TableQuery | null>(null);
  useEffect(() => {
    if (!table || !listing) return;
    const { query, firstRows } = listing;
    table.setRows(listing, columnPicker(source, query, firstRows), startsAtTop(query, shownQuery.current));
    shownQuery.current = query;
  }, [table, listing, source]);

  // Scrolling never waits for the network: rows are blank until their page has come.
  const loadingRows = useLoad(
    "Loading wires…",
    useCallback(async () => {
      if (!table || missing.length === 0) return;
      await table.loadRows(missing);
      await sleep(THROTTLE_MS);
    }, [table, missing]),
  );

  const highlighted = viewState?.source === source ? highlightedWire(viewState) : null;
  // The address is ahead of the view state while a newly selected wire loads.
  const highlightedNumber = address.value.wire ?? highlighted?.wire ?? null;
  const remoteRow = useRemoteRow(fetchDetails, listing, ifInRange(source, highlightedNumber));
  useEffect(() => {
    if (!listing) return;
    const stepIsRow =
      isInSolderingOrder(listing.query) && highlighted !== null && highlighted.wire === highlightedNumber;
    const row = stepIsRow ? highlighted.step : (loadedRowOf(listing, highlightedNumber) ?? remoteRow.value);
    table?.highlight(highlightedNumber, row ?? null);
  }, [table, listing, highlighted, highlightedNumber, remoteRow.value]);

  function selectBestMatch() {
    picking.run("Finding the wire…", ({ signal }) => updateAddressWhenLoaded(findBestMatch(), signal));
  }

  /** Fetches the first match, because the visible rows can be from an earlier search. */
  async function findBestMatch() {
    const { search, only } = queryFor(source);
    const { items } = await fetchDetails<{ items: Wire[] }>("wires", { search, only, count: 1 });
    return items.length > 0 ? { wire: items[0].wire } : {};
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
          title={canPrint ? "Print the wires that are listed" : "The wires have not loaded"}
          disabled={!canPrint}
          onClick={() => (wantsPrint.value = true)}
        >
          Print
        </button>
      </div>
      <div id="table-stage" class="stage">
        <div class={listing ? "" : "invisible"} ref={host} />
        {listing?.total === 0 && (
          <p class="empty muted">
            {listing.hiddenCount > 0 ? (
              <HiddenMatches source={source} listing={listing} />
            ) : (
              "No wire matches."
            )}
          </p>
        )}
        <Status id="table-status" of={combineStates(progress, loadingRows, remoteRow, picking)} />
      </div>
      {listing && <TableFooter source={source} listing={listing} />}
    </section>
  );
}

/** A new sort or search puts what the user wants first. Any other list opens at the highlighted wire. */
function startsAtTop(query: TableQuery, previous: TableQuery | null) {
  if (previous === null) return false;
  const isNewSearch = query.search !== "" && query.search !== previous.search;
  return isNewSearch || query.sort !== previous.sort;
}

interface ListingProps {
  source: DataSource;
  listing: Listing;
}

/** Says what the rows do not show. It is below them, so that no heading moves away between two clicks. */
function TableFooter({ source, listing }: ListingProps) {
  const sorting = describeSort(source, listing.query);
  const hidesSome = listing.total > 0 && listing.hiddenCount > 0;
  if (!sorting && !hidesSome) return null;
  return (
    <div id="table-footer" class="row bar muted small">
      {sorting && (
        <p id="sorting">
          {capitalised(sorting)}.{" "}
          <button class="link" type="button" onClick={() => updateAddress({ sort: null })}>
            Remove the sort
          </button>
        </p>
      )}
      {hidesSome && (
        <p>
          <HiddenMatches source={source} listing={listing} />
        </p>
      )}
    </div>
  );
}

function HiddenMatches({ source, listing: { query, hiddenCount } }: ListingProps) {
  return (
    <span id="hidden-matches">
      The filter “{filterLabel(source, query)}” hides {plural(hiddenCount, "matching wire")}.{" "}
      <button class="link" type="button" onClick={() => updateAddress({ filter: null })}>
        Remove the filter
      </button>
    </span>
  );
}

// The table of wires, with its search box, its filter and the Print button.

import { useCallback, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { address, adjust, selectWire } from "../address";
import { submitting } from "../parts/inputs";
import { wantsPrint } from "../parts/printing";
import { Status } from "../parts/Status";
import { type Work, foremost, useLoad, useTask } from "../parts/work";
import { sleep } from "../service/api";
import type { Wire } from "../service/replies";
import { grouped } from "../words";
import { columnPicker } from "./columns";
import { Grid } from "./grid";
import type { Listing } from "./listing";
import { type Moment, markedWire } from "./moment";
import { filtersFor, isNarrowed, queryFor } from "./query";
import type { Ask, Source } from "./source";

const REST_MS = 100; // between fetches, so that a long scroll is not throttled

interface Props {
  ask: Ask;
  source: Source;
  moment: Moment | null;
  listing: Listing | undefined;
  /** The loading of the listing. */
  work: Work;
}

export function WireTable({ ask, source, moment, listing, work }: Props) {
  const picking = useTask();

  const host = useRef<HTMLDivElement>(null);
  const [grid, setGrid] = useState<Grid | null>(null);
  const [missing, setMissing] = useState<number[]>([]);
  useLayoutEffect(() => {
    const made = new Grid(host.current!, setMissing);
    setGrid(made);
    return () => made.remove();
  }, []);

  useEffect(() => {
    if (!listing) return;
    grid?.list(listing.rows, listing.total, columnPicker(source, listing.query, listing.firstRows));
  }, [grid, listing, source]);

  // Scrolling never waits for the network: rows are blank until their page has come.
  const filling = useLoad(
    "Loading wires…",
    useCallback(async () => {
      if (!grid || missing.length === 0) return;
      await grid.fill(missing);
      await sleep(REST_MS);
    }, [grid, missing]),
  );

  const marked = moment?.source === source ? markedWire(moment) : null;
  // The address is ahead of the moment while a newly selected wire loads.
  const markedNumber = address.value.wire ?? marked?.wire ?? null;
  useEffect(() => {
    if (!listing) return;
    const isInStepOrder = !isNarrowed(listing.query) && !listing.query.sort;
    const stepIsRow = isInStepOrder && marked !== null && marked.wire === markedNumber;
    const row = stepIsRow ? marked.step : listing.rows.find((wire) => wire.wire === markedNumber);
    grid?.mark(row);
  }, [grid, listing, marked, markedNumber]);

  /** Asks anew, since the rows in view can still be those of an earlier search. */
  function selectBestMatch() {
    const { search, only } = queryFor(source);
    picking.run("Finding the wire…", async ({ signal }) => {
      const { items } = await ask<{ items: Wire[] }>("wires", { search, only, count: 1 });
      if (items.length > 0 && !signal?.aborted) selectWire(items[0].wire);
    });
  }

  function changeSearch(text: string) {
    picking.clear();
    adjust({ search: text || null });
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
            {listing && isNarrowed(listing.query) && `${grouped(listing.total)} of ${grouped(source.total)}`}
          </span>
        </h2>
        <form class="row finder" role="search" onSubmit={submitting(selectBestMatch)}>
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
            onChange={(event) => adjust({ filter: event.currentTarget.value || null })}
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
        <Status id="table-status" of={foremost(work, filling, picking)} />
      </div>
    </section>
  );
}

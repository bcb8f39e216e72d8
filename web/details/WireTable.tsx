// The wires in soldering order, with the search box and the filter.

import { useCallback, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { address, selectWire } from "../address";
import { submitting } from "../parts/inputs";
import { Status } from "../parts/Status";
import { foremost, useLoad, useSettled, useTask } from "../parts/work";
import { sleep } from "../service/api";
import type { Wire } from "../service/replies";
import { grouped } from "../words";
import { CUT_OFF, columnsOf, fewColumnsOf, hasLongName, withPlacesStacked } from "./columns";
import { Grid } from "./grid";
import { type Moment, hasReplay, markedWire } from "./moment";
import { Pages } from "./pages";
import type { Ask, Source } from "./source";

const ROWS_A_PAGE = 200;
const NO_BACKUP = "no-backup";
const DIFFERS = "differs";
const TYPING_PAUSE_MS = 200;
const REST_MS = 100; // between fetches, so that a long scroll is not throttled

interface Props {
  ask: Ask;
  source: Source;
  moment: Moment | null;
}

export function WireTable({ ask, source, moment }: Props) {
  const { idHeader, failureRate } = source;
  const [typed, setTyped] = useState("");
  const [chosen, setOnly] = useState("");
  const isOwnOrder = address.value.order !== null;
  const only = chosen === DIFFERS && !isOwnOrder ? "" : chosen;
  const search = useSettled(typed.trim(), TYPING_PAUSE_MS);
  const listed = useLoad(
    "Loading wires…",
    useCallback(() => list(ask, search, only), [ask, search, only]),
  );
  const listing = listed.value;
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
    const outcome = listing.only === NO_BACKUP ? CUT_OFF : undefined;
    const sideBySide = columnsOf(idHeader, failureRate, outcome);
    const all = listing.rows.find(hasLongName) ? withPlacesStacked(sideBySide) : sideBySide;
    const few = fewColumnsOf(idHeader, failureRate, outcome);
    grid?.list(listing.rows, listing.total, { all, few });
  }, [grid, listing, idHeader, failureRate]);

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
    const stepIsRow = listing.isWhole && marked !== null && marked.wire === markedNumber;
    const row = stepIsRow ? marked.step : listing.rows.find((wire) => wire.wire === markedNumber);
    grid?.mark(row);
  }, [grid, listing, marked, markedNumber]);

  function selectBestMatch() {
    picking.run("Finding the wire…", async ({ signal }) => {
      const query = { search: typed.trim(), only, count: 1 };
      const { items } = await ask<{ items: Wire[] }>("wires", query);
      if (items.length > 0 && !signal?.aborted) selectWire(items[0].wire);
    });
  }

  const hint = `${idHeader ?? "Wire"}, place or two places`;
  return (
    <section id="wires" class="card panel" aria-labelledby="table-title">
      <div class="row bar">
        <h2 id="table-title">
          Wires{" "}
          <span id="matches" class="muted small" aria-live="polite">
            {listing && !listing.isWhole && `${grouped(listing.total)} of ${grouped(source.total)}`}
          </span>
        </h2>
        <form class="row finder" role="search" onSubmit={submitting(selectBestMatch)}>
          <input
            type="search"
            aria-label="Find a wire"
            placeholder={hint}
            maxlength={200}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
          <select aria-label="Show" value={only} onChange={(event) => setOnly(event.currentTarget.value)}>
            <option value="">All</option>
            <option value="survivors">Survivors</option>
            <option value="burned">Burned</option>
            {hasReplay(source) && <option value="depends">Order decides</option>}
            {hasReplay(source) && <option value={NO_BACKUP}>No backup</option>}
            {isOwnOrder && <option value={DIFFERS}>Differs from best</option>}
          </select>
        </form>
      </div>
      <div id="table-stage" class="stage" style={{ "--rows": Math.max(3, source.total) }}>
        <div ref={host} />
        {listing?.total === 0 && <p class="empty muted">No wire matches.</p>}
        <Status id="table-status" of={foremost(listed, filling, picking)} />
      </div>
    </section>
  );
}

async function list(ask: Ask, search: string, only: string) {
  const rows = new Pages<Wire>(ROWS_A_PAGE, (range) => ask("wires", { ...range, search, only }));
  return { rows, total: await rows.total(), only, isWhole: !search && !only };
}

// Supplies the details' data: fetched on demand for a stored solution, or from a draft's one reply.

import { type Query, callApi } from "../api/client";
import type { DraftDetails, Network, Overview, Reason, Solution, Step, Wire } from "../api/types";
import type { ValueKind } from "../format";
import { PagedList } from "./pagedList";

/** Gets an internal route of one solution, in one order. The routes are under http/page/. */
export type DetailsFetcher = <Json>(route: string, query?: Query) => Promise<Json>;

/** The part to draw of a large network: a step's cycle, or a wire's surroundings. */
export type NetworkPart = { step: number } | { around: number; with_rival: boolean };

export interface DataSource extends ValueKind {
  total: number;
  /** The header of the file's own ids. */
  idHeader: string | null;
  hasUniqueIds: boolean;
  /** The most that any order leaves. */
  mostCost: string;
  isDraft: boolean;
  /** Returns a wire and its explanation. A stored solution calls `selected_wire` in http/page/routes.py. */
  wire(number: number): Promise<Wire & Reason>;
  step(number: number): Promise<Step>;
  /** Returns the first step after this one at which a wire burns. */
  shortCircuitAfter(step: number): Promise<number | null>;
  network(part: NetworkPart | null): Promise<Network>;
}

const STEPS_PER_PAGE = 50;

export function detailsFetcher(id: string, order: string | null): DetailsFetcher {
  return (route, query) => callApi(`page/solutions/${id}/${route}`, { query: { ...query, order } });
}

function factsFrom(overview: Overview) {
  return {
    failureRate: overview.failure_rate,
    oneWeight: overview.has_one_weight,
    idHeader: overview.id_header,
    hasUniqueIds: overview.has_unique_ids,
    mostCost: overview.most,
  };
}

export function storedDataSource(
  solution: Solution,
  overview: Overview,
  fetchDetails: DetailsFetcher,
): DataSource {
  const steps = new PagedList<Step>(STEPS_PER_PAGE, (range) => fetchDetails("steps", range));
  return {
    total: solution.wire_count,
    ...factsFrom(overview),
    isDraft: false,
    wire: (number) => fetchDetails(`wires/${number}`),
    step: (number) => steps.get(number),
    shortCircuitAfter: async (after) =>
      (await fetchDetails<{ step: number | null }>("short-circuit", { after })).step,
    network: (part) => fetchDetails("drawing", { ...part }),
  };
}

export function draftDataSource(overview: Overview, { network, reasons, steps }: DraftDetails): DataSource {
  return {
    total: steps.length,
    ...factsFrom(overview),
    isDraft: true,
    wire: async (number) => ({ ...network.wires[number - 1], ...reasons[number - 1] }),
    step: async (number) => steps[number - 1],
    shortCircuitAfter: async (after) => steps.slice(after).find((step) => step.burned)?.step ?? null,
    network: async () => network,
  };
}

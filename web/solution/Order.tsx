// The order's first wires, its copy button and the downloads.

import { useCallback, useState } from "preact/hooks";
import { hashOf } from "../address";
import { type Query, callApi, hasCode, limits, readLink } from "../api/client";
import type { Overview, Solution } from "../api/types";
import { useClipboard } from "../common/clipboard";
import { download } from "../common/download";
import { Status } from "../common/Status";
import { useLoad, useTask } from "../common/tasks";
import { loadDraft } from "../draft/drafts";
import { OrderPreview } from "./Answer";

const PREVIEW_WIRES = 24; // as in http/page/overview.py
const PREVIEW_CHARACTERS = 10 * PREVIEW_WIRES;

interface Props {
  solution: Solution;
  overview: Overview | null;
  /** Whether the stored file can still be read, which the CSV downloads and the editor need. */
  canDerive: boolean;
}

export function Order({ solution, overview, canDerive }: Props) {
  const { id, order, wire_count: total } = solution;
  const task = useTask();
  const { isCopied, copy } = useClipboard(task, "“Download answer” has the order in wire numbers.");
  const [hasTooManyCells, setTooManyCells] = useState(false);

  async function wholeOrder(signal: AbortSignal) {
    if (overview?.has_unique_ids)
      return readLink(await linkFrom(`page/solutions/${id}/order`, signal), signal);
    return order?.join(" ") ?? storedOrder(solution, signal);
  }

  function startDownload(link: (signal: AbortSignal) => Promise<string>, suffix: string) {
    task.run("Preparing the download…", async ({ signal }) =>
      download(await link(signal), solution.name + suffix),
    );
  }

  async function explanationLink(signal: AbortSignal) {
    try {
      return await linkFrom(`solutions/${id}/explanation`, signal, { losses: true });
    } catch (error) {
      if (hasCode(error, "too_large")) setTooManyCells(true);
      throw error;
    }
  }

  const hasExplanation = total <= limits.explained_wires && !hasTooManyCells;
  const hasPlainCsv = canDerive && !hasExplanation;
  const downloads = [
    {
      name: "CSV",
      suffix: ".solution.csv",
      holds: "The wires in soldering order",
      isOffered: hasPlainCsv,
      link: (signal: AbortSignal) => linkFrom(`page/solutions/${id}/csv`, signal),
    },
    {
      name: "explanation",
      suffix: ".losses.csv",
      holds: "Your own rows, with each wire’s step, fate and rival, and what its loss costs",
      isOffered: canDerive && hasExplanation,
      link: explanationLink,
    },
    {
      name: "original file",
      suffix: "",
      holds: "The file as it was sent",
      isOffered: true,
      link: async (signal: AbortSignal) => (await freshLinks(id, signal)).source,
    },
  ];

  return (
    <div class="order-part">
      {overview ? <OrderPreview of={overview} /> : <StoredOrderPreview solution={solution} />}
      <div class="row">
        <button
          class="primary"
          type="button"
          title="The cost, and the order in wire numbers"
          onClick={() =>
            startDownload(async (signal) => (await freshLinks(id, signal)).answer, ".answer.txt")
          }
        >
          Download answer
        </button>
        <button id="copy" type="button" aria-live="polite" onClick={() => copy(wholeOrder)}>
          {isCopied ? "Copied" : "Copy order"}
        </button>
        {canDerive && total <= limits.edited_wires && (
          <a class="button" href={hashOf({ screen: "draft", id })}>
            {loadDraft(id) ? "Continue editing" : "Edit the wires"}
          </a>
        )}
        <div class="row downloads">
          <span class="muted">Also download</span>
          {downloads
            .filter(({ isOffered }) => isOffered)
            .map(({ name, suffix, holds, link }) => (
              <button
                class="link"
                type="button"
                aria-label={`Download ${name}`}
                title={holds}
                onClick={() => startDownload(link, suffix)}
              >
                {name}
              </button>
            ))}
        </div>
      </div>
      {hasPlainCsv && <PlainCsv failureRate={Boolean(overview?.failure_rate && !overview.has_one_weight)} />}
      <Status id="answer-status" of={task} />
    </div>
  );
}

/** Shows the stored order in wire numbers, while the overview loads or if that fails. */
function StoredOrderPreview({ solution }: { solution: Solution }) {
  const loaded = useLoad(
    "Loading the order…",
    useCallback(
      async (signal) =>
        solution.order ?? (await storedOrder(solution, signal, PREVIEW_CHARACTERS)).split(" "),
      [solution],
    ),
  );
  const start = (solution.order ?? loaded.value ?? []).slice(0, PREVIEW_WIRES);
  const inNumbers = {
    order_start: start.join(" "),
    order_rest_count: solution.wire_count - PREVIEW_WIRES,
    id_header: null,
    has_unique_ids: false,
  };
  return (
    <div class="tentative">
      <OrderPreview of={inNumbers} />
      <Status of={loaded} />
    </div>
  );
}

function PlainCsv({ failureRate }: { failureRate: boolean }) {
  return (
    <p id="plain-csv" class="muted small screen-only">
      This file is too large for the explanation. The CSV holds each wire’s number, places, reliability and
      cost in soldering order, and whether it survives, but none of your ids or other columns.
      {failureRate && " Its column “reliability” holds your failure rates: say so if you send it in again."}
    </p>
  );
}

async function linkFrom(route: string, signal: AbortSignal, query?: Query) {
  return (await callApi<{ url: string }>(route, { query, signal })).url;
}

/** Fetches new download links, because they expire. */
async function freshLinks(id: string, signal: AbortSignal) {
  return (await callApi<Solution>(`solutions/${id}`, { signal })).links;
}

/** Returns the second line of the stored answer, or at least `enough` characters of it. */
async function storedOrder({ id, cost_text: cost }: Solution, signal: AbortSignal, enough = Infinity) {
  const { answer } = await freshLinks(id, signal);
  const text = await readLink(answer, signal, cost.length + enough);
  return text.split("\n")[1];
}

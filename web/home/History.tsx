// The stored solutions, newest first, a page at a time.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { hashOf } from "../address";
import { callApi, hasCode } from "../api/client";
import { lastSolved } from "../api/solvable";
import type { HistoryEntry } from "../api/types";
import { Status } from "../common/Status";
import { useTask } from "../common/tasks";
import {
  describeColumns,
  describeOverrides,
  describeSwitches,
  formatCost,
  formatDate,
  isMinimumTree,
  isRounded,
  plural,
  withoutTreeOptions,
} from "../format";

const PAGE_SIZE = 10;

interface HistoryPage {
  items: HistoryEntry[];
  next: string | null;
  /** The first entry that "Show older" brought, which takes the focus from that button. */
  firstOlder?: HistoryEntry;
}

export function History() {
  const [listing, setListing] = useState<HistoryPage | null>(null);
  const task = useTask();
  const heading = useRef<HTMLHeadingElement>(null);

  function load(after?: string) {
    task.run("Loading the history…", async ({ signal }) => {
      const page = await callApi<HistoryPage>("solutions", { query: { limit: PAGE_SIZE, after }, signal });
      if (!after || !listing) return setListing(page);
      setListing({ items: [...listing.items, ...page.items], next: page.next, firstOlder: page.items[0] });
    });
  }

  const newest = lastSolved.value;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- only a new solution calls for a new list
  useEffect(() => load(), [newest]);

  function remove({ id, name }: HistoryEntry) {
    if (!listing || !confirm(`Delete ${name} and its answer? This cannot be undone.`)) return;
    task.run("Deleting…", async () => {
      await deleteSolution(id);
      const items = listing.items.filter((entry) => entry.id !== id);
      setListing({ ...listing, items });
      heading.current!.focus({ preventScroll: true });
      if (items.length === 0) load();
    });
  }

  const isEmpty = listing?.items.length === 0 && !task.refusal;
  return (
    <section id="history" aria-labelledby="history-title" hidden={isEmpty}>
      <h2 id="history-title" tabindex={-1} ref={heading}>
        History
      </h2>
      <ul class="card">
        {listing?.items.map((entry) => (
          <HistoryItem
            key={entry.id}
            entry={entry}
            takesFocus={entry === listing.firstOlder}
            onDelete={remove}
          />
        ))}
      </ul>
      <Status of={task} />
      {listing?.next && (
        <button id="history-more" type="button" onClick={() => load(listing.next!)}>
          Show older
        </button>
      )}
    </section>
  );
}

export async function deleteSolution(id: string) {
  try {
    await callApi(`solutions/${id}`, { method: "DELETE" });
  } catch (error) {
    if (!hasCode(error, "not_found")) throw error;
  }
  if (lastSolved.value?.id === id) lastSolved.value = null;
}

function HistoryItem(props: {
  entry: HistoryEntry;
  takesFocus: boolean;
  onDelete: (entry: HistoryEntry) => void;
}) {
  const { entry, takesFocus } = props;
  const link = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => {
    if (takesFocus) link.current!.focus();
  }, [takesFocus]);

  const { options, cost_text: cost } = entry;
  const facts = [
    plural(entry.wire_count, "wire"),
    formatDate(entry.created),
    ...describeColumns(entry),
    ...describeOverrides(options).map(({ words }) => words),
    ...describeEntrySwitches(entry),
  ];
  return (
    <li class="row">
      <a href={hashOf({ screen: "solution", id: entry.id })} ref={link}>
        <strong class="name">{entry.name}</strong>
        <span class="facts muted">{facts.join(" · ")}</span>
      </a>
      <span class="cost" title={cost}>
        cost {isRounded(cost) && "≈ "}
        {formatCost(cost)}
      </span>
      <button
        class="link"
        type="button"
        aria-label={`Delete ${entry.name}`}
        onClick={() => props.onDelete(entry)}
      >
        Delete
      </button>
    </li>
  );
}

function describeEntrySwitches({ options, columns }: HistoryEntry) {
  // A matrix has no columns. Neither has a solution of release 1.0, which knew neither of the tree's options.
  const hasOneWeight = columns === null || columns[2] === columns[3];
  if (!hasOneWeight || !isMinimumTree(options)) return describeSwitches(options);
  return ["minimum spanning tree", ...describeSwitches(withoutTreeOptions(options))];
}

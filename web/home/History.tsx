// The stored solutions, newest first, a page at a time, and the box that searches their names.

import { signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { hashOf } from "../address";
import type { HistoryEntry } from "../api/types";
import { Status } from "../common/Status";
import { useDebounced, useTask, withoutCancel } from "../common/tasks";
import {
  describeColumns,
  describeEntrySwitches,
  describeOverrides,
  formatCost,
  formatDate,
  isRounded,
  plural,
} from "../format";
import { deleteSolution, useHistory } from "./historyList";

const TYPING_PAUSE_MS = 250;

/** The search text outlives the screen, so that Back from a solution returns to the same search. */
const searchText = signal("");

export function History() {
  const name = useDebounced(searchText.value.trim(), TYPING_PAUSE_MS);
  const { entries, loading, showOlder, isEmpty } = useHistory(name);
  const heading = useRef<HTMLHeadingElement>(null);
  // The first entry that "Show older" brings takes the focus from that button.
  const [lastBeforeOlder, setLastBeforeOlder] = useState<HistoryEntry | undefined>();

  function onShowOlder() {
    setLastBeforeOlder(entries?.at(-1));
    showOlder?.();
  }

  const isSearching = name !== "" || searchText.value !== "";
  return (
    <section
      id="history"
      class={isSearching ? "searching" : ""}
      aria-labelledby="history-title"
      hidden={isEmpty && !isSearching}
    >
      <div class="row history-head">
        <h2 id="history-title" tabindex={-1} ref={heading}>
          History
        </h2>
        <input
          type="search"
          aria-label="Search the history"
          placeholder="Search by name"
          maxlength={200}
          value={searchText.value}
          onInput={(event) => (searchText.value = event.currentTarget.value)}
        />
      </div>
      <ul class="card">
        {entries?.map((entry, index) => (
          <HistoryItem
            key={entry.id}
            entry={entry}
            takesFocus={index > 0 && entries[index - 1] === lastBeforeOlder}
            onDelete={() => heading.current?.focus({ preventScroll: true })}
          />
        ))}
      </ul>
      <p id="history-empty" class="muted" role="status">
        {isEmpty && name && `No solution has “${name}” in its name.`}
      </p>
      <Status of={{ ...loading, cancel: loading.interrupt }} />
      {showOlder && !loading.busyText && !loading.refusal && (
        <button id="history-more" type="button" onClick={onShowOlder}>
          Show older
        </button>
      )}
    </section>
  );
}

interface ItemProps {
  entry: HistoryEntry;
  takesFocus: boolean;
  onDelete: () => void;
}

function HistoryItem({ entry, takesFocus, onDelete }: ItemProps) {
  const link = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => {
    if (takesFocus) link.current!.focus();
  }, [takesFocus]);

  // Each entry has its own task, so that one delete does not cancel another.
  const deleting = useTask();
  function remove() {
    if (!confirm(`Delete ${entry.name} and its answer? This cannot be undone.`)) return;
    onDelete();
    deleting.run("Deleting…", () => deleteSolution(entry.id));
  }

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
      <button class="link" type="button" aria-label={`Delete ${entry.name}`} onClick={remove}>
        Delete
      </button>
      <Status of={withoutCancel(deleting)} />
    </li>
  );
}

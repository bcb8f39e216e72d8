// Loads the stored solutions, newest first, and deletes them.

import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { callApi, hasCode } from "../api/client";
import { lastSolved } from "../api/solvable";
import type { HistoryEntry } from "../api/types";
import { useTask } from "../common/tasks";

const PAGE_SIZE = 10;

interface HistoryPage {
  items: HistoryEntry[];
  next: string | null;
}

interface HistoryList extends HistoryPage {
  /** The text that the entries' names contain. */
  name: string;
}

/** What was deleted since the list began to load. A reply that was on its way can still hold these. */
const deletedIds = signal<string[]>([]);

export async function deleteSolution(id: string) {
  try {
    await callApi(`solutions/${id}`, { method: "DELETE" });
  } catch (error) {
    if (!hasCode(error, "not_found")) throw error;
  }
  deletedIds.value = [...deletedIds.value, id];
  if (lastSolved.value?.id === id) lastSolved.value = null;
}

/** Lists the solutions whose names contain `name`. `entries` is undefined until the first reply. */
export function useHistory(name: string) {
  const [loaded, setLoaded] = useState<HistoryList | null>(null);
  const loading = useTask();

  /** Adds a page to a list. A reply can end early, even empty, so one page can take many requests. */
  function extend(start: HistoryList) {
    const wanted = start.items.length + PAGE_SIZE;
    let list = start; // outside the action, so that "Try again" goes on from where it failed
    loading.run(name ? "Searching the history…" : "Loading the history…", async (transfer) => {
      do {
        const query = { name, after: list.next, limit: wanted - list.items.length };
        const page = await callApi<HistoryPage>("solutions", { query, signal: transfer.signal });
        if (transfer.signal.aborted) return;
        list = { name, items: [...list.items, ...page.items], next: page.next };
        setLoaded(list);
      } while (list.next !== null && list.items.length < wanted);
    });
  }

  function reload() {
    if (deletedIds.peek().length > 0) {
      setLoaded(current && { ...current, items: entries! });
      deletedIds.value = [];
    }
    extend({ name, items: [], next: null });
  }

  const current = loaded?.name === name ? loaded : null;
  const entries = current?.items.filter(({ id }) => !deletedIds.value.includes(id));
  const isIdle = !loading.busyText && !loading.refusal;
  const showOlder = current?.next ? () => extend(current) : null;

  const newest = lastSolved.value;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- only these two call for a new list
  useEffect(reload, [name, newest]);

  const needsOlder = isIdle && entries?.length === 0;
  useEffect(() => {
    if (needsOlder) showOlder?.();
    // eslint-disable-next-line react-hooks/exhaustive-deps -- once, when the last entry in view is deleted
  }, [needsOlder]);

  return { entries, loading, showOlder, isEmpty: needsOlder && showOlder === null };
}

// Tracks asynchronous work: a task that the user starts, or a value that a component loads.

import { useEffect, useRef, useState } from "preact/hooks";
import { Refusal } from "../api/client";
import type { TransferControl } from "../api/upload";

/** What <Status> shows. */
export interface TaskState {
  busyText?: string;
  fraction?: number;
  refusal?: Refusal;
  retry?: () => void;
}

export interface Task extends TaskState {
  /** Starts an action, and cancels the previous one if it is still running. */
  run(busyText: string, action: (transfer: TransferControl) => Promise<unknown>): void;
  clear(): void;
}

export interface Loaded<Value> extends TaskState {
  /** The last value that loaded. It stays while the next one loads, and if that fails. */
  value?: Value;
}

interface LoadResult<Value> {
  of?: () => Promise<Value>;
  value?: Value;
  refusal?: Refusal;
}

export function useTask(): Task {
  const [progress, setProgress] = useState<TaskState>({});
  const running = useRef<AbortController | null>(null);
  useEffect(() => () => running.current?.abort(), []);

  function clear() {
    running.current?.abort();
    setProgress({});
  }

  async function run(busyText: string, action: (transfer: TransferControl) => Promise<unknown>) {
    clear();
    running.current = new AbortController();
    const { signal } = running.current;
    const show = (now: TaskState) => signal.aborted || setProgress(now);
    show({ busyText });
    try {
      await action({ signal, report: (part = busyText, fraction) => show({ busyText: part, fraction }) });
      show({});
    } catch (error) {
      if (!signal.aborted) show({ refusal: refusalOf(error), retry: () => run(busyText, action) });
    }
  }

  return { ...progress, run, clear };
}

/**
 * Loads again whenever `load` is a new function, so pass one from useCallback.
 * Only one load runs at a time: typing or scrubbing skips to the newest, and never floods the function.
 */
export function useLoad<Value>(busyText: string, load: () => Promise<Value>): Loaded<Value> {
  const [outcome, setOutcome] = useState<LoadResult<Value>>({});
  const isRunning = useRef(false);

  useEffect(() => {
    if (outcome.of === load || isRunning.current) return;
    isRunning.current = true;
    load()
      .then((value) => ({ value }))
      .catch((error) => ({ value: outcome.value, refusal: refusalOf(error) }))
      .then((result) => {
        isRunning.current = false;
        setOutcome({ of: load, ...result });
      });
  }, [load, outcome]);

  const { value, refusal } = outcome;
  const retry = () => setOutcome({ value });
  return { value, refusal, retry, busyText: outcome.of === load ? undefined : busyText };
}

/** Returns the first busy state, or else the first failed one. Its `retry` repeats all that failed. */
export function combineStates(...states: TaskState[]): TaskState {
  const failed = states.filter((progress) => progress.refusal);
  const shown = states.find((progress) => progress.busyText) ?? failed[0];
  return { ...shown, retry: () => failed.forEach((progress) => progress.retry?.()) };
}

/** Returns the value once it has not changed for `ms` milliseconds. */
export function useDebounced<Value>(value: Value, ms: number) {
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return debounced;
}

function refusalOf(error: unknown) {
  if (error instanceof Refusal) return error;
  console.error(error);
  return new Refusal("internal", `The page failed: ${error}`);
}

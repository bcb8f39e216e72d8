// Work that takes time and can fail: a task that the user starts, or a value that a component needs.

import { useEffect, useRef, useState } from "preact/hooks";
import { Refusal } from "../service/api";
import type { Watch } from "../service/upload";

/** What <Status> shows. */
export interface Work {
  doing?: string;
  fraction?: number;
  refusal?: Refusal;
  retry?: () => void;
}

export interface Task extends Work {
  /** Stops the run before it, if that has not ended. */
  run(doing: string, action: (watch: Watch) => Promise<unknown>): void;
  clear(): void;
}

export interface Loaded<Value> extends Work {
  /** The last value that came. It stays while the next is loading, and if that fails. */
  value?: Value;
}

interface Outcome<Value> {
  of?: () => Promise<Value>;
  value?: Value;
  refusal?: Refusal;
}

export function useTask(): Task {
  const [work, setWork] = useState<Work>({});
  const running = useRef<AbortController | null>(null);
  useEffect(() => () => running.current?.abort(), []);

  function clear() {
    running.current?.abort();
    setWork({});
  }

  async function run(doing: string, action: (watch: Watch) => Promise<unknown>) {
    clear();
    running.current = new AbortController();
    const { signal } = running.current;
    const show = (now: Work) => signal.aborted || setWork(now);
    show({ doing });
    try {
      await action({ signal, report: (part = doing, fraction) => show({ doing: part, fraction }) });
      show({});
    } catch (error) {
      if (!signal.aborted) show({ refusal: refusalOf(error), retry: () => run(doing, action) });
    }
  }

  return { ...work, run, clear };
}

/**
 * Loads again whenever `load` is a new function, so pass one from useCallback.
 * Only one load runs at a time: typing or scrubbing skips to the newest, and never floods the function.
 */
export function useLoad<Value>(doing: string, load: () => Promise<Value>): Loaded<Value> {
  const [outcome, setOutcome] = useState<Outcome<Value>>({});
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
  return { value, refusal, retry, doing: outcome.of === load ? undefined : doing };
}

/**
 * Of several pieces of work that share one <Status>, the first that is running, or else the first that failed.
 * Its `retry` repeats all that failed.
 */
export function foremost(...works: Work[]): Work {
  const failed = works.filter((work) => work.refusal);
  const shown = works.find((work) => work.doing) ?? failed[0];
  return { ...shown, retry: () => failed.forEach((work) => work.retry?.()) };
}

/** The value, once it has stopped changing for a moment. */
export function useSettled<Value>(value: Value, ms: number) {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return settled;
}

function refusalOf(error: unknown) {
  if (error instanceof Refusal) return error;
  console.error(error);
  return new Refusal("internal", `The page failed: ${error}`);
}

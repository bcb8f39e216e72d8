// Tracks asynchronous work: a task that the user starts, or a value that a component loads.

import { useEffect, useRef, useState } from "preact/hooks";
import { Refusal } from "../api/client";
import type { TransferControl } from "../api/upload";

/** How long a load waits for the one before it, which may never end. */
const MAX_WAIT_MS = 3000;

/** What <Status> shows. */
export interface TaskState {
  busyText?: string;
  fraction?: number;
  refusal?: Refusal;
  retry?: () => void;
  /** Stops the work. <Status> offers this while it is in progress. */
  cancel?: () => void;
}

type Action = (transfer: Required<TransferControl>) => Promise<unknown>;

export interface Task extends TaskState {
  /**
   * Starts an action, and aborts the previous one if it is still running.
   * The action must pass `signal` to what it awaits, or check it, before it changes any state.
   */
  run(busyText: string, action: Action): void;
  /** Aborts the action, and forgets its failure. */
  clear(): void;
  /** Aborts the action. Unlike `cancel`, which clears it, this counts as a failure that can be retried. */
  interrupt(): void;
}

export interface Loaded<Value> extends TaskState {
  /** The last value that loaded. It stays while the next one loads, and if that fails. */
  value?: Value;
  /** Gives up on the load. That counts as a failure, which can be retried. */
  cancel(): void;
}

type Load<Value> = (signal: AbortSignal) => Promise<Value>;

interface LoadResult<Value> {
  of?: Load<Value>;
  value?: Value;
  refusal?: Refusal;
}

const cancelled = () => new Refusal("cancelled", "Cancelled.");

export function useTask(): Task {
  const [state, setState] = useState<TaskState>({});
  const running = useRef<AbortController | null>(null);
  useEffect(() => () => running.current?.abort(), []);

  function clear() {
    running.current?.abort();
    setState({});
  }

  async function run(busyText: string, action: Action) {
    clear();
    running.current = new AbortController();
    const { signal } = running.current;
    const retry = () => run(busyText, action);
    const show = (now: TaskState) => signal.aborted || setState({ ...now, retry });
    show({ busyText });
    try {
      await action({ signal, report: (text = busyText, fraction) => show({ busyText: text, fraction }) });
      show({});
    } catch (error) {
      if (!signal.aborted) show({ refusal: refusalOf(error) });
    }
  }

  function interrupt() {
    running.current?.abort();
    setState({ refusal: cancelled(), retry: state.retry });
  }

  return { ...state, run, clear, interrupt, cancel: clear };
}

/**
 * Loads again whenever `load` is a new function, so pass one from useCallback.
 * Only one load runs at a time: typing or scrubbing skips to the newest, and never floods the function.
 */
export function useLoad<Value>(busyText: string, load: Load<Value>): Loaded<Value> {
  const [outcome, setOutcome] = useState<LoadResult<Value>>({});
  const running = useRef<AbortController | null>(null);
  useEffect(() => () => running.current?.abort(), []);

  useEffect(() => {
    async function start() {
      running.current?.abort();
      running.current = new AbortController();
      const { signal } = running.current;
      const [result] = await Promise.allSettled([load(signal)]);
      if (signal.aborted) return;
      running.current = null;
      if (result.status === "fulfilled") setOutcome({ of: load, value: result.value });
      else setOutcome({ of: load, value: outcome.value, refusal: refusalOf(result.reason) });
    }

    if (outcome.of === load) return;
    if (running.current === null) return void start();
    const timer = setTimeout(start, MAX_WAIT_MS);
    return () => clearTimeout(timer);
  }, [load, outcome]);

  const { value, refusal } = outcome;
  const retry = () => setOutcome({ value });

  function cancel() {
    running.current?.abort();
    running.current = null;
    setOutcome({ of: load, value, refusal: cancelled() });
  }

  return { value, refusal, retry, cancel, busyText: outcome.of === load ? undefined : busyText };
}

/** Returns the first busy state, or else the first failed one. `retry` and `cancel` act on all such states. */
export function combineStates(...states: TaskState[]): TaskState {
  const failed = states.filter((state) => state.refusal);
  const busy = states.filter((state) => state.busyText);
  return {
    ...(busy[0] ?? failed[0]),
    retry: () => failed.forEach((state) => state.retry?.()),
    cancel: () => busy.forEach((state) => state.cancel?.()),
  };
}

/** For work that cannot be taken back once it is sent, such as a delete. */
export const withoutCancel = (state: TaskState): TaskState => ({ ...state, cancel: undefined });

/** Returns the value once it has not changed for `ms` milliseconds. */
export function useDebounced<Value>(value: Value, ms: number) {
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return debounced;
}

export function refusalOf(error: unknown) {
  if (error instanceof Refusal) return error;
  console.error(error);
  return new Refusal("internal", `The page failed: ${error}`);
}

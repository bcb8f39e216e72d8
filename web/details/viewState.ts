// Turns the step and the wire in the address into the data that the drawing, the replay and the table show.

import { useCallback, useMemo } from "preact/hooks";
import { address } from "../address";
import { limits } from "../api/client";
import type { Reason, Step, Wire } from "../api/types";
import { useLoad } from "../common/tasks";
import type { DataSource } from "./dataSource";

export interface ViewState {
  source: DataSource;
  /** Null at the outcome. */
  step: Step | null;
  selected: (Wire & Reason) | null;
}

/** Returns the wire to highlight: the selected one, or else the one being soldered. */
export const highlightedWire = ({ selected, step }: ViewState): Wire | null =>
  selected ?? step?.soldered ?? null;

export const hasReplay = (source: DataSource) => source.total <= limits.replayed_wires;

export const isDrawnWhole = (source: DataSource) => source.total <= limits.drawn_wires;

/** Returns the number, or null if it is past the last wire, as after a draft's line was deleted. */
export const ifInRange = (source: DataSource, number: number | null) =>
  number && number <= source.total ? number : null;

export function useViewState(source: DataSource | null) {
  const { step: stepNumber, wire: wireNumber } = address.value;
  const load = useCallback(async (): Promise<ViewState | null> => {
    if (!source) return null;
    const stepToLoad = hasReplay(source) ? ifInRange(source, stepNumber) : null;
    const wireToLoad = ifInRange(source, wireNumber);
    const [step, selected] = await Promise.all([
      stepToLoad ? source.step(stepToLoad) : null,
      wireToLoad ? source.wire(wireToLoad) : null,
    ]);
    return { source, step, selected };
  }, [source, stepNumber, wireNumber]);
  const loaded = useLoad("Loading…", load);

  // After a failure the drawing stays, but nothing may pass the earlier wire off as the selected one.
  const { value: last, refusal } = loaded;
  const value = useMemo(
    () => (last && refusal ? { ...last, step: null, selected: null } : last),
    [last, refusal],
  );
  return { ...loaded, value };
}

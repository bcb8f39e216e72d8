// Turns the step and the wire in the address into the data that the drawing, the replay and the table show.

import { useCallback, useMemo } from "preact/hooks";
import { address } from "../address";
import { useLoad } from "../parts/work";
import { limits } from "../service/api";
import type { Reason, Step, Wire } from "../service/replies";
import type { Source } from "./source";

export interface Moment {
  source: Source;
  /** Null at the outcome. */
  step: Step | null;
  selected: (Wire & Reason) | null;
}

/** The wire that is marked: the selected one, or else the one being soldered. */
export const markedWire = ({ selected, step }: Moment): Wire | null => selected ?? step?.soldered ?? null;

export const hasReplay = (source: Source) => source.total <= limits.replayed_wires;

export const isDrawnWhole = (source: Source) => source.total <= limits.drawn_wires;

/** A number that is past the last wire, as after a line of a draft was deleted, counts as none. */
export const within = (source: Source, number: number | null) =>
  number && number <= source.total ? number : null;

export function useMoment(source: Source | null) {
  const { step: stepNumber, wire: wireNumber } = address.value;
  const load = useCallback(async (): Promise<Moment | null> => {
    if (!source) return null;
    const stepToLoad = hasReplay(source) ? within(source, stepNumber) : null;
    const wireToLoad = within(source, wireNumber);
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

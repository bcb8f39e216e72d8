// What becomes of the selected wire, and why.

import { useRef } from "preact/hooks";
import { adjust } from "../address";
import { IconButton } from "../parts/IconButton";
import { Linked, type Target } from "../parts/Linked";
import type { Sentence, Wire } from "../service/replies";
import { describe, grouped } from "../words";
import { type Moment, hasReplay } from "./moment";

/** The outer element is always there, since a screen reader announces only changes within one. */
export function Selection({ moment }: { moment: Moment | null }) {
  const box = useRef<HTMLDivElement>(null);
  const wire = moment?.selected;

  function follow(target: Target) {
    box.current!.focus({ preventScroll: true }); // the control is about to be replaced
    adjust(target);
  }

  return (
    <div id="selection" tabindex={-1} aria-live="polite" ref={box}>
      {wire && (
        <div class="card">
          <IconButton icon="close" label="Clear the selection" onClick={() => follow({ wire: null })} />
          <p class="muted">
            {describe(wire, moment.source)}{" "}
            <Linked sentence={stepsOf(wire, hasReplay(moment.source))} follow={follow} />
          </p>
          {hasReplay(moment.source) && (
            <p id="why">
              <Linked sentence={wire.why} follow={follow} />
            </p>
          )}
        </div>
      )}
    </div>
  );
}

function stepsOf(wire: Wire, withLinks: boolean): Sentence {
  function at(step: number) {
    const text = `step ${grouped(step)}`;
    return withLinks ? { text, step } : text;
  }
  const soldered = ["It is soldered at ", at(wire.step)];
  if (wire.burns_at) return [...soldered, " and burns at ", at(wire.burns_at), "."];
  return [...soldered, wire.survives ? " and survives." : " and burns."];
}

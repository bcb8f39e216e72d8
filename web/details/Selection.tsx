// Says what becomes of the selected wire, and why.

import { useLayoutEffect, useRef } from "preact/hooks";
import { updateAddress } from "../address";
import type { Sentence, Wire } from "../api/types";
import { IconButton } from "../common/IconButton";
import { type LinkTarget, LinkedSentence } from "../common/LinkedSentence";
import { describeWire, formatCount } from "../format";
import { type ViewState, hasReplay } from "./viewState";

/** Always renders its outer element, because a screen reader announces only changes inside one. */
export function Selection({ viewState }: { viewState: ViewState | null }) {
  const box = useRef<HTMLDivElement>(null);
  const wire = viewState?.selected;
  useLayoutEffect(() => {
    if (wire) scrollClearOf(box.current!);
  }, [wire]);

  function follow(target: LinkTarget) {
    box.current!.focus({ preventScroll: true }); // the control is about to be replaced
    updateAddress(target);
  }

  return (
    <div id="selection" tabindex={-1} aria-live="polite" ref={box}>
      {wire && (
        <div class="card">
          <IconButton icon="close" label="Clear the selection" onClick={() => follow({ wire: null })} />
          <p class="muted">
            {describeWire(wire, viewState.source)}{" "}
            <LinkedSentence sentence={stepsOf(wire, hasReplay(viewState.source))} follow={follow} />
          </p>
          {hasReplay(viewState.source) && (
            <p id="why">
              <LinkedSentence sentence={wire.why} follow={follow} />
            </p>
          )}
        </div>
      )}
    </div>
  );
}

/** The card floats at the screen's lower edge. This scrolls the row or the drawing in use out from under it. */
function scrollClearOf(card: HTMLElement) {
  const inUse = document.querySelector("regular-table:focus-within tr[aria-current], #drawing:focus");
  const isFloating = getComputedStyle(card).position === "sticky";
  if (!inUse || !isFloating || document.fullscreenElement) return;
  const { top, bottom, right } = inUse.getBoundingClientRect();
  const cover = card.getBoundingClientRect();
  const isCovered = bottom > cover.top && right > cover.left;
  if (isCovered && top > 0) scrollBy(0, Math.min(bottom - cover.top, top));
}

function stepsOf(wire: Wire, withLinks: boolean): Sentence {
  function at(step: number) {
    const text = `step ${formatCount(step)}`;
    return withLinks ? { text, step } : text;
  }
  const soldered = ["It is soldered at ", at(wire.step)];
  if (wire.burns_at) return [...soldered, " and burns at ", at(wire.burns_at), "."];
  return [...soldered, wire.survives ? " and survives." : " and burns."];
}

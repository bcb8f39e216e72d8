// The drawing with its replay, the wires beside it, and the selected wire's story.
//
// A click on a wire, anywhere, calls selectWire in address.ts. useMoment then asks the source for that
// wire, whose `why` is worded in page/sentences.py, and <Selection> shows it.

import type { ComponentChildren } from "preact";
import { NetworkPanel } from "../drawing/NetworkPanel";
import { useScene } from "../drawing/scene";
import { isPrinting } from "../parts/printing";
import { foremost } from "../parts/work";
import { limits } from "../service/api";
import { plural } from "../words";
import { type Moment, hasReplay, useMoment } from "./moment";
import { Replay } from "./Replay";
import { LeftOut, Report } from "./Report";
import { Selection } from "./Selection";
import type { Source } from "./source";

interface Props {
  /** Null while a draft has never been readable. */
  source: Source | null;
  /** The wires: a table, or a draft's text. */
  children: (moment: Moment | null) => ComponentChildren;
}

/** Brings the details to the top of the screen, with the focus, so that the replay's keys work. */
export function revealDetails() {
  const details = document.getElementById("details");
  details?.focus({ preventScroll: true });
  requestAnimationFrame(() => details?.scrollIntoView());
}

export function Details({ source, children }: Props) {
  const loaded = useMoment(source);
  const moment = loaded.value ?? null;
  const scene = useScene(moment);
  const work = foremost(scene, loaded);
  const wholeScene = scene.value?.part === null ? scene.value : null;

  return (
    <div class={wholeScene ? "details" : "details partial"}>
      <NetworkPanel scene={scene.value ?? null} moment={moment} work={work} redraw={scene.redraw}>
        {source && hasReplay(source) && <Replay source={source} step={moment?.step ?? null} work={work} />}
        {source && !hasReplay(source) && (
          <p id="no-replay" class="bar muted">
            The replay, the burn steps and the rivals are given for up to{" "}
            {plural(limits.replayed_wires, "wire")}.
          </p>
        )}
      </NetworkPanel>
      <Selection moment={moment} />
      {children(moment)}
      {isPrinting.value &&
        (wholeScene ? <Report scene={wholeScene} /> : <LeftOut total={source?.total ?? 0} />)}
    </div>
  );
}

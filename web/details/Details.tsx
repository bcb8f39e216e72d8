// The drawing with its replay, the wires beside it, and the selected wire's story.
//
// A click on a wire, anywhere, calls selectWire in address.ts. useMoment then asks the source for that
// wire, whose `why` is worded in page/sentences.py, and <Selection> shows it.

import type { ComponentChildren } from "preact";
import { address } from "../address";
import { NetworkPanel } from "../drawing/NetworkPanel";
import { type Scene, useScene } from "../drawing/scene";
import { isPrinting, usePrintWhenReady } from "../parts/printing";
import { type Loaded, foremost } from "../parts/work";
import { limits } from "../service/api";
import { plural } from "../words";
import type { Printable } from "./listing";
import { type Moment, hasReplay, isDrawnWhole, markedWire, useMoment, within } from "./moment";
import { ALL_WIRES } from "./query";
import { Replay } from "./Replay";
import { NotLoaded, Report } from "./Report";
import { Selection } from "./Selection";
import type { Source } from "./source";

interface Props {
  /** Null while a draft has never been readable. */
  source: Source | null;
  /** The table's wires. A draft has no table, and prints the wires of its drawing. */
  printable?: Loaded<Printable>;
  /** The wires: a table, or a draft's text. */
  children: (moment: Moment | null) => ComponentChildren;
}

/** Brings the details to the top of the screen, with the focus, so that the replay's keys work. */
export function revealDetails() {
  const details = document.getElementById("details");
  details?.focus({ preventScroll: true });
  requestAnimationFrame(() => details?.scrollIntoView());
}

export function Details({ source, printable, children }: Props) {
  const loaded = useMoment(source);
  const moment = loaded.value ?? null;
  const isWhole = source === null || isDrawnWhole(source);
  const momentToDraw = moment && (isWhole || markedWire(moment)) ? moment : null;
  const scene = useScene(momentToDraw);
  const work = foremost(scene, loaded);

  const report = printable ? printable.value : wiresOf(scene.value);
  usePrintWhenReady(report !== undefined && !work.doing);

  return (
    <div class={isWhole ? "details" : "details partial"}>
      <NetworkPanel
        scene={scene.value ?? null}
        moment={momentToDraw}
        work={work}
        redraw={scene.redraw}
        hasDrawing={isWhole || hasChoice(source)}
      >
        {source && hasReplay(source) && <Replay source={source} step={moment?.step ?? null} work={work} />}
        {source && !hasReplay(source) && (
          <p id="no-replay" class="bar muted">
            The replay, the burn steps and the rivals are given for up to{" "}
            {plural(limits.replayed_wires, "wire")}.
          </p>
        )}
      </NetworkPanel>
      <div class="wires-and-selection">
        {children(moment)}
        <Selection moment={moment} />
      </div>
      {isPrinting.value && isWhole && !scene.value && <NotLoaded what="The drawing" />}
      {isPrinting.value && source && <Report source={source} printable={report} />}
    </div>
  );
}

/** Whether the address names a wire or a step, around which a part of a large network can be drawn. */
function hasChoice(source: Source) {
  const { wire, step } = address.value;
  const hasStep = hasReplay(source) && within(source, step) !== null;
  return hasStep || within(source, wire) !== null;
}

function wiresOf(scene: Scene | null | undefined): Printable | undefined {
  if (!scene) return undefined;
  const wires = scene.curves.map(({ wire }) => wire).sort((one, other) => one.step - other.step);
  return { query: ALL_WIRES, wires };
}

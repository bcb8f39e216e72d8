// Shows the drawing with its replay, the wires beside it, and the selected wire's explanation.
//
// A click on a wire calls selectWire in address.ts. useViewState then asks the data source for that
// wire, whose `why` is written in http/page/replay/sentences.py, and <Selection> shows it.

import type { ComponentChildren } from "preact";
import { address } from "../address";
import { limits } from "../api/client";
import { isPrinting, usePrintWhenReady } from "../common/printing";
import { type Loaded, combineStates } from "../common/tasks";
import { NetworkPanel } from "../drawing/NetworkPanel";
import { type Scene, useScene } from "../drawing/scene";
import { plural } from "../format";
import type { DataSource } from "./dataSource";
import type { Printable } from "./listing";
import { ALL_WIRES } from "./query";
import { Replay } from "./Replay";
import { NotLoaded, Report } from "./Report";
import { Selection } from "./Selection";
import {
  type ViewState,
  hasReplay,
  highlightedWire,
  ifInRange,
  isDrawnWhole,
  useViewState,
} from "./viewState";

interface Props {
  /** Null while a draft has never been readable. */
  source: DataSource | null;
  /** The table's wires. A draft has no table, and prints the wires of its drawing. */
  printable?: Loaded<Printable>;
  /** Renders the wires: a table, or a draft's text. `canPrint` is false after a load has failed. */
  children: (viewState: ViewState | null, canPrint: boolean) => ComponentChildren;
}

/** Brings the details to the top of the screen, with the focus, so that the replay's keys work. */
export function revealDetails() {
  const details = document.getElementById("details");
  details?.focus({ preventScroll: true });
  requestAnimationFrame(() => details?.scrollIntoView());
}

export function Details({ source, printable, children }: Props) {
  const loaded = useViewState(source);
  const viewState = loaded.value ?? null;
  const isWhole = source === null || isDrawnWhole(source);
  const stateToDraw = viewState && (isWhole || highlightedWire(viewState)) ? viewState : null;
  const scene = useScene(stateToDraw);
  const progress = combineStates(scene, loaded);

  const rowsToPrint = printable ? printable.value : wiresOf(scene.value);
  const hasDrawingFailed = isWhole && !scene.value && progress.refusal !== undefined;
  const canPrint = !hasDrawingFailed && !printable?.refusal;
  usePrintWhenReady(rowsToPrint !== undefined && !progress.busyText, canPrint);

  return (
    <div class={isWhole ? "details" : "details partial"}>
      <NetworkPanel
        scene={scene.value ?? null}
        viewState={stateToDraw}
        progress={progress}
        redraw={scene.redraw}
        hasDrawing={isWhole || hasWireOrStep(source)}
      >
        {source && hasReplay(source) && (
          <Replay source={source} step={viewState?.step ?? null} progress={progress} />
        )}
        {source && !hasReplay(source) && (
          <p id="no-replay" class="bar muted">
            The replay, the burn steps and the rivals are given for up to{" "}
            {plural(limits.replayed_wires, "wire")}.
          </p>
        )}
      </NetworkPanel>
      <div class="wires-and-selection">
        {children(viewState, canPrint)}
        <Selection viewState={viewState} />
      </div>
      {isPrinting.value && isWhole && !scene.value && <NotLoaded what="The drawing" />}
      {isPrinting.value && source && <Report source={source} printable={rowsToPrint} />}
    </div>
  );
}

/** Returns whether the address names a wire or a step, around which part of a large network can be drawn. */
function hasWireOrStep(source: DataSource) {
  const { wire, step } = address.value;
  const hasStep = hasReplay(source) && ifInRange(source, step) !== null;
  return hasStep || ifInRange(source, wire) !== null;
}

function wiresOf(scene: Scene | null | undefined): Printable | undefined {
  if (!scene) return undefined;
  const wires = scene.curves.map(({ wire }) => wire).sort((one, other) => one.step - other.step);
  return { query: ALL_WIRES, total: wires.length, wires };
}

// The panel around the drawing: its legend, its zoom buttons, and the line that says what is left out.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { IconButton } from "../common/IconButton";
import { Status } from "../common/Status";
import type { TaskState } from "../common/tasks";
import { type ViewState, highlightedWire } from "../details/viewState";
import { formatCount, plural } from "../format";
import { Camera } from "./camera";
import { Drawing } from "./Drawing";
import type { Scene } from "./scene";

interface Props {
  scene: Scene | null;
  viewState: ViewState | null;
  progress: TaskState;
  redraw: () => void;
  /** False for a network that is too large to draw whole, until a wire or a step is chosen. */
  hasDrawing: boolean;
  /** The replay, which goes to the full screen with the drawing. */
  children: ComponentChildren;
}

export function NetworkPanel({ children, ...props }: Props) {
  const panel = useRef<HTMLElement>(null);

  function toggleFullScreen() {
    if (document.fullscreenElement) document.exitFullscreen();
    else panel.current!.requestFullscreen();
  }

  return (
    <section id="network" class={props.hasDrawing ? "card panel" : "row"} aria-label="Network" ref={panel}>
      {props.hasDrawing ? (
        <Stage {...props} toggleFullScreen={toggleFullScreen} />
      ) : (
        <p class="muted">Too large to draw whole. Select a wire to draw the part around it.</p>
      )}
      {children}
    </section>
  );
}

type StageProps = Omit<Props, "children"> & { toggleFullScreen: () => void };

function Stage({ scene, viewState, progress, redraw, toggleFullScreen }: StageProps) {
  const stage = useRef<HTMLDivElement>(null);
  const [camera] = useState(() => new Camera());
  useLayoutEffect(() => camera.attach(stage.current!), [camera]);

  // A scene can be at hand from the start, and must wait until the camera has its element.
  const [isAttached, setAttached] = useState(false);
  useLayoutEffect(() => setAttached(true), []);

  return (
    <>
      <div class="row bar">
        <h2>Network</h2>
        <Legend viewState={viewState} />
        <div class="row zoom">
          {scene?.source.isDraft && <IconButton icon="again" label="Lay out afresh" onClick={redraw} />}
          <IconButton icon="plus" label="Zoom in" shortcut="+" onClick={() => camera.zoomIn()} />
          <IconButton icon="minus" label="Zoom out" shortcut="-" onClick={() => camera.zoomOut()} />
          <IconButton icon="fit" label="Fit the drawing" shortcut="0" onClick={() => camera.fit()} />
          {document.fullscreenEnabled && (
            <IconButton icon="expand" label="Full screen" onClick={toggleFullScreen} />
          )}
        </div>
      </div>
      {scene && viewState && <PartCaption scene={scene} viewState={viewState} redraw={redraw} />}
      <div class="stage">
        <div
          id="drawing"
          role="img"
          tabindex={0}
          aria-label="The network. The same wires are listed beside it."
          ref={stage}
        >
          {isAttached && scene && viewState && (
            <Drawing scene={scene} viewState={viewState} camera={camera} />
          )}
        </div>
        <Status id="drawing-status" of={progress} />
      </div>
    </>
  );
}

function Legend({ viewState }: { viewState: ViewState | null }) {
  return (
    <ul class="row legend muted" aria-label="Legend">
      <li class="standing">standing</li>
      <li class="burned">burned</li>
      {viewState?.step && <li class="cycle screen-only">cycle</li>}
      {viewState?.step && <li class="waiting screen-only">to come</li>}
    </ul>
  );
}

function PartCaption({
  scene: { part, curves },
  viewState,
  redraw,
}: {
  scene: Scene;
  viewState: ViewState;
  redraw: () => void;
}) {
  if (!part) return null;
  const highlighted = highlightedWire(viewState);
  const isOffCentre = "around" in part && highlighted !== null && highlighted.wire !== part.around;

  function shown() {
    if (part && "around" in part) {
      const centre = curves.find(({ wire }) => wire.wire === part.around)!.wire;
      return `${plural(curves.length, "wire")} around wire ${centre.name}`;
    }
    const length = viewState.step?.cycle_length ?? 0;
    if (length <= curves.length) return `the cycle of ${plural(curves.length, "wire")}`;
    return `${curves.length} of the cycle’s ${formatCount(length)} wires, where it closes and where it burns`;
  }

  return (
    <p id="part" class="bar muted small">
      Showing {shown()}.{" "}
      {isOffCentre && (
        <button class="link" type="button" onClick={redraw}>
          Centre on wire {highlighted.name}
        </button>
      )}
    </p>
  );
}

// Draws the network as SVG, highlights the selected wire and its rival, and lets the user pick a wire.

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { selectWire } from "../address";
import type { Step, Wire } from "../api/types";
import { isPrinting } from "../common/printing";
import { type ViewState, highlightedWire } from "../details/viewState";
import { describeWire } from "../format";
import { type Camera, type Viewport, viewportAround } from "./camera";
import { type Point, distanceToCurve, minBy, pathOf } from "./geometry";
import { type DrawnWire, LINE_HEIGHT, type PlacedLabel, labelsOf } from "./labels";
import type { Scene } from "./scene";

const PICK_DISTANCE = 16; // pixels from which a wire can be picked
const THIN_LINES_BELOW = 30; // pixels for a wire, below which everything is drawn thin
const PAPER = { width: 700, height: 480 }; // pixels, which are scaled to the sheet

export function Drawing({
  scene,
  viewState,
  camera,
}: {
  scene: Scene;
  viewState: ViewState;
  camera: Camera;
}) {
  const onScreen = useMemo(() => drawnWires(scene, viewState), [scene, viewState]);
  const [pointedAt, setPointedAt] = useState<Wire | null>(null);
  useLayoutEffect(() => setPointedAt(null), [scene]);

  useLayoutEffect(() => {
    if (scene.isFresh) camera.fit(pointsOf(scene));
    else camera.include(pointsOf(scene));
  }, [camera, scene]);

  const selectedAndRival = onScreen.filter(({ role }) => role !== null);
  const selected = selectedAndRival.find(({ role }) => role === "selected");
  const rival = selectedAndRival.find(({ role }) => role === "rival");
  const hasSelection = viewState.selected !== null;
  useLayoutEffect(() => {
    if (hasSelection)
      camera.zoomTo(selectedAndRival.flatMap(({ start, middle, end }) => [start, middle, end]));
    camera.follow(selected?.middle);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- an edit that moves no place must not move the view
  }, [camera, hasSelection, selected?.wire.wire, rival?.wire.wire]);

  // Paper gets the outcome in full, whatever the screen shows.
  const isOnPaper = isPrinting.value;
  const viewport = isOnPaper
    ? viewportAround(pointsOf(scene), PAPER.width, PAPER.height)
    : camera.viewport.value;
  const wires = isOnPaper ? drawnWires(scene, { ...viewState, step: null, selected: null }) : onScreen;

  // The same elements each time, so that zooming does not go through every wire.
  const curves = useMemo(() => <Curves wires={wires} />, [wires]);

  function wireAt(event: MouseEvent) {
    const point = camera.pointAt(event);
    const nearest = minBy(scene.curves, (curve) => distanceToCurve(curve, point));
    return distanceToCurve(nearest, point) * viewport.transform.k < PICK_DISTANCE ? nearest.wire : null;
  }

  function onClick(event: MouseEvent) {
    const clicked = wireAt(event);
    if (clicked) selectWire(clicked.wire);
  }

  const isFar = viewport.transform.k < THIN_LINES_BELOW;
  return (
    <div
      class={pointedAt ? "canvas pointing" : "canvas"}
      title={pointedAt ? describeWire(pointedAt, viewState.source) : ""}
      onClick={onClick}
      onMouseMove={(event) => setPointedAt(wireAt(event))}
    >
      <svg class={isFar ? "far" : ""} viewBox={isOnPaper ? `0 0 ${PAPER.width} ${PAPER.height}` : undefined}>
        <g id="world" transform={String(viewport.transform)}>
          {curves}
        </g>
        <path id="dots" d={dotsOf(scene, viewport, isFar ? 1.7 : 4.5)} />
        <g id="labels">{labelsOf(scene.places, wires, viewport, scene.source).map(labelElement)}</g>
      </svg>
    </div>
  );
}

function Curves({ wires }: { wires: DrawnWire[] }) {
  return (
    <>
      {wires
        .filter(({ role }) => role !== null)
        .map((drawn) => (
          <path class={`halo ${drawn.role}`} d={pathOf(drawn)} />
        ))}
      <g id="curves">
        {wires.map((drawn) => (
          <path class={drawn.state} d={pathOf(drawn)} data-wire={drawn.wire.wire} />
        ))}
      </g>
    </>
  );
}

function labelElement({ kind, lines, x, y, width, height, pointsAt }: PlacedLabel) {
  const firstLine = (-LINE_HEIGHT * (lines.length - 1)) / 2;
  return (
    <g class={kind} transform={`translate(${x} ${y})`}>
      {pointsAt && <line x2={pointsAt[0] - x} y2={pointsAt[1] - y} />}
      <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={6} />
      {lines.map((line, index) => (
        <text y={firstLine + LINE_HEIGHT * index}>{line}</text>
      ))}
    </g>
  );
}

/** Returns the dots as circles, in pixels. Firefox draws round caps on zero-length lines as ovals. */
function dotsOf({ places }: Scene, viewport: Viewport, radius: number) {
  const half = `a${radius} ${radius} 0 0 0`;
  const circle = ([x, y]: Point) => `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0`;
  return places
    .filter(({ point }) => viewport.contains(point))
    .map(({ point }) => circle(viewport.transform.apply(point)))
    .join("");
}

function pointsOf({ places, curves }: Scene) {
  return [...places.map(({ point }) => point), ...curves.map(({ middle }) => middle)];
}

function drawnWires({ source, curves }: Scene, viewState: ViewState): DrawnWire[] {
  const numbersAgree = source === viewState.source; // not while an edited draft is being laid out
  const cycle = new Set(viewState.step?.cycle);
  return curves.map((curve) => ({
    ...curve,
    state: stateOf(curve.wire, viewState.step, cycle),
    role: numbersAgree ? roleOf(curve.wire, viewState) : null,
    isNewest: curve.wire.step === viewState.step?.step,
  }));
}

function roleOf({ wire: number }: Wire, viewState: ViewState): DrawnWire["role"] {
  if (number === highlightedWire(viewState)?.wire) return "selected";
  return number === viewState.selected?.rival ? "rival" : null;
}

function stateOf(wire: Wire, now: Step | null, cycle: Set<number>): DrawnWire["state"] {
  if (!now) return wire.survives ? "standing" : "burned";
  if (wire.step > now.step) return "waiting";
  if (wire.wire === now.burned) return "burning";
  if (cycle.has(wire.wire)) return "cycle";
  const hasBurned = wire.burns_at !== null && wire.burns_at < now.step;
  return hasBurned ? "burned" : "standing";
}

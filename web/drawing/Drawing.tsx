// The network as SVG: each wire in its state, the marked wire and its rival, and picking a wire.

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { selectWire } from "../address";
import { type Moment, markedWire } from "../details/moment";
import { isPrinting } from "../parts/printing";
import type { Step, Wire } from "../service/replies";
import { describe } from "../words";
import { type Camera, type View, framing } from "./camera";
import { type Point, distance, least, pathOf } from "./geometry";
import { type DrawnWire, LINE_HEIGHT, type PlacedLabel, labelsOf } from "./labels";
import type { Scene } from "./scene";

const REACH = 16; // pixels from which a wire can be picked
const FAR = 30; // pixels for a wire, below which everything is drawn thin
const PAPER = { width: 700, height: 480 }; // pixels, which are scaled to the sheet

export function Drawing({ scene, moment, camera }: { scene: Scene; moment: Moment; camera: Camera }) {
  const onScreen = useMemo(() => drawnWires(scene, moment), [scene, moment]);
  const [pointedAt, setPointedAt] = useState<Wire | null>(null);

  useLayoutEffect(() => {
    if (scene.isFresh) camera.fit(pointsOf(scene));
    else camera.include(pointsOf(scene));
  }, [camera, scene]);

  const marked = onScreen.filter(({ role }) => role !== null);
  const subject = marked.find(({ role }) => role === "selected");
  const rival = marked.find(({ role }) => role === "rival");
  const isSelected = moment.selected !== null;
  useLayoutEffect(() => {
    if (isSelected) camera.approach(marked.flatMap(({ start, middle, end }) => [start, middle, end]));
    camera.follow(subject?.middle);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- an edit that moves no place must not move the view
  }, [camera, isSelected, subject?.wire.wire, rival?.wire.wire]);

  // Paper gets the outcome in full, whatever the screen shows.
  const isOnPaper = isPrinting.value;
  const view = isOnPaper ? framing(pointsOf(scene), PAPER.width, PAPER.height) : camera.view.value;
  const wires = isOnPaper ? drawnWires(scene, { ...moment, step: null, selected: null }) : onScreen;

  // The same elements each time, so that zooming does not go through every wire.
  const curves = useMemo(() => <Curves wires={wires} />, [wires]);

  function wireAt(event: MouseEvent) {
    const point = camera.pointAt(event);
    const nearest = least(scene.curves, (curve) => distance(curve, point));
    return distance(nearest, point) * view.transform.k < REACH ? nearest.wire : null;
  }

  function onClick(event: MouseEvent) {
    const clicked = wireAt(event);
    if (clicked) selectWire(clicked.wire);
  }

  const isFar = view.transform.k < FAR;
  return (
    <div
      class={pointedAt ? "canvas pointing" : "canvas"}
      title={pointedAt ? describe(pointedAt, moment.source) : ""}
      onClick={onClick}
      onMouseMove={(event) => setPointedAt(wireAt(event))}
    >
      <svg class={isFar ? "far" : ""} viewBox={isOnPaper ? `0 0 ${PAPER.width} ${PAPER.height}` : undefined}>
        <g id="world" transform={String(view.transform)}>
          {curves}
        </g>
        <path id="dots" d={dotsOf(scene, view, isFar ? 1.7 : 4.5)} />
        <g id="labels">{labelsOf(scene.places, wires, view, moment.source).map(labelElement)}</g>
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

function labelElement({ kind, lines, x, y, width, height }: PlacedLabel) {
  const firstLine = (-LINE_HEIGHT * (lines.length - 1)) / 2;
  return (
    <g class={kind} transform={`translate(${x} ${y})`}>
      <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={6} />
      {lines.map((line, index) => (
        <text y={firstLine + LINE_HEIGHT * index}>{line}</text>
      ))}
    </g>
  );
}

/** Circles, in the screen's own pixels. Firefox stretches round caps on lines of no length into ovals. */
function dotsOf({ places }: Scene, view: View, radius: number) {
  const half = `a${radius} ${radius} 0 0 0`;
  const circle = ([x, y]: Point) => `M${x - radius} ${y}${half} ${2 * radius} 0${half} ${-2 * radius} 0`;
  return places
    .filter(({ point }) => view.sees(point))
    .map(({ point }) => circle(view.transform.apply(point)))
    .join("");
}

function pointsOf({ places, curves }: Scene) {
  return [...places.map(({ point }) => point), ...curves.map(({ middle }) => middle)];
}

function drawnWires({ source, curves }: Scene, moment: Moment): DrawnWire[] {
  const numbersAgree = source === moment.source; // not while an edited draft is being laid out
  const cycle = new Set(moment.step?.cycle);
  return curves.map((curve) => ({
    ...curve,
    state: stateOf(curve.wire, moment.step, cycle),
    role: numbersAgree ? roleOf(curve.wire, moment) : null,
    isNewest: curve.wire.step === moment.step?.step,
  }));
}

function roleOf({ wire: number }: Wire, moment: Moment): DrawnWire["role"] {
  if (number === markedWire(moment)?.wire) return "selected";
  return number === moment.selected?.rival ? "rival" : null;
}

function stateOf(wire: Wire, now: Step | null, cycle: Set<number>): DrawnWire["state"] {
  if (!now) return wire.survives ? "standing" : "burned";
  if (wire.step > now.step) return "waiting";
  if (wire.wire === now.burned) return "burning";
  if (cycle.has(wire.wire)) return "cycle";
  const hasBurned = wire.burns_at !== null && wire.burns_at < now.step;
  return hasBurned ? "burned" : "standing";
}

// Names of places and tags on wires. They keep their size at any zoom, so only those with room are shown.

import { svg } from "../dom.js";
import { along, openSide } from "./geometry.js";

/**
 * @typedef {{lines: string[], width: number, height: number}} Label
 * @typedef {Curve & {state: string, selected: boolean}} DrawnWire
 * @typedef {{index: number, point: Point, side: number, label: Label}} DrawnPlace
 * @typedef {{places: DrawnPlace[], wires: DrawnWire[]}} Scene
 */

const MOST_LABELS = 120;
const LINE = 14; // pixels

// The length of a wire, in pixels, from which there is room for more.
const ALL_NAMES_FROM = 45;
const TAGS_FROM = 105;
const VALUES_FROM = 130;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = "600 12px system-ui, sans-serif";

/** @param {string} text */
const short = (text) => (text.length > 22 ? `${[...text].slice(0, 21).join("")}…` : text);

/** @type {(...lines: string[]) => Label} */
const measured = (...lines) => ({
  lines,
  width: Math.max(...lines.map((line) => ruler.measureText(line).width)) + 10,
  height: LINE * lines.length + 6,
});

/**
 * The places, in the order in which their names get room: those with the most wires first.
 * @param {Network} network
 * @param {Point[]} points
 * @returns {DrawnPlace[]}
 */
export function placesOf({ places, wires }, points) {
  const around = places.map(() => /** @type {Point[]} */ ([]));
  for (const { a, b } of wires) {
    around[a].push(points[b]);
    around[b].push(points[a]);
  }
  return points
    .map((point, index) => {
      return { index, point, side: openSide(point, around[index]), label: measured(short(places[index])) };
    })
    .sort((one, other) => around[other.index].length - around[one.index].length);
}

/**
 * @param {Scene} scene
 * @param {ReturnType<typeof import("./camera.js").startCamera>} camera
 */
export function labelsOf({ places, wires }, camera) {
  const { transform } = camera;
  /** @type {(Label & {kind: string, x: number, y: number})[]} */
  const placed = [];
  const hasRoomFor = (/** @type {Point} */ point) => placed.length < MOST_LABELS && camera.sees(point);

  /**
   * Centres a label on a spot of the screen, unless it would come within `gap` of another.
   * @type {(kind: string, label: Label, spot: Point, gap?: number) => boolean}
   */
  function put(kind, label, [wantedX, y], gap = 0) {
    const x = Math.max(label.width / 2, Math.min(camera.width - label.width / 2, wantedX));
    const free = placed.every(
      (other) =>
        Math.abs(x - other.x) > (label.width + other.width) / 2 + gap ||
        Math.abs(y - other.y) > (label.height + other.height) / 2 + gap,
    );
    if (free) placed.push({ ...label, kind, x, y });
    return free;
  }

  /** @type {(place: DrawnPlace, gap: number) => void} */
  function name({ point, side, label }, gap) {
    if (!hasRoomFor(point)) return;
    const [x, y] = transform.apply(point);
    const atEdge = x < label.width || x > camera.width - label.width;
    [...(atEdge ? [] : [side]), -Math.PI / 2, Math.PI / 2].some((angle) =>
      put("place", label, [x + Math.cos(angle) * (label.width / 2 + 6), y + Math.sin(angle) * 17], gap),
    );
  }

  /** @param {DrawnWire} drawn */
  function tag(drawn) {
    if (!hasRoomFor(drawn.middle)) return;
    const { wire, state, selected } = drawn;
    const kind = `tag ${state} ${selected ? "selected" : ""}`;
    const heading = `${state === "burned" ? "✕ " : ""}#${wire.wire}${state === "burning" ? " burns" : ""}`;
    const [x, y] = transform.apply(drawn.middle);
    /** @type {Point[]} */
    const spots =
      transform.k >= TAGS_FROM
        ? [0.5, 0.3, 0.7].map((share) => transform.apply(along(drawn, share)))
        : [24, -24].map((beside) => [x, y + beside]);
    const fits = (/** @type {Label} */ label) => spots.some((spot) => put(kind, label, spot));
    const values = `r ${short(wire.reliability)} · cost ${short(wire.cost)}`;
    if (transform.k < VALUES_FROM || !fits(measured(heading, values))) fits(measured(heading));
  }

  const urgent = wires.filter(({ selected, state }) => selected || state === "burning");
  const ends = new Set(urgent.flatMap(({ wire }) => [wire.a, wire.b]));
  const gap = Math.max(0, ALL_NAMES_FROM - transform.k);
  urgent.forEach(tag);
  for (const place of places) if (ends.has(place.index)) name(place, 0);
  for (const place of places) if (!ends.has(place.index)) name(place, gap);
  if (transform.k >= TAGS_FROM) wires.filter((drawn) => !urgent.includes(drawn)).forEach(tag);

  return placed.map(({ kind, lines, x, y, width, height }) =>
    svg(
      "g",
      { class: kind, transform: `translate(${x} ${y})` },
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
      ...lines.map((line, index) => svg("text", { y: LINE * (index - (lines.length - 1) / 2) }, line)),
    ),
  );
}

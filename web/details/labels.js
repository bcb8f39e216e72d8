// Names of places and tags on wires. They keep their size at any zoom, so only those with room are shown.

import { svg } from "../dom.js";
import { along } from "./geometry.js";

/**
 * @typedef {Curve & {state: string, selected: boolean}} DrawnWire
 * @typedef {{index: number, name: string, point: Point}} DrawnPlace
 * @typedef {{places: DrawnPlace[], wires: DrawnWire[]}} Scene with the places in order of importance
 * @typedef {{x: number, y: number, width: number, height: number}} Box centred on x, y
 */

const MOST_LABELS = 150;
const LINE = 14; // pixels
const NAMED_FROM = 28; // pixels for a wire, below which names are kept well apart
const TAGGED_FROM = 70;
const DETAILED_FROM = 130;

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = "600 12px system-ui, sans-serif";

/** @param {string} text */
const short = (text) => (text.length > 22 ? `${[...text].slice(0, 21).join("")}…` : text);

/**
 * @param {Scene} scene
 * @param {ReturnType<typeof import("./camera.js").startCamera>} camera
 */
export function labelsOf({ places, wires }, camera) {
  const { transform } = camera;
  /** @type {Box[]} */
  const taken = [];
  /** @type {SVGElement[]} */
  const labels = [];

  /** @type {(box: Box, gap: number) => boolean} */
  const isFree = (box, gap) =>
    taken.every(
      ({ x, y, width, height }) =>
        2 * Math.abs(box.x - x) > box.width + width + gap ||
        2 * Math.abs(box.y - y) > box.height + height + gap,
    );

  /**
   * Adds a label at the first of the spots that has room.
   * @param {string} kind
   * @param {string[]} lines
   * @param {Point[]} spots on the screen
   * @param {number} gap
   */
  function add(kind, lines, spots, gap) {
    const height = LINE * lines.length + 6;
    const open = spots.filter(([x, y]) => isFree({ x, y, width: 0, height }, gap));
    if (!open.length || labels.length >= MOST_LABELS) return false;
    const width = Math.max(...lines.map((line) => ruler.measureText(line).width)) + 10;
    const inside = (/** @type {number} */ x) => Math.max(width / 2, Math.min(camera.width - width / 2, x));
    const box = open.map(([x, y]) => ({ x: inside(x), y, width, height })).find((one) => isFree(one, gap));
    if (!box) return false;
    taken.push(box);
    labels.push(label(kind, lines, box));
    return true;
  }

  /** @type {(place: DrawnPlace, gap: number) => void} */
  function name(place, gap) {
    if (!camera.sees(place.point)) return;
    const [x, y] = transform.apply(place.point);
    add(
      "place",
      [short(place.name)],
      [
        [x, y - 16],
        [x, y + 16],
      ],
      gap,
    );
  }

  /** @param {DrawnWire} drawn */
  function tag(drawn) {
    if (!camera.sees(drawn.middle)) return;
    const { wire, state } = drawn;
    const heading =
      state === "burning" ? `#${wire.wire} burns` : `${state === "burned" ? "✕ " : ""}#${wire.wire}`;
    const spots = [0.5, 0.3, 0.7].map((share) => transform.apply(along(drawn, share)));
    if (transform.k < TAGGED_FROM)
      spots.splice(0, 3, [spots[0][0], spots[0][1] + 34], [spots[0][0], spots[0][1] - 34]);
    const values = `r ${short(wire.reliability)} · cost ${short(wire.cost)}`;
    const kind = `tag ${state}${drawn.selected ? " selected" : ""}`;
    if (!(transform.k >= DETAILED_FROM && add(kind, [heading, values], spots, 2)))
      add(kind, [heading], spots, 2);
  }

  const urgent = wires.filter(({ selected, state }) => selected || state === "burning");
  const ends = new Set(urgent.flatMap(({ wire }) => [wire.a, wire.b]));
  urgent.forEach(tag);
  for (const place of places) if (ends.has(place.index)) name(place, 0);
  for (const place of places) if (!ends.has(place.index)) name(place, transform.k < NAMED_FROM ? 56 : 4);
  if (transform.k >= TAGGED_FROM) wires.filter((drawn) => !urgent.includes(drawn)).forEach(tag);
  return labels;
}

/**
 * @param {string} kind
 * @param {string[]} lines
 * @param {Box} box
 */
function label(kind, lines, { x, y, width, height }) {
  return svg(
    "g",
    { class: kind, transform: `translate(${x} ${y})` },
    svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
    ...lines.map((line, index) => svg("text", { y: LINE * (index - (lines.length - 1) / 2) }, line)),
  );
}

// Names of places and tags on wires. They keep their size at any zoom, so only those with room are shown.

import type { Network } from "../service/replies";
import type { View } from "./camera";
import { type Curve, type Point, along, bounds, openSide } from "./geometry";

interface Label {
  lines: string[];
  width: number;
  height: number;
}

/** A rectangle on the screen, by its centre. */
interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PlacedLabel extends Label, Box {
  kind: string;
}

export interface Place {
  index: number;
  point: Point;
  /** The direction, in radians, in which its name has the most room. */
  side: number;
  label: Label;
}

export interface DrawnWire extends Curve {
  state: "standing" | "burned" | "waiting" | "cycle" | "burning";
  role: "selected" | "rival" | null;
  /** Whether the replay's step solders it. */
  isNewest: boolean;
}

export const LINE_HEIGHT = 14; // pixels
const MOST_LABELS = 120;
const MOST_CHARACTERS = 22;
const ABOVE = -Math.PI / 2;
const BELOW = Math.PI / 2;

// The length of a wire, in pixels, from which there is room for more.
const ALL_NAMES_FROM = 45;
const TAGS_FROM = 85;
const VALUES_FROM = 130;

const ruler = document.createElement("canvas").getContext("2d")!;
ruler.font = "600 12px system-ui, sans-serif";

/** The places, in the order in which their names get room: those with the most wires first. */
export function placesOf({ places, wires }: Network, points: Point[]): Place[] {
  const neighbours = places.map((): Point[] => []);
  for (const { a, b } of wires) {
    neighbours[a].push(points[b]);
    neighbours[b].push(points[a]);
  }
  return points
    .map((point, index) => ({
      index,
      point,
      side: openSide(point, neighbours[index]),
      label: measured(short(places[index])),
    }))
    .sort((one, other) => neighbours[other.index].length - neighbours[one.index].length);
}

/** First come the wires that the moment is about, then their ends, the other places and the other wires. */
export function labelsOf(places: Place[], wires: DrawnWire[], view: View, failureRate: boolean) {
  const board = new Board(view, failureRate);
  const scale = view.transform.k;
  const burning = wires.filter(({ state }) => state === "burning");
  const marked = wires.filter(({ role }) => role !== null);
  const newest = wires.filter(({ isNewest }) => isNewest);
  const urgent = new Set([...burning, ...marked, ...newest]);
  const urgentEnds = new Set([...urgent].flatMap(({ wire }) => [wire.a, wire.b]));
  const gap = Math.max(0, ALL_NAMES_FROM - scale);

  if (scale < TAGS_FROM) {
    for (const wire of urgent) board.keepClear(wire);
  }
  for (const wire of urgent) board.tag(wire);
  for (const place of places) if (urgentEnds.has(place.index)) board.name(place, 0);
  for (const place of places) if (!urgentEnds.has(place.index)) board.name(place, gap);
  if (scale >= TAGS_FROM) {
    for (const wire of wires) if (!urgent.has(wire)) board.tag(wire);
  }
  return board.placed;
}

/** The screen, as labels fill it. */
class Board {
  readonly placed: PlacedLabel[] = [];
  private taken: Box[] = [];

  constructor(
    private view: View,
    private failureRate: boolean,
  ) {}

  /** A wire that is too short to carry its tag must not be hidden by it. */
  keepClear({ start, middle, end }: Curve) {
    const { left, top, width, height } = bounds(
      [start, middle, end].map((point) => this.view.transform.apply(point)),
    );
    this.taken.push({ x: left + width / 2, y: top + height / 2, width: width + 4, height: height + 4 });
  }

  name({ point, side, label }: Place, gap: number) {
    if (!this.hasRoomAt(point)) return;
    const [x, y] = this.view.transform.apply(point);
    const isAtEdge = x < label.width || x > this.view.width - label.width;
    const sides = isAtEdge ? [ABOVE, BELOW] : [side, ABOVE, BELOW];
    const spots = sides.map((to): Point => [x + Math.cos(to) * (label.width / 2 + 6), y + Math.sin(to) * 17]);
    this.put("place", label, spots, gap);
  }

  tag(drawn: DrawnWire) {
    if (!this.hasRoomAt(drawn.middle)) return;
    const { wire, state, role } = drawn;
    const kind = `tag ${state} ${role ?? ""}`;
    const heading = headingOf(drawn);
    const values = `${this.failureRate ? "rate" : "r"} ${short(wire.reliability)} · cost ${short(wire.cost)}`;
    const fits = (label: Label) => this.put(kind, label, this.spotsFor(drawn, label));
    const hasValues = this.view.transform.k >= VALUES_FROM && fits(measured(heading, values));
    if (!hasValues) fits(measured(heading));
  }

  /** A tag sits on its wire if that is long enough, and otherwise as near to it as there is room. */
  private spotsFor(drawn: DrawnWire, { width, height }: Label): Point[] {
    const { transform } = this.view;
    const [x, y] = transform.apply(drawn.middle);
    const beside = [8, 16, 28, 44].flatMap((gap): Point[] => [
      [x, y + height / 2 + gap],
      [x, y - height / 2 - gap],
      [x + width / 2 + gap, y],
      [x - width / 2 - gap, y],
    ]);
    if (transform.k < TAGS_FROM) return beside;
    const onWire = [0.5, 0.3, 0.7].map((share) => transform.apply(along(drawn, share)));
    return drawn.role ? [...onWire, ...beside] : onWire;
  }

  private hasRoomAt(point: Point) {
    return this.placed.length < MOST_LABELS && this.view.sees(point);
  }

  /** Centres a label on the first of the spots where it stays `gap` away from all others, if there is one. */
  private put(kind: string, label: Label, spots: Point[], gap = 0) {
    const inside = (at: number, size: number, room: number) =>
      Math.max(size / 2, Math.min(room - size / 2, at));
    for (const spot of spots) {
      const x = inside(spot[0], label.width, this.view.width);
      const y = inside(spot[1], label.height, this.view.height);
      const isClearOf = (other: Box) =>
        Math.abs(x - other.x) > (label.width + other.width) / 2 + gap ||
        Math.abs(y - other.y) > (label.height + other.height) / 2 + gap;
      if (this.taken.every(isClearOf)) {
        const placed = { ...label, kind, x, y };
        this.placed.push(placed);
        this.taken.push(placed);
        return true;
      }
    }
    return false;
  }
}

function headingOf({ wire, state, role }: DrawnWire) {
  const name = wire.id ? short(wire.id) : `#${wire.wire}`;
  if (state === "burning") return `${name} burns`;
  if (role === "rival") return `rival ${name}`;
  return state === "burned" ? `✕ ${name}` : name;
}

/** The middle goes, since long names often differ only at their ends. */
function short(text: string) {
  const characters = [...text];
  if (characters.length <= MOST_CHARACTERS) return text;
  const half = MOST_CHARACTERS / 2;
  const start = characters.slice(0, half).join("");
  const end = characters.slice(1 - half).join("");
  return `${start}…${end}`;
}

function measured(...lines: string[]): Label {
  const widest = Math.max(...lines.map((line) => ruler.measureText(line).width));
  return { lines, width: widest + 10, height: LINE_HEIGHT * lines.length + 6 };
}

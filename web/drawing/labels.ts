// Names of places and tags on wires. They keep their size at any zoom, so only those with room are shown.

import type { Network, Wire } from "../api/types";
import { textWidth } from "../common/textWidth";
import type { DataSource } from "../details/dataSource";
import type { ValueKind } from "../format";
import type { Viewport } from "./camera";
import { type Curve, type Point, pointOnCurve, widestGapDirection } from "./geometry";
import {
  type Box,
  Dots,
  type Segment,
  boxOf,
  distanceToBox,
  inflated,
  overlap,
  segmentsOf,
  shareInside,
} from "./obstacles";

interface Label {
  lines: string[];
  width: number;
  height: number;
}

export interface PlacedLabel extends Label, Box {
  kind: string;
  /** The point on its wire to which a line leads from a tag that does not touch that wire. */
  pointsAt?: Point;
}

export interface Place {
  index: number;
  point: Point;
  /** The direction, in radians, in which its name has the most room. */
  direction: number;
  label: Label;
}

export interface DrawnWire extends Curve {
  state: "standing" | "burned" | "waiting" | "cycle" | "burning";
  role: "selected" | "rival" | null;
  /** Whether the replay's step solders it. */
  isNewest: boolean;
}

export const LINE_HEIGHT = 14; // pixels
const MAX_LABELS = 120;
const MAX_CHARACTERS = 22;
const BELOW = Math.PI / 2;
/** The turns, in radians, from a label's preferred direction to each that is tried. */
const TURNS = [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => (eighths * Math.PI) / 4);
/** The share of its own wire that a tag may hide. */
const MAX_SHARE_HIDDEN = 0.3;

// Distances in pixels.
const DOT_CLEARANCE = 5;
const WIRE_CLEARANCE = 4;
/** How much further than its own dot any other dot must be from a name. */
const NAME_MARGIN = 8;
const HIGHLIGHTED_TAG_DISTANCES = [8, 16, 28, 44];

// The length of a wire, in pixels, from which there is room for more.
const ALL_NAMES_FROM = 45;
const TAGS_FROM = 85;
const VALUES_FROM = 130;

const FONT = "600 12px system-ui, sans-serif"; // as in styles/drawing.css

/** Returns each place's name, by its index. */
export function placeNames({ wires }: Network) {
  const names: string[] = [];
  for (const wire of wires) {
    names[wire.a] = wire.from;
    names[wire.b] = wire.to;
  }
  return names;
}

/** Returns the places in the order in which their names are placed: those with the most wires first. */
export function placesOf(network: Network, points: Point[]): Place[] {
  const names = placeNames(network);
  const neighbours = names.map((): Point[] => []);
  for (const { a, b } of network.wires) {
    neighbours[a].push(points[b]);
    neighbours[b].push(points[a]);
  }
  return points
    .map((point, index) => ({
      index,
      point,
      direction: widestGapDirection(point, neighbours[index]),
      label: measureLabel(shorten(names[index])),
    }))
    .sort((one, other) => neighbours[other.index].length - neighbours[one.index].length);
}

/** Places labels greedily: first the highlighted wires, then their ends, other places and other wires. */
export function labelsOf(places: Place[], wires: DrawnWire[], viewport: Viewport, source: DataSource) {
  const placer = new LabelPlacer(places, wires, viewport, source);
  const scale = viewport.transform.k;
  const burning = wires.filter(({ state }) => state === "burning");
  const selectedAndRival = wires.filter(({ role }) => role !== null);
  const newest = wires.filter(({ isNewest }) => isNewest);
  const highlighted = new Set([...burning, ...selectedAndRival, ...newest]);
  const highlightedEnds = new Set([...highlighted].flatMap(({ wire }) => [wire.a, wire.b]));
  const gap = Math.max(0, ALL_NAMES_FROM - scale);

  if (scale < TAGS_FROM) {
    for (const wire of highlighted) placer.keepClear(wire);
  }
  for (const wire of highlighted) placer.addHighlightedTag(wire);
  for (const place of places) if (highlightedEnds.has(place.index)) placer.addName(place, 0);
  for (const place of places) if (!highlightedEnds.has(place.index)) placer.addName(place, gap);
  if (scale >= TAGS_FROM) {
    for (const wire of wires) if (!highlighted.has(wire)) placer.addTag(wire);
  }
  return placer.placed;
}

/** Adds labels one at a time, each at the first position that suits it. A label with none is left out. */
class LabelPlacer {
  readonly placed: PlacedLabel[] = [];
  private occupied: Box[] = [];
  private dots: Dots;
  /** The segments of each wire that is on the screen. Empty where wires are too short for tags. */
  private segments = new Map<DrawnWire, Segment[]>();

  constructor(
    places: Place[],
    private wires: DrawnWire[],
    private viewport: Viewport,
    private source: DataSource,
  ) {
    this.dots = new Dots(places.map(({ point }) => viewport.transform.apply(point)));
    if (viewport.transform.k < TAGS_FROM) return;
    const screen = {
      x: viewport.width / 2,
      y: viewport.height / 2,
      width: viewport.width,
      height: viewport.height,
    };
    for (const wire of wires) {
      if (overlap(this.boxAround(wire), screen)) this.segments.set(wire, segmentsOf(wire, viewport));
    }
  }

  /** Keeps all labels off a wire that is too short to carry its tag. */
  keepClear(wire: Curve) {
    this.occupied.push(inflated(this.boxAround(wire), 2));
  }

  /** Adds a place's name, but only where it is clearly nearer to its own dot than to any other. */
  addName({ point, direction, label }: Place, gap: number) {
    if (!this.hasRoomAt(point)) return;
    const dot = this.viewport.transform.apply(point);
    const positions = TURNS.map((turn) => positionBeside(dot, direction + turn, label, DOT_CLEARANCE));
    const isUnambiguous = (box: Box) => {
      const toOwnDot = distanceToBox(dot, box);
      const isClearOfOwnDot = toOwnDot >= DOT_CLEARANCE / 2;
      return isClearOfOwnDot && this.dots.countNear(box, toOwnDot + NAME_MARGIN) === 1;
    };
    const hidesNoWire = (box: Box) => isUnambiguous(box) && !this.crossesWire(box);
    const isAdded = this.add("place", label, positions, hidesNoWire, gap);
    if (!isAdded && this.segments.size > 0) this.add("place", label, positions, isUnambiguous, gap);
  }

  /** Adds a wire's tag where it hides no dot, no other wire and little of its own. It may drop its values. */
  addTag(drawn: DrawnWire) {
    if (!this.hasRoomAt(drawn.middle)) return false;
    const heading = headingOf(drawn, this.source);
    const values = valuesOf(drawn, this.source);
    const hidesLittle = (box: Box) =>
      this.hidesNoDot(box) &&
      this.shareHidden(drawn, box) <= MAX_SHARE_HIDDEN &&
      !this.crossesWire(inflated(box, WIRE_CLEARANCE), drawn);
    const tryTag = (label: Label) =>
      this.add(kindOf(drawn), label, this.positionsAt(drawn, label), hidesLittle);

    const hasValues = this.viewport.transform.k >= VALUES_FROM && tryTag(measureLabel(heading, values));
    return hasValues || tryTag(measureLabel(heading));
  }

  /** Adds a highlighted wire's tag. If it has no room on the wire, it lies further off, at the end of a line. */
  addHighlightedTag(drawn: DrawnWire) {
    if (!this.hasRoomAt(drawn.middle)) return;
    if (this.viewport.transform.k >= TAGS_FROM && this.addTag(drawn)) return;
    const middle = this.viewport.transform.apply(drawn.middle);
    const label = { ...measureLabel(headingOf(drawn, this.source)), pointsAt: middle };
    const positions = HIGHLIGHTED_TAG_DISTANCES.flatMap((distance) =>
      TURNS.map((turn) => positionBeside(middle, BELOW + turn, label, distance)),
    );
    const nearby = this.segmentsUnder(label, positions);
    const hidesNothing = (box: Box) =>
      this.hidesNoDot(box) && nearby.every((segment) => shareInside(segment, box) === 0);
    const hidesLittle = (box: Box) =>
      this.hidesNoDot(box) && this.shareHidden(drawn, box) <= MAX_SHARE_HIDDEN;
    const anywhere = () => true; // a dense drawing has dots everywhere
    for (const suits of [hidesNothing, hidesLittle, anywhere]) {
      if (this.add(kindOf(drawn), label, positions, suits)) return;
    }
  }

  /** Returns the segments of the wires that a label could hide at any of these positions. */
  private segmentsUnder(label: Label, positions: Point[]) {
    const reach = inflated(boxOf(positions), Math.max(label.width, label.height));
    return this.wires
      .filter((wire) => overlap(this.boxAround(wire), reach))
      .flatMap((wire) => segmentsOf(wire, this.viewport));
  }

  /** Returns positions on the wire, and then positions that touch it from either side. */
  private positionsAt(drawn: DrawnWire, label: Label): Point[] {
    const onWire = [0.5, 0.35, 0.65].map((share) =>
      this.viewport.transform.apply(pointOnCurve(drawn, share)),
    );
    const direction = Math.atan2(drawn.end[1] - drawn.start[1], drawn.end[0] - drawn.start[0]);
    const sides = [direction + Math.PI / 2, direction - Math.PI / 2];
    const touching = onWire.flatMap((point) => sides.map((side) => positionBeside(point, side, label, 0)));
    return [...onWire, ...touching];
  }

  private hidesNoDot(box: Box) {
    return this.dots.countNear(box, DOT_CLEARANCE) === 0;
  }

  private shareHidden(drawn: DrawnWire, box: Box) {
    const shares = segmentsOf(drawn, this.viewport).map((segment) => shareInside(segment, box));
    return shares.reduce((sum, share) => sum + share) / shares.length;
  }

  private crossesWire(box: Box, except?: DrawnWire) {
    for (const [wire, segments] of this.segments) {
      if (wire !== except && segments.some((segment) => shareInside(segment, box) > 0)) return true;
    }
    return false;
  }

  private boxAround({ start, middle, end }: Curve): Box {
    return boxOf([start, middle, end].map((point) => this.viewport.transform.apply(point)));
  }

  private hasRoomAt(point: Point) {
    return this.placed.length < MAX_LABELS && this.viewport.contains(point);
  }

  /** Centres a label on the first position that suits it and is `gap` away from all other labels. */
  private add(kind: string, label: Label, positions: Point[], suits: (box: Box) => boolean, gap = 0) {
    const clamp = (at: number, size: number, room: number) =>
      Math.max(size / 2, Math.min(room - size / 2, at));
    for (const position of positions) {
      const x = clamp(position[0], label.width, this.viewport.width);
      const y = clamp(position[1], label.height, this.viewport.height);
      const placed = { ...label, kind, x, y };
      const withGap = inflated(placed, gap);
      if (this.occupied.some((other) => overlap(withGap, other)) || !suits(placed)) continue;
      this.placed.push(placed);
      this.occupied.push(placed);
      return true;
    }
    return false;
  }
}

/** Returns the centre of a label whose nearest edge is `distance` from a point, in a direction in radians. */
function positionBeside([x, y]: Point, direction: number, { width, height }: Label, distance: number): Point {
  const dx = Math.cos(direction);
  const dy = Math.sin(direction);
  const toEdge = 1 / Math.max(Math.abs(dx), Math.abs(dy));
  return [x + dx * (distance + (toEdge * width) / 2), y + dy * (distance + (toEdge * height) / 2)];
}

const kindOf = ({ state, role }: DrawnWire) => `tag ${state} ${role ?? ""}`;

function tagNameOf({ short_id: id, wire: number }: Wire, { hasUniqueIds }: DataSource) {
  if (!id) return `#${number}`;
  return hasUniqueIds ? id : `${id} #${number}`;
}

function headingOf({ wire, state, role }: DrawnWire, source: DataSource) {
  const name = tagNameOf(wire, source);
  if (state === "burning") return `${name} burns`;
  if (role === "rival") return `rival ${name}`;
  return state === "burned" ? `✕ ${name}` : name;
}

function valuesOf({ wire }: DrawnWire, { failureRate, oneWeight }: ValueKind) {
  if (oneWeight) return `weight ${shorten(wire.cost)}`;
  return `${failureRate ? "rate" : "r"} ${shorten(wire.reliability)} · cost ${shorten(wire.cost)}`;
}

/** Cuts out the middle of a long text, because long names often differ only at their ends. */
function shorten(text: string) {
  const characters = [...text];
  if (characters.length <= MAX_CHARACTERS) return text;
  const half = MAX_CHARACTERS / 2;
  const start = characters.slice(0, half).join("");
  const end = characters.slice(1 - half).join("");
  return `${start}…${end}`;
}

function measureLabel(...lines: string[]): Label {
  const widest = Math.max(...lines.map((line) => textWidth(line, FONT)));
  return { lines, width: widest + 10, height: LINE_HEIGHT * lines.length + 6 };
}

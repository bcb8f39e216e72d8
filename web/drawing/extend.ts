// Finds room for the new places of an edited network, and moves none of the others.

import { type Neighbours, type Point, between, bounds, least, shareAbreast } from "./geometry";

const DIRECTIONS = 24;
const REACHES = [0.6, 1];
const ROOM = 0.9; // what a place would like around it
const WIRE_ROOM = 0.3;

export function extend(neighbours: Neighbours, known: (Point | null)[], aspect: number): Point[] {
  const spots = [...known];
  const spotsOf = (places: number[]) => places.map((place) => spots[place]).filter((spot) => spot !== null);
  const waiting = new Set([...spots.keys()].filter((place) => spots[place] === null));

  while (waiting.size > 0) {
    const place = least([...waiting], (one) => -spotsOf(neighbours[one]).length);
    const anchors = spotsOf(neighbours[place]);
    const taken = spots.filter((spot) => spot !== null);
    if (anchors.length === 0) {
      spots[place] = beside(taken, aspect);
    } else {
      const isNear = (spot: Point) => between(spot, anchors[0]) < 3;
      const wires = spots.flatMap((start, one) =>
        start && isNear(start) ? spotsOf(neighbours[one]).map((end) => ({ start, end })) : [],
      );
      spots[place] = least(ringAround(anchors[0]), (spot) => strain(spot, anchors, taken, wires));
    }
    waiting.delete(place);
  }
  return spots as Point[];
}

/** A spot for a place that is joined to none of the others, on the side where the drawing has room. */
function beside(taken: Point[], aspect: number): Point {
  const { left, top, width, height } = bounds(taken);
  return width < height * aspect ? [left + width + ROOM, top] : [left, top + height + ROOM];
}

function ringAround([x, y]: Point) {
  const angles = Array.from({ length: DIRECTIONS }, (_, turn) => (2 * Math.PI * turn) / DIRECTIONS);
  return REACHES.flatMap((reach) =>
    angles.map((angle): Point => [x + reach * Math.cos(angle), y + reach * Math.sin(angle)]),
  );
}

/** How bad a spot is: its wires are too long or too short, or it crowds other places or wires. */
function strain(spot: Point, anchors: Point[], taken: Point[], wires: { start: Point; end: Point }[]) {
  let total = 0;
  for (const anchor of anchors) total += (between(spot, anchor) - 1) ** 2;
  for (const other of taken) total += 4 * Math.max(0, ROOM - between(spot, other)) ** 2;
  for (const { start, end } of wires) {
    const share = shareAbreast(start, end, spot);
    const abreast: Point = [start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])];
    total += 8 * Math.max(0, WIRE_ROOM - between(spot, abreast)) ** 2;
  }
  return total;
}

// Finds positions for the new places of an edited network, and moves none of the others.

import { type Neighbours, type Point, bounds, distanceBetween, minBy, projectOntoSegment } from "./geometry";

const DIRECTIONS = 24;
const CANDIDATE_DISTANCES = [0.6, 1];
const PLACE_CLEARANCE = 0.9; // what a place would like around it
const WIRE_CLEARANCE = 0.3;

export function incrementalLayout(neighbours: Neighbours, known: (Point | null)[], aspect: number): Point[] {
  const positions = [...known];
  const positionsOf = (places: number[]) =>
    places.map((place) => positions[place]).filter((position) => position !== null);
  const waiting = new Set([...positions.keys()].filter((place) => positions[place] === null));

  while (waiting.size > 0) {
    const place = minBy([...waiting], (one) => -positionsOf(neighbours[one]).length);
    const anchors = positionsOf(neighbours[place]);
    const taken = positions.filter((position) => position !== null);
    if (anchors.length === 0) {
      positions[place] = positionApart(taken, aspect);
    } else {
      const isNear = (position: Point) => distanceBetween(position, anchors[0]) < 3;
      const wires = positions.flatMap((start, one) =>
        start && isNear(start) ? positionsOf(neighbours[one]).map((end) => ({ start, end })) : [],
      );
      positions[place] = minBy(candidatesAround(anchors[0]), (position) =>
        penalty(position, anchors, taken, wires),
      );
    }
    waiting.delete(place);
  }
  return positions as Point[];
}

/** Returns a position for a place with no placed neighbour, on the side where the drawing has room. */
function positionApart(taken: Point[], aspect: number): Point {
  const { left, top, width, height } = bounds(taken);
  return width < height * aspect
    ? [left + width + PLACE_CLEARANCE, top]
    : [left, top + height + PLACE_CLEARANCE];
}

function candidatesAround([x, y]: Point) {
  const angles = Array.from({ length: DIRECTIONS }, (_, turn) => (2 * Math.PI * turn) / DIRECTIONS);
  return CANDIDATE_DISTANCES.flatMap((distance) =>
    angles.map((angle): Point => [x + distance * Math.cos(angle), y + distance * Math.sin(angle)]),
  );
}

/** Scores a position. The score rises if its wires are too long or short, or it crowds places or wires. */
function penalty(position: Point, anchors: Point[], taken: Point[], wires: { start: Point; end: Point }[]) {
  let total = 0;
  for (const anchor of anchors) total += (distanceBetween(position, anchor) - 1) ** 2;
  for (const other of taken)
    total += 4 * Math.max(0, PLACE_CLEARANCE - distanceBetween(position, other)) ** 2;
  for (const { start, end } of wires) {
    const share = projectOntoSegment(start, end, position);
    const nearestOnWire: Point = [
      start[0] + share * (end[0] - start[0]),
      start[1] + share * (end[1] - start[1]),
    ];
    total += 8 * Math.max(0, WIRE_CLEARANCE - distanceBetween(position, nearestOnWire)) ** 2;
  }
  return total;
}

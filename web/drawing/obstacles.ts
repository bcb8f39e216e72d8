// What a label must keep away from: the dots and the wires on the screen. All lengths are in pixels.

import type { Viewport } from "./camera";
import { type Curve, type Point, bounds, pointOnCurve } from "./geometry";

/** A rectangle on the screen, by its centre. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Segment = [start: Point, end: Point];

const BUCKET_HEIGHT = 32;
const SEGMENTS_PER_CURVE = 6;

export function boxOf(points: Point[]): Box {
  const { left, top, width, height } = bounds(points);
  return { x: left + width / 2, y: top + height / 2, width, height };
}

export const inflated = (box: Box, margin: number): Box => ({
  ...box,
  width: box.width + 2 * margin,
  height: box.height + 2 * margin,
});

export const overlap = (one: Box, other: Box) =>
  Math.abs(one.x - other.x) <= (one.width + other.width) / 2 &&
  Math.abs(one.y - other.y) <= (one.height + other.height) / 2;

/** Returns the distance from a point to a box, which is 0 inside the box. */
export function distanceToBox([x, y]: Point, box: Box) {
  const dx = Math.max(0, Math.abs(x - box.x) - box.width / 2);
  const dy = Math.max(0, Math.abs(y - box.y) - box.height / 2);
  return Math.hypot(dx, dy);
}

/** The dots, bucketed into horizontal rows, so that a search need not visit them all. */
export class Dots {
  private rows: Map<number, Point[]>;

  constructor(points: Point[]) {
    this.rows = Map.groupBy(points, ([, y]) => rowAt(y));
  }

  /** Counts the dots that are at most `distance` from the box. */
  countNear(box: Box, distance: number) {
    const reach = box.height / 2 + distance;
    let count = 0;
    for (let row = rowAt(box.y - reach); row <= rowAt(box.y + reach); row++) {
      for (const dot of this.rows.get(row) ?? []) {
        const isWithinX = Math.abs(dot[0] - box.x) <= box.width / 2 + distance;
        if (isWithinX && distanceToBox(dot, box) <= distance) count++;
      }
    }
    return count;
  }
}

const rowAt = (y: number) => Math.floor(y / BUCKET_HEIGHT);

/** Approximates a wire by straight segments on the screen. */
export function segmentsOf(curve: Curve, { transform }: Viewport): Segment[] {
  const pointAt = (index: number) => transform.apply(pointOnCurve(curve, index / SEGMENTS_PER_CURVE));
  return Array.from({ length: SEGMENTS_PER_CURVE }, (_, index) => [pointAt(index), pointAt(index + 1)]);
}

/** Returns the fraction of a segment that lies inside a box, by Liang–Barsky clipping. */
export function shareInside([start, end]: Segment, box: Box) {
  const [enterX, leaveX] = spanInside(start[0], end[0], box.x, box.width);
  const [enterY, leaveY] = spanInside(start[1], end[1], box.y, box.height);
  return Math.max(0, Math.min(1, leaveX, leaveY) - Math.max(0, enterX, enterY));
}

/** Returns, for one axis, the fractions of the way at which a line enters an interval and leaves it. */
function spanInside(from: number, to: number, centre: number, size: number) {
  const length = to - from || Number.EPSILON;
  const one = (centre - size / 2 - from) / length;
  const other = (centre + size / 2 - from) / length;
  return one < other ? [one, other] : [other, one];
}

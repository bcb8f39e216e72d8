// Shapes and distances in the drawing's own units, in which a wire is about one long.

import type { PlacedWire } from "../api/types";

export type Point = [x: number, y: number];

/** For each place, the places that a wire joins it to. */
export type Neighbours = number[][];

/** A wire as drawn: a quadratic curve from `start` through `middle` to `end`. */
export interface Curve {
  wire: PlacedWire;
  start: Point;
  middle: Point;
  end: Point;
}

const PARALLEL_GAP = 0.2;
const WIDEST_BUNDLE = 0.9;

/** Returns the item with the lowest score. There must be at least one item. */
export function minBy<Item>(items: Item[], score: (item: Item) => number) {
  const scores = items.map(score);
  return items[scores.indexOf(Math.min(...scores))];
}

export function bounds(points: Point[]) {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const left = Math.min(...xs);
  const top = Math.min(...ys);
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

export const distanceBetween = ([x1, y1]: Point, [x2, y2]: Point) => Math.hypot(x2 - x1, y2 - y1);

/** Returns a curve for each wire. It is straight, except that parallel wires fan out. */
export function curvesOf(wires: PlacedWire[], points: Point[]): Curve[] {
  const bundles = Map.groupBy(wires, ({ a, b }) => `${Math.min(a, b)} ${Math.max(a, b)}`);
  return [...bundles.values()].flatMap((bundle) => {
    const start = points[bundle[0].a];
    const end = points[bundle[0].b];
    const dx = end[0] - start[0];
    const dy = end[1] - start[1];
    const gap = Math.min(PARALLEL_GAP, WIDEST_BUNDLE / bundle.length);
    const length = distanceBetween(start, end) || 1;
    return bundle.map((wire, index): Curve => {
      const offsetInBundle = index - (bundle.length - 1) / 2;
      const bend = (offsetInBundle * gap) / length;
      return { wire, start, end, middle: [start[0] + dx / 2 - dy * bend, start[1] + dy / 2 + dx * bend] };
    });
  });
}

/** Returns the Bézier control point that takes a curve through its middle. */
function controlOf({ start, middle, end }: Curve): Point {
  const on = (axis: number) => 2 * middle[axis] - (start[axis] + end[axis]) / 2;
  return [on(0), on(1)];
}

export const pathOf = (curve: Curve) => `M${curve.start}Q${controlOf(curve)} ${curve.end}`;

/** Returns the point that lies the fraction `t` of the way along a curve. */
export function pointOnCurve(curve: Curve, t: number): Point {
  const { start, end } = curve;
  const control = controlOf(curve);
  const on = (axis: number) =>
    (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis];
  return [on(0), on(1)];
}

/** Projects a point onto a segment, and returns how far along it falls, from 0 to 1. */
export function projectOntoSegment(start: Point, end: Point, [x, y]: Point) {
  const dx = end[0] - start[0];
  const dy = end[1] - start[1];
  const share = ((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy || 1);
  return Math.max(0, Math.min(1, share));
}

export function distanceToCurve(curve: Curve, point: Point) {
  return distanceBetween(point, pointOnCurve(curve, projectOntoSegment(curve.start, curve.end, point)));
}

/** Returns the direction, in radians, of the widest gap between the wires that leave a place. */
export function widestGapDirection([x, y]: Point, neighbours: Point[]) {
  const angles = neighbours.map(([toX, toY]) => Math.atan2(toY - y, toX - x)).sort((a, b) => a - b);
  const gaps = angles.map((from, index) => ({ from, to: angles[index + 1] ?? angles[0] + 2 * Math.PI }));
  const widest = minBy(gaps, ({ from, to }) => from - to);
  return (widest.from + widest.to) / 2;
}

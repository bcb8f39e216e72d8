// Shapes and distances in the drawing's own units, in which a wire is about one long.

const PARALLEL_GAP = 0.2;
const WIDEST_BUNDLE = 0.9;

/**
 * The item with the lowest score.
 * @template Item
 * @param {Item[]} items at least one
 * @param {(item: Item) => number} score
 */
export function least(items, score) {
  const scores = items.map(score);
  return items[scores.indexOf(Math.min(...scores))];
}

/** @param {Point[]} points */
export function bounds(points) {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

/**
 * A wire is straight, unless others join the same places: then they fan out.
 * @param {Network["wires"]} wires
 * @param {Point[]} points
 * @returns {Curve[]}
 */
export function curvesOf(wires, points) {
  const bundles = Map.groupBy(wires, ({ a, b }) => Math.min(a, b) * points.length + Math.max(a, b));
  return [...bundles.values()].flatMap((bundle) => {
    const [start, end] = [points[bundle[0].a], points[bundle[0].b]];
    const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
    const gap = Math.min(PARALLEL_GAP, WIDEST_BUNDLE / bundle.length) / (Math.hypot(dx, dy) || 1);
    return bundle.map((wire, index) => {
      const bend = (index - (bundle.length - 1) / 2) * gap;
      return { wire, start, end, middle: [start[0] + dx / 2 - dy * bend, start[1] + dy / 2 + dx * bend] };
    });
  });
}

/** @type {(curve: Curve) => number[]} */
const controlOf = ({ start, middle, end }) =>
  middle.map((at, axis) => 2 * at - (start[axis] + end[axis]) / 2);

/** @param {Curve} curve */
export const pathOf = (curve) => `M${curve.start}Q${controlOf(curve)} ${curve.end}`;

/**
 * The point that lies the share `t` of the way along a curve.
 * @param {Curve} curve
 * @param {number} t
 * @returns {Point}
 */
export function along(curve, t) {
  const [x, y] = controlOf(curve).map(
    (control, axis) =>
      (1 - t) ** 2 * curve.start[axis] + 2 * t * (1 - t) * control + t ** 2 * curve.end[axis],
  );
  return [x, y];
}

/**
 * How far a point is from a curve, measured to the spot that is abreast of it.
 * @param {Curve} curve
 * @param {Point} point
 */
export function distance(curve, [x, y]) {
  const [dx, dy] = [curve.end[0] - curve.start[0], curve.end[1] - curve.start[1]];
  const t = ((x - curve.start[0]) * dx + (y - curve.start[1]) * dy) / (dx * dx + dy * dy || 1);
  const spot = along(curve, Math.max(0, Math.min(1, t)));
  return Math.hypot(x - spot[0], y - spot[1]);
}

/**
 * The direction, in radians, of the widest gap between the wires that leave a place.
 * @param {Point} place
 * @param {Point[]} neighbours at least one
 */
export function openSide([x, y], neighbours) {
  const angles = neighbours.map(([toX, toY]) => Math.atan2(toY - y, toX - x)).sort((a, b) => a - b);
  const gaps = angles.map((from, index) => [from, angles[index + 1] ?? angles[0] + 2 * Math.PI]);
  const [start, end] = least(gaps, ([from, to]) => from - to);
  return (start + end) / 2;
}

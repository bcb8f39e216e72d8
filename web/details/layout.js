// A worker that places a network so that distances on the page follow distances along the wires.
// A wire is about one unit long. Time and memory are quadratic in the largest connected group of places.

import { bounds, least } from "./geometry.js";

const ROUNDS = 30;
const GAP = 0.7; // between groups

onmessage = ({ data: { count, ends, aspect }, ports: [reply] }) => {
  const groups = groupsOf(neighboursOf(count, ends));
  const shapes = groups.map(({ neighbours }) => level(spread(relax(neighbours))));
  /** @type {Point[]} */
  const points = [];
  pack(shapes, aspect).forEach((shape, group) => {
    shape.forEach((point, index) => (points[groups[group].places[index]] = point));
  });
  reply.postMessage(points);
};

/**
 * @param {number} count
 * @param {[number, number][]} ends
 */
function neighboursOf(count, ends) {
  const neighbours = Array.from({ length: count }, () => /** @type {Set<number>} */ (new Set()));
  for (const [a, b] of ends) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return neighbours.map((set) => [...set]);
}

/**
 * Breadth first: the places that can be reached, and the number of wires on the way to each.
 * @param {number[][]} neighbours
 * @param {number} start
 */
function explore(neighbours, start) {
  const hops = new Int16Array(neighbours.length).fill(-1);
  const reached = [start];
  hops[start] = 0;
  for (const place of reached) {
    for (const next of neighbours[place]) {
      if (hops[next] >= 0) continue;
      hops[next] = hops[place] + 1;
      reached.push(next);
    }
  }
  return { reached, hops };
}

/**
 * The connected groups, largest first, each with its places numbered from 0.
 * @param {number[][]} neighbours
 */
function groupsOf(neighbours) {
  /** @type {number[]} */
  const numbers = [];
  const groups = [];
  for (const start of neighbours.keys()) {
    if (start in numbers) continue;
    const places = explore(neighbours, start).reached;
    places.forEach((place, number) => (numbers[place] = number));
    groups.push({
      places,
      neighbours: places.map((place) => neighbours[place].map((next) => numbers[next])),
    });
  }
  return groups.sort((one, other) => other.places.length - one.places.length);
}

/**
 * Stress minimisation by stochastic gradient descent: each pair of places in turn moves towards
 * its right distance, by a share that shrinks from round to round, and sooner for far pairs.
 * @param {number[][]} neighbours of one connected group
 * @returns {Point[]}
 */
function relax(neighbours) {
  const count = neighbours.length;
  const hops = neighbours.map((_, place) => explore(neighbours, place).hops);
  let seed = 462; // the same network always gets the same picture
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const [xs, ys] = [Float64Array.from(hops, random), Float64Array.from(hops, random)];
  const firstRate = (2 * Math.max(...hops[0])) ** 2;
  const turns = [...neighbours.keys()];
  for (let round = 0; round < ROUNDS; round++) {
    const rate = firstRate * (0.02 / firstRate) ** (round / (ROUNDS - 1));
    for (let turn = 0; turn < count; turn++) {
      const pick = turn + Math.floor(random() * (count - turn));
      [turns[turn], turns[pick]] = [turns[pick], turns[turn]];
      const a = turns[turn];
      for (let earlier = 0; earlier < turn; earlier++) {
        const b = turns[earlier];
        const right = hops[a][b];
        const dx = xs[a] - xs[b];
        const dy = ys[a] - ys[b];
        const actual = Math.sqrt(dx * dx + dy * dy) || 1;
        const share = (Math.min(1, rate / (right * right)) * (actual - right)) / (2 * actual);
        xs[a] -= share * dx;
        ys[a] -= share * dy;
        xs[b] += share * dx;
        ys[b] += share * dy;
      }
    }
  }
  return Array.from(xs, (x, place) => [x, ys[place]]);
}

/**
 * Enlarges a crowded shape, such as a star, so that its places are about as far apart as any other's.
 * @param {Point[]} points
 * @returns {Point[]}
 */
function spread(points) {
  const { width, height } = bounds(points);
  const factor = Math.max(1, (0.7 * Math.sqrt(points.length)) / Math.max(1, width, height));
  return points.map(([x, y]) => [x * factor, y * factor]);
}

/**
 * Turns a shape to lie as flat as it can, with its corner at the origin.
 * @param {Point[]} points
 */
function level(points) {
  const turned = Array.from({ length: 180 }, (_, degrees) => {
    const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
    return points.map(([x, y]) => /** @type {Point} */ ([x * cos - y * sin, x * sin + y * cos]));
  });
  const flattest = least(turned, (shape) => bounds(shape).height);
  const { left, top } = bounds(flattest);
  return shift(flattest, -left, -top);
}

/**
 * Sets the shapes in rows, of the length that lets them be drawn largest.
 * @param {Point[][]} shapes
 * @param {number} aspect the drawing's width over its height
 */
function pack(shapes, aspect) {
  const sizes = shapes.map(bounds);
  const packings = Array.from({ length: 40 }, (_, trial) => {
    let [x, y, rowHeight] = [0, 0, 0];
    return sizes.map(({ width, height }, index) => {
      if (x && x + width > 1.2 ** trial) [x, y, rowHeight] = [0, y + rowHeight + GAP, 0];
      rowHeight = Math.max(rowHeight, height);
      const placed = shift(shapes[index], x, y + (rowHeight - height) / 2);
      x += width + GAP;
      return placed;
    });
  });
  return least(packings, (packing) => {
    const { width, height } = bounds(packing.flat());
    return Math.max(width, height * aspect);
  });
}

/** @type {(points: Point[], dx: number, dy: number) => Point[]} */
const shift = (points, dx, dy) => points.map(([x, y]) => [x + dx, y + dy]);

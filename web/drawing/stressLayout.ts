// Lays out a network so that distances on the page follow distances along the wires.
// Time and memory are quadratic in the size of the largest connected component.

import { type Neighbours, type Point, bounds, minBy } from "./geometry";

const ROUNDS = 30;
const LAST_RATE = 0.02; // the learning rate of the last round
const GAP = 0.7; // between components
const LONG_RING = 12; // places

/** A connected component: its places, and their neighbours by their index in `places`. */
interface Component {
  places: number[];
  neighbours: Neighbours;
}

export function stressLayout(neighbours: Neighbours, aspect: number): Point[] {
  const components = connectedComponents(neighbours);
  const shapes = components.map((component) => shapeOf(component.neighbours, aspect));
  const points: Point[] = [];
  for (const [number, shape] of pack(shapes, aspect).entries()) {
    for (const [index, place] of components[number].places.entries()) points[place] = shape[index];
  }
  return points;
}

function shapeOf(neighbours: Neighbours, aspect: number) {
  const isLongRing = neighbours.length >= LONG_RING && neighbours.every((around) => around.length === 2);
  return isLongRing ? ellipse(neighbours, aspect) : rotateFlat(enlargeIfCrowded(minimiseStress(neighbours)));
}

/** Returns the places that can be reached from `start`, and the number of wires on the way to each. */
function breadthFirstSearch(neighbours: Neighbours, start: number) {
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

/** Returns the connected components, the largest first. */
function connectedComponents(neighbours: Neighbours) {
  const indexInComponent = new Map<number, number>();
  const components: Component[] = [];
  for (const start of neighbours.keys()) {
    if (indexInComponent.has(start)) continue;
    const places = breadthFirstSearch(neighbours, start).reached;
    places.forEach((place, index) => indexInComponent.set(place, index));
    const adjacency = places.map((place) => neighbours[place].map((next) => indexInComponent.get(next)!));
    components.push({ places, neighbours: adjacency });
  }
  return components.sort((one, other) => other.places.length - one.places.length);
}

/** Lays out a component that is one cycle as an ellipse, in linear time. */
function ellipse(neighbours: Neighbours, aspect: number) {
  const count = neighbours.length;
  const halfHeight = count / (Math.PI * (1 + aspect));
  const points: Point[] = [];
  let place: number | undefined = 0;
  for (let turn = 0; place !== undefined; turn++) {
    const angle = (2 * Math.PI * turn) / count;
    points[place] = [aspect * halfHeight * (1 + Math.cos(angle)), halfHeight * (1 + Math.sin(angle))];
    place = neighbours[place].find((next) => points[next] === undefined);
  }
  return points;
}

/**
 * Minimises stress by stochastic gradient descent: each pair of places in turn moves towards
 * its ideal distance, by a step that shrinks from round to round, and sooner for distant pairs.
 */
function minimiseStress(neighbours: Neighbours): Point[] {
  const hops = neighbours.map((_, place) => breadthFirstSearch(neighbours, place).hops);
  const random = seededRandom(); // the same network always gets the same picture
  const xs = Float64Array.from(hops, random);
  const ys = Float64Array.from(hops, random);

  function pull(a: number, b: number, rate: number) {
    const ideal = hops[a][b];
    const dx = xs[a] - xs[b];
    const dy = ys[a] - ys[b];
    const actual = Math.sqrt(dx * dx + dy * dy) || 1;
    const stepSize = Math.min(1, rate / (ideal * ideal));
    const share = (stepSize * (actual - ideal)) / (2 * actual);
    xs[a] -= share * dx;
    ys[a] -= share * dy;
    xs[b] += share * dx;
    ys[b] += share * dy;
  }

  const firstRate = (2 * Math.max(...hops[0])) ** 2;
  const places = [...neighbours.keys()];
  for (let round = 0; round < ROUNDS; round++) {
    const rate = firstRate * (LAST_RATE / firstRate) ** (round / (ROUNDS - 1));
    shuffle(places, random);
    for (let later = 0; later < places.length; later++) {
      for (let earlier = 0; earlier < later; earlier++) pull(places[later], places[earlier], rate);
    }
  }
  return Array.from(xs, (x, place) => [x, ys[place]]);
}

/** Returns a Lehmer random number generator, with the constants of minstd. */
function seededRandom() {
  const modulus = 2 ** 31 - 1;
  let state = 462;
  return () => {
    state = (state * 48271) % modulus;
    return state / modulus;
  };
}

function shuffle(items: number[], random: () => number) {
  for (let index = 0; index < items.length; index++) {
    const pick = index + Math.floor(random() * (items.length - index));
    [items[index], items[pick]] = [items[pick], items[index]];
  }
}

/** Enlarges a crowded shape, such as a star, so that its places are about as far apart as any other's. */
function enlargeIfCrowded(points: Point[]): Point[] {
  const { width, height } = bounds(points);
  const wantedSize = 0.7 * Math.sqrt(points.length);
  const factor = Math.max(1, wantedSize / Math.max(1, width, height));
  return points.map(([x, y]) => [x * factor, y * factor]);
}

/** Rotates a shape to its smallest height, and moves its corner to the origin. */
function rotateFlat(points: Point[]) {
  const rotations = Array.from({ length: 180 }, (_, degrees) => rotated(points, (degrees * Math.PI) / 180));
  const flattest = minBy(rotations, (shape) => bounds(shape).height);
  const { left, top } = bounds(flattest);
  return translated(flattest, -left, -top);
}

/** Packs the shapes into rows, with the row length that lets them be drawn largest. */
function pack(shapes: Point[][], aspect: number) {
  const packings = Array.from({ length: 40 }, (_, trial) => packInRows(shapes, 1.2 ** trial));
  return minBy(packings, (packing) => {
    const { width, height } = bounds(packing.flat());
    return Math.max(width, height * aspect);
  });
}

function packInRows(shapes: Point[][], rowLength: number) {
  let left = 0;
  let top = 0;
  let rowHeight = 0;
  return shapes.map((shape) => {
    const { width, height } = bounds(shape);
    if (left > 0 && left + width > rowLength) {
      top += rowHeight + GAP;
      left = 0;
      rowHeight = 0;
    }
    rowHeight = Math.max(rowHeight, height);
    const placed = translated(shape, left, top + (rowHeight - height) / 2);
    left += width + GAP;
    return placed;
  });
}

function rotated(points: Point[], angle: number): Point[] {
  const sin = Math.sin(angle);
  const cos = Math.cos(angle);
  return points.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
}

function translated(points: Point[], dx: number, dy: number): Point[] {
  return points.map(([x, y]) => [x + dx, y + dy]);
}

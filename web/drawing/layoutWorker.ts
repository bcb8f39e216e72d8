// Computes the places' positions in a web worker. A wire is about one unit long.

import type { Point } from "./geometry";
import { incrementalLayout } from "./incrementalLayout";
import { stressLayout } from "./stressLayout";

export interface LayoutRequest {
  /** For each place, the position that it must keep, if it has one. */
  known: (Point | null)[];
  ends: [number, number][];
  /** The drawing's width over its height. */
  aspect: number;
}

onmessage = ({ data: { known, ends, aspect }, ports: [reply] }: MessageEvent<LayoutRequest>) => {
  const adjacent = known.map(() => new Set<number>());
  for (const [a, b] of ends) {
    adjacent[a].add(b);
    adjacent[b].add(a);
  }
  const neighbours = adjacent.map((set) => [...set]);
  const isFresh = known.every((position) => position === null);
  reply.postMessage(
    isFresh ? stressLayout(neighbours, aspect) : incrementalLayout(neighbours, known, aspect),
  );
};

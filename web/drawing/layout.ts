// The worker that says where each place goes. A wire is about one unit long.

import { arrange } from "./arrange";
import { extend } from "./extend";
import type { Point } from "./geometry";

export interface Job {
  /** For each place, the spot that it must keep, if it has one. */
  known: (Point | null)[];
  ends: [number, number][];
  /** The drawing's width over its height. */
  aspect: number;
}

onmessage = ({ data: { known, ends, aspect }, ports: [reply] }: MessageEvent<Job>) => {
  const around = known.map(() => new Set<number>());
  for (const [a, b] of ends) {
    around[a].add(b);
    around[b].add(a);
  }
  const neighbours = around.map((set) => [...set]);
  const isNew = known.every((spot) => spot === null);
  reply.postMessage(isNew ? arrange(neighbours, aspect) : extend(neighbours, known, aspect));
};

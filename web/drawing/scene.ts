// Chooses what to draw, the whole network or the part that the moment is about, and has it laid out.

import { useCallback, useRef } from "preact/hooks";
import { type Moment, markedWire } from "../details/moment";
import type { Part, Source } from "../details/source";
import { useLoad } from "../parts/work";
import { Refusal, limits } from "../service/api";
import type { Network } from "../service/replies";
import { type Curve, type Point, curvesOf } from "./geometry";
import { type Place, placesOf } from "./labels";
import type { Job } from "./layout";

export interface Scene {
  source: Source;
  /** Null where the network is drawn whole. */
  part: Part | null;
  places: Place[];
  curves: Curve[];
  /** Where each place is, by its name. */
  spots: Map<string, Point>;
  /** Whether it was laid out anew, and not around the places of the scene before. */
  isFresh: boolean;
}

const FEW_PLACES = 4;

let worker: Worker | null = null;

export function useScene(moment: Moment | null) {
  const last = useRef<Scene | null>(null);
  const loaded = useLoad(
    "Drawing the network…",
    useCallback(async () => {
      const needsNew = moment !== null && !serves(last.current, moment);
      if (needsNew) last.current = await sceneFor(moment, last.current);
      return last.current;
    }, [moment]),
  );

  function redraw() {
    last.current = null;
    loaded.retry?.();
  }
  return { ...loaded, redraw };
}

function partFor(moment: Moment): Part | null {
  const { source, step, selected } = moment;
  if (source.total <= limits.drawn_wires) return null;
  const isAboutCycle = step?.burned && (!selected || step.cycle.includes(selected.wire));
  if (isAboutCycle) return { step: step.step };
  return { around: markedWire(moment)?.wire ?? 1, with_rival: Boolean(selected?.rival) };
}

/** Whether a scene holds all that the moment is about, so that the drawing can stay where it is. */
function serves(scene: Scene | null, moment: Moment) {
  if (scene?.source !== moment.source) return false;
  const wanted = partFor(moment);
  if (!wanted || !scene.part) return true;
  if ("step" in wanted) return "step" in scene.part && scene.part.step === wanted.step;
  if ("step" in scene.part) return false;
  const drawn = new Set(scene.curves.map(({ wire }) => wire.wire));
  const needed = [markedWire(moment)?.wire, moment.selected?.rival];
  return needed.every((wire) => !wire || drawn.has(wire));
}

async function sceneFor(moment: Moment, before: Scene | null): Promise<Scene> {
  const { source } = moment;
  const part = partFor(moment);
  const network = await source.network(part);
  const names = distinct(network.places);

  const known = spotsToKeep(names, part ? null : before);
  const isFresh = known.every((spot) => spot === null);
  const points = await layOut(network, known);
  const spots = new Map(names.map((name, index) => [name, points[index]]));
  return {
    source,
    part,
    places: placesOf(network, points),
    curves: curvesOf(network.wires, points),
    spots,
    isFresh,
  };
}

/** The places keep their spots, unless so many are new that it is another network. */
function spotsToKeep(names: string[], before: Scene | null) {
  const known = names.map((name) => before?.spots.get(name) ?? null);
  const added = known.filter((spot) => spot === null).length;
  const isAnother = added > Math.max(FEW_PLACES, names.length / 2);
  return isAnother ? names.map(() => null) : known;
}

/** Long names come shortened, so two places can share one. */
function distinct(names: string[]) {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return `${count} ${name}`;
  });
}

/** Where each place goes. Those that are `known` stay. */
async function layOut({ wires }: Network, known: (Point | null)[]) {
  if (known.every((spot) => spot !== null)) return known;
  const isLandscape = innerWidth > innerHeight;
  const job: Job = { known, ends: wires.map(({ a, b }) => [a, b]), aspect: isLandscape ? 1.7 : 1 };
  const { port1: replies, port2: replyTo } = new MessageChannel();
  const running = worker ?? new Worker(LAYOUT_WORKER);
  worker = running;
  return new Promise<Point[]>((resolve, reject) => {
    replies.onmessage = ({ data }) => resolve(data);
    running.onerror = () => {
      worker = null;
      reject(
        new Refusal("unavailable", "The script that draws did not load. Try again, or reload the page."),
      );
    };
    running.postMessage(job, [replyTo]);
  });
}

// Chooses what to draw, the whole network or the part around the selection, and has it laid out.

import { useCallback, useRef, useState } from "preact/hooks";
import { Refusal, limits } from "../api/client";
import type { Network } from "../api/types";
import { useLoad } from "../common/tasks";
import type { DataSource, NetworkPart } from "../details/dataSource";
import { type ViewState, highlightedWire } from "../details/viewState";
import { type Curve, type Point, curvesOf } from "./geometry";
import { type Place, placeNames, placesOf } from "./labels";
import type { LayoutRequest } from "./layoutWorker";

export interface Scene {
  source: DataSource;
  /** Null where the network is drawn whole. */
  part: NetworkPart | null;
  places: Place[];
  curves: Curve[];
  /** Where each place is, by its name. */
  positions: Map<string, Point>;
  /** Whether it was laid out from scratch, and not around the positions of the previous scene. */
  isFresh: boolean;
}

const FEW_PLACES = 4;

let worker: Worker | null = null;

export function useScene(viewState: ViewState | null) {
  const last = useRef<Scene | null>(null);
  const [redraws, setRedraws] = useState(0);
  const redrawsDone = useRef(0);
  const loaded = useLoad(
    "Drawing the network…",
    useCallback(
      async (signal: AbortSignal) => {
        const previous = redraws === redrawsDone.current ? last.current : null;
        if (viewState === null || canReuse(previous, viewState)) return last.current;
        const scene = await sceneFor(viewState, previous);
        signal.throwIfAborted();
        last.current = scene;
        redrawsDone.current = redraws;
        return scene;
      },
      [viewState, redraws],
    ),
  );
  return { ...loaded, redraw: () => setRedraws(redraws + 1) };
}

function partFor(viewState: ViewState): NetworkPart | null {
  const { source, step, selected } = viewState;
  if (source.total <= limits.drawn_wires) return null;
  const isAboutCycle = step?.burned && (!selected || step.cycle.includes(selected.wire));
  if (isAboutCycle) return { step: step.step };
  return { around: highlightedWire(viewState)?.wire ?? 1, with_rival: Boolean(selected?.rival) };
}

/** Returns whether a scene has all the wires that are needed now, so that the drawing need not change. */
function canReuse(scene: Scene | null, viewState: ViewState) {
  if (scene?.source !== viewState.source) return false;
  const wanted = partFor(viewState);
  if (!wanted || !scene.part) return true;
  if ("step" in wanted) return "step" in scene.part && scene.part.step === wanted.step;
  if ("step" in scene.part) return false;
  const drawn = new Set(scene.curves.map(({ wire }) => wire.wire));
  const needed = [highlightedWire(viewState)?.wire, viewState.selected?.rival];
  return needed.every((wire) => !wire || drawn.has(wire));
}

async function sceneFor(viewState: ViewState, before: Scene | null): Promise<Scene> {
  const { source } = viewState;
  const part = partFor(viewState);
  const network = await source.network(part);
  const keys = uniqueKeys(placeNames(network));

  const known = positionsToKeep(keys, part ? null : before);
  const isFresh = known.every((position) => position === null);
  const points = await layOut(network, known);
  const positions = new Map(keys.map((key, index) => [key, points[index]]));
  return {
    source,
    part,
    places: placesOf(network, points),
    curves: curvesOf(network.wires, points),
    positions,
    isFresh,
  };
}

/** Returns each place's previous position. None is kept if so many are new that it is another network. */
function positionsToKeep(keys: string[], before: Scene | null) {
  const known = keys.map((key) => before?.positions.get(key) ?? null);
  const added = known.filter((position) => position === null).length;
  const isAnother = added > Math.max(FEW_PLACES, keys.length / 2);
  return isAnother ? keys.map(() => null) : known;
}

/** Returns a unique key for each name. Long names arrive shortened, so two places can share one. */
function uniqueKeys(names: string[]) {
  const counts = new Map<string, number>();
  return names.map((name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return `${count} ${name}`;
  });
}

/** Returns each place's position. Those that are `known` stay where they are. */
async function layOut({ wires }: Network, known: (Point | null)[]) {
  if (known.every((position) => position !== null)) return known;
  const isLandscape = innerWidth > innerHeight;
  const request: LayoutRequest = {
    known,
    ends: wires.map(({ a, b }) => [a, b]),
    aspect: isLandscape ? 1.7 : 1,
  };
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
    running.postMessage(request, [replyTo]);
  });
}

// Chooses what to draw, the whole network or the part around the selected wire, and has it laid out.

import { lostConnection } from "../api.js";
import { find } from "../dom.js";
import { attempt } from "../status.js";
import { grouped, plural } from "../words.js";
import { startDrawing } from "./drawing.js";
import { oneAtATime } from "./paging.js";

const MOST_WHOLE = 2000; // measured: see docs/page.md
const NEIGHBOURHOOD = 40;

/** @type {Worker | null} */
let worker = null;

/**
 * @param {HTMLElement} root
 * @param {number} total
 * @param {Ask} ask
 * @param {(wire: Wire) => void} select
 * @param {AbortSignal} signal
 */
export function startNetwork(root, total, ask, select, signal) {
  const drawing = startDrawing(root, select);
  const recentre = find(root, "#recentre");
  const whole = total <= MOST_WHOLE;
  /** @type {Moment} */
  let moment;
  /** @type {Set<number>} */
  let drawn = new Set();
  let centre = 0;

  const wanted = () => moment.selected?.wire ?? (centre || 1);

  const update = oneAtATime(() =>
    attempt(find(root, "#drawing-status"), "Drawing the network…", async () => {
      const around = wanted();
      if (!drawn.has(around)) {
        /** @type {Network} */
        const network = await ask("drawing", whole ? { most: MOST_WHOLE } : { most: NEIGHBOURHOOD, around });
        drawing.draw(network, await layOut(network, drawing.aspect(), signal));
        drawn = new Set(network.wires.map(({ wire }) => wire));
        centre = around;
      }
      drawing.show(moment);
      if (!whole) explainPart();
    }),
  );

  function explainPart() {
    const cycle = moment.step?.cycle_length ?? 0;
    const inSight = moment.step?.cycle.filter((wire) => drawn.has(wire)).length ?? 0;
    find(root, "#part").hidden = false;
    find(root, "#part-text").textContent =
      `Too large to draw whole: showing ${plural(drawn.size, "wire")} around wire ${centre}` +
      (inSight < cycle ? `, with ${inSight} of the cycle’s ${grouped(cycle)}.` : ".");
    recentre.hidden = wanted() === centre;
    recentre.textContent = `Centre on wire ${wanted()}`;
  }

  const expand = find(root, "#expand");
  expand.hidden = !document.fullscreenEnabled;
  expand.onclick = () =>
    document.fullscreenElement ? document.exitFullscreen() : find(root, "#network").requestFullscreen();

  recentre.onclick = () => {
    drawn.clear();
    update();
  };

  return {
    /** @param {Moment} now */
    show(now) {
      moment = now;
      return update();
    },
  };
}

/**
 * @param {Network} network
 * @param {number} aspect
 * @param {AbortSignal} signal
 * @returns {Promise<Point[]>} where each place goes
 */
function layOut({ places, wires }, aspect, signal) {
  worker ??= new Worker(new URL("layout.js", import.meta.url), { type: "module" });
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ count: places.length, ends: wires.map(({ a, b }) => [a, b]), aspect }, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => (signal.aborted ? reject(signal.reason) : resolve(data));
    /** @type {Worker} */ (worker).onerror = () => {
      worker = null;
      reject(lostConnection());
    };
  });
}

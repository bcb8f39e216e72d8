// The network as SVG: each wire's state at the current step, the selection, and picking a wire.

import { find, svg } from "../dom.js";
import { describe } from "../words.js";
import { startCamera } from "./camera.js";
import { curvesOf, distance, least, pathOf } from "./geometry.js";
import { labelsOf, placesOf } from "./labels.js";

const REACH = 16; // pixels from which a wire can be picked

/**
 * @param {HTMLElement} root
 * @param {(wire: Wire) => void} select
 */
export function startDrawing(root, select) {
  const canvas = find(root, "#drawing", SVGSVGElement);
  const world = find(canvas, "#world");
  /** @type {import("./labels.js").Scene} */
  let scene = { places: [], wires: [] };
  /** @type {SVGElement[]} */
  let paths = [];
  let frame = 0;

  const camera = startCamera(root, canvas, repaint);

  function repaint() {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      world.setAttribute("transform", String(camera.transform));
      canvas.classList.toggle("far", camera.transform.k < 30);
      find(canvas, "#labels").replaceChildren(...labelsOf(scene, camera));
    });
  }

  /** @param {MouseEvent} event */
  function wireAt({ clientX, clientY }) {
    if (!scene.wires.length) return null;
    const { left, top } = canvas.getBoundingClientRect();
    const point = camera.transform.invert([clientX - left, clientY - top]);
    const nearest = least(scene.wires, (curve) => distance(curve, point));
    return distance(nearest, point) * camera.transform.k < REACH ? nearest.wire : null;
  }

  canvas.onclick = (event) => {
    const wire = wireAt(event);
    if (wire) select(wire);
  };
  canvas.onmousemove = (event) => {
    const wire = wireAt(event);
    canvas.classList.toggle("pointing", Boolean(wire));
    find(root, "#drawing-stage").title = wire ? describe(wire) : "";
  };

  return {
    aspect: () => camera.width / camera.height,

    /**
     * @param {Network} network
     * @param {Point[]} points
     */
    draw(network, points) {
      scene = {
        places: placesOf(network, points),
        wires: curvesOf(network.wires, points).map((curve) => ({ ...curve, state: "", selected: false })),
      };
      paths = scene.wires.map((curve) => svg("path", { d: pathOf(curve), "data-wire": curve.wire.wire }));
      find(canvas, "#curves").replaceChildren(...paths);
      find(canvas, "#dots").setAttribute("d", points.map((point) => `M${point}h0`).join(""));
      camera.fit([...points, ...scene.wires.map(({ middle }) => middle)]);
    },

    /** @param {Moment} moment */
    show({ selected, step }) {
      const cycle = new Set(step?.cycle);
      scene.wires.forEach((drawn, index) => {
        const state = stateOf(drawn.wire, step, cycle);
        if (state !== drawn.state) paths[index].setAttribute("class", state);
        Object.assign(drawn, { state, selected: drawn.wire.wire === selected?.wire });
      });
      const chosen = scene.wires.find((drawn) => drawn.selected);
      find(canvas, "#halo").setAttribute("d", chosen ? pathOf(chosen) : "");
      camera.follow(chosen?.middle);
      repaint();
    },
  };
}

/**
 * @param {Wire} wire
 * @param {Step | null} now
 * @param {Set<number>} cycle
 */
function stateOf(wire, now, cycle) {
  if (!now) return wire.survives ? "standing" : "burned";
  if (wire.step > now.step) return "waiting";
  if (wire.wire === now.burned) return "burning";
  if (cycle.has(wire.wire)) return "cycle";
  return wire.burns_at && wire.burns_at < now.step ? "burned" : "standing";
}

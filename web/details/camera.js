// Zooming and panning the drawing, by pointer, touch, buttons and keys.

import { find } from "../dom.js";
import { select, zoom, zoomIdentity } from "../vendor/d3-zoom.js";
import { bounds } from "./geometry.js";

const MARGIN = 36; // pixels
const LARGEST_FIT = 280; // pixels for a wire
const PAN = 60; // pixels for a key press

/**
 * @param {HTMLElement} root
 * @param {SVGSVGElement} canvas
 * @param {() => void} onMove
 */
export function startCamera(root, canvas, onMove) {
  const target = select(canvas);
  /** @type {import("d3-zoom").ZoomBehavior<SVGSVGElement, unknown>} */
  const behaviour = zoom();
  /** @type {Point[]} */
  let subject = [];
  /** @type {Point | undefined} */
  let followed;

  const camera = {
    transform: zoomIdentity,
    width: canvas.clientWidth,
    height: canvas.clientHeight,

    /** Shows all of these points, now and whenever the drawing is fitted again. */
    fit(points = subject) {
      subject = points;
      if (!points.length) return;
      const { left, top, width, height } = bounds(points);
      const room = [(camera.width - 2 * MARGIN) / width, (camera.height - 2 * MARGIN) / height];
      const scale = Math.min(LARGEST_FIT, ...room);
      const centred = zoomIdentity.translate(camera.width / 2, camera.height / 2).scale(scale);
      behaviour.scaleExtent([scale / 2, 4 * LARGEST_FIT]);
      behaviour.transform(target, centred.translate(-left - width / 2, -top - height / 2));
    },

    /** @param {Point} point */
    sees(point) {
      const [x, y] = camera.transform.apply(point);
      return x > 0 && x < camera.width && y > 0 && y < camera.height;
    },

    /**
     * Brings a point into view, and makes it the centre when zooming in by button.
     * @param {Point | undefined} point
     */
    follow(point) {
      followed = point;
      if (point && !camera.sees(point)) behaviour.translateTo(target, ...point);
    },
  };

  // The wheel scrolls the page until the drawing is clicked. A pinch on a trackpad arrives with Ctrl.
  behaviour
    .filter((event) => (event.type === "wheel" ? event.ctrlKey || canvas.matches(":focus") : !event.button))
    .extent(() => [
      [0, 0],
      [camera.width, camera.height],
    ])
    .duration(0)
    .clickDistance(4)
    .on("zoom", ({ transform }) => {
      camera.transform = transform;
      onMove();
    })(target);

  function zoomIn() {
    if (followed && camera.sees(followed)) behaviour.translateTo(target, ...followed);
    behaviour.scaleBy(target, 1.6);
  }
  const zoomOut = () => behaviour.scaleBy(target, 1 / 1.6);
  const refit = () => camera.fit();
  find(root, "#zoom-in").onclick = zoomIn;
  find(root, "#zoom-out").onclick = zoomOut;
  find(root, "#zoom-fit").onclick = refit;

  /** @type {Record<string, () => void>} */
  const zooms = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: refit };
  /** @type {Record<string, Point>} */
  const pans = { ArrowLeft: [PAN, 0], ArrowRight: [-PAN, 0], ArrowUp: [0, PAN], ArrowDown: [0, -PAN] };
  find(root, "#drawing-stage").onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey) return;
    zooms[event.key]?.();
    if (!event.shiftKey || !(event.key in pans)) return;
    event.preventDefault();
    const [dx, dy] = pans[event.key];
    behaviour.translateBy(target, dx / camera.transform.k, dy / camera.transform.k);
  };

  new ResizeObserver(() => {
    if (!canvas.isConnected) return;
    const widthChanged = camera.width !== canvas.clientWidth;
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    if (widthChanged) refit();
    else onMove();
  }).observe(canvas);
  return camera;
}

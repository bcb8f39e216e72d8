// Zooms and pans the drawing, by pointer, touch, buttons and keys.

import { signal } from "@preact/signals";
import { type Selection, select } from "d3-selection";
import { type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { isPrinting } from "../common/printing";
import { type Point, bounds } from "./geometry";

const MARGIN = 34; // pixels
const MAX_FIT_SCALE = 280; // pixels for a wire
const LEGIBLE_SCALE = 45; // pixels for a wire, from which it is easily made out
const CLOSE_UP_SCALE = 90; // pixels for a wire
const ZOOM_FACTOR = 1.6;
const PAN = 60; // pixels for a key press
const PANS: Record<string, Point> = {
  ArrowLeft: [PAN, 0],
  ArrowRight: [-PAN, 0],
  ArrowUp: [0, PAN],
  ArrowDown: [0, -PAN],
};

/** The part of the drawing that is on the screen. `transform.k` is the length of a wire in pixels. */
export class Viewport {
  constructor(
    readonly transform: ZoomTransform,
    readonly width: number,
    readonly height: number,
  ) {}

  contains(point: Point, margin = 0) {
    const [x, y] = this.transform.apply(point);
    return x > margin && x < this.width - margin && y > margin && y < this.height - margin;
  }
}

/** Returns a viewport of this size that centres the points and fits them, up to the largest scale. */
export function viewportAround(points: Point[], width: number, height: number, largest = MAX_FIT_SCALE) {
  const box = bounds(points);
  const scale = Math.min(largest, (width - 2 * MARGIN) / box.width, (height - 2 * MARGIN) / box.height);
  const transform = zoomIdentity
    .translate(width / 2, height / 2)
    .scale(scale)
    .translate(-box.left - box.width / 2, -box.top - box.height / 2);
  return new Viewport(transform, width, height);
}

export class Camera {
  readonly viewport = signal(new Viewport(zoomIdentity, 0, 0));
  private behaviour = zoom<HTMLElement, unknown>();
  private target!: Selection<HTMLElement, unknown, null, undefined>;
  private pointsToFit: Point[] = [];
  private fitted: ZoomTransform | null = null;
  private followed: Point | undefined;

  /** Listens for gestures on an element. Returns the function that stops observing its size. */
  attach(stage: HTMLElement) {
    const measure = (transform: ZoomTransform) => {
      this.viewport.value = new Viewport(transform, stage.clientWidth, stage.clientHeight);
    };
    this.target = select(stage);
    this.behaviour
      .filter((event) => isForDrawing(event, stage))
      .touchable(true)
      .duration(0)
      .clickDistance(4)
      .on("zoom", ({ transform }) => measure(transform));
    this.target.call(this.behaviour);
    stage.onkeydown = (event) => this.onKey(event);
    measure(zoomIdentity);

    const resizing = new ResizeObserver(() => {
      if (isPrinting.peek()) return; // paper has a view of its own
      const before = this.viewport.peek();
      measure(before.transform);
      if (before.transform === this.fitted) this.fit();
      else if (before.width !== stage.clientWidth) this.showSamePartAs(before);
    });
    resizing.observe(stage);
    return () => resizing.disconnect();
  }

  /** Shows all of these points, now and whenever the drawing is fitted again. */
  fit(points = this.pointsToFit) {
    this.pointsToFit = points;
    if (this.updateFitted()) this.behaviour.transform(this.target, this.fitted!);
  }

  /** Computes the fitted view, and from it how far one can zoom out. Returns false if there is none. */
  private updateFitted() {
    const { width, height } = this.viewport.peek();
    if (this.pointsToFit.length === 0 || width === 0) return false;
    this.fitted = viewportAround(this.pointsToFit, width, height).transform;
    this.behaviour.scaleExtent([this.fitted.k / 2, 4 * MAX_FIT_SCALE]);
    return true;
  }

  /** Keeps a close-up when the drawing gets another size, as in full screen. */
  private showSamePartAs(before: Viewport) {
    if (before.width === 0) return this.fit();
    if (!this.updateFitted()) return;
    const { width, height } = this.viewport.peek();
    const centre = before.transform.invert([before.width / 2, before.height / 2]);
    // The geometric mean, so that leaving the full screen undoes what entering it did.
    const growth = Math.sqrt((width * height) / (before.width * before.height));
    this.behaviour.scaleBy(this.target, growth);
    this.behaviour.translateTo(this.target, ...centre);
    this.follow(this.followed);
  }

  /** Fits the points if some are out of view, unless the user has zoomed or panned. */
  include(points: Point[]) {
    this.pointsToFit = points;
    const viewport = this.viewport.peek();
    const containsAll = points.every((point) => viewport.contains(point, MARGIN / 2));
    if (!containsAll && viewport.transform === this.fitted) this.fit();
  }

  /** Brings a point into view, and makes it the centre when zooming in by button. */
  follow(point: Point | undefined) {
    this.followed = point;
    if (point && !this.viewport.peek().contains(point)) this.behaviour.translateTo(this.target, ...point);
  }

  /** Zooms to these points, unless they are in view and large enough already. */
  zoomTo(points: Point[]) {
    const viewport = this.viewport.peek();
    const scale = viewport.transform.k;
    const areLegible = scale >= LEGIBLE_SCALE && points.every((point) => viewport.contains(point));
    if (points.length === 0 || viewport.width === 0 || areLegible) return;
    const { transform } = viewportAround(
      points,
      viewport.width,
      viewport.height,
      Math.max(scale, CLOSE_UP_SCALE),
    );
    this.behaviour.transform(this.target, transform);
  }

  zoomIn() {
    const { followed } = this;
    if (followed && this.viewport.peek().contains(followed))
      this.behaviour.translateTo(this.target, ...followed);
    this.behaviour.scaleBy(this.target, ZOOM_FACTOR);
  }

  zoomOut() {
    this.behaviour.scaleBy(this.target, 1 / ZOOM_FACTOR);
  }

  /** Returns the point of the drawing that is under the pointer. */
  pointAt({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.target.node()!.getBoundingClientRect();
    return this.viewport.peek().transform.invert([clientX - left, clientY - top]);
  }

  private onKey(event: KeyboardEvent) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey) return;
    if (key === "+" || key === "=") this.zoomIn();
    if (key === "-") this.zoomOut();
    if (key === "0") this.fit();
    if (event.shiftKey && key in PANS) {
      event.preventDefault();
      const [dx, dy] = PANS[key];
      const scale = this.viewport.peek().transform.k;
      this.behaviour.translateBy(this.target, dx / scale, dy / scale);
    }
  }
}

/** Returns false for gestures that scroll the page: one finger, and the wheel until the drawing is clicked. */
function isForDrawing(event: Event, stage: HTMLElement) {
  if (event instanceof WheelEvent) return event.ctrlKey || stage.matches(":focus"); // a trackpad's pinch has Ctrl
  if (event instanceof MouseEvent) return event.button === 0;
  const fingers = (event as TouchEvent).touches.length;
  return fingers > 1 || document.fullscreenElement !== null;
}

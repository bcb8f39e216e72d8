// Play, pause, step and scrub. The scrubber runs over the steps, and one place further to the outcome.

import { find } from "../dom.js";
import { attempt } from "../status.js";
import { grouped, plural } from "../words.js";
import { oneAtATime, paged, sleep } from "./paging.js";

const MOST_WIRES = 200_000; // the function gives no steps above this
const STEP_MS = 1400;

/**
 * @param {HTMLElement} root
 * @param {number} total
 * @param {object} options
 * @param {Ask} options.ask
 * @param {(step: number) => Promise<Wire>} options.wireAt
 * @param {(moment: Moment) => Promise<unknown>} options.show
 * @param {AbortSignal} options.signal
 * @returns the controls, or null where there is no replay
 */
export function startReplay(root, total, { ask, wireAt, show, signal }) {
  if (total > MOST_WIRES) {
    find(root, "#replay").hidden = true;
    const reason = `The replay and the burn steps are given for up to ${plural(MOST_WIRES, "wire")}.`;
    Object.assign(find(root, "#no-replay"), { hidden: false, textContent: reason });
    return null;
  }
  /** @type {ReturnType<typeof paged<Step>>} */
  const steps = paged(ask, "steps", 50);
  const scrub = find(root, "#scrub", HTMLInputElement);
  const speed = find(root, "#speed", HTMLSelectElement);
  const button = find(root, "#play");
  const outcome = total + 1;
  /** The run that is playing. Each has an identity, so that a paused one cannot wake up. */
  let run = /** @type {symbol | null} */ (null);

  /** @param {Step | null} step */
  function narrate(step) {
    const position = step ? `Step ${grouped(step.step)} of ${grouped(total)}` : "Outcome";
    scrub.ariaValueText = find(root, "#position").textContent = position;
    find(root, "#sentence").textContent =
      step?.sentence ?? "Every wire is soldered. Play to see how it came to this.";
  }

  const showPosition = oneAtATime(() =>
    attempt(find(root, "#replay-status"), "Loading the step…", async () => {
      const at = scrub.valueAsNumber;
      const [step, selected] = at === outcome ? [null, null] : await Promise.all([steps.get(at), wireAt(at)]);
      if (at !== scrub.valueAsNumber) return;
      narrate(step);
      await show({ step, selected });
    }),
  );

  /** @param {symbol | null} started */
  function setRun(started) {
    run = started;
    button.textContent = run ? "Pause" : "Play";
    for (const spoken of ["#narration", "#selection"]) find(root, spoken).ariaLive = run ? "off" : "polite";
  }

  const pause = () => setRun(null);
  const next = () => (scrub.valueAsNumber % outcome) + 1;

  async function play() {
    const own = Symbol();
    setRun(own);
    while (run === own) {
      scrub.valueAsNumber = next();
      const shown = await showPosition();
      if (run === own && (!shown || scrub.valueAsNumber === outcome)) pause();
      await sleep(STEP_MS / Number(speed.value));
    }
  }

  /** @param {number} step */
  function goTo(step) {
    pause();
    scrub.valueAsNumber = step;
    showPosition();
  }

  /** @type {Record<string, () => void>} */
  const keys = {
    " ": () => (run ? pause() : play()),
    ArrowLeft: () => goTo(scrub.valueAsNumber - 1),
    ArrowRight: () => goTo(next()),
  };
  button.onclick = keys[" "];
  find(root, "#back").onclick = keys.ArrowLeft;
  find(root, "#forward").onclick = keys.ArrowRight;
  scrub.oninput = () => goTo(scrub.valueAsNumber);

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (!(event.key in keys) || modified || !isFree(event)) return;
    event.preventDefault();
    keys[event.key]();
  }
  document.addEventListener("keydown", onKey, { signal });
  signal.addEventListener("abort", pause);

  scrub.max = String(outcome);
  scrub.valueAsNumber = outcome;
  narrate(null);
  return { goTo, pause };
}

/**
 * Whether the focused control has no use of its own for the key.
 * @param {KeyboardEvent} event
 */
function isFree({ key, target }) {
  const takers = key === " " ? "button, input:not([type=range])" : "input, regular-table";
  return target instanceof Element && !target.closest(`${takers}, select, textarea, dialog`);
}

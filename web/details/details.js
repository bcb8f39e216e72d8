// Ties the table, the drawing and the replay to one selected wire and one step.

import { call } from "../api.js";
import { copyOf, find, html, onSubmit } from "../dom.js";
import { attempt } from "../status.js";
import { describe } from "../words.js";
import { startNetwork } from "./network.js";
import { paged } from "./paging.js";
import { startReplay } from "./replay.js";
import { startTable } from "./table.js";

/**
 * @param {HTMLElement} area
 * @param {Solution} solution
 * @param {{order: string | null, onBest: () => void, signal: AbortSignal}} options
 *   `order` is the token of a user's order, to show instead of the best one
 */
export function showDetails(area, solution, { order, onBest, signal }) {
  const root = copyOf("#details-template");
  area.append(root);

  /** @type {Ask} */
  const ask = (route, query) =>
    call(`page/solutions/${solution.id}/${route}`, { query: { ...query, order }, signal });
  /** @type {ReturnType<typeof paged<Wire>>} */
  const wires = paged(ask, "wires", 200);
  /** @type {Moment} */
  const moment = { selected: null, step: null };

  /** @param {Partial<Moment>} change */
  function show(change) {
    Object.assign(moment, change);
    find(root, "#selection").replaceChildren(...story(moment.selected, replay?.goTo));
    table.show(moment.selected);
    return network.show(moment);
  }

  /** @param {Wire} selected */
  function select(selected) {
    replay?.pause();
    show({ selected });
  }

  const table = startTable(root, solution.wire_count, wires, select);
  const network = startNetwork(root, solution.wire_count, ask, select, signal);
  const replay = startReplay(root, solution.wire_count, { ask, wireAt: wires.get, show, signal });
  show({});

  const number = find(root, "#jump-number", HTMLInputElement);
  number.max = String(solution.wire_count);
  onSubmit(find(root, "#jump"), () =>
    attempt(find(root, "#table-status"), "Finding the wire…", async () =>
      select(await ask(`wires/${number.valueAsNumber}`)),
    ),
  );

  if (order) {
    find(root, "#own-order").hidden = false;
    find(root, "#best-order").onclick = onBest;
    root.scrollIntoView();
    find(root, "#play").focus({ preventScroll: true });
    replay?.goTo(1);
  }
}

/**
 * What becomes of a wire, with its steps as links into the replay where there is one.
 * @param {Wire | null} wire
 * @param {(step: number) => void} [goTo]
 */
function story(wire, goTo) {
  if (!wire) return [html("span", { className: "muted" }, "Select a wire in the table or in the drawing.")];
  const at = (/** @type {number} */ step) =>
    goTo ? html("button", { className: "link", onclick: () => goTo(step) }, `step ${step}`) : `step ${step}`;
  const fate = wire.burns_at ? ["burns at ", at(wire.burns_at)] : [wire.survives ? "survives" : "burns"];
  return [describe(wire), " It is soldered at ", at(wire.step), " and ", ...fate, "."];
}

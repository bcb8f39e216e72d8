// Shows what the address names: the first screen, or one solution.

import { call } from "./api.js";
import { find } from "./dom.js";
import { loadHistory } from "./history.js";
import { startIntake } from "./intake.js";
import { showSolution } from "./solution.js";
import { attempt } from "./status.js";
import { address } from "./words.js";

const intake = find(document, "#intake");
const area = find(document, "#solution");
const status = find(document, "#page-status");
let shown = new AbortController();

/** @param {Solution} [known] the solution at this address, if it is already at hand */
function route(known) {
  shown.abort();
  const { signal } = (shown = new AbortController());
  const id = location.hash.match(/^#\/solutions\/([^/?]+)$/)?.[1];
  intake.hidden = Boolean(id);
  find(document, "#new").hidden = !id;
  area.replaceChildren();
  status.replaceChildren();
  document.title = "Electrician";
  scrollTo(0, 0);
  if (!id) return find(intake, "h1").focus();
  attempt(status, "Opening the solution…", async () => {
    const solution = known ?? (await call(`solutions/${id}`, { signal }));
    document.title = `${solution.name} · Electrician`;
    showSolution(area, solution, signal);
  });
}

/**
 * @param {string} hash
 * @param {Solution} [known]
 */
function go(hash, known) {
  if (location.hash !== hash) history.pushState(null, "", hash);
  route(known);
}

startIntake({
  onStart() {
    if (intake.hidden) go("#/");
  },
  onSolved(solution) {
    // Someone who opened another solution in the meantime stays there.
    if (!intake.hidden) go(address(solution), solution);
    loadHistory();
  },
});
addEventListener("hashchange", () => route());
route();
loadHistory();

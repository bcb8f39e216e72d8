// One solution: the cost and the order at once, and the details when they come into view.

import { Refusal, call, lostConnection, readLink } from "./api.js";
import { startChecker } from "./checker.js";
import { copyOf, find, html } from "./dom.js";
import { attempt } from "./status.js";
import { grouped, plural, when } from "./words.js";

const PREVIEW_WIRES = 24;

/**
 * @param {HTMLElement} area
 * @param {Solution} solution
 * @param {AbortSignal} signal aborted when the user leaves
 */
export function showSolution(area, solution, signal) {
  const root = copyOf("#solution-template");
  find(root, "#name").textContent = solution.name;
  find(root, "#facts").textContent = [
    plural(solution.wire_count, "wire"),
    plural(solution.place_count, "place"),
    plural(solution.survivor_count, "survivor"),
    when(solution.created),
  ].join(" · ");
  find(root, "#cost").textContent = solution.cost_text;
  find(root, "#notes").append(...solution.notes.map((note) => html("li", {}, note)));
  area.replaceChildren(root);
  find(root, "#name").focus({ preventScroll: true });
  offerOrder(root, solution);
  startChecker(root, solution, offerDetails(root, solution, signal), signal);
}

/**
 * The order's preview, its copy button and the downloads.
 * @param {HTMLElement} root
 * @param {Solution} solution
 */
function offerOrder(root, { id, order, wire_count, cost_text }) {
  const status = find(root, "#answer-status");
  /** @type {() => Promise<Solution["links"]>} */
  const freshLinks = async () => (await call(`solutions/${id}`)).links;
  const storedOrder = async (enough = Infinity) =>
    (await readLink((await freshLinks()).answer, cost_text.length + enough)).split("\n")[1];

  attempt(status, "Loading the order…", async () => {
    const start = order ?? (await storedOrder(10 * PREVIEW_WIRES)).split(" ", PREVIEW_WIRES);
    find(root, "#order").textContent = start.slice(0, PREVIEW_WIRES).join(" ");
    const rest = wire_count - PREVIEW_WIRES;
    if (rest > 0) find(root, "#order-rest").textContent = `and ${grouped(rest)} more`;
  });

  const copy = find(root, "#copy");
  copy.onclick = () =>
    attempt(status, "Copying…", async () => {
      await toClipboard(order ? Promise.resolve(order.join(" ")) : storedOrder());
      copy.textContent = "Copied";
      setTimeout(() => (copy.textContent = "Copy order"), 2000);
    });

  const downloads = {
    answer: async () => (await freshLinks()).answer,
    source: async () => (await freshLinks()).source,
    csv: async () => (await call(`page/solutions/${id}/csv`)).url,
  };
  for (const [kind, link] of Object.entries(downloads)) {
    find(root, `#download-${kind}`).onclick = () =>
      attempt(status, "Preparing the download…", async () =>
        html("a", { href: await link(), download: "" }).click(),
      );
  }
}

/**
 * The write starts before the text has come, since Safari allows it only during the click.
 * @param {Promise<string>} text
 */
async function toClipboard(text) {
  const blob = text.then((whole) => new Blob([whole], { type: "text/plain" }));
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  } catch {
    await blob;
    throw new Refusal("unavailable", "The browser did not allow copying. The download holds the same order.");
  }
}

/**
 * Loads the details once they are about to be seen.
 * @param {HTMLElement} root
 * @param {Solution} solution
 * @param {AbortSignal} signal
 * @returns {(order: string) => void} shows them for a checked order instead
 */
function offerDetails(root, solution, signal) {
  const area = find(root, "#details");
  const status = find(root, "#details-status");
  const observer = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && show(null),
  );
  let shown = new AbortController();

  /** @param {string | null} order */
  function show(order) {
    observer.disconnect();
    shown.abort();
    const until = AbortSignal.any([signal, (shown = new AbortController()).signal]);
    area.replaceChildren(status);
    attempt(status, "Loading the details…", async () => {
      const { showDetails } = await import("./details/details.js").catch(() =>
        Promise.reject(lostConnection()),
      );
      until.throwIfAborted();
      showDetails(area, solution, { order, onBest: () => show(null), signal: until });
    });
  }

  observer.observe(area);
  signal.addEventListener("abort", () => observer.disconnect());
  return show;
}

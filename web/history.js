// The stored solutions, newest first, a page at a time.

import { Refusal, call } from "./api.js";
import { copyOf, find } from "./dom.js";
import { attempt } from "./status.js";
import { address, plural, when } from "./words.js";

const PAGE_SIZE = 10;
const list = find(document, "#history-list");
const more = find(document, "#history-more");
const status = find(document, "#history-status");
let loading = new AbortController();

/** @param {string} [after] continue from here, instead of starting with the newest */
export function loadHistory(after) {
  loading.abort();
  const { signal } = (loading = new AbortController());
  return attempt(status, "Loading the history…", async () => {
    const { items, next } = await call("solutions", { query: { limit: PAGE_SIZE, after }, signal });
    const entries = items.map(entry);
    if (after) list.append(...entries);
    else list.replaceChildren(...entries);
    if (after) entries[0]?.querySelector("a").focus();
    more.hidden = !next;
    more.onclick = () => loadHistory(next);
    find(document, "#history-empty").hidden = list.hasChildNodes();
  });
}

/** @param {Summary} solution */
function entry(solution) {
  const item = copyOf("#history-template");
  find(item, "a", HTMLAnchorElement).href = address(solution);
  find(item, ".name").textContent = solution.name;
  find(item, ".facts").textContent = `${plural(solution.wire_count, "wire")} · ${when(solution.created)}`;
  find(item, ".cost").textContent = `cost ${solution.cost_text}`;
  const button = find(item, "button");
  button.ariaLabel = `Delete ${solution.name}`;
  button.onclick = () => {
    if (!confirm(`Delete ${solution.name} and its answer? This cannot be undone.`)) return;
    attempt(status, "Deleting…", () => remove(solution, item));
  };
  return item;
}

/**
 * @param {Summary} solution
 * @param {HTMLElement} item
 */
async function remove(solution, item) {
  await call(`solutions/${solution.id}`, { method: "DELETE" }).catch((error) => {
    if (!(error instanceof Refusal && error.code === "not_found")) throw error;
  });
  item.remove();
  find(document, "#history-title").focus({ preventScroll: true });
  if (location.hash === address(solution)) location.replace("#/");
  if (!list.hasChildNodes()) loadHistory();
}

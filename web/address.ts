// What the user is looking at. This is the page's shared state, and the address bar mirrors it:
//   #/   #/solutions/ID   #/drafts/ID
//   and after the last two, any of ?order=TOKEN&checked=TOKEN&edits=MARK&step=N&wire=N
//   and for a solution's table, any of &filter=no-backup&sort=-cost&search=TEXT

import { signal } from "@preact/signals";

export interface Address {
  screen: "home" | "solution" | "draft";
  id: string;
  /** The token of a checked order, to show in place of the best one. */
  order: string | null;
  /** The token of a checked order whose verdict is shown, while the order itself is not. */
  checked: string | null;
  /** Identifies a draft's edits, so that another browser can tell that it does not have them. */
  edits: string | null;
  /** The replay's step. Without one, the outcome is shown. */
  step: number | null;
  /** The selected wire's number. */
  wire: number | null;
  /** The table's filter. Its values are in details/query.ts. */
  filter: string | null;
  /** The column that the table is sorted by, after a minus sign if descending. */
  sort: string | null;
  /** The text in the table's search box. */
  search: string | null;
}

const HOME: Address = {
  screen: "home",
  id: "",
  order: null,
  checked: null,
  edits: null,
  step: null,
  wire: null,
  filter: null,
  sort: null,
  search: null,
};
const THROTTLE_MS = 350; // between rewrites of the address bar, of which Safari allows 100 in 30 s

export const address = signal(parseHash(location.hash));

/** Adds an entry to the browser's history. Fields that are not given get their defaults. */
export function navigate(target: Partial<Address>) {
  if (isThrottled) history.replaceState(null, "", hashOf(address.value)); // so that Back returns to all of it
  address.value = { ...HOME, ...target };
  const hash = hashOf(target);
  if (hash !== location.hash) history.pushState(null, "", hash);
}

/** Selects a wire. `useViewState` in details/viewState.ts then loads it with its sentence. */
export const selectWire = (wire: number) => updateAddress({ wire });

/** Changes some fields, without adding an entry to the browser's history. */
export function updateAddress(change: Partial<Omit<Address, "screen" | "id">>) {
  address.value = { ...address.value, ...change };
  if (!isThrottled) writeAddressBar();
}

/** Makes the change that a reply calls for, unless the user has done something else while it was awaited. */
export async function updateAddressWhenLoaded(
  load: Promise<Partial<Omit<Address, "screen" | "id">>>,
  abort: AbortSignal,
) {
  const before = address.peek();
  const change = await load;
  if (!abort.aborted && address.peek() === before) updateAddress(change);
}

export function hashOf(target: Partial<Address>) {
  const { screen, id, ...shown } = { ...HOME, ...target };
  if (screen === "home") return "#/";
  const given = Object.entries(shown).filter(([, value]) => value !== null);
  const query = given.map(([name, value]) => `${name}=${encodeURIComponent(value!)}`).join("&");
  const path = `#/${screen}s/${id}`;
  return query ? `${path}?${query}` : path;
}

function parseHash(hash: string): Address {
  const match = hash.match(/^#\/(solution|draft)s\/([\w%-]+)(?:\?(.*))?$/);
  if (!match) return HOME;
  const [, screen, id, rest] = match;
  const query = new URLSearchParams(rest);
  return {
    screen: screen as Address["screen"],
    id,
    order: parseWord(query.get("order")),
    checked: parseWord(query.get("checked")),
    edits: parseWord(query.get("edits")),
    step: parsePositiveInteger(query.get("step")),
    wire: parsePositiveInteger(query.get("wire")),
    filter: parseWord(query.get("filter")),
    sort: parseWord(query.get("sort")),
    search: query.get("search") || null,
  };
}

function parseWord(text: string | null) {
  return text?.match(/^[\w-]+$/)?.[0] ?? null;
}

function parsePositiveInteger(text: string | null) {
  const number = Number(text);
  return Number.isInteger(number) && number > 0 ? number : null;
}

let isThrottled = false;

function writeAddressBar() {
  const written = address.value;
  history.replaceState(null, "", hashOf(written));
  isThrottled = true;
  setTimeout(() => {
    isThrottled = false;
    if (address.value !== written) writeAddressBar();
  }, THROTTLE_MS);
}

// Not hashchange, which comes a moment later: a rewrite in that moment would undo the user's move.
addEventListener("popstate", () => (address.value = parseHash(location.hash)));

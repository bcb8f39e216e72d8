// Wraps the browser's storage. If that is full or forbidden, a value lasts until the page is closed.

import { signal } from "@preact/signals";

const PREFIX = "electrician.";

/** A name that starts with this has its own value in each tab. All tabs share the others. */
export const PER_TAB = "tab.";

/** A tab that was suspended may have missed a `storage` event, so it also looks when it comes back. */
export const SYNC_EVENTS = ["storage", "pageshow", "focus"];

/** The values that the browser has not taken. A null is a removal. */
const unstored = new Map<string, string | null>();

/** Counts the changes, so that a component that reads a value is rendered again after each. */
const changeCount = signal(0);

const storageFor = (name: string) => (name.startsWith(PER_TAB) ? sessionStorage : localStorage);

export function readStored(name: string) {
  void changeCount.value;
  if (unstored.has(name)) return unstored.get(name) ?? null;
  try {
    return storageFor(name).getItem(PREFIX + name);
  } catch {
    return null;
  }
}

/** Returns the names that start with `start`, among those that all tabs share. */
export function storedNames(start: string) {
  const names = new Set([...unstored.keys(), ...namesInLocalStorage()]);
  void changeCount.value;
  return [...names].filter((name) => name.startsWith(start) && readStored(name) !== null);
}

/** Stores a value, or removes it if it is null. That may make room, so earlier failures are tried again. */
export function writeStored(name: string, value: string | null) {
  unstored.delete(name);
  const writes = [[name, value] as const, ...unstored];
  for (const write of writes) tryToWrite(...write);
  changeCount.value++;
}

/** Returns whether closing the page would lose something that was typed. The access key can be asked for. */
export function hasUnstoredTyping() {
  void changeCount.value;
  return [...unstored].some(([name, value]) => value !== null && name !== "key");
}

function tryToWrite(name: string, value: string | null) {
  try {
    if (value === null) storageFor(name).removeItem(PREFIX + name);
    else storageFor(name).setItem(PREFIX + name, value);
    unstored.delete(name);
  } catch {
    unstored.set(name, value);
  }
}

function namesInLocalStorage() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

for (const event of SYNC_EVENTS) addEventListener(event, () => changeCount.value++);

// What this browser keeps. Where it forbids storage or has no room, a value lasts until the page is closed.

const PREFIX = "electrician.";

const unstored = new Map<string, string | null>();

export function readStored(name: string) {
  if (unstored.has(name)) return unstored.get(name) ?? null;
  try {
    return localStorage.getItem(PREFIX + name);
  } catch {
    return null;
  }
}

/** Null forgets the value. */
export function writeStored(name: string, value: string | null) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, value);
    unstored.delete(name);
  } catch {
    unstored.set(name, value);
  }
}
